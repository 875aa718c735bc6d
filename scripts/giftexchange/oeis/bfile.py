"""Choose the terms of a b-file, and format the file.

A b-file is the OEIS's list of a sequence's terms, with one line "n a(n)" for each. It gets as many
whole rows as the limits allow. In a sequence that is not a table, each term counts as a row.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from anyascii import anyascii

from giftexchange.sequences import descriptions
from giftexchange.sequences.entry import Entry, Row
from giftexchange.sequences.readings.base import Groups

LEAST_DATA = 4
"""The minimum number of terms in the data field of an OEIS entry."""

OEIS_MAX_DIGITS = 1000
"""The most digits that the OEIS allows in a term of a b-file."""

_DATA_CHARACTERS = 260  # The OEIS's Style Sheet counts the comma and the space between terms.


def most_digits(terms: Iterable[str]) -> int:
    """Return the number of digits of the longest term, or 0 if there is no term."""
    return max((len(term.lstrip("-")) for term in terms), default=0)


def count_in_data(terms: Iterable[str]) -> int:
    """Count how many of the first terms fit into the data field of an OEIS entry.

    >>> count_in_data(["1"] * 100)
    87
    """
    count = 0
    characters = 0
    for term in terms:
        characters += len(term)
        if characters > _DATA_CHARACTERS:
            break
        characters += len(", ")
        count += 1
    return count


def plain(text: str) -> str:
    """Turn any text into one line of printable ASCII.

    >>> plain("Größe\\n1 2")
    'Grosse 1 2'
    """
    return " ".join("".join(c if c.isprintable() else " " for c in anyascii(text)).split())


@dataclass(frozen=True)
class BFile:
    """The rows that go into one b-file, and the reasons why it ends where it does."""

    entry: Entry
    rows: list[Row]
    omits_stored_terms: bool
    """Whether the limit on digits or on terms excluded some stored terms."""
    is_at_term_limit: bool
    """Whether one more row would exceed the limit on the number of terms."""
    oversized_row: tuple[str, ...] = ()
    """The terms of the next row, if one of them has too many digits."""

    @cached_property
    def terms(self) -> list[str]:
        return [term for row in self.rows for term in row.terms]

    @property
    def data(self) -> list[str]:
        """The first terms: as many as the data field of an OEIS entry would show."""
        return self.terms[: max(LEAST_DATA, count_in_data(self.terms))]

    @property
    def last_data_row(self) -> int | None:
        """The number of the row in which `data` ends, or None if that is a prepended term."""
        shown = len(self.data)
        ends = accumulate(len(row.terms) for row in self.rows)
        return next(row.number for row, end in zip(self.rows, ends, strict=True) if end >= shown)

    @property
    def complete(self) -> bool:
        """Whether the sequence is finite and the file has all its terms."""
        return self.entry.finite and not self.omits_stored_terms

    @property
    def header(self) -> list[str]:
        entry = self.entry
        name = plain(f"# {entry.name}: {entry.title}" if entry.title else f"# {entry.name}")
        return [name, f"# {descriptions.definition(entry)}", f"# {descriptions.notation(entry)}"]

    @cached_property
    def lines(self) -> list[str]:
        return [f"{index} {term}" for index, term in enumerate(self.terms, self.entry.offset)]

    def text(self, comments: Iterable[str] = ()) -> str:
        """Return the text of the file, with the blank last line that the OEIS asks for.

        `comments` are lines of printable ASCII to put after the header.
        """
        return "\n".join([*self.header, *comments, *self.lines]) + "\n\n"


def select(entry: Entry, groups: Groups, max_digits: int, max_terms: int) -> BFile:
    """Build a b-file from the stored values, stopping before the first row that exceeds a limit."""
    rows: list[Row] = []
    count = 0
    for row in entry.rows(groups):
        count += len(row.terms)
        if most_digits(row.terms) > max_digits:
            is_at_term_limit = count > max_terms
            return BFile(
                entry,
                rows,
                omits_stored_terms=True,
                is_at_term_limit=is_at_term_limit,
                oversized_row=tuple(row.terms),
            )
        if count > max_terms:
            return BFile(entry, rows, omits_stored_terms=True, is_at_term_limit=True)
        rows.append(row)
    # The next row is not stored, so take it to be as long as the last.
    is_at_term_limit = bool(rows) and count + len(rows[-1].terms) > max_terms
    return BFile(entry, rows, omits_stored_terms=False, is_at_term_limit=is_at_term_limit)
