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


class Table(NamedTuple):
    """A flattened reading as an entry states it, in the entry's own indices n and k."""

    kind: str
    ranges: str
    place: Place
    """Where T(n,k) is in the count."""
    so_far: tuple[Index, Index, Place]
    """The first and last j of the cells that are read up to T(n,k) in its row, and their place."""
    first_row: tuple[int, int]
    """The d of the first row or antidiagonal, and the number that a link line gives it."""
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
        return self.first_row

    @property
    def last_column(self) -> Line:
        return X

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        for i, group in enumerate(groups(self.cut, x), x):
            cells = [(key[1], value) for key, value in zip(self.cut.group(i), group, strict=True)]
            yield cells[self.first_column : len(cells) - self._trimmed]

    @property
    def _trimmed(self) -> int:
        return 0

    @property
    def _only_leading_zeros_go(self) -> bool:
        """Tell whether leaving out the zeros just makes row n start at column n."""
        return False

    def table(self, offset: int) -> Table:
        """The k of an entry always rises along a row, whichever way the columns are read."""
        skips = self._only_leading_zeros_go
        low, high = N if skips else Index(self.first_column), N.on(self.last_column)
        if self.direction == "descending":
            first, last, origin, step = Index(0), high - low, high, -1
        else:
            origin, step = N * skips, 1
            first, last = low - origin, high - origin
        return Table(
            "Triangle read by rows",
            f"{first} <= k <= {last}, n >= {self.first_row}",
            self.place(N, origin + K * step),
            (first, K, self.place(N, origin + J * step)),
            (self.first_row, self.first_row),
            ("d,k", f"k <- [{first}..{str(last).replace('n', 'd')}]"),
            filtered=not (self.zeros or skips),
        )


class ETriangle(WithinE, Flattened):
    names, numbers, takes = ("E triangle",), ("sigma",), (*Flattened.takes, "by", "zeros")

    @property
    def last_column(self) -> Line:
        return self.cut.places[1] if self.by == "n" else X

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
        return Cut(self.count, (Axis(Line(0, -1), 1), Axis(X)), (ZERO, X))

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
    def _trimmed(self) -> int:
        return self.first_row

    def _square(self, *axes: Axis) -> Cut:
        return Cut(self.count, axes, (ZERO, X))

    def table(self, offset: int) -> Table:
        """The offset of an array's entry is the number of its first row."""
        shift, column = self.first_row - offset, self.first_column
        if self.direction == "ascending":
            so_far = Index(column), K, self.place(N + K - J + shift, J)
            walk = "d-k,k", f"k <- [{column}..{D - offset}]"
        else:
            so_far = Index(offset), N, self.place(J + shift, N + K - J)
            walk = "n,d-n", f"n <- [{offset}..{D - column}]"
        kind = f"Array read by {self.direction} antidiagonals"
        ranges = f"n >= {offset}, k >= {column}"
        first = offset + column, offset
        return Table(kind, ranges, self.place(N + shift, K), so_far, first, walk)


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
