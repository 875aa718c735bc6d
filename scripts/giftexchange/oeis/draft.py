"""A draft of a new entry, in the OEIS's internal format, for a person to review and submit."""

from collections.abc import Iterator
from itertools import accumulate, takewhile
from pathlib import Path

from giftexchange.formulas import plain
from giftexchange.formulas.names import Formula
from giftexchange.formulas.storage import Derived
from giftexchange.maths.recurrence import Recurrence
from giftexchange.oeis import submission
from giftexchange.oeis.bfile import BFile
from giftexchange.oeis.bfile import plain as plain_text
from giftexchange.sequences.entry import Entry

_LEAST_TERMS = 4
_LONGEST_FORMULA = 1000
_DATA_CHARACTERS = 260
_DATA_LINE = 70
_PAPER = (
    'David Applegate and N. J. A. Sloane, <a href="https://arxiv.org/abs/0907.0513">'
    "The Gift Exchange Problem</a>, arXiv:0907.0513 [math.CO], 2009."
)


def text(bfile: BFile, note: submission.Note, own: Recurrence | None, derived: Derived) -> str:
    """`own` is the sequence's recurrence, and `derived` has those of the arrays."""
    entry, terms = bfile.entry, bfile.terms
    above_one = (i for i, term in enumerate(terms, 1) if term.lstrip("-") not in ("0", "1"))
    remarks = [f"{submission.ADVICE}: {submission.POLICY}"]
    if len(terms) < _LEAST_TERMS and not bfile.complete:
        remarks.append(f"An entry needs {_LEAST_TERMS} terms. Raise {note.ends_at}.")
    if not own:
        remarks.append(f"It has no recurrence of its own. {note.no_recurrence}")
    links, formulas = [note.link_line, _PAPER], [entry.definition]
    for number, (formula, path, name) in enumerate(_formulas(entry, own, derived)):
        if len(formula) > _LONGEST_FORMULA:
            file = f"a______{f'_{number}' if number else ''}.txt"
            links.append(f'Your Name, <a href="/A______/{file}">{name}</a>')
            remarks.append(f"Upload {path} as {file}.")
            formula = f"{name}: see the link."
        formulas.append(formula)
    fields = [
        ("I", ""),
        *zip("STU", _data_lines(terms), strict=False),
        ("N", plain_text(entry.title) or entry.definition),
        *(("C", f"[Delete this line before you submit. {remark}]") for remark in remarks),
        ("C", entry.reading.count.notation),
        *(("H", link) for link in links if link),
        *(("F", formula) for formula in formulas),
        ("K", ",".join(_keywords(bfile))),
        ("O", f"{entry.offset},{next(above_one, 1)}"),
        ("A", "_Your Name_"),
    ]
    return "".join(f"%{code} A______ {content}".rstrip() + "\n" for code, content in fields)


def _data_lines(terms: list[str]) -> list[str]:
    """Fill up to three lines with whole terms. The last line takes what is left."""
    lengths = accumulate(len(term) + 1 for term in terms)
    fitting = takewhile(lambda length: length <= _DATA_CHARACTERS + 1, lengths)
    count = max(_LEAST_TERMS, len(list(fitting)))
    lines = [""]
    for term in terms[:count]:
        if lines[-1] and len(lines[-1]) + len(term) >= _DATA_LINE and len(lines) < 3:
            lines.append("")
        lines[-1] += f"{term},"
    return [*lines[:-1], lines[-1].rstrip(",")]


def _keywords(bfile: BFile) -> Iterator[str]:
    entry = bfile.entry
    yield "sign" if any(term.startswith("-") for term in bfile.terms) else "nonn"
    if entry.flattened:
        lengths = [len(row.terms) for row in bfile.rows]
        yield "tabl" if lengths == list(range(1, len(lengths) + 1)) else "tabf"
    if entry.finite:
        yield "fini"
    if bfile.complete:
        yield "full"


def _formulas(
    entry: Entry, own: Recurrence | None, derived: Derived
) -> Iterator[tuple[str, Path, str]]:
    """Yield each proved formula of the sequence or of its array, with its file and its name."""
    cut = entry.reading.cut
    if own:
        yield plain.recurrence_text(own), entry.recurrence_path("txt"), "Recurrence"
    if not cut.on_grid or cut.sigma is None:
        return
    array, series = Formula(cut.count.letter, cut.sigma), Formula("series", cut.sigma)
    if not own and array in derived:
        symbol, there = f"{array.array}_{array.sigma}", plain.LETTERS[array.array]
        name = f"Recurrence for {symbol}, which is called {there} there"
        yield plain.recurrence_text(derived[array], symbol), array.path("txt"), name
    if entry.definition == f"a(n) = G_{cut.sigma}(n)." and series in derived:
        yield plain.series_text(cut.sigma, derived[series]), series.path("txt"), "Asymptotic series"
