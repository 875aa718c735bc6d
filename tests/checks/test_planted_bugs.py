"""Plant one small bug at a time. The run must fail, and leave no wrong file under its name."""

import io
import shutil
import subprocess
import sys

import pandas as pd
import pytest
import yaml

from giftexchange import kernel
from support import ROOT, Project, edit

BUGS = yaml.safe_load((ROOT / "tests/data/planted-bugs.yaml").read_text())
SEQUENCES = """
sequences:
  x: {reading: E diagonal, sigma: 2, k: n+4, offset: 2, terms: "10, 175, 1225"}
  g: {reading: G row, sigma: 1}
  h: {reading: H, sigma: 2}
  row: {reading: E row, sigma: 2, n: 12}
  exact: {reading: G row, sigma: 2, exact_size: yes}
  weighted: {reading: E column sums, sigma: 2, steal_weight: -2}
  no-stealing-back: {reading: G row, sigma: 2, steal_back: no}
  ordered: {reading: G row, sigma: 2, ordered: yes}
  shifted:
    {reading: G row, sigma: 1, offset: 1, shift: 2, prepend: [5, 7], times_factorial: yes,
     partial_sums: yes}
  triangle:
    {reading: E triangle, sigma: 1, steal_weight: 2, direction: descending, first_column: 1,
     partial_sums: yes}
  triangle-of-e: {reading: E triangle, sigma: 1}
  array: {reading: G antidiagonals, first_row: 1, first_column: 1, offset: 2}
"""
INTERNAL = (".", "set-aside/", "check/parts/")


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    """The default run, with more sequences and without any bug."""
    project = Project.copy_to(tmp_path_factory.mktemp("clean"))
    project.configure(SEQUENCES)
    project.succeeds()
    return project, project.products()


def is_wrong(name, data, right):
    """A bug can make a cut hold other cells. It is wrong only if it has a wrong value for one."""
    if not name.startswith("arrays/cuts/"):
        return data != right[name]
    both = pd.concat(pd.read_parquet(io.BytesIO(each)) for each in (data, right.get(name, data)))
    return both.drop_duplicates().drop(columns="value").duplicated().any()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "target", "old", "new"),
    [
        pytest.param(file, *bug, id=f"{file}-{number}")
        for file, bugs in BUGS.items()
        for number, bug in enumerate(bugs, 1)
    ],
)
def test_a_planted_bug_fails_the_run(clean, tmp_path, file, target, old, new):
    if file.startswith("kernel") and not kernel.native:
        pytest.skip("the kernel is not built")
    project, (finished, right) = Project.copy_to(tmp_path), clean
    project.configure(SEQUENCES)
    if target == "tables":  # They need the whole grid.
        shutil.copytree(finished.results, project.results)
    path = tmp_path / "scripts/giftexchange" / file
    edit(path, old, new)
    if path.suffix == ".c":
        subprocess.run([sys.executable, path.with_name("build.py"), path.parent], check=True)
    output = project.fails(target)
    assert "FAILED" in output, "A comparison must find it, and not a crash."
    assert "\nYour Name, <a" not in output
    left = {
        name: data for name, data in project.products().items() if not name.startswith(INTERNAL)
    }
    assert [name for name, data in left.items() if is_wrong(name, data, right)] == []
    shutil.rmtree(tmp_path)


def test_the_docs_give_the_number_of_planted_bugs():
    count = sum(map(len, BUGS.values()))
    assert f"{count} bugs" in (ROOT / "docs/checks.md").read_text()
