"""Kills, a full disk and damaged files: nothing partial passes, and the run can be finished."""

import os
import re
import signal
import subprocess
import sys
import time

import pandas as pd
import pytest

from giftexchange.arrays.parts import Part, row_ranges
from support import BIN, LARGER, Project


def start_until(project, pattern, *arguments):
    """Start a run, and return it once a file matches the pattern."""
    process = project.start("--quiet", "all", *arguments)
    while not any(project.results.glob(pattern)):
        assert process.poll() is None, process.stdout.read()
        time.sleep(0.01)
    return process


def assert_only_whole_files(project, undisturbed):
    expected = undisturbed.products()
    for name, data in project.products().items():
        assert name.endswith(".partial") or name.startswith(".records") or data == expected[name], (
            name
        )
    for folder in project.results.glob("arrays/[EG]"):
        assert not pd.read_parquet(folder).duplicated().any()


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
    assert project.products() == undisturbed.products()


@pytest.mark.slow
@pytest.mark.parametrize("launched", [True, False])
def test_ctrl_c_says_so_and_a_plain_rerun_finishes(project, launched):
    clean, path = project.products(), project.results / "logs/write_sequence/b001498.log"
    path.unlink()
    command = [BIN / "snakemake"] if launched else [sys.executable, "-m", "snakemake"]
    process = project.start("--forcerun", "write_bfile", command=command)
    while not path.exists():
        assert process.poll() is None, process.stdout.read()
        time.sleep(0.01)
    os.killpg(process.pid, signal.SIGINT)
    output, _ = process.communicate(timeout=100)
    assert process.returncode != 0
    assert "The run was interrupted. Run it again to finish it." in output
    assert not (launched and "Exception" in output)
    status, output = project.run() if launched else project.stock()
    assert (status, project.products()) == (0, clean), output[-2000:]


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
    assert project.products() == undisturbed.products()


def test_raising_triangle_n_max_keeps_the_finished_ranges(empty):
    assert len(row_ranges(3, 300)) == 2
    for part in (*row_ranges(3, 300), Part("G", 3, 0, 300)):
        (empty.root / part.path).parent.mkdir(parents=True, exist_ok=True)
        (empty.root / part.path).touch()
    output = empty.succeeds("--dry-run", "--config", "sigma=3", "triangle_n_max=310", "n_max=310")
    outputs = re.findall(r"output: (results/arrays/[EG]/.*)", output)
    assert sorted(outputs) == [str(row_ranges(3, 310)[1].path), str(Part("G", 3, 0, 310).path)]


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
