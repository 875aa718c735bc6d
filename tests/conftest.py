"""Fixtures: stored arrays for tests in this process, and finished runs of the real workflow."""

import shutil
from contextlib import chdir

import pytest
from hypothesis import settings

from giftexchange.arrays import compute, parquet
from giftexchange.arrays.reader import Stored
from giftexchange.run.plan import Plan
from support import LARGER, SMALL, Project, settings_from

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture(scope="session")
def _arrays(tmp_path_factory):
    root = tmp_path_factory.mktemp("arrays")
    with chdir(root):
        own = "sequences={d: {reading: G diagonal, sigma: 2n-3}}"
        plan = Plan(
            settings_from("sigma=0..4", "n_max=40", "column_reach=20", "diagonal_reach=9", own)
        )
        for part in plan.parts:
            parquet.write(part, compute.part_values(part), part.path)
        for cut in plan.cuts:
            reach = getattr(plan.settings, cut.reach_setting)
            parquet.write(cut, compute.cut_values(cut, reach, 1000), cut.path)
    return root, plan


@pytest.fixture
def plan(_arrays, folder):
    """The plan of a small grid, whose arrays are stored in the working folder."""
    shutil.copytree(_arrays[0], folder, dirs_exist_ok=True)
    return _arrays[1]


@pytest.fixture
def stored(plan):
    return Stored(part.path for part in plan.parts)


@pytest.fixture(scope="session")
def default_run(tmp_path_factory):
    """A copy of the project after `snakemake --cores 8`. Tests only add to it."""
    project = Project.copy_to(tmp_path_factory.mktemp("default"))
    project.output = project.succeeds()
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


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """A finished local run whose triangle is large enough to be split."""
    project = Project.copy_to(tmp_path_factory.mktemp("undisturbed"))
    (project.root / "config.yaml").write_text(LARGER)
    project.succeeds("--cores", "2")
    return project
