"""Choose the terms of a b-file, and format the file.

A b-file is the OEIS's list of a sequence's terms, with one line "n a(n)" for each. It gets as many
whole rows as the limits allow. In a sequence that is not a table, each term counts as a row.
"""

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
"""The minimum number of terms in the data field of an OEIS entry."""

_DATA_CHARACTERS = 260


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
    is_cut_short: bool
    """Whether the limit on digits or on terms excluded some stored terms."""
    is_full: bool
    """Whether one more row would exceed the limit on the number of terms."""
    too_long: tuple[str, ...] = ()
    """The terms of the next row, if one of them has too many digits."""

    @cached_property
    def terms(self) -> list[str]:
        return [term for row in self.rows for term in row.terms]

    @property
    def data(self) -> list[str]:
        """The first terms: as many as the data field of an OEIS entry would show."""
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
        """Whether the sequence is finite and the file has all its terms."""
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
        """Return the text of the file, with the blank last line that the OEIS asks for.

        `comments` are lines to put after the header.
        """
        return "\n".join([*self.header, *comments, *self.lines]) + "\n\n"

    def added_comments(self, earlier: list[str]) -> list[str]:
        """Return the comments that the user added to an earlier copy of this b-file.

        `earlier` has all the comments of that copy. Its three generated header lines are removed.
        They may differ from the current header, so they are also recognised by their form.
        """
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
        """Return whether a comment starts with a name of this sequence.

        Any name that gives the same file name counts, so "Mine" matches "mine".
        """
        names = (comment[2 : end.start()] for end in re.finditer(": |$", comment))
        return comment.startswith("#") and any(stem_of(name) == self.entry.stem for name in names)


def select(entry: Entry, groups: Groups, max_digits: int, max_terms: int) -> BFile:
    """Build a b-file from the stored values, stopping before the first row that exceeds a limit."""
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
