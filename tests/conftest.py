"""Fixtures: stored arrays for tests in this process, and finished runs of the real workflow."""

import shutil
import tempfile
from contextlib import chdir
from pathlib import Path

import pytest
from hypothesis import settings

from giftexchange.arrays.reader import StoredArrays
from support import LARGER, SMALL, Project, plan_from, write, write_cuts

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

SLOW_FIXTURES = {"project", "empty", "undisturbed", "example_run", "parent"}
"""A test that uses one of these runs the workflow itself, so it belongs to `make test-slow`."""


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the slow tests, and give all tests that share a long run to one worker."""
    for item in items:
        if SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)
        for name in {"default_run", "undisturbed"}.intersection(item.fixturenames):
            item.add_marker(pytest.mark.xdist_group(name))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def other_disk(tmp_path):
    """An empty folder on another file system."""
    memory = Path("/dev/shm")
    if not memory.is_dir() or memory.stat().st_dev == tmp_path.stat().st_dev:
        pytest.skip("there is no second file system")
    with tempfile.TemporaryDirectory(dir=memory) as folder:
        yield Path(folder)


@pytest.fixture(scope="session")
def _arrays(tmp_path_factory):
    root = tmp_path_factory.mktemp("arrays")
    with chdir(root):
        own = "sequences={d: {reading: G diagonal, sigma: 2n-3}}"
        plan = plan_from("sigma=0..4", "n_max=40", "column_reach=20", "diagonal_reach=9", own)
        write(*plan.parts)
        write_cuts(*plan.cuts.values())
    return root, plan


@pytest.fixture
def plan(_arrays, folder):
    """The plan of a small grid, whose arrays are stored in the working folder."""
    shutil.copytree(_arrays[0], folder, dirs_exist_ok=True)
    return _arrays[1]


@pytest.fixture
def stored(plan):
    return StoredArrays(part.path for part in plan.parts)


@pytest.fixture(scope="session")
def default_run(tmp_path_factory):
    """A copy of the project after `snakemake --cores 8`. Tests only add to it."""
    project = Project.copy_to(tmp_path_factory.mktemp("default"))
    project.output = project.succeeds(wrapper=())
    return project


@pytest.fixture(scope="session")
def _small_run(tmp_path_factory):
    project = Project.copy_to(tmp_path_factory.mktemp("small") / "a project")
    (project.root / "config.yaml").write_text(SMALL)
    project.succeeds()
    snapshot = shutil.copytree(project.root, project.root.with_name("snapshot"))
    return project, snapshot


@pytest.fixture
def project(_small_run):
    """A copy of the project, just after a run on a small grid. A test may change anything."""
    project, snapshot = _small_run
    shutil.rmtree(project.root)
    shutil.copytree(snapshot, project.root)
    return project


@pytest.fixture
def empty(tmp_path):
    """A copy of the project with a small grid, in which nothing has run."""
    (tmp_path / "config.yaml").write_text(SMALL)
    return Project.copy_to(tmp_path)


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """A finished local run whose triangle is large enough to be split."""
    project = Project.copy_to(tmp_path_factory.mktemp("undisturbed"))
    (project.root / "config.yaml").write_text(LARGER)
    project.succeeds("--cores", "2")
    return project
