"""The end of a run: say how it went, and after a disagreement withdraw what it touches."""

import time
from collections.abc import Iterator, Sequence
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange import files, kernel, layout
from giftexchange.check import comparison
from giftexchange.check.comparison import DISAGREES, Group
from giftexchange.check.findings import Findings
from giftexchange.errors import UserError
from giftexchange.formulas.names import SUFFIXES
from giftexchange.oeis import submission
from giftexchange.run import records, tidy
from giftexchange.run.job import ERROR
from giftexchange.run.plan import Plan
from giftexchange.wording import counted

_MOST_COPIES_NAMED = 5


class Step(NamedTuple):
    """A job that the targets need, whether or not it has to run."""

    log: Path
    outputs: list[Path]
    recipe: str

    def is_done(self) -> bool:
        return not any(records.is_stale(output, self.recipe) for output in self.outputs)


class Ending:
    def __init__(self, plan: Plan, root: Path, workflow: Any) -> None:
        self._plan, self._root, self._workflow = plan, root, workflow
        self._folder, self._began = root.absolute(), time.time() - 1  # Files have coarse clocks.
        self.steps: list[Step] = []
        self.copies: dict[Path, Path | None] = {}

    def lines(
        self, failed: bool, interrupted: bool = False, errors: Sequence[str] = ()
    ) -> list[str]:
        """Return the last lines. Snakemake's `errors` are shown if no job gives a cause."""
        if self._workflow.touch or self._workflow.remote_execution_settings.immediate_submit:
            return list(errors)  # No job has been waited for, so there is no verdict.
        with chdir(self._folder):
            undone = [step for step in self.steps if not step.is_done()]
            made = [path for step in self.steps if step not in undone for path in step.outputs]
            parts = [path for path in made if path.parent == layout.CHECK_PARTS]
            parts += filter(self._is_new, (step.log.with_suffix(".json") for step in undone))
            findings = Findings(comparison.restore(sorted(parts)))
            lines = [*self._copies(), *_verdicts(findings)]
            if not failed:
                return [*lines, *self._summary(findings, made)]
            causes = [] if interrupted else list(self._errors(undone))
            with suppress(UserError, OSError):  # On a full disk, the causes matter more.
                lines += self._withdraw(findings, undone, made, with_page=not causes)
        causes = list(dict.fromkeys([*findings.causes, *causes]))
        if interrupted:
            # Snakemake takes a job that ended just then for unfinished, and would refuse to go on.
            has_flag = self._workflow.dag_settings.force_incomplete
            flag = "" if has_flag else " with --rerun-incomplete"
            return [*lines, *causes, f"The run was interrupted. Run it again{flag} to finish it."]
        return lines + (
            causes or [*errors, "The run did not finish. Its log is in .snakemake/log/."]
        )

    def _is_new(self, path: Path) -> bool:
        return path.exists() and path.stat().st_mtime >= self._began

    def _copies(self) -> list[str]:
        copies = {path: copy for path, copy in self.copies.items() if copy and copy.exists()}
        how = "edited or of unknown origin"
        if len(copies) > _MOST_COPIES_NAMED:
            return [
                f"{len(copies)} files were {how}. Copies are in {self._root / layout.SET_ASIDE}/."
            ]
        return [
            f"{self._root / p} was {how}. A copy is in {self._root / c}" for p, c in copies.items()
        ]

    def _errors(self, undone: list[Step]) -> Iterator[str]:
        """Yield what failed jobs had to tell the user, or else the end of their logs."""
        for log in filter(self._is_new, (step.log for step in undone)):
            lines = log.read_text("utf-8", "replace").splitlines()
            yield from (line.removeprefix(ERROR) for line in lines if line.startswith(ERROR))
            if any(line.startswith("Traceback") for line in lines):
                yield f"{self._root / log}: the job stopped with {lines[-1][:300]}"

    def _withdraw(
        self, findings: Findings, undone: list[Step], made: list[Path], *, with_page: bool
    ) -> list[str]:
        """Set aside what is wrong or out of date, and report on the comparisons that there are."""
        lacking = [path for step in undone for path in step.outputs]
        if layout.REPORT in lacking or not findings.passed:
            records.withdraw_reports()
        if findings.passed:
            return []
        wrong = {Path(row.about) for row in findings.disagreements if row.about}
        wrong |= {p.with_suffix(f".{s}") for p in wrong if p.suffix == ".json" for s in SUFFIXES}
        spoiled = [path for path in lacking if not layout.is_internal(path)]
        # A stored file that this run did not compute was damaged from outside, and stays.
        spoiled += (p for p in wrong if layout.ARRAYS not in p.parents or self._was_computed(p))
        for path in filter(Path.exists, spoiled):
            tidy.set_aside(path)
        lines = [findings.verdict]
        if layout.REPORT in lacking:
            from giftexchange.products import reports  # Only a failure needs its libraries here.

            inputs = list(filter(Path.exists, made))
            texts = reports.texts(findings, inputs, self._plan.skipped, self._plan.grid)
            for path in texts.keys() - ({layout.PAGE} if not with_page else set()):
                files.write_text(path, texts[path])
            records.save(filter(Path.exists, layout.REPORTS), "", inputs)
            lines[0] += f" Open {self._root / layout.REPORT}"
        aside = self._root / layout.SET_ASIDE
        return [*lines, f"Any file that it touches is now in {aside}/. Upload nothing from there."]

    def _was_computed(self, path: Path) -> bool:
        return any(self._is_new(step.log) for step in self.steps if path in step.outputs)

    def _summary(self, findings: Findings, made: list[Path]) -> Iterator[str]:
        plan, root, is_whole = self._plan, self._root, layout.PAGE in made
        notes = [submission.restore(path) for path in made if path.parent == layout.NOTES]
        if kernel.absence:
            yield f"{kernel.absence}, so the slower Python path ran. The results are the same."
        yield from (f"{note.name}: {note.warning}" for note in notes if note.warning)
        if findings.checks:
            yield findings.verdict
        if findings.values_checked:
            yield f"Checked {counted(findings.values_checked, 'stored value')} ({plan.grid})."
        if is_whole:
            kinds = [formula.kind for formula in plan.formulas]
            recurrences = sum(formula.is_recurrence for formula in plan.formulas)
            yield (
                f"{root / layout.RESULTS}/ has the arrays, {counted(len(notes), 'b-file')}, "
                f"{counted(len(plan.tables), 'table')}, "
                f"{counted(recurrences + len(plan.entries(recurrence=True)), 'recurrence')}, "
                f"{counted(kinds.count('equation'), 'differential equation')} and "
                f"{kinds.count('series')} asymptotic series."
            )
            yield f"Open {root / layout.PAGE}"
        elif notes:
            yield "Verify a file yourself before you upload it, and read the OEIS's policy:"
            yield submission.POLICY
            for note in sorted(notes, key=lambda note: note.file):
                yield f"{root / layout.BFILES / note.file}: {note.range} ({note.standing})"
                yield from filter(None, [note.link_line])


def _verdicts(findings: Findings) -> Iterator[str]:
    """Give the outcome for each b-file and formula of the user's, unless it is among the causes."""
    for row in findings.rows(Group.YOUR_BFILES) + findings.rows(Group.PASTED):
        if row.status != DISAGREES:
            yield f"{row.place}: {row.detail or (row.method or row.status) + '.'}"
