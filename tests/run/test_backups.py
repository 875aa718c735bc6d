"""No step overwrites, moves or deletes the user's work without keeping it. These start no run."""

import pytest

from giftexchange import layout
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
