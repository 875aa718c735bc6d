"""The shipped profile, on a real one-node cluster."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from support import LARGER, ROOT, Project, need

WITH_SLURM = ROOT / "tests/with_slurm.sh"


def test_a_cluster_run_equals_a_local_one(undisturbed, tmp_path):
    need("slurmctld")
    if os.geteuid() or Path("/etc/slurm/slurm.conf").exists():
        pytest.skip("the test cluster needs root, and a machine with no Slurm configuration")
    project = Project.copy_to(tmp_path)
    (tmp_path / "config.yaml").write_text(LARGER)
    output = project.succeeds("--profile", "workflow/profiles/slurm", wrapper=[WITH_SLURM])
    submitted = re.findall(r"submitted with SLURM jobid.*slurm_logs/(\w+)", output)
    assert sorted(submitted) == [
        "group_small_array_check_array_recurrence",
        "rule_array",
        "rule_check_array",
    ]
    assert project.products() == undisturbed.products()
    assert not Path("/etc/slurm/slurm.conf").is_symlink()


def test_an_existing_configuration_is_left_alone(tmp_path):
    conf = tmp_path / "slurm.conf"
    conf.write_text("mine")
    environment = os.environ | {"SLURM_DEFAULT_CONF": str(conf)}
    assert subprocess.run([WITH_SLURM, "true"], env=environment, check=False).returncode == 77
    assert conf.read_text() == "mine"
