"""Make Snakemake rerun a job whose records are stale, whatever the flags and the file dates.

A marker is a small file under .snakemake/ that each job has as an extra input. While the job's
records are up to date, the rule flags the marker as `ancient`, so Snakemake ignores its date. When
a record is stale, the marker is rewritten and dated later than the job's outputs, so Snakemake runs
the job. If that date is in the future, `job.run` resets it to the present, because Snakemake
rejects an output that is older than its input.
"""

import os
import time
from collections.abc import Iterable
from contextlib import chdir
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange import files, layout
from giftexchange.config import options
from giftexchange.errors import UserError, exit_on_user_error
from giftexchange.run import records

_COARSEST_CLOCK = 2  # Some file systems store dates in steps of 2 seconds.


class Marker(NamedTuple):
    path: Path
    triggers_job: bool
    """Whether the marker is dated to make its job run. If not, the rule flags it as `ancient`."""


class PlannedJob(NamedTuple):
    """A job that the targets depend on, whether or not it has to run.

    Its paths are relative to the folder that holds results/. `recipe` is the checksum of the job's
    params and input paths.
    """

    inputs: list[Path]
    outputs: list[Path]
    recipe: str
    marker: Marker


class Markers:
    """Creates the markers of one run, and remembers each job that Snakemake has asked about.

    `root` is the folder that holds results/.
    """

    def __init__(self, workflow: Any, root: Path) -> None:
        self._workflow = workflow
        self._root = root
        # The key is `root` / the job's first output.
        self._planned_jobs: dict[Path, PlannedJob] = {}

    def find_planned_job(self, job: Any) -> PlannedJob | None:
        """Return the `PlannedJob` for a Snakemake job, or None if `plan_job` has not seen it."""
        return self._planned_jobs.get(Path(job.output[0])) if job.output else None

    def planned_among(self, jobs: Iterable[Any]) -> list[PlannedJob]:
        """List the `PlannedJob` of each of these Snakemake jobs that `plan_job` has seen."""
        return list(filter(None, map(self.find_planned_job, jobs)))

    def paths_used(self) -> set[Path]:
        """Return the inputs and outputs of all the jobs that the targets depend on."""
        jobs = self.planned_among(self._workflow.dag.jobs)
        return {path for job in jobs for path in (*job.inputs, *job.outputs)}

    @exit_on_user_error()
    def plan_job(self, rule: Any, wildcards: Any) -> PlannedJob:
        """Check the records of the job with this rule and these wildcards, and create its marker.

        The marker triggers the job if a record is stale. Snakemake calls this method through each
        rule's `marker` input while it builds the DAG. The result is cached.
        """
        if self._workflow.is_main_process and self._workflow.non_local_exec:
            # Snakemake has not chosen the executor before this point.
            options.refuse_shell_characters(self._workflow.config_settings)
        outputs = self._expand(list(rule.output), rule, wildcards)
        key = self._root / outputs[0]
        if key in self._planned_jobs:
            return self._planned_jobs[key]
        params = {
            name: value(wildcards) if callable(value) else value
            for name, value in rule.params.items()
        }
        inputs = [item for name, item in rule.input.items() if name != "marker"]
        input_paths = self._expand(inputs, rule, wildcards)
        recipe = records.recipe(params, input_paths)
        is_stale = False
        if self._workflow.is_main_process:  # A cluster job only does what it was started for.
            with chdir(self._root):
                is_stale = records.find_stale_file(outputs, recipe) is not None
        marker = self._create(outputs, has_work=is_stale)
        self._planned_jobs[key] = PlannedJob(input_paths, outputs, recipe, marker)
        return self._planned_jobs[key]

    def _expand(self, item: Any, rule: Any, wildcards: Any) -> list[Path]:
        """Expand an input or output of a rule into paths that are relative to the root.

        `item` is a pattern with wildcards, an input function, or a list of those.
        """
        if callable(item) and not isinstance(item, str):
            item = item(wildcards)
        if isinstance(item, list):
            return [path for each in item for path in self._expand(each, rule, wildcards)]
        path = Path(str(item).format(**wildcards))
        if rule.rule.shadow_depth or not path.is_relative_to(self._root / layout.RESULTS):
            raise UserError(
                f'rule {rule.rule.name}: "shadow" and paths of your own are not supported.'
            )
        return [path.relative_to(self._root)]

    def _create(self, outputs: list[Path], *, has_work: bool) -> Marker:
        """Create the marker file of the job with these outputs. `has_work` means that it must run.

        The marker is under .snakemake/, so nothing is created in results/.
        """
        workflow = self._workflow
        is_real_run = workflow.executor_plugin and not workflow.dryrun
        triggers_job = has_work and workflow.is_main_process and not workflow.touch
        # Snakemake caches folder listings and would miss a new file, so each job's marker has its
        # own folder. A command that runs no jobs, such as a dry run, dates a separate "preview"
        # file, so that it cannot disturb a real run.
        is_preview = triggers_job and not is_real_run
        path = layout.MARKERS / outputs[0] / ("preview" if is_preview else "marker")
        with chdir(self._root):
            if is_real_run and triggers_job:
                self._refuse_unwritable(outputs)
            if triggers_job or not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.unlink(missing_ok=True)  # Only a file's owner may set its date.
                # Snakemake ignores a newer input with unchanged content, so write the time into it.
                path.write_text(f"{time.time_ns()}\n")
            if triggers_job:
                _date_after(path, outputs)
        return Marker(path, triggers_job)

    def _refuse_unwritable(self, outputs: list[Path]) -> None:
        """Raise `UserError` if an output or its folder is read-only, or is behind a broken link."""
        folders = sorted({folder for path in outputs for folder in path.parents[:-1]})
        folders += layout.LOGS, layout.RECORDS
        files.refuse_dangling_links(folders)
        for path in (*folders, *outputs):
            if path.exists() and not os.access(path, os.W_OK):
                raise UserError(
                    f"{self._root / path}: it is read-only, but {self._root / outputs[0]} must "
                    "be made. Allow writing, or copy the folder to where you can write."
                )


def _date_after(marker: Path, outputs: list[Path]) -> None:
    """Date a marker file later than every output, and no earlier than the present."""
    now = time.time()
    date = now
    for output in outputs:
        if output.exists():
            date = max(date, output.stat().st_mtime + _COARSEST_CLOCK)
    os.utime(marker, (now, date))
