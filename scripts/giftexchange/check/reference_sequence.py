"""Compute the reference terms of a sequence, modulo a prime, directly from its definition.

The definition is the sequence's fields: its reading and modifiers, which docs/sequences.md
describes. Every b-file is checked against these terms, so this module shares no code with the
readings, cuts or entries that produce the b-files.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, count
from typing import Any

from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.maths.modular import PRIME

# For each count, the readings that follow one line through it.
_LINES = {
    "G": ("G row", "E row sums", "G column", "G diagonal", "H"),
    "E": ("E row", "E column", "E diagonal"),
    "B": ("E column sums",),
    "P": ("position",),
}
_COORDINATES = {"G": "n", "E": "nk", "B": "k", "P": "nk"}
# The readings that flatten a table, each with its count.
_TABLES = {
    "E triangle": "E",
    "G antidiagonals": "G",
    "E column sums triangle": "B",
    "E column sums antidiagonals": "B",
    "position antidiagonals": "P",
}
# The readings for which it is faster to compute whole rows of E or G.
_BY_ROWS = ("G row", "E row sums", "H", "E row", "E triangle")
_FAR = 10**9  # A reach that is in effect no limit.


class ReferenceSequence:
    """The sequence that `fields` defines, with its terms modulo the prime.

    A reading either flattens a table or follows a line. On a line, a(i) is the count at
    x = i + shift, where each of sigma, n and k is a constant or a linear function of x.

    >>> ReferenceSequence({"reading": "E diagonal", "sigma": "2", "k": "n+4", "offset": 2}).terms(3)
    [10, 175, 1225]
    """

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self.fields, self._reading = fields, fields["reading"]
        self.is_table = self._reading in _TABLES
        self.letter = _TABLES.get(self._reading) or next(
            letter for letter, names in _LINES.items() if self._reading in names
        )
        self.counts = ReferenceCounts(fields, whole_rows=self._reading in _BY_ROWS)
        self.prepended: list[int] = list(fields.get("prepend", ()))
        self._lines = {name: _line(fields.get(name, "n")) for name in ("sigma", "n", "k")}
        self._first_row, self._shift = fields.get("first_row", 0), fields.get("shift", 0)
        least = max(0, self._least_x() - self._shift - len(self.prepended))
        self.offset: int = fields.get("offset", self._first_row if self.is_table else least)

    @cached_property
    def first_row(self) -> int:
        """The number given to the first non-empty row of a table.

        Rows are normally numbered from the offset. If terms are prepended, the rows keep the
        numbers that they have in the array.
        """
        if self.prepended:
            return int(self._first_row + next(step for step in count() if self._row(step)))
        return int(self.fields.get("rows_from", self.offset))

    @property
    def length(self) -> int | None:
        """The number of terms, or None if the sequence is infinite."""
        sigma, n, k = (intercept for _, intercept in self._lines.values())
        last = {"E row": (sigma + 1) * n, "E column": k}.get(self._reading)
        return None if last is None else last - self._shift - self.offset + 1

    def terms(self, wanted: int) -> list[int]:
        """Return the first `wanted` terms from a(offset) on, or all terms if there are fewer."""
        read = [term for _, row in self.rows(wanted) for term in row]
        return ([term % PRIME for term in self.prepended] + read)[:wanted]

    def reach(self, settings: Any) -> int:
        """Return the last x, row or antidiagonal that the settings ask for.

        This follows the rules in docs/settings.md. A finite sequence has no such limit.
        """
        names = "sigma", *_COORDINATES[self.letter]
        triangle = int(min(settings.n_max, settings.triangle_n_max))
        if self.length is not None:
            return _FAR
        if self.is_table:
            return triangle if self.letter == "E" else int(settings.diagonal_reach)
        if self.letter == "E":
            return max(triangle, int(settings.diagonal_reach))
        if self.letter == "G" and not self._lines["sigma"][0] and self._lines["n"] == (1, 0):
            return int(settings.n_max + (self._reading == "H"))
        moving = sum(bool(self._lines[name][0]) for name in names)
        return int(settings.diagonal_reach if moving > 1 else settings.column_reach)

    def rows(self, wanted: int, reach: int = _FAR) -> Iterator[tuple[int, list[int]]]:
        """Yield (row number, terms) for the rows that contain the first `wanted` terms.

        Prepended terms count towards `wanted` but are not yielded, and no row beyond `reach` is
        yielded. If the sequence is not a table, each term is a row, numbered by its index.
        """
        lacking = min(wanted, self.length or wanted) - len(self.prepended)
        if not self.is_table:
            first = self.offset + len(self.prepended)
            stop = min(first + lacking, reach - self._shift + 1)
            backwards = [self._term(i) for i in reversed(range(first, stop))]
            yield from ((i, [t]) for i, t in enumerate(self._summed(backwards[::-1]), first))
            return
        start = self._first_row
        start += self.fields.get("first_column", 0) if "antidiagonals" in self._reading else 0
        numbered = enumerate(filter(None, map(self._row, range(reach - start + 1))), self.first_row)
        while lacking > 0 and (row := next(numbered, None)):
            lacking -= len(row[1])
            yield row

    def _least_x(self) -> int:
        """Return the smallest x >= 0 at which no coordinate is negative. H starts at x = 1.

        The k of E is an exception, and may be negative.
        """
        names = ["sigma", *_COORDINATES[self.letter][: 1 if self.letter == "E" else 2]]
        lines = (self._lines[name] for name in names)
        needs = [-(intercept // slope) for slope, intercept in lines if slope]
        return max(int(self._reading == "H"), *needs, 0)

    def _term(self, i: int) -> int:
        """Return a(i) of a sequence that follows a line, before any partial sums are taken."""
        x, is_h = i + self._shift, self._reading == "H"
        lines = (self._lines[name] for name in ("sigma", *_COORDINATES[self.letter]))
        value = self.counts(self.letter, *(slope * (x - is_h) + at_0 for slope, at_0 in lines))
        value *= self.counts.factorial(x) if is_h else 1
        return value * (self.counts.factorial(i) if self.fields.get("times_factorial") else 1)

    def _row(self, step: int) -> list[int]:
        """Return the terms of one row or antidiagonal of a table. `step` is 0 for the first."""
        fields, sigma = self.fields, self._lines["sigma"][1]
        first_column, n = fields.get("first_column", 0), self._first_row + step
        is_by_n = self._reading == "E triangle" and fields.get("by", "n") == "n"
        if "antidiagonals" in self._reading:
            cells = [(n - j, first_column + j) for j in range(step + 1)]
        else:
            cells = [(n, k) for k in range(first_column, (sigma + 1 if is_by_n else 1) * n + 1)]
        places: dict[str, Callable[[int, int], tuple[int, ...]]] = {
            "E": lambda n, k: (sigma, n, k) if is_by_n else (sigma, k, n),
            "G": lambda n, k: (n, k),
            "B": lambda n, k: (k - 1, n),
            "P": lambda n, k: (sigma, n, k),
        }
        values = []
        for cell in cells[:: -1 if fields.get("direction") == "descending" else 1]:
            place = places[self.letter](*cell)
            value = self.counts(self.letter, *place)
            if value or fields.get("zeros", True):
                scale = self.counts.factorial(place[1]) if fields.get("times_factorial") else 1
                values.append(value * scale)
        return self._summed(values)

    def _summed(self, values: Iterable[int]) -> list[int]:
        """Take partial sums if the fields ask for them, and reduce modulo the prime."""
        values = accumulate(values) if self.fields.get("partial_sums") else values
        return [value % PRIME for value in values]


def _line(given: object) -> tuple[int, int]:
    """Parse a linear expression such as 2n-1, or a constant, into (slope, intercept)."""
    text = re.sub(r"[ *]", "", str(given))
    slope, moves, intercept = text.partition("n")
    return (int(slope or 1), int(intercept or 0)) if moves else (0, int(Decimal(text)))
