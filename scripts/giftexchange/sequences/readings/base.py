"""Define the base class of the readings. A reading is one way to take a sequence from a count.

For example, "G row" fixes sigma and reads G_sigma(x) for x = 0, 1, 2, ... Each reading declares the
config keys that it takes, and builds a cut from their values. The cut supplies the stored values,
and the count supplies the system that a recurrence is derived from.

Here x is the reading's own index. An entry's term a(i) is the value at x = i + shift.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import ClassVar

from gmpy2 import fac, mpz

from giftexchange.maths.systems import System
from giftexchange.sequences.counts import Cell, Count, Rules
from giftexchange.sequences.cuts import Axis, Cut
from giftexchange.sequences.indices import Index, Place
from giftexchange.sequences.line import Line

Groups = Callable[[Cut, int], Iterator[list[str]]]
"""A function that yields the stored values of a cut, group by group, from a given group on."""

Cells = list[tuple[int, str]]
"""One row of a sequence as pairs (n, value). The modifier `times_factorial` multiplies by n!.

Only flattened readings use this n. The others put 0 here, and `times_factorial` then multiplies
the value by the factorial of the term's index.
"""

READINGS: dict[str, type["Reading"]] = {}

X = Line(1, 0)
"""The line whose value is the reading's index itself."""

# The axes of a table, whose group i is one row or antidiagonal, and whose j is the column. Each
# name gives the coordinate in terms of i and j.
AXIS_I = Axis(along=X)
AXIS_J = Axis(along=Line(0, 0), across=1)
AXIS_J_MINUS_1 = Axis(along=Line(0, -1), across=1)
AXIS_I_MINUS_J = Axis(along=X, across=-1)


def times_factorial(n: int, value: str) -> str:
    return str(fac(n) * mpz(value))


@dataclass(frozen=True)
class Reading(ABC):
    """One way to take a sequence from a count.

    The class variables describe the kind of reading. The fields hold one entry's values for the
    keys in docs/sequences.md. A coordinate that the entry does not give is x itself.
    """

    names: ClassVar[tuple[str, ...]] = ()
    """The values of the `reading` key that select this class."""
    count_class: ClassVar[type[Count]]
    """The function that is read: E, G, B or P."""
    number_keys: ClassVar[tuple[str, ...]] = ()
    """The required coordinates that must be fixed numbers."""
    line_keys: ClassVar[tuple[str, ...]] = ()
    """The required coordinates that may be a number or a line, such as 3n+1."""
    optional_keys: ClassVar[tuple[str, ...]] = ("shift",)
    """The optional keys that this reading accepts, besides those that every reading accepts."""
    unit: ClassVar[str] = "terms"
    """What x counts: "terms", "rows" or "antidiagonals"."""

    rules: Rules
    sigma: Line = X
    n: Line = X
    k: Line = X
    by: str = "n"
    direction: str = "ascending"
    zeros: bool = True
    """Whether a triangle keeps the cells that are 0."""
    first_row: int = 0
    first_column: int = 0
    stored_from: int = 0
    """The first group of the cut that the entry reads."""

    def __init_subclass__(cls) -> None:
        """Register the class in `READINGS` under its own `names`, but not under inherited ones."""
        for name in vars(cls).get("names", ()):
            READINGS[name] = cls

    @property
    def count(self) -> Count:
        return self.count_class(self.rules)

    @property
    def fixed_sigma(self) -> int:
        """The value of sigma, in a reading that has "sigma" among its `number_keys`."""
        return self.sigma.intercept

    @property
    def coordinates(self) -> tuple[Line, ...]:
        """The count's coordinates as functions of x, starting with sigma. Tables do not use it."""
        return tuple(getattr(self, name) for name in self.count_class.coordinates)

    @property
    @abstractmethod
    def cut(self) -> Cut: ...

    @property
    def first(self) -> int:
        """The first x at which there is a value, or the first row of a flattened array."""
        return self.cut.first

    @property
    def last(self) -> int | None:
        """The last x of a finite sequence, or None if the sequence is infinite."""
        return None

    def last_group_needed(self, x: int) -> int:
        """Return the group up to which the cut must be stored, in order to read from x."""
        return x

    @abstractmethod
    def rows(self, read_groups: Groups, start: int) -> Iterator[Cells]:
        """Yield the rows from x = `start` on. Unless the sequence is a table, each has one cell."""

    def place(self, *at: Index) -> Place:
        """Return the symbolic coordinates in the count of index x, or of a table's cell (n,k)."""
        (x,) = at
        return tuple(x.substituted_into(line) for line in self.coordinates)

    def factorials(self, x: Index) -> list[Index]:
        """List the numbers whose factorials multiply the value at x."""
        return []

    def system(self) -> System:
        """Return the system (see `maths.systems`) that a recurrence in x is derived from."""
        raise NotImplementedError

    def value(self, x: int) -> int:
        """Compute the value at x directly. Only readings that have a `system` implement this."""
        raise NotImplementedError


class WithinE(Reading):
    """Base class of the readings whose cut is the whole triangle of E for one sigma."""

    count_class = Cell

    @property
    def cut(self) -> Cut:
        """Group i is row n = i, and has the columns k = n, ..., (sigma + 1) n."""
        return Cut(
            self.count,
            axes=(Axis(self.sigma), AXIS_I, AXIS_J),
            first_j=X,
            last_j=Line(self.fixed_sigma + 1, 0),
        )
