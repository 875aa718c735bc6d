"""Define the readings that follow a line through a count, with one term for each index x."""

from collections.abc import Iterator

from gmpy2 import fac

from giftexchange.arrays.parts import cell
from giftexchange.config.numbers import Line
from giftexchange.maths import families
from giftexchange.maths.systems import CONSTANT, N, System
from giftexchange.sequences import costs
from giftexchange.sequences.counts import Cell, ColumnSum, Games, Position
from giftexchange.sequences.cuts import Axis, Cut
from giftexchange.sequences.indices import Index, Place
from giftexchange.sequences.readings.base import Cells, Groups, Reading, WithinE, times_factorial


class Along(Reading):
    """Base class of the readings in which each coordinate is a linear function of x.

    A coordinate that the entry does not give is x itself.
    """

    @property
    def path(self) -> tuple[Line, ...]:
        """The count's coordinates as functions of x, starting with sigma."""
        return tuple(getattr(self, name) for name in self.counts.coordinates)

    @property
    def cut(self) -> Cut:
        return Cut(self.count, tuple(map(Axis, self.path)), start=self.stored_from)

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        return ([(0, value)] for (value,) in groups(self.cut, x))

    def size(self) -> tuple[float, float]:
        moves = any(line.slope for line in self.path)
        return costs.system_size(self.count, *self.path) if moves else (1, 1)

    def system(self) -> System:
        moves = any(line.slope for line in self.path)
        return self.count.system(*self.path) if moves else CONSTANT

    def value(self, x: int) -> int:
        return int(self.count.value(*self.cut.key(x, 0)))


class GRow(Along):
    names, counts, numbers = ("G row", "E row sums"), Games, ("sigma",)


class GColumn(Along):
    names, counts, numbers = ("G column",), Games, ("n",)


class GDiagonal(Along):
    names, counts, lines, optional_keys = ("G diagonal",), Games, ("sigma",), ("shift", "n")


class EDiagonal(Along):
    names, counts, lines, optional_keys = ("E diagonal",), Cell, ("sigma", "k"), ("shift", "n")


class ColumnSums(Along):
    names, counts, lines, optional_keys = ("E column sums",), ColumnSum, ("sigma",), ("shift", "k")


class Positions(Along):
    names, counts, lines, optional_keys = ("position",), Position, ("sigma", "k"), ("shift", "n")


class HRow(GRow):
    """x! G(x-1): the games with x gifts, unwrapped in any order."""

    names = ("H",)  # type: ignore[assignment]

    @property
    def first(self) -> int:
        return 1

    def last_group_needed(self, x: int) -> int:
        return x - 1

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        values = enumerate(groups(self.cut, x - 1), x)
        return ([(0, times_factorial(n, value))] for n, (value,) in values)

    def place(self, *at: Index) -> Place:
        return super().place(at[0] - 1)

    def factorials(self, x: Index) -> list[Index]:
        return [x]

    def system(self) -> System:
        return super().system().along(1, -1).times(families.rising(N))

    def value(self, x: int) -> int:
        return int(fac(x)) * super().value(x - 1)


class ERow(WithinE):
    """The finite sequence E_sigma(n,x) for fixed sigma and n, up to x = (sigma + 1) n."""

    names, numbers = ("E row",), ("sigma", "n")

    @property
    def last(self) -> int:
        return self.n.intercept * (self.sigma.intercept + 1)

    def last_group_needed(self, x: int) -> int:
        return self.n.intercept

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        row = next(groups(self.cut, self.n.intercept))
        return ([(0, cell(row, self.n.intercept, k))] for k in range(x, self.last + 1))


class EColumn(WithinE):
    """The finite sequence E_sigma(x,k) for fixed sigma and k, up to x = k."""

    names, numbers = ("E column",), ("sigma", "k")

    @property
    def last(self) -> int:
        return self.k.intercept

    def last_group_needed(self, x: int) -> int:
        return self.last

    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        rows = zip(range(x, self.last + 1), groups(self.cut, x), strict=False)
        return ([(0, cell(row, n, self.last))] for n, row in rows)
