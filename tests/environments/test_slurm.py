"""The shipped profile, on a real one-node cluster."""

import os
import re
import subprocess
from pathlib import Path

import pytest
import yte

from support import BIN, LARGER, ROOT, Project, edit, need

WITH_SLURM = ROOT / "tests/environments/with_slurm.sh"


@pytest.mark.slow
def test_a_cluster_run_equals_a_local_one_and_keeps_its_settings(undisturbed, tmp_path):
    need("slurmctld")
    if os.geteuid() or Path("/etc/slurm/slurm.conf").exists():
        pytest.skip("the test cluster needs root, and a machine with no Slurm configuration")
    project = Project.copy_to(tmp_path)
    (tmp_path / "config.yaml").write_text(LARGER)
    title = """sequences={A144508: {title: "Sloane's $(touch hit)"}}"""
    arguments = "--profile", "slurm", "--config", title
    process = project.start(*arguments, wrapper=[WITH_SLURM], command=[BIN / "giftexchange", "run"])
    project.wait_for(process, "logs/compute_cut")
    (tmp_path / "config.yaml").write_text("sigma: [")
    output, _ = process.communicate(timeout=900)
    assert process.returncode == 0, output
    submitted = re.findall(r"submitted with SLURM jobid.*slurm_logs/(\w+)", output)
    small_jobs, *large_jobs = sorted(submitted)
    assert small_jobs.startswith("group_small")
    assert large_jobs == [
        *["rule_check_array"] * 2,
        "rule_compute_array",
        "rule_compute_later_rows",
    ]
    assert "Sloane's $(touch hit)" in (project.results / "bfiles/b144508.txt").read_text()
    assert not list(tmp_path.rglob("hit"))
    (tmp_path / "config.yaml").write_text(LARGER)
    project.succeeds()
    assert not set(project.jobs_run()) & {"compute_array", "check_array", "construct_formula"}
    assert project.differing(undisturbed.products()) == []
    assert not Path("/etc/slurm/slurm.conf").is_symlink()


@pytest.mark.slow
def test_a_failed_cluster_job_loses_our_old_text_but_no_edit(empty):
    target = "results/recurrences/E1.txt"
    empty.succeeds(target)
    edit(empty.root / target, "T(n,k)", "Mine T(n,k)")
    edit(
        empty.root / "scripts/construct_formula.py", "CheckedTexts:\n", "CheckedTexts:\n    1 / 0\n"
    )
    cluster = (
        "--executor",
        "cluster-generic",
        "--cluster-generic-submit-cmd",
        "sh -c 'echo 1; $0 >&2 &'",
    )
    status, output = empty.run(target, *cluster, "--jobs=1", "--seconds-between-status-checks=1")
    assert (status, "ZeroDivisionError" in output.splitlines()[-1]) == (1, True)
    assert not empty.stamps("recurrences/E1.*")
    assert empty.read("set-aside/recurrences/E1.txt").startswith("Mine")


def test_small_jobs_are_grouped_and_large_ones_are_not(empty):
    def planned(target, *settings):
        output = empty.succeeds(target, "--dry-run", "--config", "sigma=2", *settings)
        jobs = re.findall(r"^( *)rule compute_(?:array|later_rows):", output, re.MULTILINE)
        return [bool(indented) for indented in jobs], re.findall(r"mem_mb=(\d+)", output)

    grouped, megabytes = planned("A144385")
    assert grouped == [True]
    assert int(megabytes[0]) >= 800
    grouped, _ = planned("A144385", "n_max=1250", "triangle_n_max=1250")
    assert grouped.count(False) > 4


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
