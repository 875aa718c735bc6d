"""The installed command. `tests/environments/try_install.sh` runs it from a wheel."""

import subprocess
from pathlib import Path

import pytest

from giftexchange import __version__, cli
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
    assert giftexchange("--version").stdout == f"giftexchange {__version__}\n"
    assert giftexchange().returncode == 2
    assert not list(folder.iterdir())


def test_run_passes_targets_and_options_on(folder):
    assert giftexchange("run", "results/bfiles/b144416.txt", "--config", "n_max=3").returncode == 0
    assert Path("results/bfiles/b144416.txt").read_text().endswith("\n3 842\n\n")


@pytest.mark.slow
def test_run_finds_the_shipped_slurm_profile(folder):
    assert "profiles/slurm" in giftexchange("run", "--profile", "slurm", "--list-rules").stderr


@pytest.fixture
def handed_on(folder, monkeypatch):
    """Return the arguments that `giftexchange run` would give to Snakemake."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(folder / "home"))
    calls = []
    monkeypatch.setattr(cli, "_exec_snakemake", calls.append)
    return lambda *arguments: cli._run(list(arguments)) or calls.pop()


@pytest.mark.parametrize("spelling", [["--profile", "slurm"], ["--profile=slurm"]])
def test_the_users_slurm_profile_comes_first(handed_on, spelling):
    assert handed_on(*spelling)[-1].endswith(str(ROOT / "workflow/profiles/slurm"))
    Path("home/snakemake/slurm").mkdir(parents=True)
    Path("home/snakemake/slurm/config.yaml").write_text("jobs: 3")
    assert handed_on(*spelling)[-len(spelling) :] == spelling


def test_a_profile_decides_the_cores_if_it_sets_them(handed_on):
    assert handed_on()[:2] == ["--cores", "all"]
    Path("profiles/default").mkdir(parents=True)
    Path("profiles/default/config.yaml").write_text("cores: 1")
    assert "--cores" not in handed_on() + handed_on("--workflow-profile", "profiles/default")
    Path("profiles/default/config.yaml").write_text("keep-going: true")
    assert handed_on("--workflow-profile=profiles/default")[:2] == ["--cores", "all"]
