"""What a contributor needs to know about each b-file: its range, its standing and its link line."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from giftexchange import files, published
from giftexchange.oeis.bfile import BFile

POLICY = "https://oeis.org/wiki/Use_of_AI_for_OEIS_Submissions"
ADVICE = (
    "Verify everything yourself before you submit it. The wording here is model-written, so write "
    "names and comments in your own words. Read the OEIS's policy before you submit many files"
)
UNCOMPARED = 'Nothing published was compared with it. Paste the entry\'s data under "terms".'

_FIRST_TERMS = 30


@dataclass(frozen=True)
class Prospect:
    """What the plan of a run knows about an entry before its terms are read."""

    stored_to: str
    """The settings at which its stored values end."""
    has_own_file: bool
    no_recurrence: str
    """Why it gets no recurrence, or "" if it can have one."""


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


def note(bfile: BFile, prospect: Prospect) -> Note:
    entry, count = bfile.entry, len(bfile.terms)
    unit, span = _range(bfile)
    published_range, standing = _standing(entry.a_number, count)
    ends_at = "its last term" if entry.finite else prospect.stored_to
    link_text = {
        "terms": f"Table of n, a(n) for n = {span}",
        "rows": f"Rows n = {span} of the triangle, flattened",
        "antidiagonals": f"Antidiagonals n = {span}, flattened",
    }[unit]
    number = entry.a_number or "A______"
    link_line = f'Your Name, <a href="/{number}/b{number[1:]}.txt">{link_text}</a>'
    compared = number in published.oeis() or entry.terms or prospect.has_own_file
    return Note(
        name=entry.name,
        title=entry.title or entry.definition,
        definition=entry.definition,
        notation=entry.reading.count.notation,
        file=entry.path.name,
        terms=count,
        first_terms=bfile.terms[:_FIRST_TERMS],
        range=f"{unit} {span}" if count else "empty",
        published_range=published_range,
        standing=standing,
        ends_at=f'"{bfile.limit}"' if bfile.limit else ends_at,
        stored_to=prospect.stored_to,
        link_line=link_line + " (complete sequence)" * bfile.complete if count else "",
        warning=UNCOMPARED if entry.a_number and not compared else "",
        draft=not entry.a_number,
        recurrence="" if prospect.no_recurrence else entry.recurrence_path().stem,
        no_recurrence=prospect.no_recurrence,
    )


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


def save(path: Path, notes: Iterable[Note]) -> None:
    files.write_text(path, json.dumps([asdict(note) for note in notes]))


def restore(path: Path) -> dict[str, Note]:
    return {fields["name"]: Note(**fields) for fields in files.read_json(path)}
