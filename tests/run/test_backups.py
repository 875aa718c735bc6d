"""No step overwrites, moves or deletes the user's work without keeping it. These start no run."""

import sys

import pytest

from giftexchange import files, layout
from giftexchange.run import records, result_files
from results_folder import BFILE, RECIPE, finish_job, finish_reports, set_aside


@pytest.fixture(autouse=True)
def finished(folder):
    finish_job(BFILE)
    finish_reports(about=[BFILE])


def test_our_own_text_is_not_backed_up():
    assert result_files.prepare_to_overwrite([BFILE]) == []
    result_files.save_texts({BFILE: "new"})
    assert (BFILE.read_text(), set_aside()) == ("new", {})


def test_an_edit_is_copied_when_its_job_starts_and_named_once():
    BFILE.write_text("# Mine\n")
    assert result_files.prepare_to_overwrite([BFILE]) == [BFILE]
    assert set_aside() == {"bfiles/b144416.txt": "# Mine\n"}
    assert records.read(BFILE)["comments"] == ["# Mine"]
    assert list(result_files.pop_new_backups().values()) == [(BFILE, "edited")]
    assert result_files.pop_new_backups() == {}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_comments_are_kept_from_a_bfile_saved_in_another_encoding(encoding):
    BFILE.write_bytes("# Größe\r\n0 1\r\n".encode(encoding))
    result_files.prepare_to_overwrite([BFILE])
    assert records.read(BFILE)["comments"] == ["# Größe"]


def test_a_job_with_no_edited_bfile_does_not_import_the_decoder(monkeypatch):
    monkeypatch.setitem(sys.modules, "bs4", None)  # Importing it now raises an error.
    assert result_files.prepare_to_overwrite([BFILE, layout.BFILES / "b001515.txt"]) == []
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


def test_withdrawn_reports_are_deleted_unless_they_were_edited():
    layout.PAGE.write_text("mine")
    result_files.withdraw_reports()
    assert [path for path in layout.REPORTS if path.exists()] == []
    assert set_aside() == {"index.html": "mine"}


def test_neither_text_of_a_killed_job_is_taken_for_an_edit():
    old = BFILE.read_text()
    for new in ("first try", "second try"):
        result_files.save_texts({BFILE: new})
        assert result_files.prepare_to_overwrite([BFILE]) == []
        BFILE.write_text(old)  # Snakemake restores the old text after the kill.
        assert result_files.prepare_to_overwrite([BFILE]) == []
    assert records.find_stale_file([BFILE], RECIPE) == BFILE


def test_a_copy_of_unknown_origin_is_kept_only_if_it_differs_from_the_new_file():
    same, other = layout.table(1), layout.table(2)
    for path in (same, other):
        files.write_text(path, "old")
    result_files.prepare_to_overwrite([same, other])
    finish_job(same, "old")
    finish_job(other, "new")
    assert list(result_files.pop_new_backups().values()) == [(other, result_files.UNKNOWN)]
    assert set_aside() == {"tables/table2.tex": "old"}
