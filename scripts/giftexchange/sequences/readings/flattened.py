"""Define the readings that flatten a triangle by rows, or a square array by antidiagonals."""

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
    """The layout of a table T(n,k) in the entry's own indices, for writing its definition."""

    kind: str
    """How the table is read, such as "Triangle read by rows"."""
    ranges: str
    """The ranges of the indices, such as "0 <= k <= n, n >= 0"."""
    place: Place
    """The coordinates of T(n,k) in the count."""
    partial_sum: tuple[Index, Index, Place]
    """The partial sum along a row up to T(n,k): its first j, last j, and cell j's coordinates."""
    first_row: tuple[int, int]
    """The first value of d in `walk`, and the number that the entry gives that row or diagonal."""
    walk: tuple[str, str]
    """The PARI/GP loop over row or antidiagonal d: the arguments of T, and the loop's range."""
    filtered: bool = False
    """Whether zeros within `ranges` are left out."""


class Flattened(Reading):
    """Base class of the tables. By default, row n has columns `first_column` to `last_column`."""

    optional_keys: ClassVar[tuple[str, ...]] = ("direction", "first_row", "first_column")
    unit = "rows"

    @property
    def first(self) -> int:
        """The first row, from `first_row` on, that is not empty."""
        return max(self.first_row, self.first_column)

    @property
    def last_column(self) -> Line:
        return X

    @property
    def first_row_length_if_regular(self) -> int | None:
        """The length of the first row if each row is one longer than the one before, else None."""
        last = self.last_column
        return last.at(self.first) - self.first_column + 1 if last.slope == 1 else None

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        for i, group in enumerate(groups(self.cut, x), x):
            yield [(key[1], value) for key, value in zip(self.cut.group(i), group, strict=True)]

    @property
    def _only_leading_zeros_go(self) -> bool:
        """Whether zeros are left out, and the only effect is that row n starts at column n."""
        return False

    def table(self, number: int) -> TableShape:
        """Describe the table in the entry's indices, with the first row numbered `number`.

        In a triangle, the entry's k increases along each row, even if `direction` is descending.
        """
        rows_skipped = self.first - number
        row = N + rows_skipped
        first, last, origin = self._columns(row)
        _, last_in_walk, _ = self._columns(D + rows_skipped)
        step = -1 if self.direction == "descending" else 1
        return TableShape(
            kind="Triangle read by rows",
            ranges=f"{first} <= k <= {last}, n >= {number}",
            place=self.place(row, origin + K * step),
            partial_sum=(first, K, self.place(row, origin + J * step)),
            first_row=(number, number),
            walk=("d,k", f"k <- [{first}..{last_in_walk}]"),
            filtered=not (self.zeros or self._only_leading_zeros_go),
        )

    def _columns(self, row: Index) -> tuple[Index, Index, Index]:
        """Return the entry's first and last k in a row, and the array's column at which k is 0."""
        low = row if self._only_leading_zeros_go else Index(self.first_column)
        high = row.on(self.last_column)
        if self.direction == "descending":
            return Index(0), high - low, high
        if self._only_leading_zeros_go:
            return Index(0), high - low, low
        return low, high, Index(0)


class ETriangle(WithinE, Flattened):
    """The triangle of E for one sigma, read by rows (`by: n`) or by columns (`by: k`)."""

    names = ("E triangle",)
    number_keys = ("sigma",)
    optional_keys = (*Flattened.optional_keys, "by", "zeros")

    @property
    def first(self) -> int:
        sigma = self.sigma.intercept
        column = self.first_column
        needs_a_full_block = self.rules.exact_size and not self.zeros
        if self.by == "k":
            least = max(column, 1) + sigma if needs_a_full_block else column
        else:
            largest_block = sigma + 1 if self.rules.steal_weight or self.zeros else 1
            least = -(-column // largest_block)  # The quotient, rounded up.
            if needs_a_full_block:
                least = max(least, 1)
        return max(self.first_row, least)

    @property
    def last_column(self) -> Line:
        return self.cut.places[1] if self.by == "n" else X

    @property
    def first_row_length_if_regular(self) -> int | None:
        """The length of the first row if each row is one longer than the one before, else None.

        With zeros left out, each row by n is sigma cells longer than the one before. Rows by k grow
        by less than one cell on average, so they are never regular.
        """
        if self.zeros:
            return super().first_row_length_if_regular
        gains_one = self.by == "n" and self.sigma.intercept == 1 and self.rules.steal_weight != 0
        first_nonzero_k = self.first + 1 if self.rules.exact_size else self.first
        if gains_one and self.first_column <= first_nonzero_k:
            return 2 * self.first - first_nonzero_k + 1
        return None

    @property
    def _only_leading_zeros_go(self) -> bool:
        has_others = self.rules.exact_size or not self.rules.steal_weight
        return self.by == "n" and not (self.zeros or self.first_column or has_others)

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        rows = self._by_n(groups, x) if self.by == "n" else islice(self._by_k(groups), x, None)
        for row in rows:
            cells = row[self.first_column :]
            yield cells if self.zeros else [(n, value) for n, value in cells if value != "0"]

    def _by_n(self, groups: Groups, x: int) -> Iterator[Cells]:
        for n, row in enumerate(groups(self.cut, x), x):
            yield [(n, value) for value in ["0"] * n + row]

    def _by_k(self, groups: Groups) -> Iterator[Cells]:
        """Yield the columns of E, built from its stored rows.

        Column k is complete once row n = k has been read. Long rows extend far beyond the columns
        that are normally needed, so only the columns below a limit are kept in memory. If more are
        needed, the limit is doubled and the rows are read again.
        """
        done = 0
        limit = _COLUMNS_HELD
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
        row, column = at
        sigma = Index(self.sigma.intercept)
        return (sigma, row, column) if self.by == "n" else (sigma, column, row)


class SumsTriangle(Flattened):
    """The triangle whose T(n,k) counts partitions of n labels into blocks of size at most k.

    Here k = sigma + 1 runs from 0 to n.
    """

    names = ("E column sums triangle",)
    count_class = ColumnSum

    @property
    def cut(self) -> Cut:
        places = Line(0, self.first_column), X
        return Cut(self.count, (Axis(Line(0, -1), 1), Axis(X)), places, self.first)

    def place(self, *at: Index) -> Place:
        n, k = at
        return k - 1, n


class Antidiagonals(Flattened):
    """Base class of the square arrays T(n,k). Antidiagonal i has the cells n = i - j, k = j."""

    unit = "antidiagonals"
    row = Axis(X, -1)
    column = Axis(ZERO, 1)

    @property
    def first(self) -> int:
        return self.first_row + self.first_column

    @property
    def first_row_length_if_regular(self) -> int | None:
        return 1

    def _square(self, *axes: Axis) -> Cut:
        """Return the cut whose groups are the antidiagonals, without skipped rows and columns."""
        places = Line(0, self.first_column), Line(1, -self.first_row)
        return Cut(self.count, axes, places, self.first)

    def table(self, number: int) -> TableShape:
        shift = self.first_row - number
        column = self.first_column
        if self.direction == "ascending":
            partial_sum = Index(column), K, self.place(N + K - J + shift, J)
            walk = "d-k,k", f"k <- [{column}..{D - number}]"
        else:
            partial_sum = Index(number), N, self.place(J + shift, N + K - J)
            walk = "n,d-n", f"n <- [{number}..{D - column}]"
        return TableShape(
            kind=f"Array read by {self.direction} antidiagonals",
            ranges=f"n >= {number}, k >= {column}",
            place=self.place(N + shift, K),
            partial_sum=partial_sum,
            first_row=(number + column, number),
            walk=walk,
        )


class GAntidiagonals(Antidiagonals):
    """The array T(n,k) = G_n(k)."""

    names = ("G antidiagonals",)
    count_class = Games

    @property
    def cut(self) -> Cut:
        return self._square(self.row, self.column)

    def place(self, *at: Index) -> Place:
        return at


class SumsAntidiagonals(Antidiagonals):
    """The array T(n,k) = B_{k-1}(n): partitions of n labels into blocks of size at most k."""

    names = ("E column sums antidiagonals",)
    count_class = ColumnSum

    @property
    def cut(self) -> Cut:
        return self._square(Axis(Line(0, -1), 1), self.row)

    def place(self, *at: Index) -> Place:
        n, k = at
        return k - 1, n


class PositionAntidiagonals(Antidiagonals):
    """The array T(n,k) = P_sigma(n,k) for one sigma."""

    names = ("position antidiagonals",)
    count_class = Position
    number_keys = ("sigma",)

    @property
    def cut(self) -> Cut:
        return self._square(Axis(self.sigma), self.row, self.column)

    def place(self, *at: Index) -> Place:
        return Index(self.sigma.intercept), *at
