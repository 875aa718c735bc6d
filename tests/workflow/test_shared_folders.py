"""The folders that people have: long used, shared by a group, spread over disks, and lived in."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from giftexchange import files
from giftexchange.errors import UserError
from support import B144416, G2, SMALL, X, change_digit, edit, hand_over, link_elsewhere, need

DRAFT = "drafts/new-x.txt"


def test_the_grid_can_be_lowered_more_than_once(project):
    for sigma in (2, 1):
        project.succeeds("--config", f"sigma={sigma}")
        assert set(pd.read_parquet(project.results / "arrays/G").sigma) == {sigma}
    assert not project.stamps("bfiles/b144416.txt") | project.stamps("recurrences/G2*")


def test_a_whole_run_does_not_pass_while_a_file_that_it_does_not_call_for_is_there(project):
    project.succeeds("results/asymptotics/G3.txt")
    edit(project.root / "scripts/set_aside.py", "result_files.set_aside(path)", "pass")
    assert "results/asymptotics/G3.txt: the settings do not call for it." in project.fails()
    assert not (project.results / "check/passed.txt").exists()


def test_a_formula_beyond_the_grid_stays_while_it_is_a_target(project):
    for _ in range(2):
        project.succeeds("all", "results/asymptotics/G3.txt")
        assert project.stamps("asymptotics/G3.txt")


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
    before = (project.root / G2).read_bytes()
    for name in folders.split():
        link_elsewhere(project.results / name, other_disk)
    project.succeeds("--cores=8", "--config", "sigma=2", "n_max=32")
    assert Path(project.results, G2.replace("results", "set-aside")).read_bytes() == before
    assert list(pd.read_parquet(project.results / "arrays/G").n) == list(range(33))
    assert not (project.results / "bfiles/b001515.txt").exists()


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


def test_no_array_is_copied(project):
    listing = "    print('Copies:', *__import__('glob').glob('.snakemake/backups/*/arrays/*/*'))\n"
    for script in ("compute_array.py", "compute_cut.py"):
        edit(project.root / "scripts" / script, "None:\n", f"None:\n{listing}")
    change_digit(project.root / G2, 3)
    damaged = (project.root / G2).stat().st_ino
    project.succeeds("A144416", "A000085", "--forceall")
    for log in ("compute_array/G002_n00000-00030.log", "compute_cut/B_1_i.log"):
        assert project.read(f"logs/{log}").startswith("Copies:\n")
    assert [path.stat().st_ino for path in project.stamps("set-aside/**/*")] == [damaged]


def test_a_file_that_we_did_not_write_stays_where_it_is(project):
    project.succeeds("--config", "sigma=2")
    names = [
        *("drafts/new-mine-final.txt", "tables/table12.tex", "tables/table5.tex"),
        *("bfiles/b000045.txt", "recurrences/A144385.txt", "arrays/cuts/my_data.parquet"),
        *("tables/tables.pdf", "tables/table4.pdf", "equations/G7.tex"),
        "bfiles/b001515.txt",  # Ours of this name has been set aside.
    ]
    (project.results / "drafts").mkdir()
    for name in names:
        (project.results / name).write_text("Mine")
    project.succeeds("--config", "sigma=2", "n_max=25")
    assert {project.read(name) for name in names} == {"Mine"}


def test_a_file_of_ours_that_is_put_back_is_set_aside_again(project):
    for _ in range(2):
        project.succeeds("--config", "sigma=2")
        assert not (project.results / "bfiles/b001515.txt").exists()
        shutil.copy(project.results / "set-aside/bfiles/b001515.txt", project.results / "bfiles")


def test_names_tell_our_files_once_the_records_are_lost(project):
    project.configure(SMALL + X)
    project.succeeds("x")
    shutil.copy(project.results / DRAFT, project.results / "drafts/new-x-final.txt")
    for lost in (".records", "arrays"):
        shutil.rmtree(project.results / lost)
    project.configure(SMALL)
    project.succeeds("--config", "sigma=2")
    assert not project.stamps("bfiles/b001515.txt") | project.stamps("*/new-x.*")
    assert project.stamps("drafts/new-x-final.txt")


def test_a_draft_that_is_saved_while_its_job_fails_is_kept(empty):
    empty.configure(SMALL + X)
    empty.succeeds("x")
    bug = f"    open('results/{DRAFT}', 'a').write('Mine')\n    1 / 0\n"
    edit(empty.root / "scripts/write_sequence.py", "CheckedTexts:\n", f"CheckedTexts:\n{bug}")
    assert f"A copy is in results/set-aside/{DRAFT}" in empty.fails("x")
    assert empty.read(f"set-aside/{DRAFT}").endswith("Mine")
