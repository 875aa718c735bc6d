"""What is on the screen while jobs run. Snakemake's own log file still gets every line."""

import logging
import sys
import time
from contextlib import ExitStack
from typing import Any

_SECONDS_A_LINE = 5.0


class Screen(logging.Filter):
    """A filter for Snakemake's handler, which shows progress in place of what it holds back."""

    def __init__(self, stack: ExitStack) -> None:
        super().__init__()
        self.complaints: list[str] = []
        """The warnings and errors since the first job, in case nothing else explains a failure."""
        self._stack, self._started, self._due = stack, False, 0.0
        self._running: dict[int, str] = {}
        self._bar: Any = None

    def filter(self, record: logging.LogRecord) -> bool:
        event, fields, text = str(getattr(record, "event", "")), vars(record), str(record.msg)
        if event == "run_info" and not self._started:
            self._start(fields["stats"]["total"])
        elif event == "job_info":
            self._running[fields["jobid"]] = fields["rule_name"]
            self._show()
        elif event == "job_finished":
            self._running.pop(fields["job_id"], None)
        elif event == "progress":
            self._show(fields["done"], fields["total"])
        if record.levelno >= logging.WARNING:
            self.complaints.append(text)
            return not self._started
        return text.startswith("Nothing to be done") or ("SLURM jobid" in text and not self._bar)

    def _start(self, total: int) -> None:
        self._started, self._due = True, time.monotonic() + _SECONDS_A_LINE
        self.complaints.clear()
        if sys.stderr.isatty():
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
            self._bar = self._stack.enter_context(bar)

    def _show(self, done: int | None = None, total: int = 0) -> None:
        if self._bar:
            names = ", ".join(dict.fromkeys(self._running.values()))
            self._bar.update(self._bar.task_ids[0], completed=done, description=names)
        elif done and done < total and time.monotonic() >= self._due:
            print(f"{done} of {total} steps done", file=sys.stderr, flush=True)
            self._due = time.monotonic() + _SECONDS_A_LINE
