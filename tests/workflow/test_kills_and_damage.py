"""Kills, a full disk and damaged files: nothing partial passes, and the run can be finished."""

import os
import resource
import shutil
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pandas as pd
import pytest

from giftexchange import files
from giftexchange.errors import UserError
from giftexchange.run import records, result_files
from support import B144416, BIN, LARGER, Project, edit


def start_until(project, pattern):
    process = project.start("--quiet", "all")
    project.wait_for(process, pattern)
    return process


def assert_only_whole_files(project, undisturbed):
    expected = undisturbed.products()
    for name, data in project.products().items():
        is_whole = data == expected.get(name.removeprefix("set-aside/"))
        assert is_whole or name.endswith((".partial", ".pending")), name
    for folder in project.results.glob("arrays/[EG]"):
        frame = pd.read_parquet(folder)
        assert not frame.duplicated().any()
        assert frame.empty or frame.n.nunique() == frame.n.max() + 1


def resume(project):
    project.succeeds("--unlock")
    project.succeeds()


@pytest.mark.slow
def test_kill_9_at_any_stage(undisturbed, tmp_path):
    project = Project.copy_to(tmp_path)
    (tmp_path / "config.yaml").write_text(LARGER)
    for stage in ("arrays/E/.*.partial", "bfiles/b1*.txt", "logs/report_page.log"):
        process = start_until(project, stage)
        os.killpg(process.pid, signal.SIGKILL)
        process.communicate()
        assert_only_whole_files(project, undisturbed)
        assert not (project.results / "check/passed.txt").exists()
        project.succeeds("--unlock")
    resume(project)
    assert project.differing(undisturbed.products()) == []


def test_a_run_deletes_what_a_kill_left_of_its_arrays_under_other_names(project):
    """After a kill, the next run may divide the rows differently, or no longer need them."""
    arrays = project.results / "arrays"
    cut = min(arrays.glob("cuts/*.parquet"))
    leftovers = [
        arrays / "E/.sigma002_n00021-00050.parquet.123.partial",
        arrays / "E/..sigma002_n00051-00060.pending.123.partial",
        arrays / "E/.sigma002_n00061-00070.pending",
        arrays / "G/.sigma002_n00021-00070.parquet.123.partial",
        cut.with_name(f".{cut.name}.123.partial"),
    ]
    of_another_run = arrays / "G/.sigma013_n00000-00070.parquet.123.partial"
    for path in [*leftovers, of_another_run]:
        path.write_bytes(b"PAR1")
    project.succeeds()
    assert list(arrays.glob("*/.*")) == [of_another_run]


@pytest.mark.slow
@pytest.mark.parametrize("has_profile", [True, False])
def test_ctrl_c_says_so_and_its_advice_finishes_the_run(project, has_profile):
    """Snakemake is paused while one job writes its file, so it takes that file for incomplete."""
    clean = project.products()
    for folder in ("logs", "bfiles"):
        shutil.rmtree(project.results / folder)
    command = [BIN / "snakemake", *([] if has_profile else ["--workflow-profile=none"])]
    process = project.start(command=command)
    log = project.wait_for(process, "logs/write_sequence/*.log")
    process.send_signal(signal.SIGSTOP)
    project.wait_for(process, f"bfiles/{log.stem}.txt")
    os.killpg(process.pid, signal.SIGINT)
    process.send_signal(signal.SIGCONT)
    output, _ = process.communicate(timeout=100)
    assert process.returncode != 0
    flag = "" if has_profile else " with --rerun-incomplete"
    assert f"The run was interrupted. Run it again{flag} to finish it." in output
    assert not (has_profile and "RuleException" in output)
    status, output = (
        project.run() if has_profile else project.run_without_profile("--rerun-incomplete")
    )
    assert status == 0, output[-2000:]
    assert project.differing(clean) == []


@pytest.mark.parametrize("has_profile", [True, False], ids=["profile", "no profile"])
def test_sigterm_is_reported_as_an_interruption(empty, has_profile):
    command = [BIN / "snakemake", *([] if has_profile else ["--workflow-profile=none"])]
    process = empty.start(command=command)
    empty.wait_for(process, "logs/*/*.log")
    os.killpg(process.pid, signal.SIGTERM)
    output, _ = process.communicate(timeout=100)
    assert process.returncode != 0
    assert "The run was interrupted. Run it again" in output


def test_a_write_that_stops_halfway_spoils_no_record_and_no_copy(folder):
    path = Path(B144416)
    files.write_text(path, "# Computed by me\n" + "0 1\n" * 100)
    records.update(path, comments=["# Computed by me"])
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    for write in (
        partial(records.update, path, recipe=None),
        partial(result_files.back_up_if_edited, path),
    ):
        resource.setrlimit(resource.RLIMIT_FSIZE, (20, limits[1]))
        try:
            with pytest.raises((OSError, UserError), match="too large"):
                write()
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert records.read(path) == {"comments": ["# Computed by me"]}
    assert not list(folder.glob("results/set-aside/*/*"))
    assert result_files.back_up_if_edited(path)
    assert Path("results/set-aside/bfiles/b144416.txt").read_text() == path.read_text()
    assert not list(folder.rglob("*.partial"))


@pytest.fixture
def small_disk(tmp_path):
    mount = subprocess.run(
        ["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", tmp_path], check=False
    )
    if mount.returncode:
        pytest.skip("mounting a small disk needs root")
    yield tmp_path
    subprocess.run(["umount", "--lazy", tmp_path], check=True)


@pytest.mark.slow
def test_a_full_disk(undisturbed, small_disk):
    project = Project.copy_to(small_disk)
    (small_disk / "config.yaml").write_text(LARGER)
    process = start_until(project, "arrays/E/.*.partial")
    with pytest.raises(OSError, match="No space"):
        (small_disk / "ballast").write_bytes(bytes(200 * 2**20))
    process.communicate(timeout=600)
    assert process.returncode != 0
    assert_only_whole_files(project, undisturbed)
    assert "the disk has" in project.fails()
    (small_disk / "ballast").unlink()
    resume(project)
    assert project.differing(undisturbed.products()) == []


@pytest.mark.slow
def test_a_read_only_folder_gets_one_line_and_can_still_be_reported_on(project):
    edit(project.root / B144416, "3 842", "3 843")
    bind = ["mount", "--bind", "-o", "ro", project.results, project.results]
    if subprocess.run(bind, check=False).returncode:
        pytest.skip("mounting needs root")
    try:
        (line,) = project.fails().splitlines()
        assert line.startswith("results: it is read-only, but results/")
        assert B144416 in project.succeeds("--summary")
        assert "Passed." in project.succeeds("A001515")
    finally:
        subprocess.run(["umount", "--lazy", project.results], check=True)


def test_a_closed_standard_output_does_no_harm(empty):
    closed = ["sh", "-c", 'exec "$@" >&-', "sh"]
    assert "Passed." in empty.succeeds("A144416", wrapper=closed)
    stock = empty.start("A001515", wrapper=closed, command=[sys.executable, "-m", "snakemake"])
    assert "Passed." in stock.communicate()[0]


@pytest.mark.parametrize(
    ("bug", "last_line"),
    [
        ("    1 / 0\n", "plots.log: the job stopped with ZeroDivisionError"),
        ("    __import__('os').abort()\n", "A job of plots failed."),
    ],
)
def test_the_error_of_any_job_reaches_the_last_line(empty, bug, last_line):
    edit(empty.root / "scripts/draw_plots.py", "None:\n", f"None:\n{bug}")
    for run in (empty.run, empty.run_without_profile):
        status, output = run("plots")
        assert status == 1
        assert last_line in "".join(output.splitlines()[-1 if run == empty.run else -6 :])


def test_an_edit_during_its_job_survives_sigterm(project):
    """The job is held at its first line, which is before it has imported anything."""
    wait = "open('started', 'w')\n__import__('time').sleep(1)\n"
    edit(project.root / "scripts/write_tables.py", "from giftexchange", f"{wait}from giftexchange")
    process = project.start("tables")
    project.wait_for(process, "../started")
    edit(project.results / "tables/table1.tex", "games", "games of mine")
    os.killpg(process.pid, signal.SIGTERM)
    assert "table1.tex was edited. A copy" in process.communicate(timeout=100)[0]
    assert "games of mine" in project.read("set-aside/tables/table1.tex")


def test_the_file_of_a_killed_job_is_not_called_edited(project):
    job = project.root / "scripts/giftexchange/run/job.py"
    edit(job, "    os._exit(0)", "    os.kill(os.getpid(), 9)")
    project.fails("A144416", "--config", "bfile_max_terms=4")
    edit(job, "    os.kill(os.getpid(), 9)", "    os._exit(0)")
    assert "edited" not in project.succeeds("A144416", "--config", "bfile_max_terms=4")
    assert not project.stamps("set-aside/**/*")


def test_a_truncated_file_is_named_and_its_cure_works(project):
    clean = project.products()
    path = project.results / "arrays/G/sigma002_n00000-00030.parquet"
    path.write_bytes(path.read_bytes()[:200])
    ending = project.fails()[-1000:]
    assert f"{path.name}: it is truncated or damaged" in ending
    assert "delete the file" in ending
    assert not (project.results / "index.html").exists()
    path.unlink()
    others = project.stamps("arrays/*/*")
    project.succeeds()
    assert others.items() < project.stamps("arrays/*/*").items()
    assert {k: v for k, v in project.products().items() if not k.startswith("set-aside")} == clean


def test_a_foreign_file_is_named_and_left_alone(project):
    path = project.results / "arrays/E/mine.parquet"
    pd.DataFrame({"a": [1]}).to_parquet(path)
    assert "mine.parquet: giftexchange did not write this. Move it" in project.fails()
    assert path.exists()
