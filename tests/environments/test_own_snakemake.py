"""The workflow among a user's own Snakemake: rules, hooks, includes, modules and the API."""

import os
import pty
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from giftexchange import G, kernel
from support import B144416, BIN, G2, ROOT, Project, change_digit, edit


def extend(project, text):
    with (project.root / "Snakefile").open("a") as snakefile:
        snakefile.write(text)


def test_without_our_profile_snakemake_shows_its_log_and_then_our_summary_or_cause(empty):
    status, output = empty.run_without_profile("A144416")
    assert status == 0
    assert output.index("Finished jobid") < output.index("Passed.") < output.index("terms 0..30")
    assert "terms 0..3 " in empty.run_without_profile("A144416", "--config", "bfile_max_terms=4")[1]
    change_digit(empty.root / G2, 15)
    status, output = empty.run_without_profile("A144416")
    assert status == 1
    assert output.index("Error in rule") < output.index("G_2(15): results/arrays/G")


@pytest.mark.parametrize(
    ("first_check", "place", "message"),
    [
        ("sigma002_n00000-00030_of00030.json", "G_2(15)", f"G_2(15): {G2}"),
        ("claims.json", "Question (iii)", f"{G2}: it was changed from outside"),
    ],
    ids=["the check of the array", "the check of the paper"],
)
def test_a_run_without_our_profile_leaves_the_report_of_a_disagreement(
    project, first_check, place, message
):
    """The run stops at the first job that disagrees. Whichever that is, the array is named."""
    change_digit(project.root / G2, 15)
    status, output = project.run_without_profile(
        "--cores=1", "--prioritize", f"results/check/parts/{first_check}"
    )
    assert status == 1
    assert message in output
    assert place in set(project.checks("disagrees").place)
    assert "FAILED" in project.read("check/report.md")
    assert not (project.results / "check/passed.txt").exists()


def test_a_rule_of_your_own_runs_once(empty):
    (empty.root / "count.py").write_text("open(snakemake.output[0], 'w').write('done')")
    extend(empty, f"rule mine:\n input: '{B144416}'\n output: 'mine.txt'\n script: 'count.py'\n")
    empty.succeeds("mine")
    assert (empty.root / "mine.txt").read_text() == "done"
    assert "Nothing to be done" in empty.succeeds("mine")


def test_a_rule_of_your_own_runs_again_after_you_edit_it(empty):
    rule = f"rule mine:\n input: '{B144416}'\n output: 'mine.txt'\n"
    extend(empty, rule + " shell: 'tail -n 3 {input} > {output}'\n")
    empty.succeeds("mine")
    edit(empty.root / "Snakefile", "tail -n 3", "tail -n 6")
    empty.succeeds("mine")
    assert (empty.root / "mine.txt").read_text().count("\n") == 6
    assert empty.jobs_run() == ["mine"]


def test_a_hook_of_your_own_can_import_pandas(empty):
    extend(empty, f"onsuccess:\n import pandas\n print(len(pandas.read_parquet('{G2}')), 'rows')\n")
    assert {"31 rows", f"{B144416}: terms 0..30 (shorter)"} <= set(
        empty.succeeds("A144416").splitlines()
    )
    assert "31 rows" in empty.run_without_profile("A144416", "--forceall")[1]


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [
        "n_max: 3\nsamples: [a, b]\nbfile_max_term: 2\n",
        '{\n\t"n_max": 3,\n\t"samples": ["a", "b"],\n\t"bfile_max_term": 2\n}\n',
        "__use_yte__: true\n?if True:\n  n_max: ?1 + 2\nbfile_max_term: 2\n",
    ],
    ids=["YAML", "JSON with tabs", "a template"],
)
def test_the_configfile_of_a_snakefile_that_includes_ours_applies(tmp_path, text):
    (tmp_path / "my.yaml").write_text(text)
    (tmp_path / "Snakefile").write_text(f"configfile: 'my.yaml'\ninclude: '{ROOT}/Snakefile'\n")
    output = Project(tmp_path).succeeds("A144416")
    assert f"{B144416}: terms 0..3 " in output
    assert 'Did you mean "bfile_max_terms"?' in output


@pytest.mark.slow
def test_a_snakefile_that_includes_ours_can_name_our_profile(tmp_path):
    (tmp_path / "Snakefile").write_text(f"include: '{ROOT}/Snakefile'\n")
    arguments = "A144416", "--workflow-profile", ROOT / "profiles/default", "--config", "n_max=3"
    assert Project(tmp_path).succeeds(*arguments).startswith("Passed.")


@pytest.fixture
def parent(tmp_path):
    module = Project.copy_to(tmp_path / "a {x} folder")
    shutil.copytree(ROOT / "profiles", tmp_path / "profiles")  # As the manual says.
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
    return Project(tmp_path)


def test_a_module_makes_only_what_one_bfile_needs(parent):
    path = parent.root / "gifts/results/bfiles/b001515.txt"
    parent.succeeds(path.relative_to(parent.root))
    assert path.read_text().endswith(f"\n5 {G(1, 5)}\n\n")
    assert parent.jobs_run() == ["gifts_compute_array", "gifts_write_bfile"]
    edit(parent.root / "Snakefile", "n_max=5", "n_max=5, bfile_max_terms=2")
    assert parent.run_without_profile("gifts_A001515")[0] == 0
    assert path.read_text().endswith("\n1 2\n\n")


def test_a_parent_may_move_a_log_and_is_told_that_shadow_is_not_supported(parent):
    target = "gifts/results/bfiles/b001515.txt"
    extend(
        parent, "use rule write_bfile from gifts as gifts_write_bfile with:\n log: '{stem}.log'\n"
    )
    assert parent.succeeds(target).count("Passed.") == 1
    assert (parent.root / "b001515.log").exists()
    assert "Nothing to be done" in parent.succeeds(target)
    extend(parent, " shadow: 'minimal'\n")
    assert parent.fails(target).splitlines()[-1].startswith('rule gifts_write_bfile: "shadow" ')


@pytest.mark.slow
def test_a_whole_module_uses_its_own_config_and_prefix(parent):
    assert "Open gifts/results/index.html" in parent.succeeds()
    assert not [*parent.root.glob("results"), *parent.root.glob("gifts/*/arrays/*/sigma002*")]


@pytest.mark.slow
def test_the_api_takes_a_title_as_it_is_given(folder):
    title = """Sloane's "gifts": 010"""
    code = f"""
from pathlib import Path
from snakemake.api import *
config = ConfigSettings(config={{"n_max": 3, "sequences": {{"A144416": {{"title": {title!r}}}}}}})
with SnakemakeApi() as api:
    workflow = api.workflow(ResourceSettings(cores=1), config, snakefile=Path("{ROOT}/Snakefile"))
    workflow.dag(DAGSettings(targets={{"A144416"}})).execute_workflow()
"""
    subprocess.run([sys.executable, "-c", code], check=True)
    assert Path(B144416).read_text().startswith(f"# A144416: {title}\n")


def test_jobs_that_are_only_submitted_get_no_verdict_and_hide_no_warning(empty):
    submit = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", "echo 1; true"]
    _, output = empty.run("A144416", *submit, "--jobs", "9", "--immediate-submit", "--notemp")
    assert "immediate-submit" in output
    assert "Passed" not in output
    assert not (empty.root / B144416).exists()


@pytest.mark.slow
def test_a_terminal_shows_a_bar_even_if_python_is_in_an_odd_folder(tmp_path):
    project = Project.copy_to(tmp_path / "it's {x}")
    (project.root / "a venv").symlink_to(BIN.parent)
    python = project.root / "a venv" / BIN.name / Path(sys.executable).name
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", kernel.SWITCH: "1"}
    command = [python, "-m", "snakemake", "-c2", "A144416", "-Cn_max=9"]
    with subprocess.Popen(command, cwd=project.root, stderr=terminal, env=environment) as process:
        os.close(terminal)
        shown = b""
        with pytest.raises(OSError, match="Input/output"):
            while True:
                shown += os.read(screen, 4096)
    assert process.returncode == 0
    assert "━".encode() in shown
    assert shown.count(b"The C kernel is not in use") == 1
    assert shown.endswith(b'raise "n_max".\r\n')


def test_the_manual_lists_every_rule_name_that_is_taken(empty):
    listed = re.findall(r"(?m)^(\w+)(?: \(|$)", empty.succeeds("--list-rules"))
    ours = {name for name in listed if not re.fullmatch(r"[Aab]\d{6}", name)}
    manual = (ROOT / "docs/snakemake.md").read_text()
    paragraph = manual[manual.index("- `all`") : manual.index("- The name of each sequence")]
    assert set(re.findall(r"`(\w+)`", paragraph)) == ours
