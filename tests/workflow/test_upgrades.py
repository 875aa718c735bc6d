"""What worked with an earlier release, or was stored by one, still works."""

import tarfile

import pyarrow.parquet as pq
import pytest

from support import B144416, ROOT, Project, edit

ARCHIVES = [
    "run.tar.xz",  # Release 0.1 has no records, and other names for its cuts.
    "run-0.2.tar.xz",  # Its cuts have today's names, but its records are in another format.
    "run-0.3.tar.xz",  # Its records have a checksum for each text, but none for an array.
    "run-0.8.tar.xz",  # The user has added comments to two b-files, one after the last run.
]


def unpacked(name, folder):
    """Each archive has a config, and the results that an earlier release made from it."""
    with tarfile.open(ROOT / "tests/data/format-1" / name) as archive:
        archive.extractall(folder, filter="data")
    return Project.copy_to(folder)


def stored_values(project):
    paths = project.results.glob("arrays/[EG]/*")
    return {path: pq.read_table(path).to_pydict() for path in paths}


def test_the_rules_that_the_manual_shows_are_targets(project):
    targets = "all", "arrays", "bfiles", "pdf", "tables"
    planned = project.planned(*targets, "--forcerun", "check_array", "check_cuts")
    assert {"check_array", "check_cuts", "verdict", "typeset"} <= planned


@pytest.mark.slow
@pytest.mark.parametrize("name", ARCHIVES)
def test_released_results_are_picked_up(tmp_path, name):
    project = unpacked(name, tmp_path)
    arrays = stored_values(project)
    edit(project.results / "tables/table4.tex", "labels", "my labels")
    output = project.succeeds()
    assert "Passed." in output
    assert "my labels" in project.read("set-aside/tables/table4.tex")
    has_digests = name not in ARCHIVES[:2]
    assert ("results/tables/table4.tex was edited. A copy" in output) == has_digests
    assert stored_values(project) == arrays != {}
    assert (project.root / B144416).read_text().count("#") == (4 if "0.8" in name else 3)


@pytest.mark.slow
@pytest.mark.parametrize("name", ARCHIVES)
def test_released_results_are_set_aside_under_another_grid(tmp_path, name):
    project = unpacked(name, tmp_path)
    (project.results / "bfiles/new-mine.txt").write_text("0 1\n")
    project.succeeds("--config", "sigma=1")
    for pattern in ("arrays/*/sigma002*", "*/G2*", "bfiles/b144416.txt", "tables/table4.tex"):
        assert project.stamps(f"set-aside/{pattern}")
        assert not project.stamps(pattern)
    assert not project.stamps("arrays/cuts/[a-z]*")
    assert project.read("bfiles/new-mine.txt") == "0 1\n"
