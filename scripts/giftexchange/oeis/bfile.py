"""A b-file: as many whole rows of a sequence as the limits allow, in the OEIS's format."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, repeat, takewhile

from anyascii import anyascii

from giftexchange.sequences import descriptions
from giftexchange.sequences.entry import Entry, Row, stem_of
from giftexchange.sequences.readings.base import Groups

LEAST_DATA = 4
"""An entry shows at least so many terms."""

_DATA_CHARACTERS = 260


def plain(text: str) -> str:
    """Turn any text into one line of printable ASCII.

    >>> plain("Größe\\n1 2")
    'Grosse 1 2'
    """
    return " ".join("".join(c if c.isprintable() else " " for c in anyascii(text)).split())


@dataclass(frozen=True)
class BFile:
    entry: Entry
    rows: list[Row]
    is_cut_short: bool
    """Whether more is stored than it holds."""
    is_full: bool
    """Whether another row would give it too many terms."""
    too_long: tuple[str, ...] = ()
    """The next row, if that has too many digits."""

    @cached_property
    def terms(self) -> list[str]:
        return [term for row in self.rows for term in row.terms]

    @property
    def data(self) -> list[str]:
        """The first terms, which the entry itself would show."""
        lengths = accumulate(len(term) + 1 for term in self.terms)
        fitting = takewhile(lambda length: length <= _DATA_CHARACTERS + 1, lengths)
        return self.terms[: max(LEAST_DATA, len(list(fitting)))]

    @property
    def last_data_row(self) -> int | None:
        """The number of the row in which `data` ends, or None if that is a prepended term."""
        shown, ends = len(self.data), accumulate(len(row.terms) for row in self.rows)
        return next(row.number for row, end in zip(self.rows, ends, strict=True) if end >= shown)

    @property
    def complete(self) -> bool:
        return self.entry.finite and not self.is_cut_short

    @property
    def header(self) -> list[str]:
        entry = self.entry
        name = plain(f"# {entry.name}: {entry.title}" if entry.title else f"# {entry.name}")
        return [name, f"# {descriptions.definition(entry)}", f"# {descriptions.notation(entry)}"]

    @cached_property
    def lines(self) -> list[str]:
        return [f"{index} {term}" for index, term in enumerate(self.terms, self.entry.offset)]

    def text(self, comments: Iterable[str] = ()) -> str:
        """Return the file, with the blank last line that the OEIS asks for."""
        return "\n".join([*self.header, *comments, *self.lines]) + "\n\n"

    def added_comments(self, earlier: list[str]) -> list[str]:
        """Return the comments of an earlier copy, but for the three that we wrote then."""
        comments = [*map(plain, earlier)]
        tests: tuple[Callable[[str], object], ...] = (
            self._is_title,
            re.compile(r"# (a\(n\) = |Triangle |Array )").match,
            re.compile(r"# \w_s\(n?,?k?\) ").match,
        )
        for line, is_alike in zip(self.header, tests, strict=True):
            alike = [line] if line in comments else list(filter(is_alike, comments))
            if alike:
                comments.remove(alike[0])
        return comments

    def _is_title(self, comment: str) -> bool:
        """Tell whether a comment starts with any name that gives this file: "Mine" or "mine"."""
        names = (comment[2 : end.start()] for end in re.finditer(": |$", comment))
        return comment.startswith("#") and any(stem_of(name) == self.entry.stem for name in names)


def select(entry: Entry, groups: Groups, max_digits: int, max_terms: int) -> BFile:
    rows: list[Row] = []
    count = 0
    for row in entry.rows(groups):
        count += len(row.terms)
        if max(map(len, map(str.lstrip, row.terms, repeat("-")))) > max_digits:
            return BFile(entry, rows, True, count > max_terms, tuple(row.terms))
        if count > max_terms:
            return BFile(entry, rows, True, True)
        rows.append(row)
    return BFile(entry, rows, False, bool(rows) and count + len(rows[-1].terms) > max_terms)
