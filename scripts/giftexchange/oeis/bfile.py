"""A b-file: as many whole rows of a sequence as the limits allow, in the OEIS's format."""

from collections.abc import Iterator
from dataclasses import dataclass

from giftexchange.arrays.stored import Stored
from giftexchange.oeis import readings, wording
from giftexchange.oeis.entry import Entry


@dataclass(frozen=True)
class BFile:
    entry: Entry
    rows: list[readings.Row]
    limit: str | None
    """The setting that cut the file short, or None if it holds all that is stored."""

    @property
    def terms(self) -> list[str]:
        return [term for row in self.rows for term in row.terms]

    def lines(self) -> Iterator[str]:
        entry = self.entry
        yield wording.plain(f"# {entry.name}: {entry.title}" if entry.title else f"# {entry.name}")
        yield f"# {wording.definition(entry)}"
        yield f"# {wording.notation(entry)}"
        yield from (f"{index} {term}" for index, term in enumerate(self.terms, entry.offset))

    def text(self) -> str:
        """Return the file, with the blank last line that the OEIS asks for."""
        return "\n".join(self.lines()) + "\n\n"


def select(entry: Entry, stored: Stored, max_digits: int, max_terms: int) -> BFile:
    rows: list[readings.Row] = []
    count = 0
    for row in readings.rows(entry, stored):
        count += len(row.terms)
        if max(len(term.lstrip("-")) for term in row.terms) > max_digits:
            return BFile(entry, rows, "bfile_max_digits")
        if count > max_terms:
            return BFile(entry, rows, "bfile_max_terms")
        rows.append(row)
    return BFile(entry, rows, None)
