"""The end of a run: find out how it went, and after a disagreement withdraw what it touches."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any

from giftexchange import layout
from giftexchange.check import comparison
from giftexchange.check.findings import Findings
from giftexchange.errors import UserError
from giftexchange.formulas.names import SUFFIXES
from giftexchange.run import job, keeping, records, summary
from giftexchange.run.markers import Markers
from giftexchange.run.plan import Plan


class Ending:
    def __init__(self, plan: Plan, root: Path, workflow: Any, markers: Markers) -> None:
        self._plan, self._root, self._workflow, self._markers = plan, root, workflow, markers
        self._folder = Path.cwd()

    def conclude(self, failed: bool, interrupted: bool, errors: Sequence[str] = ()) -> bool:
        """Print the last lines, and tell whether the run has passed. `errors` are Snakemake's."""
        workflow, lines = self._workflow, list(errors)
        # With either of these flags no job has been waited for, so there is no verdict.
        if not (workflow.touch or workflow.remote_execution_settings.immediate_submit):
            with chdir(self._folder):
                causes, rows = self._failures([] if interrupted else errors)
                with chdir(self._root):
                    lines, failed = self._settle(failed, interrupted, causes, rows)
        for line in lines:
            print(line, file=sys.stderr, flush=True)
        return not failed

    def _failures(self, errors: Sequence[str]) -> tuple[list[str], list[comparison.Check]]:
        """Return what the failed jobs had to tell the user, and their comparisons."""
        causes, rows = list[str](), list[comparison.Check]()
        for failed in sorted(self._workflow.scheduler.failed, key=lambda each: sorted(each.log)):
            logs = [Path(log) for log in failed.log if Path(log).is_file()]
            told = {log: log.read_text("utf-8", "replace").splitlines() for log in logs}
            found = [cause for log in logs for cause in _causes(log, told[log])]
            left = [log for log in logs if any(x.startswith(job.DISAGREES) for x in told[log])]
            rows += comparison.restore(map(job.rows_of, left))
            if not found and not left:
                found = [*errors, f"A job of {failed.name} failed. See the log in .snakemake/log/."]
            causes += found
        return causes or ([] if rows else list(errors)), rows

    def _settle(
        self, failed: bool, interrupted: bool, causes: list[str], rows: list[comparison.Check]
    ) -> tuple[list[str], bool]:
        dag, changed = self._workflow.dag, set[Path]()
        made, lacking, computed = list[Path](), list[Path](), list[Path]()
        for each in dag.jobs:
            if step := self._markers.of(each):
                misfit = records.misfit(step.outputs, step.recipe)
                (lacking if misfit else made).extend(step.outputs)
                computed += step.outputs if dag.finished(each) else []
                if misfit and (dag.finished(each) or not dag.needrun(each)):
                    changed.add(misfit)
        parts = sorted(path for path in made if path.parent == layout.CHECK_PARTS)
        findings, root = Findings(comparison.restore(parts) + rows), self._root
        if not (failed or changed):
            passed = summary.passed(findings, made, self._plan, root)
            return [*summary.copies(keeping.copies(), root), *passed], False
        causes += (
            f"{root / path}: it changed during the run. Run again." for path in sorted(changed)
        )
        has_reports = False
        with suppress(UserError, OSError):  # On a full disk, the causes matter more.
            if layout.REPORT in lacking or changed or not findings.passed:
                keeping.withdraw_reports()
            if not findings.passed:
                _set_aside(findings, lacking, computed)
                has_reports = layout.REPORT in lacking and self._report(findings, made, causes)
                causes += _unchecked_damage(findings, made, root)
        if interrupted:
            # Snakemake takes a job that ended just then for unfinished, and would refuse to go on.
            has_flag = self._workflow.dag_settings.force_incomplete
            flag = "" if has_flag else " with --rerun-incomplete"
            causes = [f"The run was interrupted. Run it again{flag} to finish it."]
        lines = summary.failed(findings, causes, root, has_reports)
        return [*summary.copies(keeping.copies(), root), *lines], True

    def _report(self, findings: Findings, made: list[Path], causes: list[str]) -> bool:
        """Report on the comparisons that there are. If a job broke down, there is no page."""
        from giftexchange.products import reports  # Only a failure needs its libraries here.

        inputs = list(filter(Path.exists, made))
        texts = reports.texts(findings, inputs, self._plan.skipped, self._plan.grid)
        keeping.publish({p: text for p, text in texts.items() if p != layout.PAGE or not causes})
        records.save([*filter(Path.exists, layout.REPORTS)], "", dict.fromkeys(map(str, inputs)))
        return True


def _causes(log: Path, lines: list[str]) -> Iterator[str]:
    yield from (line.removeprefix(job.ERROR) for line in lines if line.startswith(job.ERROR))
    if any(line.startswith("Traceback") for line in lines):
        yield f"{log}: the job stopped with {lines[-1][:300]}"


def _unchecked_damage(findings: Findings, made: list[Path], root: Path) -> Iterator[str]:
    """A run can stop before an array is checked, and its disagreements would blame the paper."""
    if not any(row.group == comparison.Group.STORED for row in findings.disagreements):
        for path in made:
            if records.is_as_written(path) is False:
                yield f"{root / path}: it was changed from outside. Delete the file and run again."


def _set_aside(findings: Findings, lacking: list[Path], computed: list[Path]) -> None:
    """A stored file that this run did not compute was damaged from outside, and stays."""
    wrong = {Path(row.about) for row in findings.disagreements if row.about}
    wrong |= {p.with_suffix(f".{s}") for p in wrong if p.suffix == ".json" for s in SUFFIXES}
    wrong = {path for path in wrong if layout.ARRAYS not in path.parents or path in computed}
    for path in wrong.union(path for path in lacking if not layout.is_internal(path)):
        keeping.set_aside(path)
