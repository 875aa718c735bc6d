"""Define the readings that flatten a triangle by rows, or a square array by antidiagonals.

Every cell of such a table is one value of a count, such as G_sigma(n) or E_sigma(n,k). Each reading
supplies three things:

- `cut` says which values are stored. They are stored in groups: group i is one row or antidiagonal,
  and j is the column. The cut's `axes` give each argument of the count in terms of i and j. For
  example, G with the axes (AXIS_I_MINUS_J, AXIS_J) has sigma = i - j and n = j.
- `rows` reads the stored groups, and yields the values in the order of the sequence. Each value
  comes paired with the count's argument n, because the modifier `times_factorial` needs n!.
- `place` takes a row and a column, and returns the arguments of the count for that cell. They are
  symbols, from which the sequence's formula is written.

A `Line` is a linear function of the row number, so a slope of 0 makes it a constant.

All indices here are those of the array. The entry may number its rows and columns differently, and
`table_shapes` translates between the two. Each row is yielded from its first column to its last,
and `Entry` reverses it if the `direction` is "descending".
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import ClassVar

from giftexchange.sequences.counts import ColumnSum, Games, Position
from giftexchange.sequences.cuts import Axis, Cut
from giftexchange.sequences.indices import Index, Place
from giftexchange.sequences.line import Line
from giftexchange.sequences.readings.base import (
    AXIS_I,
    AXIS_I_MINUS_J,
    AXIS_J,
    AXIS_J_MINUS_1,
    Cells,
    Groups,
    Reading,
    WithinE,
)

_COLUMNS_HELD = 256
"""How many columns of E are kept in memory at first, when E is read by columns."""


class Flattened(Reading):
    """Base class of the tables. By default, row n has columns `first_column` to `last_column`."""

    optional_keys: ClassVar[tuple[str, ...]] = ("direction", "first_row", "first_column")
    unit = "rows"

    @property
    def first(self) -> int:
        """The first row that is read: the config's `first_row`, or the next row that has a cell.

        Row n ends at column n, so the rows before `first_column` are empty.
        """
        return max(self.first_row, self.first_column)

    @property
    def last_column(self) -> Line:
        """The last column of a row, as a function of the row. By default, row n ends at n."""
        return Line(slope=1, intercept=0)

    @property
    def first_row_length_if_regular(self) -> int | None:
        """The length of the first row if each row is one longer than the one before, else None."""
        if self.last_column.slope != 1:
            return None
        return self.last_column.at(self.first) - self.first_column + 1

    def rows(self, read_groups: Groups, start: int) -> Iterator[Cells]:
        for i, group in enumerate(read_groups(self.cut, start), start):
            cells = []
            for arguments, value in zip(self.cut.group(i), group, strict=True):
                n = arguments[1]  # The arguments of every count start with sigma and n.
                cells.append((n, value))
            yield cells

    @property
    def drops_only_leading_zeros(self) -> bool:
        """Whether zeros are left out, and the only effect is that row n starts at column n.

        The sequence's name can then give a range of k, and need not say "without zeros".
        """
        return False


class ETriangle(WithinE, Flattened):
    """The triangle of E for one sigma. For sigma = 1, it starts like this:

        by: n                 by: k
        1                     1
        0  1  1               0  1
        0  0  1  3  3         0  1  1

    With `by: n`, row n has the columns k = 0, ..., (sigma + 1) n. With `by: k`, the table is E
    transposed: row k has the columns n = 0, ..., k. "Row" and "column" always refer to that table,
    so with `by: k`, `first_row` is the first k and `first_column` is the first n.

    With `zeros: false`, a cell is kept only if it is not 0. The first rows may then be empty, so
    several methods need to know where the zeros are:

    1. E(n,k) counts the partitions of k labels into n blocks of 1 to sigma + 1 labels each. So it
       is 0 unless n <= k <= (sigma + 1) n.
    2. With the config key `exact_size`, at least one block must have sigma + 1 labels. So E(n,k) is
       also 0 if n = 0 or k < n + sigma.
    3. With a `steal_weight` of 0, each block must have one label. So E(n,k) is 0 unless k = n.

    If rules 2 and 3 together would leave no cell, `fields` rejects the entry.

    This class inherits its `cut` from `WithinE`.
    """

    names = ("E triangle",)
    number_keys = ("sigma",)
    optional_keys = (*Flattened.optional_keys, "by", "zeros")

    @property
    def first(self) -> int:
        """The first row, from `first_row` on, in which a cell is kept."""
        if self.by == "n":
            return max(self.first_row, self._first_row_with_a_cell_by_n)
        return max(self.first_row, self._first_row_with_a_cell_by_k)

    @property
    def _first_row_with_a_cell_by_n(self) -> int:
        """The least n whose row is long enough to have a kept cell at `first_column` or later."""
        if self.rules.steal_weight == 0 and not self.zeros:
            n = self.first_column  # By rule 3, row n ends at column n.
        else:
            # Row n ends at column (sigma + 1) n, so divide by sigma + 1 and round up.
            n, remainder = divmod(self.first_column, self.fixed_sigma + 1)
            if remainder:
                n += 1
        if self.rules.exact_size and not self.zeros:
            return max(n, 1)  # By rule 2, row 0 is empty.
        return n

    @property
    def _first_row_with_a_cell_by_k(self) -> int:
        """The least k whose row is long enough to have a kept cell at `first_column` or later."""
        if self.rules.exact_size and not self.zeros:
            least_n = max(self.first_column, 1)
            return least_n + self.fixed_sigma  # By rule 2, no smaller k has a cell.
        return self.first_column  # Row k ends at column k.

    @property
    def last_column(self) -> Line:
        if self.by == "n":
            return Line(slope=self.fixed_sigma + 1, intercept=0)
        return Line(slope=1, intercept=0)

    @property
    def first_row_length_if_regular(self) -> int | None:
        """The length of the first row if each row is one longer than the one before, else None.

        With zeros left out, this needs `by: n` and sigma = 1. Row n then has the columns n to 2n
        (rule 1), or n + 1 to 2n (rule 2). Under rule 3, every row would have just one cell.
        """
        if self.zeros:
            return super().first_row_length_if_regular
        if self.by == "k" or self.fixed_sigma != 1 or self.rules.steal_weight == 0:
            return None
        n = self.first
        first_nonzero_column = n + 1 if self.rules.exact_size else n
        if self.first_column > first_nonzero_column:  # The first rows are cut short.
            return None
        return 2 * n - first_nonzero_column + 1

    @property
    def drops_only_leading_zeros(self) -> bool:
        """Whether all that is left out of row n is the zeros of rule 1, before column n."""
        if self.zeros or self.by == "k" or self.first_column > 0:
            return False
        has_zeros_of_rule_2_or_3 = self.rules.exact_size or self.rules.steal_weight == 0
        return not has_zeros_of_rule_2_or_3

    def rows(self, read_groups: Groups, start: int) -> Iterator[Cells]:
        if self.by == "n":
            rows = self._by_n(read_groups, start)
        else:
            rows = islice(self._by_k(read_groups), start, None)
        for row in rows:
            cells = row[self.first_column :]
            yield cells if self.zeros else [(n, value) for n, value in cells if value != "0"]

    def _by_n(self, read_groups: Groups, start: int) -> Iterator[Cells]:
        """Yield the rows of E from n = `start` on, with the zeros before the stored k = n."""
        for n, row in enumerate(read_groups(self.cut, start), start):
            yield [(n, value) for value in ["0"] * n + row]

    def _by_k(self, read_groups: Groups) -> Iterator[Cells]:
        """Yield the rows of the transposed table. They are the columns of E, which is stored by n.

        Long rows of E extend far beyond the columns that are normally needed, so only the columns
        below a limit are collected. If more are needed, E is read again with twice the limit.
        """
        next_k = 0
        limit = _COLUMNS_HELD
        while True:
            for k, column in enumerate(self._columns_below(limit, read_groups)):
                if k < next_k:
                    continue  # It was yielded before the limit was doubled.
                yield column
                next_k = k + 1
            if next_k < limit:  # Each stored row completes one column, so the rows have run out.
                return
            limit *= 2

    def _columns_below(self, limit: int, read_groups: Groups) -> Iterator[Cells]:
        """Yield the columns k = 0, ..., `limit` - 1 of E, as far as the stored rows go."""
        columns: dict[int, dict[int, str]] = defaultdict(dict)  # columns[k][n] is E(n,k).
        for n, row in enumerate(islice(read_groups(self.cut, 0), limit)):
            # The stored row starts at k = n. Its values from k = limit on are dropped.
            for k, value in zip(range(n, limit), row, strict=False):
                columns[k][n] = value
            # Later rows start further right (rule 1), so the column k = n is now complete.
            complete_column = columns.pop(n)
            yield [(i, complete_column.get(i, "0")) for i in range(n + 1)]

    def place(self, *at: Index) -> Place:
        """Return sigma, n and k."""
        row, column = at
        sigma = Index(self.fixed_sigma)
        return (sigma, row, column) if self.by == "n" else (sigma, column, row)


class SumsTriangle(Flattened):
    """The triangle whose T(n,k) counts partitions of n labels into blocks of size at most k.

    Here k runs from 0 to n. T(n,k) is the sum of column n of E for sigma = k - 1.
    """

    names = ("E column sums triangle",)
    count_class = ColumnSum

    @property
    def cut(self) -> Cut:
        """Row i has the columns j = first_column, ..., i. Each has sigma = j - 1 and i labels."""
        return Cut(
            self.count,
            axes=(AXIS_J_MINUS_1, AXIS_I),
            first_j=Line(slope=0, intercept=self.first_column),
            last_j=Line(slope=1, intercept=0),
            start=self.first,
        )

    def place(self, *at: Index) -> Place:
        """Return sigma and the number of labels. Blocks of size at most k have sigma = k - 1."""
        n, k = at
        return k - 1, n


class Antidiagonals(Flattened):
    """Base class of the square arrays T(n,k). Antidiagonal i has the cells n = i - j, k = j."""

    unit = "antidiagonals"

    @property
    def first(self) -> int:
        """The first antidiagonal that is read."""
        return self.first_row + self.first_column

    @property
    def first_row_length_if_regular(self) -> int | None:
        return 1

    def _cut_by_antidiagonals(self, *axes: Axis) -> Cut:
        """Return the cut whose groups are the antidiagonals, without skipped rows and columns.

        Antidiagonal i starts at j = first_column. It ends at j = i - first_row, because the cell
        there is in row first_row.
        """
        return Cut(
            self.count,
            axes=axes,
            first_j=Line(slope=0, intercept=self.first_column),
            last_j=Line(slope=1, intercept=-self.first_row),
            start=self.first,
        )


class GAntidiagonals(Antidiagonals):
    """The array T(n,k) = G_n(k)."""

    names = ("G antidiagonals",)
    count_class = Games

    @property
    def cut(self) -> Cut:
        return self._cut_by_antidiagonals(AXIS_I_MINUS_J, AXIS_J)

    def place(self, *at: Index) -> Place:
        """Return sigma and n, which are the row and the column."""
        return at


class SumsAntidiagonals(Antidiagonals):
    """The array whose T(n,k) counts partitions of n labels into blocks of size at most k."""

    names = ("E column sums antidiagonals",)
    count_class = ColumnSum

    @property
    def cut(self) -> Cut:
        return self._cut_by_antidiagonals(AXIS_J_MINUS_1, AXIS_I_MINUS_J)

    def place(self, *at: Index) -> Place:
        """Return sigma and the number of labels. Blocks of size at most k have sigma = k - 1."""
        n, k = at
        return k - 1, n


class PositionAntidiagonals(Antidiagonals):
    """The array whose T(n,k) counts the games from n wrapped gifts and k opened, unstolen ones."""

    names = ("position antidiagonals",)
    count_class = Position
    number_keys = ("sigma",)

    @property
    def cut(self) -> Cut:
        constant_sigma = Axis(along=Line(slope=0, intercept=self.fixed_sigma))
        return self._cut_by_antidiagonals(constant_sigma, AXIS_I_MINUS_J, AXIS_J)

    def place(self, *at: Index) -> Place:
        """Return sigma, and the numbers of wrapped and of opened gifts."""
        row, column = at
        return Index(self.fixed_sigma), row, column
