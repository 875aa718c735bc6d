"""Named targets, records and modules: never stale, never unchecked, and no needless work."""

import os
import pty
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest
import yaml

from giftexchange import G, kernel
from giftexchange.errors import UserError
from giftexchange.run import preparation
from support import BIN, ROOT, SMALL, Project, change_digit, edit, plan_from

B144416 = "results/bfiles/b144416.txt"
G2 = "results/arrays/G/sigma002_n00000-00030.parquet"


def test_one_sequence_does_only_its_own_work_and_ends_with_its_link_line(empty):
    *_, verdict, _, _, _, path, link = empty.succeeds("A144416").splitlines()
    assert verdict.startswith("Passed.")
    assert path == f"{B144416}: terms 0..30 (shorter)"
    assert link.endswith('/b144416.txt">Table of n, a(n) for n = 0..30</a>')
    assert empty.jobs_run() == ["arrays_1", "bfiles", "check_array"]
    assert list(empty.stamps("arrays/*/*")) == [empty.root / G2]
    assert empty.succeeds("a144416").splitlines()[-1] == link
    change_digit(empty.root / G2, 15)
    for _ in range(2):
        assert "G_2(15): results/arrays/G" in empty.fails(B144416)
        assert not (empty.root / B144416).exists()


def test_a_failing_target_takes_the_old_verdict_with_it(project):
    change_digit(project.root / G2, 25)
    assert "G_2(25)" in project.fails("results/tables/table8.tex")
    assert not [*project.results.glob("tables/table8.tex"), *project.results.glob("index.html")]


def test_settings_take_effect_without_snakemakes_records(empty):
    def last_line(*settings):
        shutil.rmtree(empty.root / ".snakemake", ignore_errors=True)
        empty.succeeds("A048775", "--rerun-triggers", "mtime", "--config", "sigma=1", *settings)
        return (empty.results / "bfiles/b048775.txt").read_text().split("\n")[-3]

    assert last_line("column_reach=2") == "3 31"
    assert last_line("column_reach=3") == "4 121"
    shutil.rmtree(empty.results / "arrays")
    assert last_line("column_reach=2") == "3 31"


def test_a_file_to_compare_takes_effect_and_a_dry_run_changes_nothing(project):
    shutil.rmtree(project.root / ".snakemake")
    (project.root / "b144416.txt").write_text("0 1\n1 3\n2 31\n3 999\n")
    before = project.stamps()
    assert "arrays_1" in project.planned("--config", "sigma=2", "n_max=9")
    assert project.stamps() == before
    last = project.fails("--config", "compare_bfiles=b144416.txt").splitlines()[-1]
    assert last == "b144416.txt line 4: a(3) is 999, but A144416(3) = 842."
    assert "Passed." in project.succeeds()


def test_a_comment_in_a_bfile_is_kept_and_a_changed_term_fails(project):
    path = project.root / B144416
    path.write_bytes(b"# Computed by me\r\n" + path.read_bytes().replace(b"\n", b"\r\n"))
    project.succeeds("A144416", "--config", "sequences={A144416: {title: Games}}", "n_max=4")
    comments = re.findall("#.*", path.read_bytes().decode())
    assert (comments[0], comments[3:]) == ("# A144416: Games", ["# Computed by me"])
    edit(path, "3 842", "3 843")
    assert "line 8 has 843, but the arrays give 842" in project.fails("A144416")
    assert not path.exists()
    project.succeeds("A144416")
    assert "# Computed by me\n0 1\n1 3\n2 31\n3 842\n" in path.read_text()


def test_an_own_sequence_is_a_target_and_says_if_nothing_was_compared(empty):
    own = "sequences:\n  A144657: {reading: G column, n: 2}\n  my games: {reading: H, sigma: 1}\n"
    (empty.root / "config.yaml").write_text(SMALL + own)
    (empty.root / "config.yml").touch()
    output = empty.succeeds("my games", "A144657")
    assert "config.yml: this file was not read" in output
    assert (
        'A144657: Nothing published was compared with it. Paste the entry\'s data under "terms"'
        in output
    )
    assert "results/bfiles/new-my-games.txt: terms 1..31 (new)" in output
    edit(empty.root / "config.yaml", "n: 2}", 'n: 2, terms: "0, 2, 14"}')
    assert "A144657, your a(0): expected 0, but we have 1" in empty.fails("A144657")
    assert not (empty.results / "bfiles/b144657.txt").exists()


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ("A999999", "no such sequence"),
        ("results/bfiles/b999999.txt", "no such sequence"),
        ("results/tables/table5.tex", 'Add 3 to "sigma"'),
        ("results/tables/table9.tex", 'Raise "e_recurrence_sigma_max" to at least 2'),
        ("results/recurrences/A144385.json", "a flattened array"),
        ("results/recurrences/E40.json", 'raise "max_hours"'),
    ],
)
def test_a_target_that_cannot_be_made_is_refused(folder, target, message):
    with pytest.raises(UserError, match=message):
        plan_from("sigma=1,2", "e_recurrence_sigma_max=1", targets=[target])


def test_a_formula_beyond_the_grid_is_a_target(empty):
    empty.succeeds("results/recurrences/G10-short.txt", "results/equations/G3.json")
    assert empty.jobs_run() == ["formulas_1"]
    assert "a(n-11)" in (empty.results / "recurrences/G10-short.txt").read_text()


def test_the_rules_of_version_0_1_are_still_targets(project):
    rules = "bfile_index check_bfiles check_claims check_cuts check_derived check_numbers all pdf "
    rules += "gather_checks plots report_page set_aside tables verdict"
    planned = project.planned(*rules.split(), "--forcerun", "check_array", "check_cuts")
    assert {"check_array", "check_cuts", "verdict", "typeset"} <= planned
    listed = re.findall(r"^\w+", project.succeeds("--list-rules"), re.MULTILINE)
    assert {name for name in listed if not name[-1].isdigit()} >= preparation.RULES


def test_results_of_version_0_1_are_picked_up(tmp_path):
    """The archive has a config, and the results that the released workflow made from it."""
    project = Project.copy_to(tmp_path)
    with tarfile.open(ROOT / "tests/data/format-1/run.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    arrays = project.stamps("arrays/[EG]/*")
    assert "Passed." in project.succeeds()
    assert project.stamps("arrays/[EG]/*") == arrays != {}
    assert (project.root / B144416).read_text().count("#") == 3


def test_thousands_of_files_are_set_aside(project):
    for number in range(3000):
        (project.results / f"bfiles/new-{'x' * 60}-{number}.txt").touch()
    project.succeeds()
    assert len(project.stamps("set-aside/bfiles/*")) == 3000


def test_a_module_uses_its_own_config_and_prefix(tmp_path):
    module = Project.copy_to(tmp_path / "a {x} folder")
    (tmp_path / "config.yaml").write_text("samples: 3")
    (tmp_path / "Snakefile").write_text(
        f"""
configfile: "config.yaml"
settings = dict(sigma=1, n_max=5, column_reach=5, diagonal_reach=3, sequence_recurrence_seconds=0)
module gifts:
    snakefile: {str(module.root / "Snakefile")!r}
    config: settings
    prefix: "gifts"
use rule * from gifts as gifts_*
assert config == {{"samples": 3}}
"""
    )
    assert "Open gifts/results/index.html" in Project(tmp_path).succeeds()
    text = (tmp_path / "gifts/results/bfiles/b001515.txt").read_text()
    assert text.endswith(f"\n5 {G(1, 5)}\n\n")
    assert not [*tmp_path.glob("results"), *tmp_path.glob("gifts/results/arrays/*/sigma002*")]


def test_a_stock_snakemake_in_an_odd_folder_shows_a_bar_on_a_terminal(tmp_path):
    project = Project.copy_to(tmp_path / "it's {x}")
    (project.root / "a venv").symlink_to(BIN.parent)
    python = project.root / "a venv" / BIN.name / Path(sys.executable).name
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", kernel.SWITCH: "1"}
    command = [python, "-m", "snakemake", "-c2", "A144416", "--config", "n_max=9"]
    with subprocess.Popen(command, cwd=project.root, stderr=terminal, env=environment) as process:
        os.close(terminal)
        shown = b""
        with pytest.raises(OSError, match="Input/output"):
            while True:
                shown += os.read(screen, 4096)
    assert process.returncode == 0
    assert "━".encode() in shown
    assert shown.count(b"The C kernel is not in use") == 1
    assert shown.endswith(b"n = 0..9</a>\r\n")


def test_verbose_brings_the_detail_back(empty):
    assert "localrule bfiles:" in empty.succeeds("A144416", "--verbose")


def test_an_old_snakemake_is_told_what_is_needed(empty):
    code = "import snakemake, snakemake.common as c, snakemake.utils as u, snakemake.cli as cli\n"
    code += "snakemake.__version__ = c.__version__ = u.__version__ = '8.30.0'\ncli.main(['-n'])"
    result = subprocess.run(
        [sys.executable, "-c", code], cwd=empty.root, capture_output=True, text=True
    )
    assert "version 9.27 or higher" in result.stdout + result.stderr


@pytest.mark.parametrize("name", ["arrays", "report"])
def test_an_environment_lists_what_its_scripts_import(name):
    rules = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    scripts = re.findall(rf'environment\("{name}"\).*?scripts/(\w+)\.py', rules, re.DOTALL)
    listed = yaml.safe_load((ROOT / f"workflow/envs/{name}.yaml").read_text())["dependencies"]
    needed = set(re.findall(r'"((?:[\w-]+)~=[\d.]+)"', (ROOT / "pyproject.toml").read_text()))
    assert scripts
    assert set(listed[-1]["pip"]) <= needed
    others = {pin.partition("~")[0] for pin in needed - set(listed[-1]["pip"])} | {"snakemake"}
    code = f"import sys, {', '.join(scripts)}; print(*{others} & set(sys.modules))"
    result = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT / "scripts", capture_output=True, check=True
    )
    assert not result.stdout.strip()
