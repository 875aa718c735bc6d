"""After a run, no file is stale or silently edited, and nothing that a person wrote is lost."""

import os
import re
import shutil
import time

import pytest

from giftexchange import kernel
from support import B144416, G2, SMALL, Project, X, change_digit, edit

DRAFT = "drafts/new-x.txt"


def test_a_comment_in_a_bfile_is_kept_and_a_changed_term_fails(project):
    path = project.root / B144416
    path.write_bytes(b"# Computed by me\r\n" + path.read_bytes().replace(b"\n", b"\r\n"))
    project.succeeds("A144416", "--config", "sequences={A144416: {title: Games}}", "n_max=4")
    comments = re.findall("#.*", path.read_bytes().decode())
    assert (comments[0], comments[3:]) == ("# A144416: Games", ["# Computed by me"])
    project.succeeds("A144416")
    edit(path, "3 842", "3 843")
    assert "line 8 has a(3) = 843, but the arrays give a(3) = 842" in project.fails("A144416")
    assert not path.exists()
    project.succeeds("A144416")
    assert "# Computed by me\n0 1\n1 3\n2 31\n3 842\n" in path.read_text()


def test_results_that_are_dated_in_the_future_are_remade(project):
    edit(project.root / B144416, "3 842", "3 843")
    for path in project.results.rglob("*"):
        os.utime(path, (time.time() + 600,) * 2)
    assert f"{B144416} was edited." in project.succeeds("A144416", "--config", "bfile_max_terms=5")
    assert project.read("bfiles/b144416.txt").endswith("\n3 842\n4 45296\n\n")


def test_a_changed_array_is_noticed_whatever_its_date_and_size(project):
    path = project.root / G2
    change_digit(path, 20)
    project.succeeds("A144416", "--config", "bfile_max_terms=3")  # This does not read G_2(20).
    change_digit(path, 2)
    os.utime(path, (0, 0))
    assert "G_2(2)" in project.fails("A144416", "--config", "bfile_max_terms=3")


def edits_during_the_run(project, script, path):
    """Have a job stand in for the person who saves a file."""
    line = f"    print('# Mine', file=open({path!r}, 'a'))\n"
    edit(project.root / "scripts" / script, "None:\n", f"None:\n{line}")


def test_a_comment_that_is_added_during_a_run_is_kept(project):
    edits_during_the_run(project, "compute_array.py", B144416)
    assert f"{B144416} was edited." in project.succeeds("A144416", "--config", "n_max=33")
    assert "# Mine\n0 1\n" in project.read("bfiles/b144416.txt")


@pytest.mark.parametrize("has_profile", [True, False])
def test_a_run_does_not_pass_over_a_file_that_changed_after_its_job(project, has_profile):
    edits_during_the_run(project, "write_verdict.py", "results/tables/table3.tex")
    status, output = project.run() if has_profile else project.run_without_profile()
    assert (status, "Passed" in output) == (1, False)
    assert "table3.tex: it changed during the run. Run again." in output
    assert not (project.results / "check/passed.txt").exists()


def test_an_array_that_changes_after_its_check_is_named_last(project):
    """The disagreements that follow from it would blame the paper."""
    edit(
        project.root / "scripts/check_numbers.py",
        "CheckedTexts:\n",
        f"CheckedTexts:\n    open({G2!r}, 'w')\n",
    )
    assert project.fails().endswith(f"{G2}: it changed during the run. Run again.\n")


def test_a_damaged_array_is_named_even_if_its_check_has_not_run(project):
    change_digit(project.root / G2, 3)
    assert f"{G2}: it was changed from outside" in project.fails("check_numbers").splitlines()[-1]


@pytest.mark.parametrize("option", ["--summary", "--dag"])
def test_a_command_that_only_reports_leaves_no_trace(project, option):
    path = project.root / B144416
    text = path.read_text()
    path.write_text(text.replace("3 842", "# Mine\n3 843"))
    before = project.stamps()
    project.succeeds("A144416", option)
    assert project.stamps() == before
    path.write_text(text)
    assert "edited" not in project.succeeds("A144416", "--config", "n_max=22")
    assert "Mine" not in path.read_text()


def test_an_edited_file_is_remade_and_the_summary_names_its_copy(project):
    edits = {
        "recurrences/G1.txt": ("2*n - 1", "2*n - 7"),
        "recurrences/A001515.json": ('"-2"', '"-7"'),
        "tables/tables.tex": ("Errata", "My errata"),
        "index.html": ("Passed", "Seen by me"),
        "check/passed.txt": ("Passed", "Seen by me"),
        "tables/table3.tex": ("labels", "my labels"),
    }
    before = {name: project.read(name) for name in edits}
    for name, change in edits.items():
        edit(project.results / name, *change)
    output = project.succeeds()
    for name, (_, new) in edits.items():
        assert project.read(name) == before[name]
        assert new in project.read(f"set-aside/{name}")
        assert f"A copy is in results/set-aside/{name}" in output


def test_no_edited_copy_is_ever_overwritten(empty):
    empty.configure(SMALL + X)
    empty.succeeds("x")
    for change in ("10,175,", "10,176,"), ("_Your Name_", "_Me_"):
        edit(empty.results / DRAFT, *change)
        empty.succeeds("x")
        assert change[0] in empty.read(DRAFT)
    copies = [path.read_text() for path in empty.stamps("set-aside/drafts/*")]
    assert [sum(word in text for text in copies) for word in ("10,176,", "_Me_")] == [1, 1]


def test_a_file_with_no_record_is_kept_only_if_it_differs(empty):
    empty.configure(SMALL + X)
    empty.succeeds("x")
    shutil.rmtree(empty.results / ".records")
    edit(empty.results / DRAFT, "_Your Name_", "_Me_")
    assert f"A copy is in results/set-aside/{DRAFT}" in empty.succeeds("x")
    assert ["_Me_" in path.read_text() for path in empty.stamps("set-aside/**/*")] == [True]


def test_a_copy_of_a_stopped_run_is_finished_with_the_new_settings(project, tmp_path):
    edit(project.root / "config.yaml", "column_reach: 30", "column_reach: 33")
    project.succeeds("results/arrays/cuts/B_1_i.parquet")
    copy = Project(shutil.copytree(project.root, tmp_path / "copy", copy_function=shutil.copy))
    assert "terms 0..33" in copy.succeeds("A000085")


@pytest.mark.skipif(not kernel.native, reason="the kernel is not built")
def test_a_kernel_that_is_older_than_its_source_is_not_used(empty):
    with (empty.root / "scripts/giftexchange/kernel/writer.c").open("a") as source:
        source.write("/* Changed. */\n")
    assert empty.succeeds("A144416").count('To use the kernel, run "make"') == 1
