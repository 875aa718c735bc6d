"""No array keeps a gap or a duplicate after a run that works on its sigma."""

import shutil

import pytest

from giftexchange import files, layout, load
from giftexchange.arrays.parts import Part
from giftexchange.run import stray_parts
from support import Project, edit

G = Part("G", 9, 0, 20)


def e_parts(ranges, sigma=9):
    return [Part("E", sigma, *map(int, each.split("-"))) for each in ranges.split()]


@pytest.mark.parametrize(
    ("stored", "needed", "planned", "left"),
    [
        ("0-20 147-160", "0-20", "0-20", "0-20"),
        ("0-146 147-160", "0-20", "0-20", ""),
        ("0-146 147-160", "0-146", "0-146", "0-146"),
        ("0-146 147-160", "0-146", "0-146 147-160", "0-146 147-160"),
        ("0-146 147-160", "0-146 147-150", "0-146 147-150", "0-146"),
        ("147-160", "0-146 147-160", "0-146 147-160", "147-160"),
        ("0-20 0-146 147-160", "0-20", "0-20", "0-20"),
        # A run that needs only G leaves a whole E alone, and repairs a broken one.
        ("0-146 147-160", "", "0-20", "0-146 147-160"),
        ("0-20 147-160", "", "0-5", "0-20"),
        ("0-20 0-146", "", "0-20", "0-20"),
        ("0-20 0-146 147-160", "", "0-5", "0-146 147-160"),
        ("147-160", "", "0-146 147-160", ""),
    ],
)
def test_what_is_left_of_a_triangle(folder, stored, needed, planned, left):
    others = e_parts("0-3 7-9", sigma=1)
    for part in [G, *e_parts(stored), *others]:
        files.write_text(part.path, str(part))
    stray_parts.set_aside([part.path for part in [G, *e_parts(needed)]], e_parts(planned))
    remaining = sorted(layout.ARRAYS.glob("*/*"))
    assert remaining == sorted(part.path for part in [G, *e_parts(left), *others])
    assert len(list(layout.SET_ASIDE.glob("*/*/*"))) == len(stored.split()) - len(left.split())
    assert 1 in stray_parts.find()


@pytest.mark.slow
@pytest.mark.filterwarnings("error::UserWarning")
def test_real_runs_leave_no_gap_even_if_no_job_is_stale(tmp_path):
    project = Project.copy_to(tmp_path)
    edit(tmp_path / "scripts/giftexchange/arrays/parts.py", "DIGITS = 100e6", "DIGITS = 2000")
    project.configure("{sigma: 2, n_max: 3, column_reach: 5, diagonal_reach: 2}")
    project.succeeds("arrays", "--config", "n_max=12")
    *_, last_part = old_parts = sorted(project.stamps("arrays/E/*"))
    assert len(old_parts) >= 3

    def stored_rows():
        return load("E", project.results).n.unique().tolist()

    project.succeeds("arrays", "A144416")
    assert stored_rows() == [0, 1, 2, 3]
    for path, target in [(last_part, "arrays"), (old_parts[0], "results/bfiles/b144416.txt")]:
        shutil.copy(project.results / "set-aside/arrays/E" / path.name, path)
        status, output = project.run_without_profile(target)
        assert (status, stored_rows()) == (0, [0, 1, 2, 3]), output

    output = project.fails(last_part.relative_to(tmp_path))
    assert "would have a gap or a duplicate. Run again" in output
