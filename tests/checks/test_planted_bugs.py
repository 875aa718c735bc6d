"""Plant one small bug at a time. A comparison must find it, and no wrong file may be saved."""

import io
import shutil
import subprocess
import sys

import pandas as pd
import pytest
import yaml

import forked
from giftexchange import kernel
from support import ROOT, Project, edit

BUGS = yaml.safe_load((ROOT / "tests/data/planted-bugs.yaml").read_text())
CONFIG = """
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
tables:
  small: {array: G, sigma: 10..12, n: 0..4}
  twelve: {array: G, sigma: 12, n: 0..40, layout: long}
  rows: {array: E, sigma: 10, n: 0..6, layout: long}
  turned: {array: E, sigma: 2, n: 2..4, transpose: yes}
  several: {array: G, sigma: [3, 5], n: 1..2, layout: long}
"""
INTERNAL = (".", "set-aside/", "check/parts/")


@pytest.fixture(scope="module")
def clean(default_run, tmp_path_factory):
    """The default run, with more sequences and tables, and without any bug."""
    project = Project.copy_to(tmp_path_factory.mktemp("clean"))
    shutil.copytree(default_run.results, project.results)
    project.configure(CONFIG)
    project.succeeds()
    return project, project.products()


def is_wrong(name, data, right):
    """A bug can make a cut hold other cells. It is wrong only if it has a wrong value for one."""
    if not name.startswith("arrays/cuts/"):
        return data != right[name]
    both = pd.concat(pd.read_parquet(io.BytesIO(each)) for each in (data, right.get(name, data)))
    return both.drop_duplicates().drop(columns="value").duplicated().any()


def on_bugs(*, whole_run):
    """Run a test on each bug that is marked "whole run", or on each of the others."""
    bugs = [
        pytest.param(file, *bug[:3], id=f"{file}-{number}")
        for file, bugs in BUGS.items()
        for number, bug in enumerate(bugs, 1)
        if ("whole run" in bug) == whole_run
    ]
    return pytest.mark.parametrize(("file", "target", "old", "new"), bugs)


@pytest.fixture
def planted(clean, tmp_path, file, target, old, new):
    """A copy of the project that has the bug."""
    if file.startswith("kernel") and not kernel.native:
        pytest.skip("the kernel is not built")
    project = Project.copy_to(tmp_path)
    project.configure(CONFIG)
    if target == "tables":  # They need the whole grid.
        shutil.copytree(clean[0].results, project.results)
    path = tmp_path / "scripts/giftexchange" / file
    edit(path, old, new)
    if path.suffix == ".c":
        subprocess.run([sys.executable, path.with_name("build.py"), path.parent], check=True)
    yield project
    shutil.rmtree(tmp_path)


def wrong_results(project, right):
    results = project.products().items()
    return [n for n, data in results if not n.startswith(INTERNAL) and is_wrong(n, data, right)]


@pytest.mark.slow
@on_bugs(whole_run=True)
def test_a_planted_bug_fails_the_run(planted, clean, target):
    output = planted.fails(target)
    assert "FAILED" in output, "A comparison must find it, and not a crash."
    assert "\nYour Name, <a" not in output
    assert wrong_results(planted, right=clean[1]) == []


@pytest.mark.slow
@on_bugs(whole_run=False)
def test_a_comparison_finds_a_planted_bug(planted, clean, target):
    assert forked.disagreements(planted.root, target)
    # An array is saved before it is checked, and only a real run then sets it aside.
    wrong = wrong_results(planted, right=clean[1])
    assert [name for name in wrong if not name.startswith("arrays/")] == []


@pytest.mark.slow
@pytest.mark.parametrize("target", sorted({bug[0] for bugs in BUGS.values() for bug in bugs}))
def test_nothing_disagrees_without_a_bug(clean, tmp_path, target):
    project = Project.copy_to(tmp_path)
    project.configure(CONFIG)
    if target == "tables":
        shutil.copytree(clean[0].results, project.results)
    assert forked.disagreements(tmp_path, target) == []
    assert project.products()
    assert wrong_results(project, right=clean[1]) == []


def test_every_planted_bug_has_its_place_in_the_code():
    for file, bugs in BUGS.items():
        code = (ROOT / "scripts/giftexchange" / file).read_text()
        assert [old for _, old, *_ in bugs if old not in code] == []


def test_the_docs_give_the_number_of_planted_bugs():
    count = sum(map(len, BUGS.values()))
    assert f"{count} bugs" in (ROOT / "docs/checks.md").read_text()
