"""What a contributor needs to know about each b-file: its range, its standing and its link line."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from giftexchange import files, published
from giftexchange.formulas.names import Formula
from giftexchange.oeis.bfile import BFile
from giftexchange.oeis.own_files import OwnFile
from giftexchange.sequences import spelling
from giftexchange.sequences.cuts import StoredCut
from giftexchange.sequences.entry import Entry

POLICY = "https://oeis.org/wiki/Use_of_AI_for_OEIS_Submissions"
ADVICE = (
    "Verify everything yourself before you submit it. The wording here is model-written, so write "
    "names and comments in your own words. Read the OEIS's policy before you submit many files"
)
UNCOMPARED = 'Nothing published was compared with it. Paste the entry\'s data under "terms".'

_FIRST_TERMS = 30


@dataclass(frozen=True)
class Request:
    """All that the settings say about the files of one sequence."""

    entry: Entry
    max_digits: int
    max_terms: int
    reach: int
    """How far the check says that it goes. The writer does not use this."""
    stored_cut: StoredCut | None
    """What it is read from, if that is not the grid."""
    stored_to: str
    """The settings at which its stored values end."""
    no_recurrence: str
    """Why it gets no recurrence, or "" if it gets one."""
    own_files: tuple[OwnFile, ...]


@dataclass(frozen=True)
class Note:
    name: str
    title: str
    definition: str
    notation: str
    file: str
    terms: int
    first_terms: list[str]
    range: str
    published_range: str
    standing: str
    ends_at: str
    stored_to: str
    link_line: str
    warning: str
    draft: bool
    recurrence: str
    """The stem of its files in results/recurrences/, or ""."""
    no_recurrence: str
    series: str
    """The path of its asymptotic series, or "" if it is not a row of G."""
    program: list[str]


def note(bfile: BFile, request: Request) -> Note:
    entry, count = bfile.entry, len(bfile.terms)
    unit, span = _range(bfile)
    published_range, standing = _standing(entry.a_number, count)
    ends_at = _ends_at(bfile, request.stored_to)
    link_text = {
        "terms": f"Table of n, a(n) for n = {span}",
        "rows": f"Rows n = {span} of the triangle, flattened",
        "antidiagonals": f"Antidiagonals n = {span}, flattened",
    }[unit]
    number = entry.a_number or "A______"
    link_line = f'Your Name, <a href="/{number}/b{number[1:]}.txt">{link_text}</a>'
    compared = number in published.oeis() or entry.terms or request.own_files
    warning = UNCOMPARED if entry.a_number and not compared else ""
    return Note(
        name=entry.name,
        title=entry.title or spelling.name(entry),
        definition=spelling.definition(entry),
        notation=entry.reading.count.notation,
        file=entry.path.name,
        terms=count,
        first_terms=bfile.terms[:_FIRST_TERMS],
        range=f"{unit} {span}" if count else "empty",
        published_range=published_range,
        standing=standing,
        ends_at=ends_at,
        stored_to=request.stored_to,
        link_line=link_line + " (complete sequence)" * bfile.complete if count else "",
        warning=warning if count else f"Its b-file is empty. Raise {ends_at}.",
        draft=not entry.a_number,
        recurrence="" if request.no_recurrence else entry.recurrence_path().stem,
        no_recurrence=request.no_recurrence,
        series=str(series.path("txt")) if (series := series_of(entry)) else "",
        program=spelling.program(entry, len(bfile.data), bfile.last_data_row) if count else [],
    )


def series_of(entry: Entry) -> Formula | None:
    sigma = entry.reading.cut.sigma
    is_row = sigma and spelling.definition(entry) == f"a(n) = G_{sigma}(n)."
    return Formula("series", sigma) if sigma and is_row else None


def quotable(entry: Entry) -> list[Formula]:
    """List the formulas of the arrays that a draft of this entry can use."""
    array, series = entry.reading.cut.in_grid, series_of(entry)
    return [formula for formula in (array and Formula(*array), series) if formula]


def _ends_at(bfile: BFile, stored_to: str) -> str:
    """Name every setting that must be raised to get more."""
    if bfile.complete:
        return "its last term"
    binds = {
        stored_to: not bfile.is_cut_short,
        '"bfile_max_digits"': bool(bfile.too_long),
        '"bfile_max_terms"': bfile.is_full,
    }
    return " and ".join(filter(binds.get, binds))


def _range(bfile: BFile) -> tuple[str, str]:
    entry = bfile.entry
    numbers = [row.number for row in bfile.rows if row.number is not None]
    if entry.flattened and numbers:
        return entry.reading.unit, f"{numbers[0]}..{numbers[-1]}"
    return "terms", f"{entry.offset}..{entry.offset + len(bfile.terms) - 1}"


def _standing(a_number: str | None, count: int) -> tuple[str, str]:
    snapshot = published.oeis()
    if a_number and a_number not in snapshot:
        return "unknown", "not in the snapshot"
    theirs = snapshot[a_number]["bfile"] if a_number else None
    if theirs is None:
        return "none", "new"
    more = count - theirs["term_count"]
    standing = "longer" if more > 0 else "shorter" if more < 0 else "same"
    return f"{theirs['unit']} {theirs['range']}", standing


def saved(note: Note) -> str:
    return json.dumps(asdict(note))


def restore(path: Path) -> Note:
    return Note(**files.read_json(path))
