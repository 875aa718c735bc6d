"""Define the readings that follow a line through a count, with one term for each index x.

Each class declares the config keys of one reading, and `Along` does the rest. For example, the
class `EDiagonal` accepts {reading: E diagonal, sigma: 2, k: n+4}. Every coordinate is held as a
`Line`, which is slope * x + intercept, so a fixed number is the intercept of a line with slope 0.
Here sigma is Line(0, 2) and k is Line(1, 4). The entry gives no n, so n is x itself.

The last two classes are finite. They take their terms from the stored triangle of E, which is the
cut that their base class `WithinE` provides.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

from gmpy2 import fac

from giftexchange.arrays.parts import cell
from giftexchange.maths.systems import CONSTANT, N, System
from giftexchange.sequences.counts import Cell, ColumnSum, Games, Position
from giftexchange.sequences.counts.systems import system_of
from giftexchange.sequences.cuts import Axis, Cut
from giftexchange.sequences.indices import Index, Place
from giftexchange.sequences.readings.base import Cells, Groups, Reading, WithinE, times_factorial


class Along(Reading):
    """Base class of the readings in which each coordinate is a linear function of x.

    A subclass lists the required keys that take one number in `number_keys`, and those that also
    take a line in `line_keys`. A coordinate in `optional_keys` takes a number or a line.
    The optional key `shift` is no coordinate: with it, the entry's a(i) is the value at i + shift.
    """

    @property
    def cut(self) -> Cut:
        """The cut along this line. Each of its groups is one value, and group x is that at x."""
        axes = tuple(Axis(along=line) for line in self.coordinates)
        return Cut(self.count, axes, start=self.stored_from)

    def rows(self, read_groups: Groups, start: int) -> Iterator[Cells]:
        for (value,) in read_groups(self.cut, start):
            yield _row_of_one(value)

    @property
    def is_constant(self) -> bool:
        return not any(line.slope for line in self.coordinates)

    def system(self) -> System:
        if self.is_constant:
            return CONSTANT
        return system_of(self.count, *self.coordinates)

    def value(self, x: int) -> int:
        return int(self.count.value(*self.cut.key(x)))


class GRow(Along):
    """G_sigma(x) for a fixed sigma."""

    names: ClassVar[tuple[str, ...]] = ("G row", "E row sums")
    count_class = Games
    number_keys = ("sigma",)


class GColumn(Along):
    """G_x(n) for a fixed n."""

    names = ("G column",)
    count_class = Games
    number_keys = ("n",)


class GDiagonal(Along):
    """G_sigma(n), where sigma and n are linear in x."""

    names = ("G diagonal",)
    count_class = Games
    line_keys = ("sigma",)
    optional_keys = ("shift", "n")


class EDiagonal(Along):
    """E_sigma(n,k), where sigma, n and k are linear in x."""

    names = ("E diagonal",)
    count_class = Cell
    line_keys = ("sigma", "k")
    optional_keys = ("shift", "n")


class ColumnSums(Along):
    """B_sigma(k), where sigma and k are linear in x."""

    names = ("E column sums",)
    count_class = ColumnSum
    line_keys = ("sigma",)
    optional_keys = ("shift", "k")


class Positions(Along):
    """P_sigma(n,k), where sigma, n and k are linear in x."""

    names = ("position",)
    count_class = Position
    line_keys = ("sigma", "k")
    optional_keys = ("shift", "n")


class HRow(GRow):
    """x! G(x-1): the games with x gifts, unwrapped in any order.

    This reads the row of G one step behind, and multiplies by x!. It does so for the stored values
    (`rows`), in the written definition (`place` and `factorials`), and for a recurrence (`system`
    and `value`).
    """

    names = ("H",)

    @property
    def first(self) -> int:
        return 1

    def last_group_needed(self, x: int) -> int:
        return x - 1

    def rows(self, read_groups: Groups, start: int) -> Iterator[Cells]:
        for x, (previous_g,) in enumerate(read_groups(self.cut, start - 1), start):
            yield _row_of_one(times_factorial(x, previous_g))

    def place(self, *at: Index) -> Place:
        """Return the coordinates of G as formulas: (2, n-1) for sigma = 2 and the index n."""
        (x,) = at
        return super().place(x - 1)

    def factorials(self, x: Index) -> list[Index]:
        """Return the numbers whose factorials the definition shows before G."""
        return [x]

    def system(self) -> System:
        previous_g = super().system().along(slope=1, intercept=-1)  # G(x-1)
        # To multiply by a factor, `times` takes the ratio of its next value to its current one.
        # For x!, that ratio is x + 1. The polynomial N stands for x.
        return previous_g.times(N + 1)

    def value(self, x: int) -> int:
        return int(fac(x)) * super().value(x - 1)


class ERow(WithinE):
    """The finite sequence E_sigma(n,x) for fixed sigma and n, up to x = (sigma + 1) n."""

    names = ("E row",)
    number_keys = ("sigma", "n")

    @property
    def _fixed_n(self) -> int:
        return self.n.intercept

    @property
    def cut(self) -> Cut:
        """The triangle of E, without the rows before this one."""
        return replace(super().cut, start=self._fixed_n)

    @property
    def first(self) -> int:
        return 0

    @property
    def last(self) -> int:
        largest_block = self.fixed_sigma + 1
        return self._fixed_n * largest_block

    def last_group_needed(self, x: int) -> int:
        return self._fixed_n

    def rows(self, read_groups: Groups, start: int) -> Iterator[Cells]:
        n = self._fixed_n
        row = next(read_groups(self.cut, n))
        return (_row_of_one(cell(row, n, k)) for k in range(start, self.last + 1))


class EColumn(WithinE):
    """The finite sequence E_sigma(x,k) for fixed sigma and k, up to x = k."""

    names = ("E column",)
    number_keys = ("sigma", "k")

    @property
    def last(self) -> int:
        return self.k.intercept  # k is a constant here.

    def last_group_needed(self, x: int) -> int:
        return self.last

    def rows(self, read_groups: Groups, start: int) -> Iterator[Cells]:
        rows = zip(range(start, self.last + 1), read_groups(self.cut, start), strict=False)
        return (_row_of_one(cell(row, n, self.last)) for n, row in rows)


def _row_of_one(value: str) -> Cells:
    """Return a row with one cell. A cell is a pair (n, value), but only a table needs the n."""
    return [(0, value)]
