"""The last lines of a run, which would otherwise be lost among Snakemake's own."""

import sys
from collections.abc import Iterable
from pathlib import Path

from giftexchange import layout
from giftexchange.errors import exit_on_user_error
from giftexchange.workflow.step import ERROR

_PASSED = layout.CHECK / "passed.txt"
_CHECKS = layout.CHECK / "checks.parquet"
_MOST_ERRORS = 20


def withdraw(outputs: Iterable[str]) -> None:
    for output in outputs:
        Path(output).unlink(missing_ok=True)


def after_success(started: float) -> None:
    """Print the summary. A run that stopped short of the verdict still fails on a disagreement."""
    if _is_newer(_PASSED, started):
        print(f"\n{_PASSED.read_text(encoding='utf-8')}", end="", file=sys.stderr)
    elif _is_newer(_CHECKS, started):
        from giftexchange.check import findings, table  # These import pandas.

        with exit_on_user_error():
            findings.Findings(table.read(_CHECKS)).fail_on_disagreement()


def after_error(started: float) -> None:
    """Repeat what the failed jobs had to tell the user."""
    logs = [log for log in (layout.RESULTS / "logs").rglob("*.log") if _is_newer(log, started)]
    lines = (line for log in logs for line in log.read_text("utf-8", "replace").splitlines())
    errors = dict.fromkeys(line.removeprefix(ERROR) for line in lines if line.startswith(ERROR))
    print("", *list(errors)[:_MOST_ERRORS], sep="\n", file=sys.stderr)


def _is_newer(path: Path, moment: float) -> bool:
    return path.exists() and path.stat().st_mtime >= moment
