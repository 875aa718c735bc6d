"""The readings that flatten a triangle or a square array."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import ClassVar

from giftexchange.config.numbers import Line
from giftexchange.sequences.counts import ColumnSum, Games, Position
from giftexchange.sequences.cuts import Axis, Cut
from giftexchange.sequences.readings.base import ZERO, Cells, Groups, Reading, WithinE, X

_COLUMNS_HELD = 256


class Flattened(Reading):
    """A triangle T(n,k) with n the row, whose k runs from `first_column` to `last_column`."""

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
    def factorial(self) -> str:
        """The letter whose factorial `times_factorial` multiplies by."""
        return "n"

    def layout(self, formula: str) -> str:
        return (
            f"Triangle read by rows: T(n,k) = {formula}, n >= {self.first_row}, "
            f"with k = {self.first_column}..{self.last_column} {self.direction}"
            f"{'' if self.zeros else ', zeros omitted'}"
        )


class ETriangle(WithinE, Flattened):
    names, numbers, takes = ("E triangle",), ("sigma",), (*Flattened.takes, "by", "zeros")

    @property
    def last_column(self) -> Line:
        return self.cut.places[1] if self.by == "n" else X

    @property
    def factorial(self) -> str:
        return self.by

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

    def formula(self, x: Line) -> str:
        return self._spelled(self.sigma, *("nk" if self.by == "n" else "kn"))


class SumsTriangle(Flattened):
    """Row n has the partitions of n labels into blocks of at most k = sigma + 1, for k = 0..n."""

    names, counts = ("E column sums triangle",), ColumnSum

    @property
    def cut(self) -> Cut:
        return Cut(self.count, (Axis(Line(0, -1), 1), Axis(X)), (ZERO, X))

    def formula(self, x: Line) -> str:
        return self._spelled("k-1", "n")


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

    def layout(self, formula: str) -> str:
        return (
            f"Array read by antidiagonals: T(n,k) = {formula}, n >= {self.first_row}, "
            f"k >= {self.first_column}, with k {self.direction}"
        )


class GAntidiagonals(Antidiagonals):
    names, counts = ("G antidiagonals",), Games

    @property
    def cut(self) -> Cut:
        return self._square(self.row, self.column)

    @property
    def factorial(self) -> str:
        return "k"

    def formula(self, x: Line) -> str:
        return self._spelled("n", "k")


class SumsAntidiagonals(Antidiagonals):
    names, counts = ("E column sums antidiagonals",), ColumnSum

    @property
    def cut(self) -> Cut:
        return self._square(Axis(Line(0, -1), 1), self.row)

    def formula(self, x: Line) -> str:
        return self._spelled("k-1", "n")


class PositionAntidiagonals(Antidiagonals):
    names, counts, numbers = ("position antidiagonals",), Position, ("sigma",)

    @property
    def cut(self) -> Cut:
        return self._square(Axis(self.sigma), self.row, self.column)

    def formula(self, x: Line) -> str:
        return self._spelled(self.sigma, "n", "k")
