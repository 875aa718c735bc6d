"""Write a draft: a proposed OEIS entry for a new sequence, for the user to review and submit.

A draft is in the OEIS's internal format, where each line starts with a field code such as %N.
"""

from collections.abc import Iterator
from itertools import zip_longest
from math import comb
from pathlib import Path

from giftexchange.formulas import plain
from giftexchange.formulas.storage import DerivedFormulas
from giftexchange.maths.recurrence import Recurrence
from giftexchange.oeis import submission
from giftexchange.oeis.bfile import LEAST_DATA, BFile
from giftexchange.oeis.bfile import plain as plain_text
from giftexchange.sequences import catalogue, descriptions
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.first_terms import is_large
from giftexchange.sequences.indices import Index
from giftexchange.sequences.readings.flattened import Flattened
from giftexchange.wording import counted

_LONGEST_FORMULA = 1000
"""A formula with more characters than this is replaced by a link to a file."""
_DATA_LINE = 70
_EXAMPLE_ROWS, _EXAMPLE_LINE = 6, 100
_PAPER = (
    'David Applegate and N. J. A. Sloane, <a href="https://arxiv.org/abs/0907.0513">'
    "The Gift Exchange Problem</a>, arXiv:0907.0513 [math.CO], 2009."
)


def text(
    bfile: BFile,
    known_terms: list[str],
    note: submission.BFileNote,
    duplicate: submission.Duplicate | None,
    own: Recurrence | None,
    derived: DerivedFormulas,
) -> str:
    """Return the text of the draft.

    `known_terms` has all the terms that are known, which may be more than the b-file has. `own` is
    the sequence's own recurrence, if it has one, and `derived` has the formulas of the arrays.
    """
    entry, terms = bfile.entry, bfile.terms
    above_one = (i for i, term in enumerate(known_terms, 1) if is_large(term))
    keywords = list(_keywords(bfile, known_terms))
    remarks = [f"{submission.ADVICE}: {submission.POLICY}"]
    if duplicate:
        remarks.insert(0, duplicate.advice)
    if len(terms) < LEAST_DATA and not bfile.complete:
        remarks.append(f"An entry needs {LEAST_DATA} terms. Raise {note.ends_at}.")
    if not own and not any(
        f.is_recurrence and f in derived for f in submission.array_formulas_of(entry)
    ):
        remarks.append(f"This draft gives no recurrence. {note.no_recurrence}")
    if "nonn" in keywords and entry.reading.rules.steal_weight < 0 and not bfile.complete:
        remarks.append(
            f'"nonn" is only checked, for the first {counted(len(known_terms), "term")}.'
        )
    links = [_PAPER] if duplicate else [note.link_line, _PAPER]
    formulas = [f"{descriptions.formula(entry)} Here {descriptions.closed_form(entry)}."]
    for number, (formula, path, title) in enumerate(_formulas(entry, own, derived)):
        if len(formula) > _LONGEST_FORMULA:
            file = f"a______{f'_{number}' if number else ''}.txt"
            links.append(f'Your Name, <a href="/A______/{file}">{title}</a>')
            remarks.append(f"Upload {path} as {file}.")
            formula = f"{title}: see the link."
        formulas.append(formula)
    name = plain_text(entry.title) or descriptions.name(entry)
    related = {*catalogue.nearest(entry), *([duplicate.name] if duplicate else [])}
    fields = [
        ("I", ""),
        *zip("STU", _data_lines(bfile.data), strict=False),
        ("N", name if name.endswith((".", "?", "!")) else f"{name}."),
        *(("C", f"[Delete this line before you submit. {remark}]") for remark in remarks),
        *([("C", descriptions.name(entry))] if entry.title else []),
        *(("H", link) for link in links if link),
        *(("F", formula) for formula in formulas),
        *(("e", line) for line in _example(bfile)),
        *(("o", line) for line in note.program),
        ("Y", f"Cf. {', '.join(sorted(related))}."),
        ("K", ",".join(keywords)),
        ("O", f"{entry.offset},{next(above_one, 1)}"),
        ("A", "_Your Name_"),
    ]
    return "".join(f"%{code} A______ {content}".rstrip() + "\n" for code, content in fields)


def _data_lines(terms: list[str]) -> list[str]:
    """Split the terms over the %S, %T and %U lines. The third line takes all that remain."""
    lines = [""]
    for term in terms:
        if lines[-1] and len(lines[-1]) + len(term) >= _DATA_LINE and len(lines) < 3:
            lines.append("")
        lines[-1] += f"{term},"
    return [*lines[:-1], lines[-1].rstrip(",")]


def _example(bfile: BFile) -> list[str]:
    """Return the example: the first rows of a table, or else what one early term counts."""
    entry = bfile.entry
    rows = [row for row in bfile.rows if row.number is not None]
    if not (shape := descriptions.table(entry)):
        telling = [row for row in rows if row.terms[0] not in ("0", "1")] or rows
        return [
            f"a({n}) = {term} is {descriptions.words(entry, Index(n or 0))}."
            for n, (term,) in telling[:1]
        ]
    shown = [row.terms for row in rows[:_EXAMPLE_ROWS]]
    while shown[1:] and len(", ".join(shown[-1])) > _EXAMPLE_LINE:
        shown.pop()
    if entry.reading.unit == "antidiagonals":
        downwards = [
            cells[:: -1 if entry.reading.direction == "ascending" else 1] for cells in shown
        ]
        shown = [[*filter(None, cells)] for cells in zip_longest(*downwards)]
    end = ", ..." if entry.reading.unit == "antidiagonals" else ";"
    return [
        f"{shape.kind.split()[0]} begins:",
        *(f"  {', '.join(cells)}{end}" for cells in shown),
        "  ...",
    ]


def _keywords(bfile: BFile, known_terms: list[str]) -> Iterator[str]:
    entry = bfile.entry
    yield "sign" if any(term.startswith("-") for term in known_terms) else "nonn"
    if isinstance(entry.reading, Flattened):
        # "tabl" needs rows of 1, 2, 3, ... terms. Prepended terms may supply the first rows.
        length = entry.reading.first_row_length_if_regular
        yield "tabl" if length and len(entry.prepend) == comb(length, 2) else "tabf"
    if entry.finite:
        yield "fini"
    if bfile.complete:
        yield "full"


def _formulas(
    entry: Entry, own: Recurrence | None, derived: DerivedFormulas
) -> Iterator[tuple[str, Path, str]]:
    """Yield the text, the file and the title of each proved formula of the sequence."""
    if own:
        yield plain.recurrence_text(own), entry.recurrence_path("txt"), "Recurrence"
    for formula in filter(derived.__contains__, submission.array_formulas_of(entry)):
        made, path = derived[formula], formula.path("txt")
        if formula.kind == "series":
            yield plain.series_text(formula.sigma, made), path, "Asymptotic series"
        elif not own:
            yield plain.recurrence_text(made), path, "Recurrence"
