"""The workflow gives the same results in the environments that users already have."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml

from support import B144416, BIN, ROOT, Project, edit

CONFIG = """
sigma: [1, 2]
n_max: 230
triangle_n_max: 20
column_reach: 20
diagonal_reach: 8
sequence_recurrence_seconds: 0.05
sequences:
  größe: {title: Größe ≥ 2, reading: E diagonal, sigma: 2, k: n+4, offset: 2}
  A001515: {formulas: ["a(n) = (2*n-1)*a(n-1) + a(n-2)"]}
"""
REQUIREMENTS = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
PRINT_LONG_VALUES = """
import sys, giftexchange
sys.set_int_max_str_digits(640)
frame = giftexchange.load("G")
assert len(frame.to_csv().splitlines()[-1]) > 1000 and repr(frame) and frame._repr_html_()
"""


def slow(group):
    """Mark a slow test. Tests of one group share a worker, and so share their fixtures."""
    return lambda test: pytest.mark.slow(pytest.mark.xdist_group(group)(test))


def run(*command, cwd=None, **variables):
    """Run a command that must succeed, and return its output."""
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    result = subprocess.run(
        command, cwd=cwd, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    output = result.stdout.decode(errors="replace")
    assert result.returncode == 0, output[-4000:]
    return output


def configured(folder):
    folder.mkdir(exist_ok=True)
    (folder / "config.yaml").write_text(CONFIG)
    return Project(folder)


def texts(project):
    """Return every result that no library may change: all but the plots and Parquet's bytes."""
    found = {
        name: re.sub(rb"(?s)<svg.*?</svg>", b"", data)
        for name, data in project.products().items()
        if not name.startswith(".") and not name.endswith(".parquet")
    }
    return found | {"checks": project.checks().to_csv()}


def assert_same_texts(project, plain):
    found, expected = texts(project), texts(plain)
    assert [name for name in found | expected if found.get(name) != expected.get(name)] == []


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """A run in the pinned environment of the tests."""
    project = configured(tmp_path_factory.mktemp("plain"))
    run(BIN / "giftexchange", "run", cwd=project.root)
    return project


@pytest.fixture(scope="module")
def conda(tmp_path_factory):
    """Install into a conda-forge environment, and return its bin/ and what pip replaced."""
    if not shutil.which("micromamba"):
        pytest.skip("micromamba is not installed")
    prefix = tmp_path_factory.mktemp("conda") / "env"
    libraries = ["pandas", "pyarrow", "matplotlib-base", "rich", "gmpy2", "latex2mathml"]
    create = ["micromamba", "create", "--yes", "--override-channels", "--channel", "conda-forge"]
    run(*create, "--prefix", prefix, "python=3.13", "pip", "conda", *libraries)

    def versions():
        listed = json.loads(run(prefix / "bin/pip", "list", "--format=json").splitlines()[-1])
        return {package["name"]: package["version"] for package in listed}

    before = versions()
    run(prefix / "bin/pip", "install", ROOT)
    assert {"pandas", "pyarrow", "matplotlib"} <= before.keys()
    return prefix / "bin", {name for name, _ in before.items() - versions().items()}


@slow("environments")
def test_every_dependency_at_its_lowest_version(plain, tmp_path):
    lowest = [re.sub(r">=([\d.]+).*", r"==\1", requirement) for requirement in REQUIREMENTS]
    assert all("==" in requirement for requirement in lowest)
    run(sys.executable, "-m", "venv", tmp_path / "env")
    run(tmp_path / "env/bin/pip", "install", *lowest, ROOT)
    project = configured(tmp_path / "run")
    run(tmp_path / "env/bin/giftexchange", "run", cwd=project.root)
    assert_same_texts(project, plain)
    run(tmp_path / "env/bin/python", "-c", PRINT_LONG_VALUES, cwd=plain.root)


@slow("environments")
def test_a_conda_environment_keeps_its_libraries(plain, conda, tmp_path):
    folder, replaced = conda
    assert replaced <= {"packaging"}  # Snakemake sets an upper limit on that one.
    project = configured(tmp_path)
    run(folder / "giftexchange", "run", cwd=tmp_path)
    assert_same_texts(project, plain)
    run(folder / "python", "-c", PRINT_LONG_VALUES, cwd=tmp_path)


@slow("environments")
def test_pyarrow_from_pip_works_beside_matplotlib_from_conda(conda, tmp_path):
    folder, _ = conda
    run(folder / "pip", "install", "--no-deps", "--target", tmp_path / "site", "pyarrow")
    command = folder / "giftexchange", "run", "plots", "--config", "sigma=1", "n_max=5"
    run(*command, cwd=tmp_path, PYTHONPATH=tmp_path / "site")
    assert "<svg" in (tmp_path / "results/.plots.json").read_text()


@slow("environments")
def test_jobs_under_conda_use_the_clone_and_not_the_installed_copy(plain, conda, tmp_path):
    folder, _ = conda
    project = Project.copy_to(configured(tmp_path).root)
    for kernel in tmp_path.glob("scripts/giftexchange/kernel/*.so"):
        kernel.unlink()
    # The installed copy has no such class, so it could not even unpickle the params of a job.
    for path in [*tmp_path.glob("scripts/**/*.py"), *tmp_path.glob("workflow/rules/*")]:
        path.write_text(path.read_text().replace("StoredCut", "RenamedCut"))
    command = folder / "snakemake", "--sdm", "conda", "--logger", "giftexchange", "--cores=2"
    path = f"{folder}{os.pathsep}{os.environ['PATH']}"
    output = run(*command, "A144416", cwd=tmp_path, PATH=path)
    assert output.index("Creating conda environment") < output.index("Passed.")
    assert 'To use the kernel, run "make" or "pip install -e ."' in output
    assert (tmp_path / B144416).read_text() == (plain.root / B144416).read_text()
    run(*command, cwd=tmp_path, PATH=path)
    assert_same_texts(project, plain)


@slow("environments")
def test_no_variable_or_rc_file_changes_a_result(plain, tmp_path):
    project = configured(tmp_path / "run")
    (project.root / "matplotlibrc").write_text("text.usetex: True\n")
    (tmp_path / "matplotlibrc").write_bytes(b"text.color: white # \xe9\n")
    variables = {
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        "MATPLOTLIBRC": tmp_path,
        "MPLCONFIGDIR": tmp_path,
        "LC_ALL": "C",
        "PYTHONUTF8": 0,
        "PYTHONCOERCECLOCALE": 0,
        "PYTHONIOENCODING": "ascii",
        "PYTHONINTMAXSTRDIGITS": 640,
        "PYTHONOPTIMIZE": 2,
        "PYTHONPYCACHEPREFIX": tmp_path / "cache",
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONSAFEPATH": 1,
        "PYTHONHASHSEED": 7,
        "SOURCE_DATE_EPOCH": 1,
        "TZ": "Pacific/Kiritimati",
    }
    run(BIN / "giftexchange", "run", cwd=project.root, **variables)
    assert project.differing(plain.products()) == []


def test_long_values_print_and_are_still_ints(default_run):
    code = f"""{PRINT_LONG_VALUES}
import pickle
last = frame.value.iloc[-1]
assert isinstance(last, int) and last == giftexchange.G(9, 500) and f"{{last}}" == repr(last)
assert type(frame.value[0]) is type(pickle.loads(pickle.dumps(last))) is int
assert sys.get_int_max_str_digits() == 640
"""
    run(sys.executable, "-c", code, cwd=default_run.root)


@pytest.mark.parametrize("name", ["arrays", "report"])
def test_a_conda_environment_file_lists_what_its_scripts_import(name):
    rules = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    scripts = re.findall(rf'environment\("{name}"\).*?scripts/(\w+)\.py', rules, re.DOTALL)
    *conda, pip = yaml.safe_load((ROOT / f"workflow/envs/{name}.yaml").read_text())["dependencies"]
    listed = {re.sub("-base| ", "", each) for each in conda + pip["pip"]}
    assert scripts
    assert listed - set(REQUIREMENTS) == {"python>=3.11", "numpy", "pip"}
    assert pip["pip"] == ["python-flint>=0.9"]
    others = {re.match(r"\w+", each)[0] for each in set(REQUIREMENTS) - listed}
    code = f"import sys, {', '.join(scripts)}; print(*{others} & set(sys.modules))"
    assert not run(sys.executable, "-c", code, cwd=ROOT / "scripts").strip()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("import no_such_library", "ModuleNotFoundError: No module named 'no_such_library'"),
        (
            "raise ImportError('\\n\\nlacks:\\n  CXXABI\\n\\n')",
            "ImportError: lacks: CXXABI",
        ),
        ("raise SystemExit('Gave up\\n')", "set_aside.log ends with: Gave up"),
    ],
)
def test_the_last_line_gives_the_cause_of_a_failed_import(empty, line, cause):
    edit(empty.root / "scripts/set_aside.py", "from giftexchange", f"{line}\nfrom giftexchange")
    assert empty.fails("set_aside").splitlines()[-1].endswith(cause)


@pytest.mark.slow
def test_make_rebuilds_the_venv_after_a_move_and_for_another_python(tmp_path):
    def is_rebuilt(folder, *arguments):
        return "Creating .venv" in run("make", ".venv/created", *arguments, cwd=folder)

    first, moved = tmp_path / "first", tmp_path / "it has moved"
    first.mkdir()
    for name in ("Makefile", "make_venv.py"):
        shutil.copy(ROOT / name, first)
    python = Path(sys.executable).resolve()
    assert is_rebuilt(first, f"PYTHON={python}")
    assert not is_rebuilt(first)
    first.rename(moved)
    assert is_rebuilt(moved)
    assert str(moved) in run(moved / ".venv/bin/pip", "--version")
    assert not is_rebuilt(moved, f"PYTHON={python}")
    run(python, "-m", "venv", "--copies", "--without-pip", tmp_path / "other")
    assert is_rebuilt(moved, f"PYTHON={tmp_path}/other/bin/python")


@pytest.mark.parametrize("kind", ["conda", "link"])
def test_make_deletes_no_environment_of_the_users(tmp_path, kind):
    (tmp_path / "mine/bin").mkdir(parents=True)
    for name in ("bin/pip", "bin/python", *(["pyvenv.cfg"] if kind == "link" else [])):
        (tmp_path / "mine" / name).touch()
    folder = tmp_path / ".venv"
    folder.symlink_to("mine") if kind == "link" else (tmp_path / "mine").rename(folder)
    command = [sys.executable, ROOT / "make_venv.py"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, "Move it away" in result.stderr) == (1, True)
    assert (folder / "bin/pip").exists()
