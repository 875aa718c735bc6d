"""No step overwrites, moves or deletes the user's work without keeping it. These start no run."""

import shutil
import sys

import pytest

from giftexchange import files, layout
from giftexchange.arrays.parts import Part
from giftexchange.run import records, result_files
from results_folder import BFILE, finish_job, finish_reports, set_aside


@pytest.fixture(autouse=True)
def finished(folder):
    finish_job(BFILE)
    finish_reports(about=[BFILE])


def test_our_own_text_is_not_backed_up():
    assert result_files.prepare_job([BFILE]) == []
    result_files.save_texts({BFILE: "new"})
    assert (BFILE.read_text(), set_aside()) == ("new", {})


def test_an_edit_is_copied_when_its_job_starts_and_named_once():
    BFILE.write_text("# Mine\n")
    assert result_files.prepare_job([BFILE]) == [BFILE]
    assert set_aside() == {"bfiles/b144416.txt": "# Mine\n"}
    assert records.read(BFILE)["comments"] == ["# Mine"]
    assert list(result_files.pop_new_backups().values()) == [(BFILE, "edited")]
    assert result_files.pop_new_backups() == {}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_comments_are_kept_from_a_bfile_saved_in_another_encoding(encoding):
    BFILE.write_bytes("# Größe\r\n0 1\r\n".encode(encoding))
    result_files.prepare_job([BFILE])
    assert records.read(BFILE)["comments"] == ["# Größe"]


def test_a_job_with_no_edited_bfile_does_not_import_the_decoder(monkeypatch):
    monkeypatch.setitem(sys.modules, "bs4", None)  # Importing it now raises an error.
    assert result_files.prepare_job([BFILE, layout.BFILES / "b001515.txt"]) == []
    assert records.read(BFILE)["comments"] == ["# Ours"]


def test_no_backup_overwrites_an_earlier_one():
    for text in ("first", "second", "first"):
        BFILE.write_text(text)
        result_files.save_texts({BFILE: "ours"})
    assert set_aside() == {"bfiles/b144416.txt": "first", "bfiles/b144416.2.txt": "second"}


def test_a_file_with_no_record_is_copied_too():
    other = layout.BFILES / "b001515.txt"
    other.write_text("mine")
    result_files.save_texts({other: "ours"})
    assert set_aside() == {"bfiles/b001515.txt": "mine"}


def test_only_our_own_files_become_obsolete():
    (layout.BFILES / "b000045.txt").write_text("mine")
    assert result_files.find_obsolete([BFILE]) == []
    assert result_files.find_obsolete([]) == [BFILE]
    result_files.set_aside(BFILE)
    assert (BFILE.exists(), list(set_aside())) == (False, ["bfiles/b144416.txt"])
    BFILE.write_text("mine, under a name that is free again")
    assert result_files.find_obsolete([]) == []


def test_a_job_deletes_the_reports_that_cover_it_but_keeps_an_edited_one():
    layout.PAGE.write_text("mine")
    result_files.prepare_job([layout.BFILES / "b001515.txt"])
    assert layout.PASSED.exists()
    result_files.prepare_job([BFILE])
    assert [path for path in layout.REPORTS if path.exists()] == []
    assert set_aside() == {"index.html": "mine"}


def test_reports_with_no_record_are_taken_to_cover_every_file():
    (layout.RECORDS / "check/report.md.json").unlink()
    result_files.prepare_job([layout.BFILES / "b001515.txt"])
    assert not layout.PASSED.exists()


def test_the_reports_go_once_a_file_that_they_cover_has_changed():
    result_files.delete_reports_if_changed([[BFILE]])
    assert layout.PASSED.exists()
    finish_job(BFILE, "made again, with a record of its own")
    result_files.delete_reports_if_changed([[BFILE]])
    assert not layout.PASSED.exists()


def test_the_new_text_of_a_killed_job_is_not_taken_for_an_edit():
    result_files.prepare_job([BFILE])
    result_files.save_texts({BFILE: "new"})
    assert result_files.prepare_job([BFILE]) == []


def test_a_copy_of_unknown_origin_is_kept_only_if_it_differs_from_the_new_file():
    same, other = layout.table(1), layout.table(2)
    for path in (same, other):
        files.write_text(path, "old")
    result_files.prepare_job([same, other])
    finish_job(same, "old")
    finish_job(other, "new")
    assert list(result_files.pop_new_backups().values()) == [(other, result_files.UNKNOWN)]
    assert set_aside() == {"tables/table2.tex": "old"}


def test_an_edited_array_is_moved_and_not_copied():
    array = Part("G", 2, 0, 5).path
    finish_job(array)
    array.write_text("edited")
    assert result_files.prepare_job([array]) == [array]
    assert (array.exists(), list(set_aside().values())) == (False, ["edited"])


def test_a_new_part_sets_aside_only_those_that_overlap_it():
    earlier, overlapping, new = Part("E", 2, 0, 4), Part("E", 2, 5, 7), Part("E", 2, 5, 9)
    for part in (earlier, overlapping):
        files.write_text(part.path, "values")
    result_files.prepare_job([new.path])
    assert (earlier.path.exists(), overlapping.path.exists()) == (True, False)


def test_if_the_records_are_lost_a_name_decides_whose_a_file_is():
    ours, mine = layout.BFILES / "new-ours.txt", layout.BFILES / "new-mine.txt"
    for path in (ours, mine, layout.NOTES / "new-ours.json", layout.CHECK_PARTS / "claims.json"):
        files.write_text(path, "text")
    assert result_files.find_obsolete([]) == [BFILE]
    shutil.rmtree(layout.RECORDS)
    assert result_files.find_obsolete([]) == [BFILE, ours]
