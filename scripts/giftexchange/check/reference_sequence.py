"""Compute the reference terms of a sequence, modulo a prime, directly from its definition.

The definition is the sequence's fields: its reading and modifiers, which docs/sequences.md
describes. Every b-file is checked against these terms, so this module shares no code with the
readings, cuts or entries that produce the b-files.
"""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, count
from typing import Any, NamedTuple

from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.estimates.reference import estimated_work
from giftexchange.maths.modular import PRIME

# For each count, the readings that follow one line through it. H(x) is x! G(x - 1).
_LINE_READINGS = {
    "G": ("G row", "E row sums", "G column", "G diagonal", "H"),
    "E": ("E row", "E column", "E diagonal"),
    "B": ("E column sums",),
    "P": ("position",),
}
# The arguments of each count.
_ARGUMENTS = {
    "G": ("sigma", "n"),
    "E": ("sigma", "n", "k"),
    "B": ("sigma", "k"),
    "P": ("sigma", "n", "k"),
}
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


class _Line(NamedTuple):
    """The function slope * x + intercept. A constant has the slope 0."""

    slope: int
    intercept: int


class ReferenceSequence:
    """The sequence that `fields` defines, with its terms modulo the prime.

    A reading either flattens a table or follows a line. On a line, a(i) is the count at
    x = i + shift, where each of sigma, n and k is a constant or a linear function of x.

    The methods use these words:

    - An *index* is the i of a term a(i).
    - A *position* is the x on a line, or the row or antidiagonal of the array behind a table.
    - A *step* counts a table's rows or antidiagonals from 0.
    - A *cell* is the (row, column) of one value in a table.
    - A *place* is the count's arguments for one value, such as (sigma, n, k).

    >>> ReferenceSequence({"reading": "E diagonal", "sigma": "2", "k": "n+4", "offset": 2}).terms(3)
    [10, 175, 1225]
    """

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self.fields = fields
        self._reading = fields["reading"]
        self.is_table = self._reading in _TABLES
        self.is_by_antidiagonals = "antidiagonals" in self._reading
        self.letter = _letter_of(self._reading)
        self.counts = ReferenceCounts(fields, whole_rows=self._reading in _BY_ROWS)
        self.prepended: list[int] = list(fields.get("prepend", ()))
        # A coordinate that is not given is x, which a config writes as "n".
        self._coordinates = {
            name: _parse_line(fields.get(name, "n")) for name in ("sigma", "n", "k")
        }
        self._shift: int = fields.get("shift", 0)
        self._first_array_row: int = fields.get("first_row", 0)
        self._first_column: int = fields.get("first_column", 0)
        self._is_triangle_by_n = self._reading == "E triangle" and fields.get("by", "n") == "n"
        self.offset: int = fields.get("offset", self._default_offset())

    @cached_property
    def first_row_number(self) -> int:
        """The number given to the first non-empty row of a table.

        Rows are normally numbered from the offset. If terms are prepended, the rows keep the
        numbers that they have in the array.
        """
        if self.prepended:
            empty_rows = next(step for step in count() if self._row(step))
            return self._first_array_row + empty_rows
        return int(self.fields.get("rows_from", self.offset))

    @property
    def length(self) -> int | None:
        """The number of terms, or None if the sequence is infinite."""
        if self._reading == "E row":
            last_x = (self._coordinates["sigma"].intercept + 1) * self._coordinates["n"].intercept
        elif self._reading == "E column":
            last_x = self._coordinates["k"].intercept
        else:
            return None
        last_index = last_x - self._shift
        return last_index - self.offset + 1

    def terms(self, wanted: int, reach: int = _FAR) -> list[int]:
        """Return the first `wanted` terms from a(offset) on, or all terms if there are fewer.

        No term comes from beyond the x, row or antidiagonal `reach`.
        """
        terms = [term % PRIME for term in self.prepended]
        for _, row in self.rows(wanted, reach):
            terms += row
        return terms[:wanted]

    def terms_within_budget(self, budget: int, free_terms: int) -> list[int]:
        """Return as many terms from a(offset) on as `budget` allows, in units of `estimated_work`.

        The work for the first `free_terms` terms is not counted.
        """
        free_values = free_terms - len(self.prepended)
        work = 0
        position = self._first_position_in_table() if self.is_table else self._first_x()
        while True:
            places = self._places_at(position)
            if free_values > 0:
                free_values -= len(places)
            else:
                work += sum(estimated_work(self.letter, *place) for place in places)
            if work > budget:
                return self.terms(wanted=_FAR, reach=position - 1)
            position += 1

    def reach(self, settings: Any) -> int:
        """Return the last x, row or antidiagonal that the settings ask for.

        This follows the rules in docs/settings.md. A finite sequence has no such limit.
        """
        if self.length is not None:
            return _FAR
        triangle = int(min(settings.n_max, settings.triangle_n_max))
        if self.is_table:
            return triangle if self.letter == "E" else int(settings.diagonal_reach)
        if self.letter == "E":
            return max(triangle, int(settings.diagonal_reach))
        moving = [name for name in _ARGUMENTS[self.letter] if self._coordinates[name].slope != 0]
        is_row_of_g = (
            self.letter == "G" and moving == ["n"] and self._coordinates["n"] == _Line(1, 0)
        )
        if is_row_of_g:  # H(x) needs that row only as far as x - 1.
            return int(settings.n_max + 1 if self._reading == "H" else settings.n_max)
        return int(settings.diagonal_reach if len(moving) > 1 else settings.column_reach)

    def rows(self, wanted: int, reach: int = _FAR) -> Iterator[tuple[int, list[int]]]:
        """Yield (row number, terms) for the rows that contain the first `wanted` terms.

        Prepended terms count towards `wanted` but are not yielded, and no row beyond `reach` is
        yielded. If the sequence is not a table, each term is a row, numbered by its index.
        """
        if self.length:
            wanted = min(wanted, self.length)
        lacking = wanted - len(self.prepended)
        if self.is_table:
            return self._rows_of_table(lacking, reach)
        return self._rows_of_line(lacking, reach)

    def _default_offset(self) -> int:
        """Return the first row of a table, or else the least index >= 0 that has a term."""
        if self.is_table:
            return self._first_array_row
        return max(0, self._least_x() - self._shift - len(self.prepended))

    def _least_x(self) -> int:
        """Return the smallest x >= 0 at which no coordinate is negative. H starts at x = 1.

        The k of E is an exception, and may be negative.
        """
        names = ("sigma", "n") if self.letter == "E" else _ARGUMENTS[self.letter]
        least = 1 if self._reading == "H" else 0
        for name in names:
            slope, intercept = self._coordinates[name]
            if slope != 0:
                least = max(least, -(intercept // slope))  # This is -intercept/slope, rounded up.
        return least

    def _first_x(self) -> int:
        """Return the x of the first term on a line that is not prepended."""
        return self.offset + len(self.prepended) + self._shift

    def _places_at(self, position: int) -> list[tuple[int, ...]]:
        """Return the count's arguments for each value at this x, row or antidiagonal."""
        if self.is_table:
            return self._places_in_row(position - self._first_position_in_table())
        return [self._place_on_line(position)]

    def _rows_of_line(self, lacking: int, reach: int) -> Iterator[tuple[int, list[int]]]:
        """Yield (i, [a(i)]) for the `lacking` terms after the prepended ones, up to x = `reach`."""
        first = self.offset + len(self.prepended)
        stop = min(first + lacking, reach - self._shift + 1)
        # Work backwards, because the counts are fastest when the largest value comes first.
        values = [self._term(i) for i in reversed(range(first, stop))]
        values.reverse()
        for i, term in enumerate(self._summed(values), first):
            yield i, [term]

    def _term(self, i: int) -> int:
        """Return a(i) of a sequence that follows a line, before any partial sums are taken."""
        x = i + self._shift
        if self._reading == "H":  # H(x) = x! G(x - 1).
            value = self.counts("G", *self._place_on_line(x - 1)) * self.counts.factorial(x)
        else:
            value = self.counts(self.letter, *self._place_on_line(x))
        if self.fields.get("times_factorial"):
            value *= self.counts.factorial(i)
        return value

    def _place_on_line(self, x: int) -> tuple[int, ...]:
        """Return the count's arguments at x, starting with sigma."""
        lines = [self._coordinates[name] for name in _ARGUMENTS[self.letter]]
        return tuple(line.slope * x + line.intercept for line in lines)

    def _rows_of_table(self, lacking: int, reach: int) -> Iterator[tuple[int, list[int]]]:
        """Yield (row number, terms) for the non-empty rows, until they have `lacking` terms.

        Stop early after the position `reach`.
        """
        number = self.first_row_number
        for step in range(reach - self._first_position_in_table() + 1):
            if lacking <= 0:
                return
            row = self._row(step)
            if row:
                yield number, row
                number += 1
                lacking -= len(row)

    def _first_position_in_table(self) -> int:
        """Return the n of a table's first row, or the n + k of its first antidiagonal."""
        if self.is_by_antidiagonals:
            return self._first_array_row + self._first_column
        return self._first_array_row

    def _row(self, step: int) -> list[int]:
        """Return the terms of one row or antidiagonal of a table. `step` is 0 for the first."""
        keeps_zeros = self.fields.get("zeros", True)
        times_factorial = self.fields.get("times_factorial")
        values = []
        for place in self._places_in_row(step):
            value = self.counts(self.letter, *place)
            if value == 0 and not keeps_zeros:
                continue
            if times_factorial:  # The argument after sigma is the k of B, or the n of the others.
                value *= self.counts.factorial(place[1])
            values.append(value)
        return self._summed(values)

    def _places_in_row(self, step: int) -> list[tuple[int, ...]]:
        """Return the count's arguments for each cell of `_row(step)`, in the order of reading."""
        sigma = self._coordinates["sigma"].intercept
        cells = self._cells_in_row(step)
        if self.letter == "G":
            return list(cells)  # The row is sigma, and the column is n.
        if self.letter == "B":
            # The row is the number of labels, and the column is the largest size of a block.
            return [(column - 1, row) for row, column in cells]
        if self.letter == "E" and not self._is_triangle_by_n:
            return [(sigma, column, row) for row, column in cells]
        return [(sigma, row, column) for row, column in cells]

    def _cells_in_row(self, step: int) -> list[tuple[int, int]]:
        """Return the (row, column) of each cell of `_row(step)`, in the order of reading."""
        row = self._first_array_row + step
        if self.is_by_antidiagonals:
            cells = [(row - j, self._first_column + j) for j in range(step + 1)]
        else:
            sigma = self._coordinates["sigma"].intercept
            last_column = (sigma + 1) * row if self._is_triangle_by_n else row
            cells = [(row, column) for column in range(self._first_column, last_column + 1)]
        if self.fields.get("direction") == "descending":
            cells.reverse()
        return cells

    def _summed(self, values: list[int]) -> list[int]:
        """Take partial sums if the fields ask for them, and reduce modulo the prime."""
        if self.fields.get("partial_sums"):
            values = list(accumulate(values))
        return [value % PRIME for value in values]


def _letter_of(reading: str) -> str:
    """Return the letter of the count that a reading takes its values from."""
    if reading in _TABLES:
        return _TABLES[reading]
    return next(letter for letter, readings in _LINE_READINGS.items() if reading in readings)


def _parse_line(given: object) -> _Line:
    """Parse a linear expression such as 2n-1, or a constant."""
    text = re.sub(r"[ *]", "", str(given))
    if "n" not in text:
        return _Line(slope=0, intercept=int(Decimal(text)))
    slope, _, intercept = text.partition("n")
    return _Line(slope=int(slope or 1), intercept=int(intercept or 0))
