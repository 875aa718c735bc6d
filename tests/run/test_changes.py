"""The lines that say what a run has deleted, moved or made smaller."""

from pathlib import Path

import pytest

from giftexchange import files, layout
from giftexchange.run import extents, result_files
from giftexchange.run.changes import FolderChanges
from results_folder import BFILE, finish_job, finish_reports
from support import sized_tables

pytestmark = pytest.mark.usefixtures("folder")


def bfile(first, last):
    return "# 1 2\n" + "".join(f"{n} {n * n}\n" for n in range(first, last + 1)) + "\n"


def lines_after_overwriting(path, old_text, new_text):
    finish_job(path, old_text)
    changes, old_extents = FolderChanges(Path()), extents.before_overwriting([path])
    finish_job(path, new_text)
    return list(changes.smaller_files(old_extents))


def test_deleted_reports_are_named_with_the_way_to_get_them_back():
    finish_job(BFILE)
    finish_reports(about=[BFILE])
    layout.PAGE.unlink()
    changes = FolderChanges(Path())
    assert not list(changes.deleted_reports())
    result_files.prepare_job([BFILE])
    assert list(changes.deleted_reports()) == [
        "Deleted the outdated reports in results/: check/passed.txt, check/report.md, "
        "check/checks.parquet, bfiles/index.md. A run with no target writes them again."
    ]


def test_moved_files_are_counted_and_the_whole_folder_is_measured():
    files.write_text(layout.SET_ASIDE / "earlier.txt", "x" * 3_000_000)
    finish_job(BFILE)
    finish_job(layout.table(3))
    changes = FolderChanges(Path())
    assert not list(changes.moved_files(already_named=[]))
    result_files.set_aside_if_generated([BFILE, layout.table(3)])
    assert list(changes.moved_files(already_named=[])) == [
        "Moved 2 outdated files to results/set-aside/. To get them back, repeat the run that made "
        "them. You may delete that folder (3 files, 3 MB), unless it has edits of yours."
    ]


def test_the_copy_of_an_edited_file_is_not_counted_again():
    finish_job(BFILE)
    changes = FolderChanges(Path())
    BFILE.write_text("mine")
    result_files.prepare_job([BFILE])
    backups = result_files.pop_new_backups()
    assert len(backups) == 1
    assert not list(changes.moved_files(already_named=backups))


def test_a_file_that_is_moved_onto_an_equal_copy_is_counted():
    finish_job(BFILE)
    result_files.set_aside(BFILE)
    changes = FolderChanges(Path())
    finish_job(BFILE)
    result_files.set_aside(BFILE)
    (line,) = changes.moved_files(already_named=[])
    assert line.startswith("Moved 1 outdated file ")


def test_a_shorter_bfile_is_named_with_its_earlier_terms():
    (line,) = lines_after_overwriting(BFILE, bfile(-1, 20), bfile(-1, 10))
    assert line.startswith(f"1 b-file is now shorter: {BFILE} had terms -1..20. To get ")


@pytest.mark.parametrize("new", [bfile(0, 20), bfile(0, 21), bfile(1, 21)])
def test_a_bfile_that_has_lost_no_term_gets_no_line(new):
    assert not lines_after_overwriting(BFILE, bfile(0, 20), new)


@pytest.mark.parametrize(
    ("kind", "name", "smaller"),
    [
        ("bare", "G.tex", "sigma=2"),
        ("bare", "G.tex", "sigma=[2, 3, 4]"),
        ("bare", "G.tex", "g_table_n_max=3"),
        ("bare", "E2.tex", "e_table_k_max=5"),
        ("long", "E2.tex", "e_table_n_max=2"),
        ("long", "G2.tex", "g_table_n_max=3"),
    ],
)
def test_a_table_is_named_only_if_it_has_lost_something(kind, name, smaller):
    path = layout.TABLES / kind / name
    settings = {"sigma": "sigma=[1, 2]", "n_max": "n_max=12"}
    old = sized_tables(kind, *settings.values())[name]
    new = sized_tables(kind, *(settings | {smaller.partition("=")[0]: smaller}).values())[name]
    (line,) = lines_after_overwriting(path, old, new)
    assert f"lost rows, columns or tables: {kind}/{name}. " in line
    assert not lines_after_overwriting(path, old, old)
    if smaller != "sigma=[2, 3, 4]":
        assert not lines_after_overwriting(path, new, old)
