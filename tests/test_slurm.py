"""The shipped profile, on a real one-node cluster."""

import os
import re
import subprocess
import time
from pathlib import Path

import pytest
import yte

from giftexchange.config import sources
from giftexchange.run import preparation
from support import LARGER, ROOT, Project, need

WITH_SLURM = ROOT / "tests/with_slurm.sh"


@pytest.mark.slow
def test_a_cluster_run_equals_a_local_one_and_keeps_its_settings(undisturbed, tmp_path):
    need("slurmctld")
    if os.geteuid() or Path("/etc/slurm/slurm.conf").exists():
        pytest.skip("the test cluster needs root, and a machine with no Slurm configuration")
    project = Project.copy_to(tmp_path)
    (tmp_path / "config.yaml").write_text(LARGER)
    title = """sequences={A144508: {title: "Sloane's $(touch hit)"}}"""
    arguments = "--profile", "workflow/profiles/slurm", "--config", title
    process = project.start(*arguments, wrapper=[WITH_SLURM])
    while not (project.results / "logs/run.json").exists():
        assert process.poll() is None, process.stdout.read()
        time.sleep(0.05)
    (tmp_path / "config.yaml").write_text("sigma: [")
    output, _ = process.communicate(timeout=900)
    assert process.returncode == 0, output
    submitted = re.findall(r"submitted with SLURM jobid.*slurm_logs/(\w+)", output)
    assert sorted(submitted) == ["rule_arrays_1", "rule_check_array", "rule_formulas_1"]
    assert "Sloane's $(touch hit)" in (project.results / "bfiles/b144508.txt").read_text()
    assert not list(tmp_path.rglob("hit"))
    (tmp_path / "config.yaml").write_text(LARGER)
    project.succeeds()
    assert not set(project.jobs_run()) & {"arrays_1", "check_array", "formulas_1"}
    assert project.products() == undisturbed.products()
    assert not Path("/etc/slurm/slurm.conf").is_symlink()


def test_small_work_shares_a_job_with_one_floor_of_time(folder):
    run = preparation.prepared(sources.load([], ["sigma=0..99", "n_max=5"]))
    jobs = [*run.array_jobs.values(), *run.check_jobs.values()]
    assert [(job.runtime < 10, job.mem_mb > 700) for job in jobs] == [(True, True)] * 2


def test_a_large_triangle_is_split_among_jobs(folder):
    run = preparation.prepared(sources.load([], ["sigma=2", "n_max=1250", "triangle_n_max=1250"]))
    assert len(run.array_jobs) == len(run.check_jobs) > 4


@pytest.mark.parametrize(("status", "command"), [(0, "sacct"), (1, "squeue")])
def test_the_profile_prefers_accounting(folder, monkeypatch, status, command):
    Path("sacct").write_text(f"#!/bin/sh\nexit {status}\n")
    Path("sacct").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))
    with (ROOT / "workflow/profiles/slurm/config.yaml").open() as profile:
        assert yte.process_yaml(profile, require_use_yte=True)["slurm-status-command"] == command


def test_an_existing_configuration_is_left_alone(tmp_path):
    conf = tmp_path / "slurm.conf"
    conf.write_text("mine")
    environment = os.environ | {"SLURM_DEFAULT_CONF": str(conf)}
    assert subprocess.run([WITH_SLURM, "true"], env=environment, check=False).returncode == 77
    assert conf.read_text() == "mine"
