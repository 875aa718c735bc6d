"""Named targets: never stale, never unchecked, and no needless work."""

import re
import shutil
import subprocess
import sys

import pytest

from support import B144416, G2, SMALL, change_digit, edit


def test_one_sequence_does_only_its_own_work_and_ends_with_its_link_line(empty):
    empty.configure(SMALL.replace("n_max: 30", "n_max: 101"))
    array = "results/arrays/G/sigma002_n00000-00101.parquet"
    verdict, _, _, path, link = empty.succeeds("A144416").splitlines()
    assert verdict.startswith("Passed.")
    assert path == f"{B144416}: terms 0..101 (longer)"
    assert link.endswith("n = 0..101</a> (terms 0..100 from David Applegate and N. J. A. Sloane)")
    assert empty.jobs_run() == ["A144416", "compute_array", "write_bfile_and_recurrence"]
    assert list(empty.stamps("arrays/*/*")) == [empty.root / array]
    assert empty.succeeds("a144416").splitlines()[-1] == link
    change_digit(empty.root / array, 15)
    for _ in range(2):
        assert "G_2(15): results/arrays/G" in empty.fails(B144416)
        assert not (empty.root / B144416).exists()


def test_arrays_makes_and_checks_only_the_arrays(empty):
    verdict, ranges, folder = empty.succeeds("arrays", "--config", "sigma=13").splitlines()
    assert verdict.startswith("Passed.")
    assert ranges.endswith("(sigma = 13; G for n <= 30; E for n <= 30).")
    assert folder == "The arrays are in results/arrays/."
    assert empty.jobs_run() == ["arrays", "check_array", "check_numbers", *["compute_array"] * 2]
    assert {path.name for path in empty.results.glob("[!.]*")} == {"arrays", "check", "logs"}
    earlier = empty.stamps("arrays/*/*")
    output = empty.succeeds("arrays")
    assert "confirms 2 errata" in output
    assert "A run with no target lists the errata in results/check/report.md." in output
    assert earlier.items() < empty.stamps("arrays/*/*").items()
    change_digit(empty.root / G2, 25)
    assert "G_2(25)" in empty.fails("arrays")


def test_a_sequence_with_the_name_of_a_rule_is_a_target_under_the_name_of_its_file(empty):
    empty.configure(SMALL + "sequences: {arrays: {reading: H, sigma: 2}}")
    assert "check_array" in empty.planned("arrays")
    assert "results/bfiles/new-arrays.txt: terms" in empty.succeeds("new-arrays")


def test_a_mistyped_target_gets_one_line_and_the_files_of_the_user_still_work(empty):
    output = empty.fails("./results/tables/bare/")
    assert output == 'results/tables/bare: there is no such target. Did you mean "tables"?\n'
    # "2" is also a word of the command line, and "mine" is both a file and a rule.
    rule = "rule mine:\n input: '2', 'mine'\n output: touch('mine.txt')\n"
    (empty.root / "Snakefile").write_text((empty.root / "Snakefile").read_text() + rule)
    (empty.root / "2").touch()
    (empty.root / "mine").touch()
    empty.succeeds("mine", "mine.txt", "--cores", "2")
    assert empty.jobs_run() == ["mine"]
    status, output = empty.run_without_profile("--dry-run", "mien")
    assert status == 1
    assert output.endswith('mien: there is no such target. Did you mean "mine"?\n')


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
    assert "compute_array" in project.planned("--config", "sigma=2", "n_max=39")
    assert project.stamps() == before
    last = project.fails("--config", "compare_bfiles=b144416.txt").splitlines()[-1]
    assert last == "b144416.txt line 4: a(3) is 999, but A144416(3) = 842."
    assert "Passed." in project.succeeds()


def test_an_own_sequence_is_a_target_and_says_if_nothing_was_compared(empty):
    own = "sequences:\n  A144657: {reading: G column, n: 2}\n  my games: {reading: H, sigma: 1}\n"
    (empty.root / "config.yaml").write_text(SMALL + own)
    (empty.root / "config.yml").touch()
    output = empty.succeeds("my games", "A144657")
    assert "config.yml: this file was not read" in output
    assert "A144657: Its offset is taken to be 0. Give the entry's own" in output
    assert 'Nothing published was compared with it. Paste the entry\'s data under "terms"' in output
    assert "end the line with its credit" in output
    assert "results/bfiles/new-my-games.txt: terms 1..31 (already A143990)" in output
    assert "Its draft entry is results/drafts/new-my-games.txt." in output
    edit(empty.root / "config.yaml", "n: 2}", 'n: 2, terms: "0, 2, 14"}')
    assert "A144657, your a(0): expected 0, but we have 1" in empty.fails("A144657")
    assert not (empty.results / "bfiles/b144657.txt").exists()


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ("A999999", "no such sequence"),
        ("results/bfiles/b999999.txt", "no such sequence"),
        ("results/bfiles/A144416.txt", 'Did you mean "results/bfiles/b144416.txt"?'),
        ("results/tables/table5.tex", 'Include 3 in "sigma"'),
        ("results/tables/bare/E12.tex", 'Include 12 in "sigma"'),
        ("results/tables/long/G12.tex", 'Include 12 in "sigma"'),
        ("results/tables/table9.tex", 'Raise "e_recurrence_sigma_max" to at least 2'),
        ("results/recurrences/A144385.json", "a flattened array"),
        ("results/recurrences/E40.json", 'raise "max_hours"'),
        ("results/equations/E2.json", "no such formula"),
        ("A144508", 'Include 3 in "sigma"'),
    ],
)
def test_a_target_that_cannot_be_made_is_refused(empty, target, message):
    assert message in empty.fails(target, "--config", "e_recurrence_sigma_max=1").splitlines()[-1]
    assert not empty.stamps()


def test_a_formula_beyond_the_grid_is_a_target(empty):
    empty.succeeds("results/recurrences/G10-short.txt", "results/equations/G3.json")
    assert empty.jobs_run() == ["construct_formula", "construct_formulas_of_g"]
    assert "a(n-11)" in (empty.results / "recurrences/G10-short.txt").read_text()


def test_a_sequence_is_a_rule_for_forcerun_and_until(project):
    assert "A144416" in project.planned("-R", "A144416")
    shutil.rmtree(project.results)
    project.succeeds("--until", "A144416")
    assert list(project.stamps("bfiles/*")) == [project.root / B144416]


def test_verbose_brings_the_detail_back(empty):
    assert "localrule write_bfile_and_recurrence:" in empty.succeeds("A144416", "--verbose")


def test_every_pasted_formula_gets_its_verdict(empty):
    texts = [f"a(n) = (2*n-1)*a(n-1) + {c}*a(n-2) for n >= 2" for c in [1] * 12 + [2] * 12]
    empty.configure(SMALL.replace("0.005", "5") + f"sequences: {{A001515: {{formulas: {texts}}}}}")
    verdicts = re.findall(r"formula (\d+): (\w+)", empty.fails("A001515"))
    assert verdicts == [(str(i), "proved" if i <= 12 else "refuted") for i in range(1, 25)]


def test_a_run_for_one_bfile_imports_no_pandas(empty, monkeypatch):
    """Snakemake's own process imports pandas if it is installed, so only our code is examined."""
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    empty.succeeds("A144416")
    jobs = "".join(path.read_text() for path in empty.results.glob("logs/*/*.log"))
    command = [sys.executable, "-c", "import giftexchange.run.workflow_run"]
    for imports in (jobs, subprocess.run(command, capture_output=True, text=True).stderr):
        assert " giftexchange.run" in imports
        assert " pandas" not in imports
