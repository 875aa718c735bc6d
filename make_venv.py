"""Make sure that .venv is a working environment for `make`, or stop and say what to do.

The Makefile runs this script with the Python that a new environment should have. It passes --named
if the command line chose that Python. The Makefile has already removed PYTHONPATH and the like from
the environment variables.

Only an environment that this script created is ever deleted. Such an environment has the file
`RECEIPT`, which is written when its creation has finished, and lists the pinned versions. When the
pins change, the environment is built afresh, so that nothing of the old versions is left in it.
"""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

FOLDER = Path(".venv")
RECEIPT = FOLDER / "created-by-make.txt"
STAMP = FOLDER / "created"  # `make` installs the packages whenever this file is new.
PINS = Path("constraints.txt")
PIP = FOLDER / "bin" / "pip3"  # ensurepip installs no command called "pip" unless it is asked to.
NO_PIP = "it has no pip"
MOVE_IT = "Move it away, and run make again."
ADD_PIP = 'Add pip with ".venv/bin/python -I -m ensurepip", and run make again.'


def output_of(program: Path, *arguments: str) -> str:
    """Run a program that must succeed, and return its output. Its error messages are not shown."""
    return subprocess.run([program, *arguments], capture_output=True, text=True, check=True).stdout


def base_python(python: Path) -> Path:
    """Return the interpreter behind `python`, which may belong to a virtual environment."""
    answer = output_of(python, "-c", "import sys; print(sys._base_executable)")
    return Path(answer.rstrip("\n")).resolve()


def receipt_content() -> bytes:
    heading = b"`make` created this environment with these pins, and may delete and rebuild it.\n\n"
    return heading + PINS.read_bytes()


def why_unusable(*, is_python_named: bool) -> str:
    """Return the reason why the existing .venv cannot be used, or "" if it can."""
    try:
        its_python = base_python(FOLDER / "bin" / "python")
    except (OSError, subprocess.CalledProcessError):
        return "its Python does not start, as happens when that Python is moved or uninstalled"
    if not PIP.exists():
        return NO_PIP
    try:
        answer = output_of(PIP, "--version")
    except (OSError, subprocess.CalledProcessError):
        return "its pip does not start, as happens after a move or an upgrade of Python"
    # pip answers "pip 25.0 from FOLDER/lib/python3.11/site-packages/pip (python 3.11)".
    pip_folder = re.search(r" from (.*) \(python ", answer)
    if not pip_folder or not Path(pip_folder[1]).resolve().is_relative_to(FOLDER.resolve()):
        return "its pip belongs to another folder, as happens in a copy of a checkout"
    if is_python_named and its_python != base_python(Path(sys.executable)):
        return f"it has {its_python}, and the command line names another Python"
    if RECEIPT.exists() and RECEIPT.read_bytes() != receipt_content():
        return f"it was built for other versions than those in {PINS}"
    return ""


def stop_if_creation_is_impossible() -> None:
    """Stop with the cause if this Python cannot create an environment in this folder."""
    if os.pathsep in str(Path.cwd()):
        sys.exit(
            f'Python cannot create .venv in {Path.cwd()}, because that path has a "{os.pathsep}". '
            "Rename or move the folder, and run make again."
        )
    if not importlib.util.find_spec("ensurepip"):
        sys.exit(
            f"{sys.executable} lacks the module ensurepip, so it cannot create .venv. Install that "
            "(on Debian, python3-venv), or name another Python: make PYTHON=python3.13"
        )


def create() -> None:
    """Create .venv. If that fails, leave nothing behind for the next `make` to stumble on."""
    print(f"Creating .venv with Python {sys.version.split()[0]}", flush=True)
    try:
        venv.create(FOLDER.resolve(), symlinks=True, with_pip=True)
        RECEIPT.write_bytes(receipt_content())
    except (OSError, ValueError, subprocess.CalledProcessError, KeyboardInterrupt) as error:
        shutil.rmtree(FOLDER, ignore_errors=True)
        cause = str(error) or "interrupted"
        sys.exit(f".venv could not be created ({cause}). Fix that, and run make again.")


def main() -> None:
    if FOLDER.is_symlink():
        sys.exit(f".venv is a link, and make would change the environment behind it. {MOVE_IT}")
    is_absent = not FOLDER.exists() or (FOLDER.is_dir() and not any(FOLDER.iterdir()))
    if is_absent:
        stop_if_creation_is_impossible()
        create()
    elif not (RECEIPT.exists() or (FOLDER / "pyvenv.cfg").exists()):
        sys.exit(f".venv is not a virtual environment, so make will not change it. {MOVE_IT}")
    elif reason := why_unusable(is_python_named="--named" in sys.argv):
        if not RECEIPT.exists():
            cure = ADD_PIP if reason == NO_PIP else MOVE_IT
            sys.exit(f".venv cannot be used: {reason}. It may be yours, so it was kept. {cure}")
        stop_if_creation_is_impossible()
        print(f"Deleting .venv, which make created: {reason}.", flush=True)
        shutil.rmtree(FOLDER)
        create()
    if not STAMP.exists():
        STAMP.touch()


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(f".venv could not be set up ({error}). Fix that, and run make again.")
