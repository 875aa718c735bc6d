"""`make` builds a complete environment. It deletes only one that it created, and says so first."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

from giftexchange import kernel
from support import BIN, ROOT

pytestmark = pytest.mark.slow
PYTHON = Path(sys.executable).resolve()
TINY_PYPROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""
TINY_BACKEND = """
import shutil

def build_editable(folder, *_, **__):
    name = "giftexchange-1-py3-none-any.whl"
    shutil.copy(name, folder)
    return name

build_wheel = build_editable
"""


@pytest.fixture(autouse=True)
def _isolated_pip(tmp_path, monkeypatch):
    """Hide the caller's settings, so that pip installs only in `tmp_path`, whatever `make` does."""
    for name in list(os.environ):
        if name.startswith(("PIP_", "PYTHON")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)  # pip then reads no pip.conf at all.
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("PYTHONUSERBASE", str(tmp_path / "user"))


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A folder with the Makefile, where `python3` is the Python of the tests."""
    folder = tmp_path / "checkout"
    folder.mkdir()
    for name in ("Makefile", "make_venv.py"):
        shutil.copy(ROOT / name, folder)
    (folder / "constraints.txt").write_text("library==1\n")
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


@pytest.fixture
def tiny_project(checkout, tmp_path, monkeypatch):
    """A checkout that pip installs at once: an empty giftexchange, which needs `library`."""
    (checkout / "pyproject.toml").write_text(TINY_PYPROJECT)
    (checkout / "backend.py").write_text(TINY_BACKEND)
    (checkout / "scripts").mkdir()
    modules = {"giftexchange/kernel.py": "native = True"}
    write_wheel(checkout, "giftexchange", modules, "Requires-Dist: library\n")
    write_wheel(tmp_path, "library", {"library.py": ""})
    write_wheel(tmp_path, "library", {"library.py": "VERSION = 2"}, version=2)
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    return checkout


@pytest.fixture
def cluster_modules(tmp_path):
    """A folder for PYTHONPATH, which has pip and the tiny project's `library`."""
    folder = tmp_path / "modules"
    with zipfile.ZipFile(write_wheel(tmp_path, "library", {"library.py": ""})) as wheel:
        wheel.extractall(folder)
    for path in Path(sysconfig.get_path("purelib")).glob("pip*"):
        shutil.copytree(path, folder / path.name)
    assert (folder / "pip").is_dir()
    return folder


def write_wheel(folder, name, modules, requirements="", version=1):
    """Write a wheel, and return its path. `modules` has the text of each file."""
    metadata = {
        "METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{requirements}",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "",
    }
    path = folder / f"{name}-{version}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for file, text in modules.items():
            wheel.writestr(file, text)
        for file, text in metadata.items():
            wheel.writestr(f"{name}-{version}.dist-info/{file}", text)
    return path


def has_library(folder):
    return any(folder.glob(".venv/lib/python3*/site-packages/library.py"))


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


def test_a_users_venv_is_used_but_never_deleted(checkout, other_python):
    users_venv(checkout / ".venv")
    assert make(checkout) == (True, [])
    assert_refused(checkout, "names another Python", f"PYTHON={other_python}")
    assert_refused(checkout.rename(checkout.with_name("moved")), "does not start")


def test_pythonpath_affects_neither_the_environment_nor_the_run(tiny_project, cluster_modules):
    assert make(tiny_project, target="setup", PYTHONPATH=cluster_modules)[0]
    assert has_library(tiny_project)
    assert make(tiny_project, target="setup", PYTHONPATH=cluster_modules) == (True, [])

    snakemake = tiny_project / ".venv/bin/snakemake"
    snakemake.write_text("#!/bin/sh\n.venv/bin/python -c 'import library; print(library.__file__)'")
    snakemake.chmod(0o755)
    succeeded, (_, path) = make(tiny_project, target="all", PYTHONPATH=cluster_modules)
    assert succeeded
    assert Path(path).is_relative_to(tiny_project / ".venv")


def test_no_variable_makes_pip_install_elsewhere_or_skip_a_package(tiny_project, tmp_path):
    """Each variable that names a place must get one in `tmp_path`, because pip may write there."""
    elsewhere = tmp_path / "elsewhere"
    places = "PYTHONHOME", "PYTHONPLATLIBDIR", "PIP_TARGET", "PIP_PREFIX", "PIP_ROOT", "PIP_PYTHON"
    switches = "PIP_USER", "PIP_NO_DEPS", "PIP_NO_DEPENDENCIES", "PIP_DRY_RUN"
    variables = dict.fromkeys(places, elsewhere) | dict.fromkeys(switches, "yes")
    # This setting reaches pip in spite of `unexport`, as `user = yes` in a pip.conf does.
    as_pip_conf = "BIN=PIP_USER=yes .venv/bin"
    succeeded, lines = make(tiny_project, as_pip_conf, target="setup", **variables)
    assert succeeded, lines
    assert has_library(tiny_project)
    assert not elsewhere.exists()


def library_text(folder):
    (path,) = folder.glob(".venv/lib/python3*/site-packages/library.py")
    return path.read_text()


def test_a_users_venv_keeps_its_versions_and_its_scripts(tiny_project):
    users_venv(tiny_project / ".venv")
    subprocess.run([".venv/bin/pip", "install", "library==2"], cwd=tiny_project, check=True)
    script = tiny_project / ".venv/bin/snakemake"
    script.write_text("mine")
    assert make(tiny_project, target="setup")[0]
    assert (library_text(tiny_project), script.read_text()) == ("VERSION = 2", "mine")


def test_its_own_venv_gets_the_pins_and_is_built_afresh_when_they_change(tiny_project):
    assert make(tiny_project, target="setup")[0]
    assert library_text(tiny_project) == ""
    (tiny_project / ".venv/bin/snakemake").write_text("left over")
    (tiny_project / "constraints.txt").write_text("library==2\n")
    succeeded, lines = make(tiny_project, target="setup")
    assert (succeeded, "other versions than those in constraints.txt" in lines[0]) == (True, True)
    assert library_text(tiny_project) == "VERSION = 2"
    assert not (tiny_project / ".venv/bin/snakemake").exists()


def test_an_environment_without_pip_is_kept_and_the_advice_works(checkout, cluster_modules):
    """`uv venv` makes such an environment."""
    subprocess.run([PYTHON, "-m", "venv", "--without-pip", checkout / ".venv"], check=True)
    (checkout / ".venv/mine.txt").touch()
    succeeded, (line,) = make(checkout, PYTHONPATH=cluster_modules)
    assert not succeeded
    assert "it has no pip" in line

    (command,) = re.findall(r'"(.*)"', line)
    variables = os.environ | {"PYTHONPATH": str(cluster_modules)}
    subprocess.run(command.split(), cwd=checkout, env=variables, check=True)
    assert make(checkout) == (True, [])
    assert (checkout / ".venv/mine.txt").exists()


def test_a_colon_in_the_path_gets_one_line_and_nothing_is_deleted(checkout):
    folder = checkout.rename(checkout.with_name("run 12:30"))
    succeeded, (line,) = make(folder)
    assert not succeeded
    assert 'that path has a ":"' in line
    assert not (folder / ".venv").exists()

    (folder / ".venv").mkdir()  # This stands for an environment that broke when it was moved here.
    (folder / ".venv/created-by-make.txt").touch()
    assert make(folder) == (False, [line])
    assert (folder / ".venv/created-by-make.txt").exists()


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
    succeeded, lines = make(checkout, f"PYTHON=PYTHONPATH={tmp_path} python3")
    assert (succeeded, message in lines[-1]) == (False, True)
    assert not (checkout / ".venv").exists()
    assert make(checkout)[0]


@pytest.mark.skipif(not kernel.native, reason="the kernel cannot be built")
def test_a_missing_kernel_is_built_once_there_is_a_compiler(checkout):
    shutil.copytree(ROOT / "scripts", checkout / "scripts", ignore=shutil.ignore_patterns("*.so"))
    library = checkout / "scripts"
    # The Python of the tests stands in for that of .venv, and imports the copy of the library.
    arguments = f"BIN=PYTHONPATH={library} {BIN}", "--assume-old=.venv/installed"
    succeeded, (line,) = make(checkout, *arguments, target="setup", CC="false")
    assert (succeeded, "a C compiler and Python's headers" in line) == (True, True)
    assert make(checkout, *arguments, target="setup") == (True, [])
    assert list(library.glob("giftexchange/kernel/*.so"))
