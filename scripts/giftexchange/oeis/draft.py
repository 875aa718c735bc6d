"""Write a draft: a proposed OEIS entry for a new sequence, for the user to review and submit.

A draft is in the OEIS's internal format, where each line starts with a field code such as %N.
"""

from collections.abc import Iterable, Iterator
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from giftexchange.formulas import plain
from giftexchange.formulas.storage import DerivedFormulas
from giftexchange.maths.recurrence import Recurrence
from giftexchange.oeis.array_formulas import array_formulas_of
from giftexchange.oeis.bfile import LEAST_DATA, BFile
from giftexchange.oeis.bfile import plain as plain_text
from giftexchange.oeis.first_terms import is_nontrivial
from giftexchange.oeis.notes import ADVICE, POLICY, BFileNote, Duplicate
from giftexchange.sequences import catalogue, descriptions
from giftexchange.sequences.entry import Entry, Row
from giftexchange.sequences.indices import Index
from giftexchange.sequences.readings.flattened import Flattened
from giftexchange.wording import counted

_LONGEST_FORMULA = 1000
"""A formula with more characters than this is replaced by a link to a file."""
_DATA_CODES = "STU"
_DATA_LINE = 70
_EXAMPLE_ROWS = 6
_EXAMPLE_LINE = 100
_PAPER = (
    'David Applegate and N. J. A. Sloane, <a href="https://arxiv.org/abs/0907.0513">'
    "The Gift Exchange Problem</a>, arXiv:0907.0513 [math.CO], 2009."
)


class _ProvedFormula(NamedTuple):
    """A proved formula of the sequence, and the file that has it."""

    text: str
    path: Path
    title: str


class _FormulaField(NamedTuple):
    """The %F lines, with a link and a remark for each formula that is too long for a line."""

    lines: list[str]
    links: list[str]
    remarks: list[str]


def text(
    bfile: BFile,
    *,
    known_terms: list[str],
    note: BFileNote,
    duplicate: Duplicate | None,
    own: Recurrence | None,
    derived: DerivedFormulas,
) -> str:
    """Return the text of the draft.

    `known_terms` has all the terms that are known, which may be more than the b-file has. `own` is
    the sequence's own recurrence, if it has one, and `derived` has the formulas of the arrays.
    """
    entry = bfile.entry
    formulas = _formula_field(entry, _proved_formulas(entry, own, derived))
    remarks = [
        *_remarks_on_submitting(note, duplicate),
        *_remarks_on_content(bfile, known_terms, note, _has_recurrence(entry, own, derived)),
        *formulas.remarks,
    ]
    fields = {
        "I": [""],
        **_data_fields(bfile.data),
        "N": [_name(entry)],
        "C": _comments(entry, remarks),
        "H": [*_links(note, duplicate), *formulas.links],
        "F": formulas.lines,
        "e": _example(bfile),
        "o": note.program,
        "Y": [_cross_references(entry, duplicate)],
        "K": [",".join(_keywords(bfile, known_terms))],
        "O": [f"{entry.offset},{_first_nontrivial_position(known_terms)}"],
        "A": ["_Your Name_"],
    }
    return _internal_format(fields)


def _internal_format(fields: dict[str, list[str]]) -> str:
    """Write the lines of each field, with the field's code before each."""
    lines = []
    for code, contents in fields.items():
        for content in contents:
            lines.append(f"%{code} A______ {content}".rstrip() + "\n")
    return "".join(lines)


def _data_fields(terms: list[str]) -> dict[str, list[str]]:
    """Split the terms over the %S, %T and %U lines. The third line takes all that remain."""
    lines = [""]
    for term in terms:
        is_full = lines[-1] and len(lines[-1]) + len(term) >= _DATA_LINE
        if is_full and len(lines) < len(_DATA_CODES):
            lines.append("")
        lines[-1] += f"{term},"
    lines[-1] = lines[-1].rstrip(",")
    return {code: [line] for code, line in zip(_DATA_CODES, lines, strict=False)}


def _name(entry: Entry) -> str:
    """Return the user's title, or else a generated name, as a sentence."""
    name = plain_text(entry.title) or descriptions.name(entry)
    return name if name.endswith((".", "?", "!")) else f"{name}."


def _comments(entry: Entry, remarks: list[str]) -> list[str]:
    """Return the remarks for the user, and the generated name if a title has taken its place."""
    comments = [f"[Delete this line before you submit. {remark}]" for remark in remarks]
    if entry.title:
        comments.append(descriptions.name(entry))
    return comments


def _remarks_on_submitting(note: BFileNote, duplicate: Duplicate | None) -> Iterator[str]:
    """Yield what the user must consider before submitting the sequence at all."""
    if note.search:
        yield f"{note.search_advice} "  # The space keeps the remark's "]" out of the URL.
    if duplicate:
        yield duplicate.advice
    yield f"{ADVICE}: {POLICY}"


def _remarks_on_content(
    bfile: BFile, known_terms: list[str], note: BFileNote, has_recurrence: bool
) -> Iterator[str]:
    """Yield a remark for each thing that the draft lacks, or that is not certain."""
    if note.has_too_many_digits:
        yield f"About the b-file: {note.digits_warning}"
    if len(bfile.terms) < LEAST_DATA:
        yield f"An entry needs {LEAST_DATA} terms. {note.how_to_get_more}"
    if not has_recurrence:
        yield f"This draft gives no recurrence. {note.why_no_recurrence}"
    may_turn_negative = bfile.entry.reading.rules.steal_weight < 0 and not bfile.complete
    if may_turn_negative and not _has_negative(known_terms):
        yield f'"nonn" is only checked, for the first {counted(len(known_terms), "term")}.'
    if not bfile.complete and not any(is_nontrivial(term) for term in known_terms):
        yield (
            "The second offset, 1, is right only if every term is 0, 1 or -1. That is only "
            f"checked, for the first {counted(len(known_terms), 'term')}."
        )


def _links(note: BFileNote, duplicate: Duplicate | None) -> list[str]:
    """Return the links to the paper and, unless it is empty or a duplicate, to the b-file."""
    if note.link_line and not duplicate:
        return [note.link_line, _PAPER]
    return [_PAPER]


def _cross_references(entry: Entry, duplicate: Duplicate | None) -> str:
    related = set(catalogue.nearest(entry))
    if duplicate:
        related.add(duplicate.name)
    return f"Cf. {', '.join(sorted(related))}."


def _first_nontrivial_position(known_terms: list[str]) -> int:
    """Return the position, from 1, of the first term above 1 in absolute value, or else 1."""
    for position, term in enumerate(known_terms, 1):
        if is_nontrivial(term):
            return position
    return 1


def _example(bfile: BFile) -> list[str]:
    """Return the example: the first rows of a table, or else what one early term counts."""
    rows = [row for row in bfile.rows if row.number is not None]
    if bfile.entry.flattened:
        return _table_example(bfile.entry, rows)
    return _term_example(bfile.entry, rows)


def _term_example(entry: Entry, rows: list[Row]) -> list[str]:
    """Say what one term counts: the first that is not 0 or 1, or else the very first."""
    if not rows:
        return []
    row = next((row for row in rows if row.terms[0] not in ("0", "1")), rows[0])
    n = row.number or 0
    return [f"a({n}) = {row.terms[0]} is {descriptions.words(entry, Index(n))}."]


def _table_example(entry: Entry, rows: list[Row]) -> list[str]:
    """Show the first rows of a triangle, or the top left corner of a square array."""
    shown = [row.terms for row in rows[:_EXAMPLE_ROWS]]
    while len(shown) > 1 and len(", ".join(shown[-1])) > _EXAMPLE_LINE:
        shown.pop()
    if entry.reading.unit == "antidiagonals":
        array = _array_rows(shown, entry.reading.direction)
        return ["Array begins:", *(f"  {', '.join(cells)}, ..." for cells in array), "  ..."]
    return ["Triangle begins:", *(f"  {', '.join(cells)};" for cells in shown), "  ..."]


def _array_rows(antidiagonals: list[list[str]], direction: str) -> list[list[str]]:
    """Rearrange the first antidiagonals of a square array into the beginnings of its rows."""
    if direction == "ascending":  # Make each antidiagonal start in the top row.
        antidiagonals = [cells[::-1] for cells in antidiagonals]
    return [[cell for cell in row if cell is not None] for row in zip_longest(*antidiagonals)]


def _has_negative(terms: list[str]) -> bool:
    return any(term.startswith("-") for term in terms)


def _keywords(bfile: BFile, known_terms: list[str]) -> Iterator[str]:
    entry = bfile.entry
    yield "sign" if _has_negative(known_terms) else "nonn"
    if isinstance(entry.reading, Flattened):
        yield "tabl" if _is_regular(entry.reading, len(entry.prepend)) else "tabf"
    if entry.finite:
        yield "fini"
    if bfile.complete:
        yield "full"


def _is_regular(reading: Flattened, prepended: int) -> bool:
    """Return whether a table has rows of 1, 2, 3, ... terms. Prepended terms may fill the first."""
    first_row_length = reading.first_row_length_if_regular
    if not first_row_length:
        return False
    terms_in_missing_rows = sum(range(first_row_length))
    return prepended == terms_in_missing_rows


def _formula_field(entry: Entry, proved: Iterable[_ProvedFormula]) -> _FormulaField:
    """Return the definition and the proved formulas, each long one replaced by a link."""
    lines = [f"{descriptions.formula(entry)} Here {descriptions.closed_form(entry)}."]
    links = []
    remarks = []
    for number, formula in enumerate(proved):
        if len(formula.text) <= _LONGEST_FORMULA:
            lines.append(formula.text)
        else:
            suffix = f"_{number}" if number else ""
            file = f"a______{suffix}.txt"  # The blanks are for the A-number.
            lines.append(f"{formula.title}: see the link.")
            links.append(f'Your Name, <a href="/A______/{file}">{formula.title}</a>')
            remarks.append(f"Upload {formula.path} as {file}.")
    return _FormulaField(lines, links, remarks)


def _proved_formulas(
    entry: Entry, own: Recurrence | None, derived: DerivedFormulas
) -> Iterator[_ProvedFormula]:
    """Yield the sequence's own recurrence, and the formulas of the arrays that add to it."""
    if own:
        yield _ProvedFormula(plain.recurrence_text(own), entry.recurrence_path("txt"), "Recurrence")
    for formula in array_formulas_of(entry):
        if formula not in derived:
            continue
        content = derived[formula]
        path = formula.path("txt")
        if formula.kind == "series":
            series = plain.series_text(formula.sigma, content)
            yield _ProvedFormula(series, path, "Asymptotic series")
        elif not own:
            yield _ProvedFormula(plain.recurrence_text(content), path, "Recurrence")


def _has_recurrence(entry: Entry, own: Recurrence | None, derived: DerivedFormulas) -> bool:
    """Return whether the draft gives a recurrence: the sequence's own, or that of its array."""
    if own:
        return True
    formulas = array_formulas_of(entry)
    return any(formula.is_recurrence and formula in derived for formula in formulas)
