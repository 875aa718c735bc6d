"""Provide Snakemake's `--logger giftexchange`, which shows a progress bar, warnings and a summary.

Snakemake's own log file still gets every line. This package imports nothing from giftexchange,
because it is loaded before the Snakefile has chosen which copy of giftexchange to use.
"""

import logging
import os
import signal
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from snakemake_interface_logger_plugins.base import LogHandlerBase

INTERRUPTED = (
    "Terminating processes on user request",
    "Will exit after finishing currently running jobs",
)
"""How Snakemake's message starts after Ctrl-C, and after SIGTERM."""


class Conclusion(NamedTuple):
    """How the run has ended in one folder."""

    has_passed: bool
    lines: list[str]
    """The summary to print."""
    passed_line: str = ""
    """The one of `lines` that says that the run has passed, if there is one."""


Conclude = Callable[[bool, bool, Sequence[str]], Conclusion]
"""A function that concludes the run in one folder. Its arguments are whether Snakemake failed,
whether it was interrupted, and its error messages."""

# Messages to hide, because the summary says where the files are.
_RESTORING = ("Cannot restore ", "Restored previous version")
# Messages to show even though they are not warnings.
_NEWS = ("Nothing to be done", "Creating conda environment")
_SECONDS_PER_LINE = 5.0
_handlers: list["LogHandler"] = []


def is_on() -> bool:
    """Return whether Snakemake is using this logger."""
    return bool(_handlers)


def register_conclusion(folder: object, conclude: Conclude, *, is_module: bool) -> None:
    """Register `conclude` to conclude the run in `folder` when the logger closes.

    If the workflow is a module of another, Snakemake's usual messages are printed instead of the
    progress bar.
    """
    for handler in _handlers:
        handler.conclusions[folder] = conclude
        handler.is_brief = not is_module


def finish(
    conclusions: Iterable[Conclude], failed: bool, interrupted: bool, errors: Sequence[str] = ()
) -> bool:
    """Conclude the run in each folder, print the summaries, and return whether all have passed.

    No other code prints the "Passed" line. If this returns False, the caller must exit with an
    error.
    """
    if "snakemake.cli" in sys.modules:  # A program that calls Snakemake's API keeps its Ctrl-C.
        # The process is about to exit. An interrupt would only spoil the summary or the status.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
    outcomes = [conclude(failed, interrupted, errors) for conclude in conclusions]
    has_passed = not failed and all(outcome.has_passed for outcome in outcomes)
    for outcome in outcomes:
        for line in outcome.lines:
            # One folder's "Passed" line is hidden unless the whole run has passed.
            if has_passed or line != outcome.passed_line:
                print(line, file=sys.stderr, flush=True)
    return has_passed


class LogHandler(LogHandlerBase):  # type: ignore[misc]
    """Shows a run's progress, and concludes the run when Snakemake closes the handler.

    `conclusions` has the function that concludes each folder. `is_brief` is whether to show
    progress in place of Snakemake's usual messages.
    """

    writes_to_file = False
    has_formatter = False
    needs_rulegraph = False
    has_filter = True

    def __post_init__(self) -> None:
        self.conclusions: dict[object, Conclude] = {}
        self.is_brief = False
        self._started = False
        self._interrupted = False
        self._errors: list[str] = []
        self._running: dict[int, str] = {}
        self._bar: Any = None
        self._next_line_time = time.monotonic() + _SECONDS_PER_LINE
        _handlers.append(self)

    @property
    def writes_to_stream(self) -> bool:
        """Return False if a flag such as --verbose or --dry-run asks for Snakemake's own output."""
        asked = self.common_settings
        return not any((asked.verbose, asked.printshellcmds, asked.debug_dag, asked.dryrun))

    def emit(self, record: logging.LogRecord) -> None:
        """Track the state of the run, and print the message if the user should see it."""
        event = str(getattr(record, "event", ""))
        fields = vars(record)
        text = record.getMessage()
        # The summary reports the errors of a run that has started. Earlier ones are shown at once.
        is_for_summary = self._started and record.levelno >= logging.ERROR
        if is_for_summary:
            self._errors.append(self.format(record))
        self._track(event, fields, text)
        if not self.writes_to_stream or event == "shellcmd" or text.startswith(_RESTORING):
            return
        if self.is_brief and not self.common_settings.quiet:
            try:
                self._show_progress(event, fields)
            except Exception:  # An error here would stop the logging, and so lose the verdict.
                self._stop_bar()
        is_warning = record.levelno >= logging.WARNING and not is_for_summary
        if is_warning or self._shows_message(text):
            with suppress(OSError):  # The terminal may be gone.
                print(self.format(record), file=sys.stderr, flush=True)

    def _track(self, event: str, fields: dict[str, Any], text: str) -> None:
        """Note whether a message says that the run has started, was interrupted, or is complete."""
        if event == "run_info" or text.startswith("Nothing to be done"):
            self._started = True
        if text.startswith(INTERRUPTED):
            self._interrupted = True
        if event == "progress" and fields["done"] == fields["total"]:
            self._errors.clear()  # Every job is done, so any that failed succeeded on a retry.

    def _shows_message(self, text: str) -> bool:
        """Return whether to print a message that is not a warning."""
        if self.common_settings.quiet:
            return False
        if text.startswith(_NEWS):
            return True
        if "SLURM jobid" in text and not self._bar:
            return True
        return not self.is_brief and not text.startswith("Assuming unrestricted")

    def close(self) -> None:
        """Conclude the run and print its summary.

        Exit with status 1 if Snakemake has succeeded but our final check has failed.
        """
        self._stop_bar()
        # The summary repeats only those errors that have not been printed.
        errors = self._errors if self.is_brief and self.writes_to_stream else []
        failed = self._interrupted or bool(self._errors) or _is_exiting_with_error()
        has_run = self._started and not self.common_settings.dryrun
        conclusions = list(self.conclusions.values()) if has_run else []
        self.conclusions = {}  # `close` may be called again.
        has_passed = finish(conclusions, failed, self._interrupted, errors)
        super().close()
        if not has_passed and not failed:
            os._exit(1)  # Snakemake ignores a sys.exit here, if it calls `close` as Python exits.

    def _stop_bar(self) -> None:
        """Remove the progress bar, if there is one. Further progress is shown as plain lines."""
        bar = self._bar
        self._bar = None
        if bar:
            with suppress(Exception):
                bar.stop()

    def _show_progress(self, event: str, fields: dict[str, Any]) -> None:
        """Update the progress bar, or print a line every few seconds if there is no terminal."""
        if event == "run_info" and sys.stderr.isatty() and not self._bar:
            self._bar = _bar(fields["stats"]["total"])
        elif event == "job_info":
            self._running[fields["jobid"]] = fields["rule_name"]
        elif event in ("job_finished", "job_error"):
            self._running.pop(fields.get("job_id", fields.get("jobid", 0)), None)
        done = fields["done"] if event == "progress" else None
        if self._bar:
            names = ", ".join(dict.fromkeys(self._running.values()))
            self._bar.update(self._bar.task_ids[0], completed=done, description=names)
        elif done and done < fields["total"] and time.monotonic() >= self._next_line_time:
            print(f"{done} of {fields['total']} steps done", file=sys.stderr, flush=True)
            self._next_line_time = time.monotonic() + _SECONDS_PER_LINE


def _is_exiting_with_error() -> bool:
    """Return whether an exception is ending Snakemake. A hook that calls sys.exit logs no error."""
    exception = sys.exception()
    if isinstance(exception, SystemExit):
        return bool(exception.code)
    return exception is not None


def _bar(total: int) -> Any:
    """Start and return a progress bar for `total` jobs."""
    from rich import console, progress, table  # Only a terminal needs them.

    names = table.Column(no_wrap=True, overflow="ellipsis", ratio=1)
    bar = progress.Progress(
        progress.BarColumn(30),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", table_column=names),
        console=console.Console(stderr=True),
        transient=True,
        expand=True,
    )
    bar.add_task("", total=total)
    bar.start()
    return bar
