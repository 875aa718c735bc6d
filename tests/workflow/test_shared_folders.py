"""The folders that people have: long used, shared by a group, spread over disks, and lived in."""

import shutil

import pandas as pd
import pytest

from giftexchange import files
from giftexchange.errors import UserError
from support import B144416, SMALL, X, edit, hand_over, link_elsewhere, need

DRAFT = "drafts/new-x.txt"


def test_another_member_of_the_group_can_run_and_is_told_why_a_job_fails(project):
    backup = project.root / ".snakemake/backups" / B144416
    backup.parent.mkdir(parents=True, exist_ok=True)
    backup.touch()  # As a killed run leaves it.
    arguments = "A144416", "--config", "n_max=25"
    assert "Passed." in project.succeeds(*arguments, wrapper=hand_over(project.root))
    edit(project.root / B144416, "3 842", "3 843")
    status, output = project.run(*arguments, wrapper=hand_over(project.root))
    assert (status, "Traceback" in output) == (1, False)
    assert "has a(3) = 843, but the arrays give a(3) = 842" in output.splitlines()[-1]
    assert not backup.parent.exists()


def test_a_member_who_may_not_write_gets_one_line(project):
    wrapper = hand_over(project.root)
    (project.root / ".snakemake/giftexchange/markers" / B144416).chmod(0o755)
    status, output = project.run("A144416", "--config", "bfile_max_terms=4", wrapper=wrapper)
    assert status == 1
    assert output.endswith("marker: Permission denied. Fix that, then run again.\n")
    assert output.count("\n") == 1


@pytest.mark.parametrize("folders", ["arrays bfiles recurrences", "set-aside"])
def test_any_folder_may_be_on_another_disk(project, other_disk, folders):
    for name in folders.split():
        link_elsewhere(project.results / name, other_disk)
    edit(project.root / B144416, "0 1\n", "# Mine\n0 1\n")
    project.succeeds("A144416", "--config", "n_max=32")
    assert "# Mine" in project.read("set-aside/bfiles/b144416.txt")
    assert list(pd.read_parquet(project.results / "arrays/G").query("sigma == 2").n) == [*range(33)]


def test_a_pdf_may_be_on_another_disk(project, other_disk):
    need("pdflatex")
    link_elsewhere(project.results / "tables", other_disk)
    project.succeeds("results/tables/tables.pdf")
    assert (project.results / "tables/tables.pdf").read_bytes().startswith(b"%PDF")


def test_a_link_to_a_disk_that_is_gone_gets_one_line(project):
    shutil.rmtree(project.results / "arrays")
    (project.results / "arrays").symlink_to("/no/such/disk")
    (line,) = project.fails().splitlines()
    assert line.startswith("results/arrays: it links to /no/such/disk, which is not there.")


def test_a_move_to_another_disk_that_stops_halfway_loses_nothing(folder, other_disk, monkeypatch):
    def stop(source, scratch):
        scratch.write_text("0")
        raise OSError(28, "")

    source = folder / "b.txt"
    source.write_text("0 1\n")
    monkeypatch.setattr(shutil, "copy2", stop)
    with pytest.raises(UserError, match="No space left"):
        files.move(source, other_disk / "b.txt")
    assert (source.read_text(), list(other_disk.iterdir())) == ("0 1\n", [])


def test_a_wrong_bfile_is_moved_off_another_disk(project, other_disk):
    link_elsewhere(project.results / "bfiles", other_disk)
    edit(project.root / B144416, "3 842", "3 843")
    assert "is now in results/set-aside/" in project.fails("A144416")
    assert not (project.root / B144416).exists()


def test_the_last_lines_do_not_claim_a_move_that_failed(project):
    (project.results / "set-aside").mkdir()
    (project.results / "set-aside/tables").touch()
    edit(project.root / "scripts/giftexchange/data/paper/tables.yaml", "1531530", "1531531")
    output = project.fails()
    assert "is now in" not in output
    assert "results/tables/table4.tex" in output.partition("Still in place: ")[2].splitlines()[0]
    assert "results/set-aside/tables: File exists. Fix that" in output


def test_a_file_that_we_did_not_write_stays_where_it_is(project):
    names = [
        *("drafts/new-mine-final.txt", "tables/table12.tex", "tables/table5.tex"),
        *("bfiles/b000045.txt", "recurrences/A144385.txt", "arrays/cuts/my_data.parquet"),
        *("tables/tables.pdf", "tables/table4.pdf", "equations/G7.tex"),
    ]
    (project.results / "drafts").mkdir()
    for name in names:
        (project.results / name).write_text("Mine")
    project.succeeds("--config", "n_max=25")
    assert {project.read(name) for name in names} == {"Mine"}


def test_a_draft_that_is_saved_while_its_job_fails_is_kept(empty):
    empty.configure(SMALL + X)
    empty.succeeds("x")
    bug = f"    open('results/{DRAFT}', 'a').write('Mine')\n    1 / 0\n"
    edit(empty.root / "scripts/write_sequence.py", "CheckedTexts:\n", f"CheckedTexts:\n{bug}")
    assert f"A copy is in results/set-aside/{DRAFT}" in empty.fails("x")
    assert empty.read(f"set-aside/{DRAFT}").endswith("Mine")
