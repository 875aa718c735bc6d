"""Compile the kernel. This needs only the standard library, because the wheel's build runs it.

python build.py FOLDER [FLAG ...]
"""

import hashlib
import os
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path

NAME = "_native.abi3.so"


def sources_digest() -> str:
    sources = sorted(Path(__file__).parent.glob("*.[ch]"))
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources))).hexdigest()


def compile_into(folder: Path, *flags: str) -> bool:
    """Build the module in `folder`, and tell whether that worked."""
    (folder / NAME).unlink(missing_ok=True)
    command = [
        *shlex.split(os.environ.get("CC") or "cc"),
        *("-O3", "-shared", "-fPIC", f"-I{sysconfig.get_path('include')}", *flags),
        f'-DSOURCES="{sources_digest()}"',
        *(("-undefined", "dynamic_lookup") if sys.platform == "darwin" else ()),
        *map(str, sorted(Path(__file__).parent.glob("*.c"))),
        *("-o", str(folder / NAME)),
    ]
    try:
        return subprocess.run(command, check=False).returncode == 0
    except OSError:
        return False


if __name__ == "__main__":
    sys.exit(not compile_into(Path(sys.argv[1]), *sys.argv[2:]))
