"""What worked with an earlier release, or was stored by one, still works."""

import tarfile

import pytest

from support import B144416, ROOT, Project, edit

RELEASED_RULES = (
    "all bfile_index bfiles check_bfiles check_claims check_cuts check_derived check_numbers cuts "
    "gather_checks pdf plots report_page sequence_recurrences set_aside tables verdict"
)


def test_the_released_rules_are_still_targets(project):
    planned = project.planned(*RELEASED_RULES.split(), "--forcerun", "check_array", "check_cuts")
    assert {"check_array", "check_cuts", "verdict", "typeset"} <= planned


@pytest.mark.slow
@pytest.mark.parametrize("name", ["run.tar.xz", "run-0.2.tar.xz", "run-0.3.tar.xz"])
def test_released_results_are_picked_up(tmp_path, name):
    """Each archive has a config, and the results that version 0.1, 0.2 or 0.3 made from it."""
    project = Project.copy_to(tmp_path)
    with tarfile.open(ROOT / "tests/data/format-1" / name) as archive:
        archive.extractall(tmp_path, filter="data")
    arrays = project.stamps("arrays/[EG]/*")
    edit(project.results / "tables/table4.tex", "labels", "my labels")
    output = project.succeeds()
    assert "Passed." in output
    assert "my labels" in project.read("set-aside/tables/table4.tex")
    has_digests = name != "run.tar.xz"
    assert ("results/tables/table4.tex was edited. A copy" in output) == has_digests
    assert project.stamps("arrays/[EG]/*") == arrays != {}
    assert (project.root / B144416).read_text().count("#") == 3
