"""How a job whose records no longer fit is made to run, under any flags and any dates of files.

Each rule has a marker among its inputs: a small file under .snakemake/. It is `ancient` while the
records fit. Otherwise it is dated after the job's outputs, and the job dates it back.
"""

import os
import time
from contextlib import chdir
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange import layout
from giftexchange.errors import UserError, exit_on_user_error
from giftexchange.run import records

_COARSEST_CLOCK = 2  # Some file systems count time in steps of so many seconds.


class Step(NamedTuple):
    """A job that the targets need, whether or not it has to run."""

    outputs: list[Path]
    recipe: str
    marker: Path
    fitted: bool
    """Whether its records did when the run began."""


class Markers:
    def __init__(self, workflow: Any, root: Path) -> None:
        self._workflow, self._root = workflow, root
        self.steps: dict[Path, Step] = {}  # By the first output, with any prefix of a module.

    def of(self, job: Any) -> Step | None:
        return self.steps.get(Path(job.output[0])) if job.output else None

    @exit_on_user_error()
    def step(self, rule: Any, wildcards: Any) -> Step:
        """Describe a job, and put its marker in place. This writes nothing in results/."""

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
            with chdir(self._root):
                self.steps[key] = self._marked(outputs, records.recipe(params, inputs))
        return self.steps[key]

    def _marked(self, outputs: list[Path], recipe: str) -> Step:
        workflow = self._workflow
        fits = not workflow.is_main_process or workflow.touch or not records.misfit(outputs, recipe)
        will_run = workflow.executor_plugin and not workflow.dryrun
        if will_run and not fits:
            self._refuse_read_only(outputs)
        # Snakemake lists a folder only once, so each marker has a folder of its own. A command
        # that only reports has its own marker, so that it cannot disturb a run.
        marker = layout.MARKERS / outputs[0] / ("marker" if fits or will_run else "preview")
        if not fits or not marker.exists():
            marker.parent.mkdir(parents=True, exist_ok=True)
            marker.write_text(f"{time.time_ns()}\n")  # Snakemake passes over an unchanged file.
        if not fits:
            dates = (path.stat().st_mtime + _COARSEST_CLOCK for path in outputs if path.exists())
            os.utime(marker, (time.time(), max([time.time(), *dates])))
        return Step(outputs, recipe, marker, fits)

    def _refuse_read_only(self, outputs: list[Path]) -> None:
        folders = [*(path.parent for path in outputs), layout.LOGS, layout.RECORDS]
        for path in (layout.RESULTS, *folders, *outputs):
            if path.exists() and not os.access(path, os.W_OK):
                raise UserError(
                    f"{self._root / path}: it is read-only, but {self._root / outputs[0]} must be "
                    "made. Allow writing, or copy the folder to where you can write."
                )
