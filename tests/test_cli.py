"""The installed command. `tests/try_install.sh` runs it from a wheel."""

import subprocess
from pathlib import Path

from support import BIN, ROOT


def giftexchange(*arguments):
    command = [BIN / "giftexchange", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_init_never_overwrites(folder):
    assert giftexchange("init").returncode == 0
    assert Path("config.yaml").read_text() == (ROOT / "config.yaml").read_text()
    Path("config.yaml").write_text("mine")
    again = giftexchange("init")
    assert (again.returncode, Path("config.yaml").read_text()) == (1, "mine")
    assert again.stderr.startswith("config.yaml: it exists already")


def test_help_and_version(folder):
    assert "init" in giftexchange("--help").stdout
    assert "Snakemake" in giftexchange("run", "--help").stdout
    assert giftexchange("--version").stdout.startswith("giftexchange 0.")
    assert giftexchange().returncode == 2
    assert not list(folder.iterdir())


def test_run_passes_targets_and_options_on(folder):
    assert giftexchange("run", "results/bfiles/b144416.txt", "--config", "n_max=3").returncode == 0
    assert Path("results/bfiles/b144416.txt").read_text().endswith("\n3 842\n\n")
    assert "profiles/slurm" in giftexchange("run", "--profile", "slurm", "--list-rules").stderr
