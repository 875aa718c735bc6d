"""The workflow gives the same results in the environments that users already have."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions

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
ONLY_IN_SNAKEMAKES_PROCESS = {
    "jsonschema",
    "rich",
    "snakemake",
    "snakemake-interface-logger-plugins",
}
NOT_IN_CONDA_FILE = {
    "arrays": ONLY_IN_SNAKEMAKES_PROCESS | {"jinja2", "latex2mathml", "matplotlib", "pandas"},
    "report": ONLY_IN_SNAKEMAKES_PROCESS | {"beautifulsoup4"},
}
"""The dependencies that the jobs of each environment do without. Its file must list all others.

Importing the scripts cannot show that a package is unused, because a function may import it later.
"""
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
    """Follow the manual for conda, with no compiler. Return the bin/ and what pip replaced."""
    if not shutil.which("micromamba"):
        pytest.skip("micromamba is not installed")
    prefix = tmp_path_factory.mktemp("conda") / "env"
    (line,) = re.findall(r"^conda create .*", (ROOT / "docs/install.md").read_text(), re.MULTILINE)
    arguments = line.replace("conda create --name gifts", "").split()
    options = "--yes", "--override-channels", "--prefix", prefix
    run("micromamba", "create", *options, *arguments)
    # Another test needs conda itself. The libraries show whether pip replaces them.
    run("micromamba", "install", *options, "-c", "conda-forge", "conda", "rich", "latex2mathml")

    def versions():
        listed = json.loads(run(prefix / "bin/pip", "list", "--format=json").splitlines()[-1])
        return {package["name"]: package["version"] for package in listed}

    before = versions()
    run(prefix / "bin/pip", "install", "--no-cache-dir", ROOT, CC="no-such-compiler")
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
    manual = (ROOT / "docs/outputs.md").read_text().replace("```", "\n")
    recipes = manual.partition("### Recipes")[2].partition("\n## ")[0]
    (project.root / "recipes.txt").write_text(recipes)
    output = run(
        tmp_path / "env/bin/python", "-m", "doctest", "-v", "recipes.txt", cwd=project.root
    )
    assert "to_parquet" in output


@slow("grown")
def test_an_environment_that_grew_over_time(tmp_path):
    """pip keeps NumPy 1, but must upgrade both Snakemake and its interface for logger plugins."""
    folder = tmp_path / "env/bin"
    run(sys.executable, "-m", "venv", folder.parent)
    run(folder / "pip", "install", "snakemake==9.5.1", "pandas==2.2.0")
    run(folder / "pip", "install", ROOT)
    project = configured(tmp_path / "run")

    def ends(*command):
        process = project.start("A144416", command=command)
        output = process.communicate()[0]
        assert "Traceback" not in output
        return process.returncode, output

    status, output = ends(folder / "giftexchange", "run")
    _, line = output.splitlines()  # The first line is about the profile.
    assert (status, project.stamps()) == (1, {})
    run("sh", "-c", line.partition("Fix that with: ")[2])
    snakemake = folder / "snakemake", "--snakefile", ROOT / "Snakefile"
    for command in ((folder / "giftexchange", "run"), snakemake):
        status, output = ends(*command)
        assert (status, "\nPassed. " in f"\n{output}") == (0, True)
        edit(project.root / B144416, "3 842", "3 843")
        status, output = ends(*command)
        assert (status, "has a(3) = 843" in output) == (1, True)
        assert not (project.root / B144416).exists()
    run(folder / "python", "-c", "import giftexchange; giftexchange.load('G')", cwd=project.root)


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
    command = folder / "snakemake", "--sdm", "conda", "--cores=2"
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


def package_name(requirement):
    """Return the name in a requirement such as "PyYAML>=6.0", in the form that pip compares."""
    return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")


@pytest.mark.parametrize("name", ["arrays", "report"])
def test_a_conda_environment_file_lists_what_its_scripts_import(name):
    rules = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    scripts = re.findall(rf'environment\("{name}"\).*?scripts/(\w+)\.py', rules, re.DOTALL)
    *conda, pip = yaml.safe_load((ROOT / f"workflow/envs/{name}.yaml").read_text())["dependencies"]
    listed = {re.sub("-base| ", "", each) for each in conda + pip["pip"]}
    assert scripts
    assert listed - set(REQUIREMENTS) == {"python>=3.11", "numpy", "pip"}
    assert pip["pip"] == ["python-flint>=0.9"]
    assert set(map(package_name, set(REQUIREMENTS) - listed)) == NOT_IN_CONDA_FILE[name]
    code = f"import sys, {', '.join(scripts)}; print(*sys.modules)"
    modules = run(sys.executable, "-c", code, cwd=ROOT / "scripts").split()
    # A module's name may differ from its package's, as "flint" does from "python-flint".
    packages_of = packages_distributions()
    imported = {package_name(each) for module in modules for each in packages_of.get(module, [])}
    assert "python-flint" in imported
    assert imported & NOT_IN_CONDA_FILE[name] == set()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("import no_such_library", "ModuleNotFoundError: No module named 'no_such_library'"),
        (
            "raise ImportError('\\n\\nlacks:\\n  CXXABI\\n\\n')",
            "ImportError: lacks: CXXABI",
        ),
        ("raise SystemExit('Gave up\\n')", "plots.log ends with: Gave up"),
    ],
)
def test_the_last_line_gives_the_cause_of_a_failed_import(empty, line, cause):
    edit(empty.root / "scripts/draw_plots.py", "from giftexchange", f"{line}\nfrom giftexchange")
    assert empty.fails("plots").splitlines()[-1].endswith(cause)
