"""Stand-ins for jobs and for Snakemake, so that `run/` can be tested without starting a run."""

from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

from giftexchange import files, layout
from giftexchange.run import records

BFILE = layout.BFILES / "b144416.txt"
SOURCE = layout.RESULTS / "source.txt"
RECIPE = records.recipe({}, [SOURCE])


def finish_job(output, text="# Ours\n0 1\n", recipe=RECIPE, inputs=(SOURCE,)):
    """Write an output and its record in the working folder, as a job would."""
    if not SOURCE.exists():
        files.write_text(SOURCE, "source")
    files.write_text(output, text)
    with patch.dict(files.DIGESTS_READ, clear=True):  # A real job has read nothing else.
        records.save([output], recipe, {str(path): records.digest(path) for path in inputs})


def finish_reports(about):
    """Write the reports and passed.txt of a run whose results are `about`."""
    for path in layout.REPORTS:
        finish_job(path, "Passed.\n", inputs=about)


def set_aside():
    """Return the text of every file in results/set-aside/, by its path in there."""
    paths = filter(Path.is_file, layout.SET_ASIDE.rglob("*"))
    return {str(path.relative_to(layout.SET_ASIDE)): path.read_text() for path in paths}


def fake_rule(*outputs):
    """Return what `Markers` reads of a Snakemake rule whose only input is `SOURCE`."""
    return SimpleNamespace(
        output=[str(path) for path in outputs],
        input={"source": str(SOURCE), "marker": None},
        params={},
        rule=SimpleNamespace(name="fake", shadow_depth=None),
    )


def fake_workflow(**attributes):
    """Return what `run/` reads of Snakemake's workflow, in an ordinary local run."""
    ordinary = {
        "is_main_process": True,
        "executor_plugin": "local",
        "non_local_exec": False,
        "dryrun": False,
        "touch": False,
        "remote_execution_settings": SimpleNamespace(immediate_submit=False),
        "dag_settings": SimpleNamespace(force_incomplete=True),
        "scheduler": SimpleNamespace(failed=[]),
    }
    return SimpleNamespace(**ordinary | attributes)
