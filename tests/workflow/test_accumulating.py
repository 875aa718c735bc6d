"""A run writes what it was asked for, and leaves the rest alone."""

import re
import shutil

import pandas as pd
import pytest

from giftexchange import G, load
from giftexchange.arrays.parts import row_ranges
from support import B144416, G2, SMALL, Project, X, change_digit, edit

REPORTS = "index.html", "bfiles/index.md", "check/report.md", "check/checks.parquet"
LOWER = "n_max=9", "triangle_n_max=4", "column_reach=7", "diagonal_reach=3", "bfile_max_digits=8"


def comments(project, name):
    return re.findall("#.*", project.read(f"bfiles/{name}.txt"))


def test_lower_settings_keep_the_arrays_and_give_the_texts_of_an_empty_folder(project, empty):
    arrays = project.stamps("arrays/*/*")
    output = project.succeeds("--config", "sigma=2", *LOWER)
    assert not {"compute_array", "compute_cut"} & set(project.jobs_run())
    assert project.stamps("arrays/*/*") == arrays
    (line,) = (line for line in output.splitlines() if "did not check" in line)
    assert "arrays for sigma = 1; further rows for sigma = 2; " in line
    assert re.search(r"\d+ files such as results/", line)
    assert "n <= 9; E for n <= 4; bfile_max_digits = 8; column_reach = 7" in project.read(
        REPORTS[1]
    )

    assert "did not check" not in empty.succeeds("--config", "sigma=2", *LOWER)
    found = project.products()
    for name, data in empty.products().items():
        assert name.startswith("arrays/") or found[name] == data, name
    assert "bfiles/b001515.txt" in found
    assert not (project.results / "set-aside").exists()


def test_higher_settings_add_only_the_missing_rows(project):
    arrays = project.stamps("arrays/[EG]/*")
    project.succeeds("arrays", "A000085", "--config", "n_max=70", "column_reach=33")
    assert arrays.items() < project.stamps("arrays/[EG]/*").items()
    assert load("G", project.results, sigma=2).value.tolist() == [G(2, n) for n in range(71)]
    e = pd.read_parquet(project.results / "arrays/E").query("sigma == 1")
    cells = [(n, k) for n in range(71) for k in range(n, 2 * n + 1)]
    assert list(zip(e.n, e.k, strict=True)) == cells
    assert len(pd.read_parquet(project.results / "arrays/cuts/B_1_i.parquet")) == 34
    assert not (project.results / "set-aside").exists()


def test_forcing_the_jobs_replaces_no_array(project):
    assert not {"compute_array", "compute_cut"} & project.planned("--forceall")


@pytest.mark.parametrize(
    ("file", "target", "cell"),
    [(G2, "arrays", "G_2(25)"), ("results/arrays/cuts/B_1_i.parquet", "check_cuts", "B_1(25)")],
)
def test_damage_beyond_the_settings_still_fails_the_check(project, file, target, cell):
    change_digit(project.root / file, 25)
    assert cell in project.fails(target, "--config", *LOWER)


def test_other_results_and_the_reports_stay(project):
    reports = {name: project.stamps(name) for name in (*REPORTS, "check/passed.txt")}
    project.succeeds("results/asymptotics/G3.tex", "tables", "--config", "sigma=10", "n_max=9")
    project.succeeds("A144416", "--config", "n_max=4")
    assert {name: project.stamps(name) for name in reports} == reports
    project.succeeds()
    assert project.stamps("asymptotics/G3.tex")
    assert project.stamps("tables/bare/E10.tex")
    assert not (project.results / "set-aside").exists()


def test_a_rule_that_waits_for_the_verdict_gets_a_fresh_one(project):
    rule = "input: 'results/check/passed.txt'\n output: 'mine.txt'\n shell: 'cp {input} {output}'"
    with (project.root / "Snakefile").open("a") as snakefile:
        snakefile.write(f"rule mine:\n {rule}\n")
    project.succeeds("mine")
    old_verdict = (project.root / "mine.txt").read_text()
    output = project.succeeds("mine", "--config", "bfile_max_terms=4")
    assert old_verdict != (project.root / "mine.txt").read_text() in output


def test_a_rule_can_ask_for_the_checked_arrays(empty):
    rule = "rule mine:\n input: 'results/arrays/G'\n output: touch('mine.txt')\n"
    with (empty.root / "Snakefile").open("a") as snakefile:
        snakefile.write(rule)
    (line,) = empty.fails("mine.txt").splitlines()
    assert line.endswith('give your rule the input "rules.arrays.input".')
    edit(empty.root / "Snakefile", "'results/arrays/G'", "rules.arrays.input")
    empty.succeeds("mine.txt")
    assert set(empty.jobs_run()) == {"compute_array", "check_array", "check_numbers", "mine"}
    assert "Nothing to be done" in empty.succeeds("mine.txt")


@pytest.mark.slow
def test_a_job_that_fails_leaves_no_gap_in_a_triangle(tmp_path, monkeypatch):
    project = Project.copy_to(tmp_path)
    project.configure("{sigma: 2, n_max: 12}")
    edit(tmp_path / "scripts/giftexchange/arrays/parts.py", "DIGITS = 100e6", "DIGITS = 2000")
    monkeypatch.setattr("giftexchange.arrays.parts.RANGE_DIGITS", 2000)
    first, second, *later = row_ranges(2, 12)
    bug = f"    assert part.first != {second.first}\n"
    edit(tmp_path / "scripts/compute_array.py", "    blocks =", f"{bug}    blocks =")
    assert project.run("arrays")[0] == 1
    assert [(tmp_path / part.pending_path).exists() for part in later] == [True]
    assert pd.read_parquet(project.results / "arrays/E").n.max() == first.last

    edit(tmp_path / "scripts/compute_array.py", bug, "")
    project.succeeds("arrays", "--config", "n_max=11")
    assert load("E", project.results).n.unique().tolist() == [*range(12)]
    assert not project.stamps("arrays/E/.*")


def test_a_file_that_is_copied_into_an_array_goes_even_if_no_job_is_stale(project, empty):
    empty.succeeds("A144416", "--config", "n_max=9")
    before = project.stamps("arrays/*/*")
    shutil.copy(next(empty.results.glob("arrays/G/*")), project.results / "arrays/G")
    assert "Nothing to be done" in project.succeeds("A144416")
    assert project.stamps("arrays/*/*") == before
    assert not (project.results / "set-aside").exists()


def test_a_recurrence_stays_until_its_sequence_is_redefined(empty):
    empty.configure(SMALL.replace("0.005", "5") + X)
    empty.succeeds("x")
    recurrence = empty.read("recurrences/new-x.txt")
    edit(empty.root / "config.yaml", "n+4", "n+3")
    empty.succeeds("x")
    assert "E_2(n,n+3)" in empty.read("drafts/new-x.txt")
    assert empty.read("recurrences/new-x.txt") != recurrence

    empty.succeeds("x", "--config", "sequence_recurrence_seconds=0")
    assert len(empty.stamps("recurrences/new-x.*")) == 3
    edit(empty.results / "recurrences/new-x.tex", "new", "my")
    edit(empty.root / "config.yaml", "E diagonal, sigma: 2, k: n+3", "E row, sigma: 2, n: 3")
    assert "results/recurrences/new-x.tex was edited" in empty.succeeds("x")
    assert not empty.stamps("recurrences/new-x.*")
    assert [path.name for path in empty.stamps("set-aside/**/*")] == ["new-x.tex"]


def test_our_header_is_known_by_what_we_wrote_and_not_by_its_looks(empty):
    empty.configure(SMALL + X)
    empty.succeeds("x")
    path = empty.results / "bfiles/new-x.txt"
    mine = ["# x: my own name", "# a(n) = games with four steals."]
    path.write_text("\n".join([*mine, path.read_text()]))
    edit(path, "3 175\n", "3 175 # see Table 4\n# Next is a square.\n")
    old_version = path.read_text()
    mine += ["# a(3): see Table 4", "# Before a(4): Next is a square."]
    edit(empty.root / "config.yaml", "k: n+4", "title: New, k: n+3")
    for terms in (20, 10):
        empty.succeeds("x", "--config", f"bfile_max_terms={terms}")
        name, definition, _, *others = comments(empty, "new-x")
        assert (name, definition, others) == ("# x: New", "# a(n) = E_2(n,n+3).", mine)
        path.write_text(old_version)  # A header that we wrote earlier is ours too.


def test_the_summary_names_each_file_that_was_not_compared(empty):
    for name in ("b149187.txt", "b001515.txt"):
        (empty.root / name).write_text("0 9\n")
    output = empty.succeeds("A144416", "--config", "compare_bfiles=b*.txt")
    assert "b149187.txt: not compared, because the grid does not cover A149187. Include 5" in output
    assert "b001515.txt: not compared, because A001515 is not among the targets." in output
    assert (empty.root / B144416).exists()
