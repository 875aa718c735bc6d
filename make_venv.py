"""Create .venv for `make`, unless it was already made in this folder with this Python.

A virtual environment holds absolute paths, so it stops working when the checkout is moved, and a
copy of it still runs the original checkout's code.
"""

import sys
import venv
from pathlib import Path


def is_usable(folder: Path) -> bool:
    """Return whether `folder` is a venv with pip, created at this path by this Python."""
    try:
        lines = (folder / "pyvenv.cfg").read_text(encoding="utf-8").splitlines()
    except OSError:
        return False
    made_with = {key: value for key, _, value in (line.partition(" = ") for line in lines)}
    return (
        made_with.get("executable") == str(Path(sys.executable).resolve())
        and made_with.get("version", "").startswith("{}.{}.".format(*sys.version_info))
        and made_with.get("command", "").endswith(f" {folder}")
        and (folder / "bin" / "pip").exists()
    )


if __name__ == "__main__" and not is_usable(folder := Path(".venv").resolve()):
    print(f"Creating .venv with {Path(sys.executable).resolve()}", flush=True)
    venv.create(folder, clear=True, symlinks=True, with_pip=True)
