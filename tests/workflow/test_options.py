"""Snakemake's options: what `giftexchange run` rewrites, and what plain Snakemake refuses."""

import os
import signal
import subprocess
import sys

import pytest

from support import B144416, ROOT, SMALL

CLUSTER = "--executor", "cluster-generic", "--cluster-generic-submit-cmd", "false", "--jobs=1"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--config", "sigma=3", "--config", "n_max=5"], 'would ignore "sigma=3". Put all the'),
        (["-Csigma=3", "-nC", "n_max=5"], 'would ignore "sigma=3"'),
        (["--config", "sigma=3", "--config"], 'would ignore "sigma=3"'),
        (["--configfile=a.yaml", "--configfile", "config.yaml"], 'would ignore "a.yaml"'),
        ([*CLUSTER, "--config", "sequences={A144416: {title: $(touch hit)}}"], "interpret the $"),
        ([*CLUSTER, "--config", "sequences={A144416: {title: a `b`}}"], "interpret the `"),
        ([*CLUSTER, "--config", "sequences={A144416: {title: Sloane's}}"], "interpret the '"),
    ],
)
def test_plain_snakemake_stops_where_a_setting_would_be_dropped_or_interpreted(
    empty, arguments, message
):
    (line,) = empty.fails("A144416", *arguments).splitlines()
    assert message in line
    assert not empty.results.exists()


def test_the_command_merges_every_form_of_config(empty):
    (empty.root / "a.yaml").write_text("sequences: {A144416: {title: Games}}")
    files = "--configfile", "a.yaml", "--configfile", "config.yaml"
    settings = "-Cbfile_max_terms=4", "--config", "n_max=9"
    assert empty.run_as_the_command("A144416", *files, *settings)[0] == 0
    assert empty.read("bfiles/b144416.txt").startswith("# A144416: Games\n")
    assert empty.read("bfiles/b144416.txt").endswith("\n3 842\n\n")
    assert empty.stamps("arrays/G/*00009.parquet")


@pytest.mark.parametrize("how", ["run", "run_as_the_command"])
def test_a_value_that_a_shell_would_read_arrives_as_it_was_typed(empty, how):
    (empty.root / "b144416 $x's.txt").write_text("0 1\n")
    title = r"""sequences={A144416: {title: '`a` $b "c" d''s \'}}"""
    _, output = getattr(empty, how)("A144416", "--config", title, "compare_bfiles=b144416 $x's.txt")
    assert "b144416 $x's.txt: 1 term" in output
    assert empty.read("bfiles/b144416.txt").startswith("""# A144416: `a` $b "c" d's \\\n""")


@pytest.mark.parametrize(
    ("config", "arguments", "message"),
    [
        (SMALL, ["--config", "n=5"], '--config: unknown setting "n"'),
        (SMALL, ["--config", "n_max=5", "--config", "n_max=6"], '--config: "n_max" is set twice'),
        (SMALL, ["--configfile", "none.yaml"], "none.yaml: No such file"),
        (SMALL, ["--configfile", "--dry-run"], "--configfile: no file follows it"),
        ("n_max: !!bool maybe", ["--configfile", "config.yaml"], "config.yaml: "),
        ("__use_yte__: true\nn_max: ?1/0", ["--configfile", "config.yaml"], "config.yaml: unknown"),
    ],
)
def test_the_command_gives_one_line_where_snakemake_has_a_traceback(
    empty, config, arguments, message
):
    empty.configure(config)
    status, output = empty.run_as_the_command(*arguments)
    (line,) = output.splitlines()
    assert (status, line.startswith(message)) == (1, True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_command_reads_a_configfile_in_any_encoding(empty, encoding):
    (empty.root / "my.yaml").write_bytes("# Größe\nbfile_max_terms: 3e0\n".encode(encoding))
    assert empty.run_as_the_command(B144416, "--configfile", "my.yaml")[0] == 0
    assert empty.read("bfiles/b144416.txt").endswith("\n2 31\n\n")


def test_quiet_prints_only_the_summary(empty):
    (empty.root / "mine").mkdir()
    (empty.root / "mine/config.yaml").write_text("quiet: [progress, rules]")
    usual = [line for line in empty.succeeds("A144416").splitlines() if "steps done" not in line]
    for option in ("--quiet", "--profile=mine"):
        assert empty.succeeds("A144416", "--forceall", option).splitlines() == usual


def test_ctrl_c_after_the_summary_changes_nothing(empty):
    process = empty.start("A144416")
    while not process.stdout.readline().startswith("Passed."):
        assert process.poll() is None
    os.killpg(process.pid, signal.SIGINT)
    assert "Traceback" not in process.communicate()[0]
    assert process.returncode == 0


def test_a_python_without_our_package_gets_one_line_with_the_cure(empty):
    """`sys.modules` hides the logger plugin and one library from Snakemake."""
    code = (
        "import sys; from snakemake.cli import main; "
        "sys.modules.update(snakemake_logger_plugin_giftexchange=None, gmpy2=None); "
        f"sys.path = [path for path in sys.path if path != {str(ROOT / 'scripts')!r}]; "
        "main(['--cores=1'])"
    )
    command = [sys.executable, "-c", code]
    result = subprocess.run(command, cwd=empty.root, capture_output=True, text=True)
    _, line = result.stderr.splitlines()
    assert (result.returncode, line.startswith('This Python lacks "gmpy2". Run "make"')) == (
        1,
        True,
    )
