"""A sequence modulo a prime, straight from the fields that define it in docs/sequences.md.

This is what every b-file is held to. So it shares no code with the readings, cuts or entries.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, count
from typing import Any

from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.maths.modular import PRIME

_LINES = {
    "G": ("G row", "E row sums", "G column", "G diagonal", "H"),
    "E": ("E row", "E column", "E diagonal"),
    "B": ("E column sums",),
    "P": ("position",),
}
_COORDINATES = {"G": "n", "E": "nk", "B": "k", "P": "nk"}
_TABLES = {
    "E triangle": "E",
    "G antidiagonals": "G",
    "E column sums triangle": "B",
    "E column sums antidiagonals": "B",
    "position antidiagonals": "P",
}
_BY_ROWS = ("G row", "E row sums", "H", "E row", "E triangle")
_FAR = 10**9


class ReferenceSequence:
    """The sequence that some fields define.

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
        """The number of a table's first row. After prepended terms, no row is renumbered."""
        if self.prepended:
            return int(self._first_row + next(step for step in count() if self._row(step)))
        return int(self.fields.get("rows_from", self.offset))

    @property
    def length(self) -> int | None:
        """The number of terms of a finite sequence."""
        sigma, n, k = (intercept for _, intercept in self._lines.values())
        last = {"E row": (sigma + 1) * n, "E column": k}.get(self._reading)
        return None if last is None else last - self._shift - self.offset + 1

    def terms(self, wanted: int) -> list[int]:
        """Return a(offset), a(offset + 1), ...: so many terms, or all that there are."""
        read = [term for _, row in self.rows(wanted) for term in row]
        return ([term % PRIME for term in self.prepended] + read)[:wanted]

    def reach(self, settings: Any) -> int:
        """Return the last x, row or antidiagonal that docs/settings.md says it goes to."""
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
        """Yield the numbered rows that hold so many terms, less those that are prepended."""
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
        """No coordinate may be negative, except the k of E."""
        names = ["sigma", *_COORDINATES[self.letter][: 1 if self.letter == "E" else 2]]
        lines = (self._lines[name] for name in names)
        needs = [-(intercept // slope) for slope, intercept in lines if slope]
        return max(int(self._reading == "H"), *needs, 0)

    def _term(self, i: int) -> int:
        x, is_h = i + self._shift, self._reading == "H"
        lines = (self._lines[name] for name in ("sigma", *_COORDINATES[self.letter]))
        value = self.counts(self.letter, *(slope * (x - is_h) + at_0 for slope, at_0 in lines))
        value *= self.counts.factorial(x) if is_h else 1
        return value * (self.counts.factorial(i) if self.fields.get("times_factorial") else 1)

    def _row(self, step: int) -> list[int]:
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
        values = accumulate(values) if self.fields.get("partial_sums") else values
        return [value % PRIME for value in values]


def _line(given: object) -> tuple[int, int]:
    """Return the slope and the intercept of a number, or of a line such as 2n-1."""
    text = re.sub(r"[ *]", "", str(given))
    slope, moves, intercept = text.partition("n")
    return (int(slope or 1), int(intercept or 0)) if moves else (0, int(Decimal(text)))
