"""What worked with an earlier release, or was stored by one, still works."""

import re
import tarfile

import pytest

from giftexchange import G, load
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


def stored_files(project):
    return {path: (path.read_bytes(), date) for path, date in project.stamps("arrays/*/*").items()}


def test_the_rules_that_the_manual_shows_are_targets(project):
    targets = "all", "arrays", "bfiles", "pdf", "tables"
    planned = project.planned(*targets, "--forcerun", "check_array", "check_cuts")
    assert {"check_array", "check_cuts", "verdict", "typeset"} <= planned


@pytest.mark.slow
@pytest.mark.parametrize("name", ARCHIVES)
def test_released_results_are_opened_and_not_computed_again(tmp_path, name):
    project = unpacked(name, tmp_path)
    arrays = stored_files(project)
    edit(project.results / "tables/table4.tex", "labels", "my labels")
    output = project.succeeds()
    assert "Passed." in output
    assert "compute_array" not in project.jobs_run()
    assert ("compute_cut" in project.jobs_run()) == (name == "run.tar.xz")
    assert arrays != {}
    assert arrays.items() <= stored_files(project).items()
    assert load("G", project.results).value.tolist() == [G(2, n) for n in range(7)]
    assert "my labels" in project.read("set-aside/tables/table4.tex")
    has_digests = name not in ARCHIVES[:2]
    assert ("results/tables/table4.tex was edited. A copy" in output) == has_digests
    comments = re.findall("#.*", (project.root / B144416).read_text())
    assert comments[3:] == (["# Computed on my laptop."] if "0.8" in name else [])


@pytest.mark.slow
def test_a_released_bfile_keeps_the_users_comments_under_new_settings(tmp_path):
    project = unpacked("run-0.8.tar.xz", tmp_path)
    edit(tmp_path / "config.yaml", "n+4", "n+3")
    project.succeeds("mine", "A144416", "--config", "n_max=9", "sequences={A144416: {title: New}}")
    name, definition, _, *others = re.findall("#.*", project.read("bfiles/new-mine.txt"))
    assert (name, definition) == ("# mine", "# a(n) = E_2(n,n+3).")
    assert others == ["# a(n) = games with four steals."]
    name, _, _, *others = re.findall("#.*", project.read("bfiles/b144416.txt"))
    assert (name, others) == ("# A144416: New", ["# Computed on my laptop."])
    assert load("G", project.results).value.tolist() == [G(2, n) for n in range(10)]
