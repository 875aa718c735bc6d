"""`make` deletes only an environment that it created, and says so first."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from giftexchange import kernel
from support import BIN, ROOT

pytestmark = pytest.mark.slow
PYTHON = Path(sys.executable).resolve()


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A folder with the Makefile, where `python3` is the Python of the tests."""
    folder = tmp_path / "checkout"
    folder.mkdir()
    for name in ("Makefile", "make_venv.py"):
        shutil.copy(ROOT / name, folder)
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/python3").symlink_to(PYTHON)
    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.delenv("MAKEFLAGS", raising=False)
    return folder


@pytest.fixture
def other_python(tmp_path):
    """A second installation of Python: a copy of the program, which shares the library."""
    path = tmp_path / "other/bin/python3"
    path.parent.mkdir(parents=True)
    shutil.copy(PYTHON, path)
    (tmp_path / "other/lib").symlink_to(Path(sysconfig.get_path("stdlib")).parent)
    return path


def make(folder, *arguments, target=".venv/created", **variables):
    """Return whether make succeeds, and the lines that are not make's own."""
    result = subprocess.run(
        ["make", target, *arguments],
        cwd=folder,
        env=os.environ | {name: str(value) for name, value in variables.items()},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    lines = [line for line in result.stdout.splitlines() if not line.startswith(("make:", "make["))]
    return result.returncode == 0, lines


def users_venv(folder):
    subprocess.run([PYTHON, "-m", "venv", folder], check=True)
    (folder / "mine.txt").touch()


def assert_rebuilt(folder, reason, *arguments):
    succeeded, (deleting, creating) = make(folder, *arguments)
    assert succeeded
    assert deleting.startswith("Deleting .venv, which make created: ")
    assert reason in deleting
    assert creating.startswith("Creating .venv")
    assert str(folder) in subprocess.check_output([folder / ".venv/bin/pip", "-V"], text=True)
    assert make(folder) == (True, [])


def assert_refused(folder, reason, *arguments):
    before = sorted((folder / ".venv").iterdir())
    succeeded, (line,) = make(folder, *arguments)
    assert (succeeded, reason in line, "Move it away" in line) == (False, True, True)
    assert sorted((folder / ".venv").iterdir()) == before


def test_a_users_venv_is_kept_when_the_checkout_is_reached_by_a_link(checkout):
    link = checkout.with_name("link")
    link.symlink_to(checkout)
    users_venv(link / ".venv")
    assert make(link) == (True, [])
    assert (checkout / ".venv/mine.txt").exists()


def test_only_the_command_line_chooses_another_python(checkout, other_python):
    assert make(checkout)[0]
    (checkout / ".venv/mine.txt").touch()
    assert make(checkout, PYTHON=other_python) == (True, [])
    assert make(checkout, f"PYTHON={PYTHON}") == (True, [])
    assert (checkout / ".venv/mine.txt").exists()
    assert_rebuilt(checkout, "names another Python", f"PYTHON={other_python}")
    assert (checkout / ".venv/bin/python").resolve() == other_python


def test_its_own_venv_is_rebuilt_after_an_upgrade_of_python(checkout):
    assert make(checkout)[0]
    (library,) = checkout.glob(".venv/lib/python3*")
    library.rename(library.with_name("python3.0"))  # A newer Python looks in another folder.
    assert_rebuilt(checkout, "its pip does not start")


def test_its_own_venv_is_rebuilt_in_a_copy_and_after_a_move(checkout):
    assert make(checkout)[0]
    copy = shutil.copytree(checkout, checkout.with_name("copy"), symlinks=True)
    assert_rebuilt(copy, "another folder")
    assert_rebuilt(checkout.rename(checkout.with_name("it has moved")), "does not start")


def test_the_venv_of_an_earlier_release_is_used_but_never_deleted(checkout, other_python):
    users_venv(checkout / ".venv")
    (checkout / ".venv/created").touch()
    assert make(checkout) == (True, [])
    assert_refused(checkout, "names another Python", f"PYTHON={other_python}")
    assert_refused(checkout.rename(checkout.with_name("moved")), "does not start")


def test_a_link_to_a_working_environment_is_refused(checkout):
    users_venv(checkout.with_name("mine"))
    (checkout / ".venv").symlink_to(checkout.with_name("mine"))
    assert_refused(checkout, "is a link")


def test_a_conda_environment_is_refused(checkout):
    (checkout / ".venv/bin").mkdir(parents=True)
    (checkout / ".venv/bin/python").symlink_to(PYTHON)
    assert_refused(checkout, "not a virtual environment")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("sys.modules['ensurepip'] = None", "lacks the module ensurepip"),
        ("venv.EnvBuilder._setup_pip = lambda *_: open('/no/such/pip')", "could not be created"),
    ],
)
def test_a_failed_creation_leaves_nothing(checkout, tmp_path, fault, message):
    (tmp_path / "sitecustomize.py").write_text(f"import sys, venv\n{fault}\n")
    succeeded, lines = make(checkout, PYTHONPATH=tmp_path)
    assert (succeeded, message in lines[-1]) == (False, True)
    assert not (checkout / ".venv").exists()
    assert make(checkout)[0]


@pytest.mark.skipif(not kernel.native, reason="the kernel cannot be built")
def test_a_missing_kernel_is_built_once_there_is_a_compiler(checkout):
    shutil.copytree(ROOT / "scripts", checkout / "scripts", ignore=shutil.ignore_patterns("*.so"))
    arguments = f"BIN={BIN}", "--assume-old=.venv/installed"
    library = checkout / "scripts"
    succeeded, (line,) = make(checkout, *arguments, target="setup", PYTHONPATH=library, CC="false")
    assert (succeeded, "a C compiler and Python's headers" in line) == (True, True)
    assert make(checkout, *arguments, target="setup", PYTHONPATH=library) == (True, [])
    assert list(library.glob("giftexchange/kernel/*.so"))
