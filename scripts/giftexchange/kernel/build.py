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
"""The file of the module. It uses the stable ABI, so every Python from 3.11 on can load it."""


def sources_digest() -> str:
    """Return a digest of the C files and headers, which changes when any of them is edited."""
    sources = sorted(Path(__file__).parent.glob("*.[ch]"))
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources))).hexdigest()


def compile_into(folder: Path, *flags: str) -> bool:
    """Build the module in `folder`, and tell whether that worked.

    The compiler is $CC, or else cc. `flags` follow our own, so they can override -O3. An older
    module is deleted first, so a failed build leaves none.
    """
    module = folder / NAME
    module.unlink(missing_ok=True)

    command = shlex.split(os.environ.get("CC") or "cc")
    command += ["-O3", "-shared", "-fPIC", f"-I{sysconfig.get_path('include')}"]
    # Export only the module's entry point, so that our C files call each other directly.
    command.append("-fvisibility=hidden")
    command += flags
    command.append(f'-DSOURCES="{sources_digest()}"')
    if sys.platform == "darwin":
        # Python's own functions are found when the module is loaded, as they are on Linux.
        command += ["-undefined", "dynamic_lookup"]
    command += [str(source) for source in sorted(Path(__file__).parent.glob("*.c"))]
    command += ["-o", str(module)]
    try:
        return subprocess.run(command, check=False).returncode == 0
    except OSError:  # There is no such compiler.
        return False


if __name__ == "__main__":
    built = compile_into(Path(sys.argv[1]), *sys.argv[2:])
    sys.exit(0 if built else 1)
