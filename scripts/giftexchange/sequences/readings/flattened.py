"""The readings that flatten a triangle or a square array."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import ClassVar, NamedTuple

from giftexchange.config.numbers import Line
from giftexchange.sequences.counts import ColumnSum, Games, Position
from giftexchange.sequences.cuts import Axis, Cut
from giftexchange.sequences.indices import D, Index, J, K, N, Place
from giftexchange.sequences.readings.base import ZERO, Cells, Groups, Reading, WithinE, X

_COLUMNS_HELD = 256


class TableShape(NamedTuple):
    """A flattened reading as an entry states it, in the entry's own indices n and k."""

    kind: str
    ranges: str
    place: Place
    """Where T(n,k) is in the count."""
    so_far: tuple[Index, Index, Place]
    """The first and last j of the cells that are read up to T(n,k) in its row, and their place."""
    first_row: tuple[int, int]
    """The d of the first row or antidiagonal, and the number that the entry gives it."""
    walk: tuple[str, str]
    """For PARI/GP, the arguments of T and the range of their variable along row or diagonal d."""
    filtered: bool = False
    """Whether zeros are left out, beyond what the ranges leave out."""


class Flattened(Reading):
    """A triangle whose row n has the columns from `first_column` to `last_column`."""

    takes: ClassVar[tuple[str, ...]] = ("direction", "first_row", "first_column")
    unit = "rows"

    @property
    def first(self) -> int:
        """The first row that has a cell to show."""
        return max(self.first_row, self.first_column)

    @property
    def last_column(self) -> Line:
        return X

    @property
    def regular_from(self) -> int | None:
        """The length of the first row, if every later row has one cell more than the one before."""
        last = self.last_column
        return last.at(self.first) - self.first_column + 1 if last.slope == 1 else None

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        for i, group in enumerate(groups(self.cut, x), x):
            yield [(key[1], value) for key, value in zip(self.cut.group(i), group, strict=True)]

    @property
    def _only_leading_zeros_go(self) -> bool:
        """Tell whether leaving out the zeros just makes row n start at column n."""
        return False

    def table(self, number: int) -> TableShape:
        """Call the first row `number`. An entry's k rises along a row, whichever way it is read."""
        skips, row = self._only_leading_zeros_go, N + self.first - number
        low, high = row if skips else Index(self.first_column), row.on(self.last_column)
        if self.direction == "descending":
            first, last, origin, step = Index(0), high - low, high, -1
        else:
            origin, step = row * skips, 1
            first, last = low - origin, high - origin
        return TableShape(
            "Triangle read by rows",
            f"{first} <= k <= {last}, n >= {number}",
            self.place(row, origin + K * step),
            (first, K, self.place(row, origin + J * step)),
            (number, number),
            ("d,k", f"k <- [{first}..{str(last).replace('n', 'd')}]"),
            filtered=not (self.zeros or skips),
        )


class ETriangle(WithinE, Flattened):
    names, numbers, takes = ("E triangle",), ("sigma",), (*Flattened.takes, "by", "zeros")

    @property
    def first(self) -> int:
        sigma, column = self.sigma.intercept, self.first_column
        needs_a_full_block = self.rules.exact_size and not self.zeros
        if self.by == "k":
            return max(self.first_row, max(column, 1) + sigma if needs_a_full_block else column)
        longest = sigma + 1 if self.rules.steal_weight or self.zeros else 1
        return max(self.first_row, -(-column // longest), int(needs_a_full_block))

    @property
    def last_column(self) -> Line:
        return self.cut.places[1] if self.by == "n" else X

    @property
    def regular_from(self) -> int | None:
        """Without zeros, a row gains sigma cells by n, and in the long run less than one by k."""
        if self.zeros:
            return super().regular_from
        least = self.first + self.rules.exact_size  # The first k at which a cell is not 0.
        gains_one = (self.by, self.sigma.intercept) == ("n", 1) and self.rules.steal_weight
        return 2 * self.first - least + 1 if gains_one and self.first_column <= least else None

    @property
    def _only_leading_zeros_go(self) -> bool:
        has_others = self.rules.exact_size or not self.rules.steal_weight
        return self.by == "n" and not (self.zeros or self.first_column or has_others)

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        for row in self._by_n(groups, x) if self.by == "n" else islice(self._by_k(groups), x, None):
            cells = row[self.first_column :]
            yield cells if self.zeros else [(n, value) for n, value in cells if value != "0"]

    def _by_n(self, groups: Groups, x: int) -> Iterator[Cells]:
        for n, row in enumerate(groups(self.cut, x), x):
            yield [(n, value) for value in ["0"] * n + row]

    def _by_k(self, groups: Groups) -> Iterator[Cells]:
        """Column k is complete once row n = k is read.

        Long rows reach far beyond the columns that anyone reads. So only the columns below a limit
        are held, and the rows are read again if more are wanted.
        """
        done, limit = 0, _COLUMNS_HELD
        while True:
            columns: dict[int, dict[int, str]] = defaultdict(dict)
            for n, row in enumerate(islice(groups(self.cut, 0), limit)):
                for k, value in zip(range(n, limit), row, strict=False):
                    columns[k][n] = value
                column = columns.pop(n)
                if n == done:
                    done += 1
                    yield [(i, column.get(i, "0")) for i in range(n + 1)]
            if done < limit:
                return
            limit *= 2

    def place(self, *at: Index) -> Place:
        return Index(self.sigma.intercept), *(at if self.by == "n" else at[::-1])


class SumsTriangle(Flattened):
    """Row n has the partitions of n labels into blocks of at most k = sigma + 1, for k = 0..n."""

    names, counts = ("E column sums triangle",), ColumnSum

    @property
    def cut(self) -> Cut:
        places = Line(0, self.first_column), X
        return Cut(self.count, (Axis(Line(0, -1), 1), Axis(X)), places, self.first)

    def place(self, *at: Index) -> Place:
        return at[1] - 1, at[0]


class Antidiagonals(Flattened):
    """A square array T(n,k). Antidiagonal i has the cells n = i - j, k = j."""

    unit = "antidiagonals"
    row, column = Axis(X, -1), Axis(ZERO, 1)

    @property
    def first(self) -> int:
        return self.first_row + self.first_column

    @property
    def regular_from(self) -> int | None:
        return 1

    def _square(self, *axes: Axis) -> Cut:
        places = Line(0, self.first_column), Line(1, -self.first_row)
        return Cut(self.count, axes, places, self.first)

    def table(self, number: int) -> TableShape:
        shift, column = self.first_row - number, self.first_column
        if self.direction == "ascending":
            so_far = Index(column), K, self.place(N + K - J + shift, J)
            walk = "d-k,k", f"k <- [{column}..{D - number}]"
        else:
            so_far = Index(number), N, self.place(J + shift, N + K - J)
            walk = "n,d-n", f"n <- [{number}..{D - column}]"
        kind = f"Array read by {self.direction} antidiagonals"
        ranges = f"n >= {number}, k >= {column}"
        first = number + column, number
        return TableShape(kind, ranges, self.place(N + shift, K), so_far, first, walk)


class GAntidiagonals(Antidiagonals):
    names, counts = ("G antidiagonals",), Games

    @property
    def cut(self) -> Cut:
        return self._square(self.row, self.column)

    def place(self, *at: Index) -> Place:
        return at


class SumsAntidiagonals(Antidiagonals):
    names, counts = ("E column sums antidiagonals",), ColumnSum

    @property
    def cut(self) -> Cut:
        return self._square(Axis(Line(0, -1), 1), self.row)

    def place(self, *at: Index) -> Place:
        return at[1] - 1, at[0]


class PositionAntidiagonals(Antidiagonals):
    names, counts, numbers = ("position antidiagonals",), Position, ("sigma",)

    @property
    def cut(self) -> Cut:
        return self._square(Axis(self.sigma), self.row, self.column)

    def place(self, *at: Index) -> Place:
        return Index(self.sigma.intercept), *at
