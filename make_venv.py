"""Create .venv for `make`, or recreate it if the checkout has moved or another Python is named.

A virtual environment holds absolute paths, so it stops working when the checkout is moved, and a
copy of it still runs the original checkout's code.
"""

import sys
import venv
from pathlib import Path

FOLDER, PYTHON = Path(".venv"), Path(sys.executable).resolve()
STAMP = FOLDER / "created"  # `make` installs the packages whenever this file is new.


def is_stale() -> bool:
    """Return whether .venv exists, but was made with another Python or in another folder."""
    config = FOLDER / "pyvenv.cfg"
    lines = config.read_text(encoding="utf-8").splitlines() if config.exists() else []
    made_with = {key: value for key, _, value in (line.partition(" = ") for line in lines)}
    pythons = str((FOLDER / "bin" / "python").resolve()), made_with.get("executable")
    here = f" {FOLDER.resolve()}"
    has_moved = not made_with.get("command", here).endswith(here)
    return (FOLDER / "bin").exists() and (str(PYTHON) not in pythons or has_moved)


def main() -> None:
    if clear := is_stale():
        is_plain_venv = (FOLDER / "pyvenv.cfg").exists() and not FOLDER.is_symlink()
        if not is_plain_venv or PYTHON.is_relative_to(FOLDER.resolve()):
            sys.exit(".venv was made elsewhere or for another Python. Move it away, and run make.")
    if clear or not (FOLDER / "bin" / "pip").exists():
        print(f"Creating .venv with {PYTHON}", flush=True)
        venv.create(FOLDER.resolve(), clear=clear, symlinks=True, with_pip=True)
    if not STAMP.exists():
        STAMP.touch()


if __name__ == "__main__":
    main()
