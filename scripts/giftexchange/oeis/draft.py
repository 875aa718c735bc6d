"""A draft of a new entry, in the OEIS's internal format, for a person to review and submit."""

from collections.abc import Iterator
from itertools import accumulate, takewhile

from flint import fmpq

from giftexchange.formulas import plain
from giftexchange.maths.recurrence import Recurrence
from giftexchange.oeis import wording
from giftexchange.oeis.bfile import BFile
from giftexchange.oeis.entry import Entry

_DATA_CHARACTERS = 260
_DATA_LINE = 70
_PAPER = (
    'David Applegate and N. J. A. Sloane, <a href="https://arxiv.org/abs/0907.0513">'
    "The Gift Exchange Problem</a>, arXiv:0907.0513 [math.CO], 2009."
)


def text(
    bfile: BFile, link_line: str, recurrences: dict[str, Recurrence], series: dict[int, list[fmpq]]
) -> str:
    entry, terms = bfile.entry, bfile.terms
    above_one = (i for i, term in enumerate(terms, 1) if term.lstrip("-") not in ("0", "1"))
    fields = [
        ("I", ""),
        *zip("STU", _data_lines(terms), strict=False),
        ("N", wording.plain(entry.title) or wording.definition(entry)),
        ("C", wording.notation(entry)),
        *(("H", link) for link in (link_line, _PAPER) if link),
        *(("F", formula) for formula in _formulas(entry, recurrences, series)),
        ("K", ",".join(_keywords(bfile))),
        ("O", f"{entry.offset},{next(above_one, 1)}"),
        ("A", "_Your Name_"),
    ]
    return "".join(f"%{code} A______ {content}".rstrip() + "\n" for code, content in fields)


def _data_lines(terms: list[str]) -> list[str]:
    """Fill up to three lines with whole terms. The last line takes what is left."""
    lengths = accumulate(len(term) + 1 for term in terms)
    count = max(1, len(list(takewhile(lambda length: length <= _DATA_CHARACTERS + 1, lengths))))
    lines = [""]
    for term in terms[:count]:
        if lines[-1] and len(lines[-1]) + len(term) >= _DATA_LINE and len(lines) < 3:
            lines.append("")
        lines[-1] += f"{term},"
    return [*lines[:-1], lines[-1].rstrip(",")]


def _keywords(bfile: BFile) -> Iterator[str]:
    entry = bfile.entry
    yield "sign" if any(term < 0 for term in entry.prepend) else "nonn"
    if entry.flattened:
        lengths = [len(row.terms) for row in bfile.rows]
        yield "tabl" if lengths == list(range(1, len(lengths) + 1)) else "tabf"
    if entry.finite:
        yield "fini"
        if not bfile.limit and len(",".join(bfile.terms)) <= _DATA_CHARACTERS:
            yield "full"


def _formulas(
    entry: Entry, recurrences: dict[str, Recurrence], series: dict[int, list[fmpq]]
) -> Iterator[str]:
    """Give the definition, and the proved recurrence of the sequence or of its array."""
    yield wording.definition(entry)
    sigma, name = entry.sigma.intercept, f"{entry.array}{entry.sigma}"
    if entry.cut or name not in recurrences:
        return
    altered = entry.shift or entry.prepend or entry.times_factorial or entry.partial_sums
    if entry.reading in ("G row", "E row sums") and not altered and entry.offset == 0:
        yield plain.recurrence_text(recurrences[name])
        if sigma in series:
            yield plain.series_text(sigma, series[sigma])
    else:
        yield plain.recurrence_text(recurrences[name], f"{entry.array}_{sigma}")
