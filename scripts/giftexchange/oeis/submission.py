"""What a contributor needs to know about each b-file: its range, its standing and its link line."""

from dataclasses import dataclass

from giftexchange import published
from giftexchange.config.settings import Settings
from giftexchange.oeis import catalogue, wording
from giftexchange.oeis.bfile import BFile


@dataclass(frozen=True)
class Note:
    name: str
    title: str
    file: str
    terms: int
    range: str
    published_range: str
    standing: str
    ends_at: str
    link_line: str
    draft: bool


def note(bfile: BFile, settings: Settings) -> Note:
    entry, count = bfile.entry, len(bfile.terms)
    unit, span = _range(bfile)
    published_range, standing = _standing(entry.a_number, count)
    if bfile.limit:
        ends_at = f'"{bfile.limit}"'
    else:
        ends_at = "its last term" if entry.finite else catalogue.binding_settings(entry, settings)
    link_text = {
        "terms": f"Table of n, a(n) for n = {span}",
        "rows": f"Rows n = {span} of the triangle, flattened",
        "antidiagonals": f"Antidiagonals n = {span}, flattened",
    }[unit]
    number = entry.a_number or "A______"
    link_line = f'Your Name, <a href="/{number}/b{number[1:]}.txt">{link_text}</a>'
    return Note(
        name=entry.name,
        title=entry.title or wording.definition(entry),
        file=entry.path.name,
        terms=count,
        range=f"{unit} {span}" if count else "empty",
        published_range=published_range,
        standing=standing,
        ends_at=ends_at,
        link_line=link_line if count else "",
        draft=not entry.a_number,
    )


def _range(bfile: BFile) -> tuple[str, str]:
    entry = bfile.entry
    numbers = [row.number for row in bfile.rows if row.number is not None]
    if entry.flattened and numbers:
        return "antidiagonals" if entry.cut else "rows", f"{numbers[0]}..{numbers[-1]}"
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
