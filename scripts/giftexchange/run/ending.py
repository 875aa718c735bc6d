"""The end of a run: withdraw what is wrong, and say how it went."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from giftexchange import kernel, layout
from giftexchange.check.comparison import AGREES
from giftexchange.check.findings import Findings
from giftexchange.oeis import submission
from giftexchange.run import tidy
from giftexchange.run.job import ERROR
from giftexchange.run.plan import Plan
from giftexchange.wording import counted

_MOST_LINES = 10
_ABOUT_TABLES = ("Paper", "Derived", "The game", "Stored values", "E against G")
_DOCUMENTS = ("tables.tex", "tables.pdf", "formulas.tex", "formulas.pdf")
_NO_KERNEL = "The C kernel is not in use, so the slower Python path ran. The results are the same."


def withdraw_reports() -> None:
    for path in layout.REPORTS:
        path.unlink(missing_ok=True)


def failure(plan: Plan, findings: Findings, root: Path) -> list[str]:
    """Set aside each b-file, draft and table that a disagreement touches, and give the causes."""
    wrong = {Path(row.about) for row in findings.disagreements if row.about}
    spoiled = [
        path
        for entry in plan.entries
        if wrong & {entry.path, *(table.path for table in plan.sources(entry))}
        for path in (entry.path, entry.draft_path)
    ]
    if plan.tables and any(
        row.group.startswith(_ABOUT_TABLES) and Path(row.about).parent != layout.CUTS
        for row in findings.disagreements
    ):
        spoiled += [*plan.tables.values(), *(layout.TABLES / name for name in _DOCUMENTS)]
    spoiled = list(filter(Path.exists, spoiled))
    for path in spoiled:
        tidy.set_aside(path)
    lines = [findings.verdict + f" Open {root / layout.REPORT}" * layout.REPORT.exists()]
    if spoiled:
        moved = counted(len(spoiled), "file that it touches is", "files that it touches are")
        lines.append(f"{moved} now in {root / layout.SET_ASIDE}/. Upload nothing from there.")
    return lines + findings.causes


def errors(logs: Iterable[Path]) -> list[str]:
    """Return what failed jobs had to tell the user, or else the end of their logs."""
    said = []
    for log in logs:
        lines = log.read_text("utf-8", "replace").splitlines()
        marked = [line.removeprefix(ERROR) for line in lines if line.startswith(ERROR)]
        if marked:
            said += marked
        elif any(line.startswith("Traceback") for line in lines):
            said.append(f"{log}: the job stopped with {lines[-1][:300]}")
    return said


def summary(plan: Plan, findings: Findings, made: set[Path], root: Path) -> Iterator[str]:
    """Say what was found, and where the files among `made` are."""
    notes = submission.restore(layout.NOTES) if layout.NOTES in made else {}
    if not kernel.native:
        yield _NO_KERNEL
    for row in findings.rows("Your b-files")[:_MOST_LINES]:
        yield f"{row.place}: {row.detail}"
    for row in findings.rows("Formulas of entries")[:_MOST_LINES]:
        yield f"{row.place}: {row.method if row.status == AGREES else row.status}."
    yield from (f"{note.name}: {note.warning}" for note in notes.values() if note.warning)
    if findings.checks:
        yield findings.verdict
    if findings.values_checked:
        values = counted(findings.values_checked, "stored value")
        yield f"Checked {values}" + f" ({plan.settings.describe_grid()})" * plan.whole + "."
    named = plan.entries if plan.targets.all_bfiles else plan.targets.entries
    if named and notes:
        yield "Verify a file yourself before you upload it, and read the OEIS's policy:"
        yield submission.POLICY
    for note in (notes[entry.name] for entry in named if entry.name in notes):
        yield f"{root / layout.BFILES / note.file}: {note.range} ({note.standing})"
        yield from filter(None, [note.link_line])
    if layout.PAGE in made:
        recurrences = sum(formula.is_recurrence for formula in plan.formulas) + len(plan.recurrent)
        kinds = [formula.kind for formula in plan.formulas]
        yield (
            f"{root / layout.RESULTS}/ has the arrays, {counted(len(plan.entries), 'b-file')}, "
            f"{counted(len(plan.tables), 'table')}, {counted(recurrences, 'recurrence')}, "
            f"{counted(kinds.count('equation'), 'differential equation')} and "
            f"{kinds.count('series')} asymptotic series."
        )
        yield f"Open {root / layout.PAGE}"
