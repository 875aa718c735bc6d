"""Write the summary that is printed at the end of a run.

In this module, `root` is the folder that holds results/.
"""

import os
from collections.abc import Iterator
from pathlib import Path

from giftexchange import kernel, layout
from giftexchange.arrays import stored_parts
from giftexchange.check.comparison import DISAGREES, ERRATUM, Group
from giftexchange.check.findings import Findings
from giftexchange.latex import measuring
from giftexchange.oeis.bfile import OEIS_MAX_DIGITS
from giftexchange.oeis.notes import POLICY, BFileNote, read_note
from giftexchange.run import records
from giftexchange.run.plan import Plan
from giftexchange.run.result_files import UNKNOWN
from giftexchange.wording import as_ranges, counted

_MOST_UNKNOWN_NAMED = 5


def backup_lines(backups: dict[Path, tuple[Path, str]], root: Path) -> Iterator[str]:
    """Yield a line for each of the `backups`, which come from `result_files.pop_new_backups`.

    Edited files are always named. Many files of unknown origin get one line with their number.
    """
    unknown = {backup for backup, (_, reason) in backups.items() if reason == UNKNOWN}
    to_name = set(backups)
    if len(unknown) > _MOST_UNKNOWN_NAMED:
        yield f"{len(unknown)} files were {UNKNOWN}. Copies are in {root / layout.SET_ASIDE}/."
        to_name -= unknown
    for backup in sorted(to_name):
        original, reason = backups[backup]
        yield f"{root / original} was {reason}. A copy is in {root / backup}"


def passed_lines(findings: Findings, made: list[Path], plan: Plan, root: Path) -> Iterator[str]:
    """Yield the summary of a run that passed. `made` lists the outputs that are up to date."""
    notes = [read_note(path) for path in made if path.parent == layout.NOTES]
    yield from _results_for_user_input(findings)
    yield from _files_not_compared(notes, findings, plan)
    if kernel.absence:
        yield f"The C kernel is not in use, so the slower Python path ran. {_kernel_cure()}"
    yield from (f"{note.name}: {note.warning}" for note in notes if note.warning)
    yield from _unprintable_tables(made, plan, root)
    is_whole_run = layout.PAGE in made
    if is_whole_run:
        yield from _cautions(notes)
    if findings.checks:
        yield findings.verdict
    if findings.totals[ERRATUM]:
        yield f"{findings.errata_sentence} {_where_errata_are(made, root)}"
    if findings.values_checked:
        values = counted(findings.values_checked, "stored value")
        yield f"Checked {values} ({plan.settings.describe_grid()})."
        yield from _other_results(made, plan, root, is_whole_run=is_whole_run)
    if is_whole_run:
        yield from _contents_lines(plan, bfiles=len(notes), root=root)
        if drafts := [path for path in made if path.parent == layout.DRAFTS]:
            subject = counted(len(drafts), "draft entry is", "draft entries are")
            yield f"{subject} in {root / layout.DRAFTS}/."
        yield f"Open {root / layout.PAGE}"
    else:
        yield from _lines_for_targets(findings, made, notes, root)


def _where_errata_are(made: list[Path], root: Path) -> str:
    """Return a sentence that names a file which lists the errata."""
    if layout.REPORT in made:
        return f"See {root / layout.REPORT}."
    if layout.DOCUMENTS[0] in made:
        return f"See {root / layout.DOCUMENTS[0]}."
    return f"A run with no target lists the errata in {root / layout.REPORT}."


def _files_not_compared(notes: list[BFileNote], findings: Findings, plan: Plan) -> Iterator[str]:
    """Yield a line for each of the user's b-files that has no comparison in this run."""
    names = {note.name for note in notes}
    places = {row.place for row in findings.rows(Group.YOUR_BFILES)}
    for file in plan.compared_files:
        if file.name not in names and str(file.path) not in places:
            not_a_target = f"not compared, because {file.name} is not among the targets."
            yield f"{file.path}: {plan.uncompared.get(file.path, not_a_target)}"


def _other_results(made: list[Path], plan: Plan, root: Path, is_whole_run: bool) -> Iterator[str]:
    """Yield one line if the folder has further arrays or, after a whole run, further files."""
    other_sigmas = set()
    longer_sigmas = set()
    for (array, sigma), parts in stored_parts.on_disk().items():
        if not plan.settings.has_sigma(sigma):
            other_sigmas.add(sigma)
        elif any(part.last > plan.settings.last_rows[array] for part in parts):
            longer_sigmas.add(sigma)
    kinds = []
    if other_sigmas:
        kinds.append(f"arrays for sigma = {as_ranges(other_sigmas)}")
    if longer_sigmas:
        kinds.append(f"further rows for sigma = {as_ranges(longer_sigmas)}")
    if is_whole_run:
        # A PDF is only a copy of a document, and a whole run never makes one.
        texts = [p for p in records.outputs() if not layout.is_internal(p) and p.suffix != ".pdf"]
        others = {*texts, *layout.CUTS.glob("*.parquet")} - {*made, *plan.products()}
        if present := sorted(filter(Path.exists, others)):
            kinds.append(f"{counted(len(present), 'file')} such as {root / present[-1]}")
    if kinds:
        listed = "; ".join(kinds)
        yield f"{root / layout.RESULTS}/ has more, which this run did not check: {listed}."


def _unprintable_tables(made: list[Path], plan: Plan, root: Path) -> Iterator[str]:
    """Yield a line for each own grid that is too large for a page, and one for the bare tables."""
    grids = {table.path for table in plan.defined_tables if table.layout == "grid"}
    too_large = sorted(
        path for path in grids.intersection(made) if not measuring.is_printable(path)
    )
    bare_tables = [path for path in too_large if path.parent == layout.BARE_TABLES]
    for path in too_large:
        if path not in bare_tables:
            yield (
                f"{root / path} is too large to print on a page. "
                f'Give the table "{path.stem}" "layout: long" and no "transpose", to fit any page.'
            )
    if bare_tables:
        subject = f"{root / bare_tables[0]} is"
        if len(bare_tables) > 1:
            others = counted(len(bare_tables) - 1, "other bare table")
            subject = f"{root / bare_tables[0]} and {others} are"
        yield (
            f"{subject} too large to print on a page. The tables in {root / layout.LONG_TABLES}/ "
            'fit any page, and so does a table of your own with "layout: long".'
        )


def _contents_lines(plan: Plan, bfiles: int, root: Path) -> Iterator[str]:
    """Say how many files of each kind a whole run has written, and which sigma got no formulas."""
    kinds = [formula.kind for formula in plan.formulas]
    folders = [table.path.parent for table in plan.defined_tables]
    array_recurrences = [formula for formula in plan.formulas if formula.is_recurrence]
    counts = [
        counted(bfiles, "b-file"),
        counted(len(plan.paper_tables), "table"),
        counted(len(plan.own_tables), "table of your own", "tables of your own"),
        counted(folders.count(layout.BARE_TABLES), "bare table"),
        counted(folders.count(layout.LONG_TABLES), "long table"),
        counted(len(array_recurrences) + len(plan.entries(recurrence=True)), "recurrence"),
        counted(kinds.count("equation"), "differential equation"),
        f"{kinds.count('series')} asymptotic series",
    ]
    *others, last = [count for count in counts if not count.startswith("0 ")]
    yield f"{root / layout.RESULTS}/ has the arrays, {', '.join(others)} and {last}."
    last_sigma = plan.settings.g_recurrence_sigma_max
    if beyond := [sigma for sigma in plan.settings.sigmas if sigma > last_sigma]:
        yield f'For formulas of G at sigma = {as_ranges(beyond)}, raise "g_recurrence_sigma_max".'


def _lines_for_targets(
    findings: Findings, made: list[Path], notes: list[BFileNote], root: Path
) -> Iterator[str]:
    """Say where the results of a run with targets are, and what to do next with each b-file."""
    if layout.BARE_G_TABLE in made:
        yield f"The tables are in {root / layout.TABLES}/."
    elif own_tables := [path for path in made if path.parent == layout.OWN_TABLES]:
        yield from (f"The table is in {root / path}." for path in own_tables)
    elif findings.values_checked:
        yield f"The arrays are in {root / layout.ARRAYS}/."
    if notes:
        yield "Verify a file yourself before you upload it, and read the OEIS's policy:"
        yield POLICY
        for note in sorted(notes, key=lambda note: note.file):
            yield f"{root / layout.BFILES / note.file}: {note.range} ({note.status.word})"
            if note.draft:
                yield f"Its draft entry is {root / layout.DRAFTS / note.file}."
            yield from note.next_steps


def failed_lines(
    findings: Findings, causes: list[str], root: Path, has_report: bool, in_place: list[Path]
) -> Iterator[str]:
    """Yield the summary of a run that failed.

    `causes` are error messages to print after the disagreements. `in_place` lists the files that a
    disagreement affects but that were not set aside.
    """
    yield from _results_for_user_input(findings)
    if not findings.passed:
        yield findings.verdict + (f" Open {root / layout.REPORT}" if has_report else "")
        aside = root / layout.SET_ASIDE
        if in_place:
            names = ", ".join(str(root / path) for path in in_place)
            yield f"Still in place: {names}. Use none of that, and upload nothing from {aside}/."
        else:
            yield f"Any file that it touches is now in {aside}/. Upload nothing from there."
    messages = [*findings.failure_messages, *causes]
    if messages:
        yield from dict.fromkeys(messages)
    else:
        yield "The run did not finish. Its log is in .snakemake/log/."


def _results_for_user_input(findings: Findings) -> Iterator[str]:
    """Yield the result for each b-file and formula that the user supplied.

    Those that disagree are left out, because they are printed among the causes of the failure.
    """
    for row in findings.rows(Group.YOUR_BFILES) + findings.rows(Group.PASTED):
        if row.status != DISAGREES:
            result = row.detail or f"{row.method or row.status}."
            yield f"{row.place}: {result}"


def _cautions(notes: list[BFileNote]) -> Iterator[str]:
    """Yield the advice on b-files that is too important to leave to the page of a whole run."""
    # A status has a `source` if the user's own data has replaced the snapshot.
    yield from (f"{note.name}: {note.advice}" for note in notes if note.status.source)
    yield from (f"{note.name}: {note.search_advice}" for note in notes if note.search)
    too_long = [note for note in notes if note.has_too_many_digits]
    if too_long:
        subject = counted(len(too_long), "b-file has", "b-files have")
        yield (
            f"{subject} terms of over {OEIS_MAX_DIGITS} "
            f'digits, which the OEIS does not want. To upload, set "bfile_max_digits" to '
            f"{OEIS_MAX_DIGITS}."
        )


def _kernel_cure() -> str:
    """Return advice on how to enable the C kernel in this installation."""
    tools = "install a C compiler and Python's headers (on Debian, gcc and python3-dev)"
    if os.environ.get(kernel.SWITCH):
        cure = f"unset {kernel.SWITCH}"
    elif layout.PACKAGE.parent == layout.SCRIPTS:  # The package is in a checkout.
        cure = f'run "make" or "pip install -e ." in {layout.ROOT}. If that builds none, {tools}'
    else:
        cure = f"{tools}, and then install giftexchange again"
    return f"The results are the same. To use the kernel, {cure}."
