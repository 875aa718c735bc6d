"""How a job whose records no longer fit is made to run, under any flags and any dates of files.

Each rule has a marker among its inputs: a small file under .snakemake/. It is `ancient` while the
records fit. Otherwise it is dated after the job's outputs, and the job dates it back.
"""

import os
import time
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange import files, layout
from giftexchange.errors import UserError, exit_on_user_error
from giftexchange.run import records, result_files

_COARSEST_CLOCK = 2  # Some file systems count time in steps of so many seconds.


class Marker(NamedTuple):
    path: Path
    triggers_job: bool
    """Whether it makes its job run."""


class PlannedJob(NamedTuple):
    """A job that the targets need, whether or not it has to run."""

    outputs: list[Path]
    recipe: str
    marker: Marker


class Markers:
    def __init__(self, workflow: Any, root: Path) -> None:
        self._workflow, self._root = workflow, root
        self.steps: dict[Path, PlannedJob] = {}  # By the first output, with any prefix of a module.

    def of(self, job: Any) -> PlannedJob | None:
        return self.steps.get(Path(job.output[0])) if job.output else None

    @exit_on_user_error()
    def step(self, rule: Any, wildcards: Any) -> PlannedJob:
        """Describe a job, whose marker is due if its records do not fit."""

        def filled(item: Any) -> list[Path]:
            if isinstance(item, list) or (callable(item) and not isinstance(item, str)):
                items = item if isinstance(item, list) else item(wildcards)
                return [path for each in items for path in filled(each)]
            path = Path(str(item).format(**wildcards))
            if rule.rule.shadow_depth or not path.is_relative_to(self._root / layout.RESULTS):
                raise UserError(
                    f'rule {rule.rule.name}: "shadow" and paths of your own are not supported.'
                )
            return [path.relative_to(self._root)]

        outputs = filled(list(rule.output))
        if (key := self._root / outputs[0]) not in self.steps:
            params = {k: v(wildcards) if callable(v) else v for k, v in rule.params.items()}
            inputs = filled([item for name, item in rule.input.items() if name != "marker"])
            recipe = records.recipe(params, inputs)
            with chdir(self._root):
                find_stale_file = self._workflow.is_main_process and records.find_stale_file(
                    outputs, recipe
                )
            self.steps[key] = PlannedJob(
                outputs, recipe, self.create(outputs, has_work=bool(find_stale_file))
            )
        return self.steps[key]

    @exit_on_user_error()
    def create(self, outputs: list[Path], *, has_work: bool) -> Marker:
        """Put the marker of a job in place. This writes nothing in results/."""
        workflow = self._workflow
        will_run = workflow.executor_plugin and not workflow.dryrun
        triggers_job = has_work and workflow.is_main_process and not workflow.touch
        # Snakemake lists a folder only once, so each marker has a folder of its own. A command
        # that only reports has its own marker, so that it cannot disturb a run.
        path = (
            layout.MARKERS / outputs[0] / ("marker" if will_run or not triggers_job else "preview")
        )
        with chdir(self._root):
            if will_run and triggers_job:
                self._refuse_unwritable(outputs)
            if triggers_job or not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.unlink(missing_ok=True)  # Only the owner of a file may date it.
                path.write_text(f"{time.time_ns()}\n")  # Snakemake passes over an unchanged file.
            if triggers_job:
                dates = (p.stat().st_mtime + _COARSEST_CLOCK for p in outputs if p.exists())
                os.utime(path, (time.time(), max([time.time(), *dates])))
        return Marker(path, triggers_job)

    def _refuse_unwritable(self, outputs: list[Path]) -> None:
        folders = sorted({folder for path in outputs for folder in path.parents[:-1]})
        folders += layout.LOGS, layout.RECORDS
        try:
            files.refuse_dangling_links(folders)
            for path in (*folders, *outputs):
                if path.exists() and not os.access(path, os.W_OK):
                    raise UserError(
                        f"{self._root / path}: it is read-only, but {self._root / outputs[0]} must "
                        "be made. Allow writing, or copy the folder to where you can write."
                    )
        except UserError:
            with suppress(UserError, OSError):
                result_files.delete_reports_if_changed([outputs])
            raise
