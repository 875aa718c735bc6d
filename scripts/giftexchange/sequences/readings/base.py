"""What a reading is: one way to take a sequence from one count.

A reading names its keys, and makes its cut from their values. The cut and its count then supply
the cells and their system.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import ClassVar

from gmpy2 import fac, mpz

from giftexchange.config.numbers import Line
from giftexchange.maths.systems import System
from giftexchange.sequences.costs import NoRecurrence
from giftexchange.sequences.counts import Cell, Count, Rules
from giftexchange.sequences.cuts import Axis, Cut
from giftexchange.sequences.indices import Index, Place

Groups = Callable[[Cut, int], Iterator[list[str]]]
"""What yields the stored groups of a cut, from a given index on."""

Cells = list[tuple[int, str]]
"""The cells of one row of a sequence, each with the number whose factorial can multiply it."""

READINGS: dict[str, type["Reading"]] = {}

X, ZERO = Line(1, 0), Line(0, 0)


def times_factorial(n: int, value: str) -> str:
    return str(fac(n) * mpz(value))


@dataclass(frozen=True)
class Reading(ABC):
    names: ClassVar[tuple[str, ...]] = ()
    counts: ClassVar[type[Count]]
    numbers: ClassVar[tuple[str, ...]] = ()
    """The coordinates that must be given, each as a number."""
    lines: ClassVar[tuple[str, ...]] = ()
    """Those that must be given, as a number or a line."""
    takes: ClassVar[tuple[str, ...]] = ("shift",)
    """The further keys that it takes."""
    unit: ClassVar[str] = "terms"

    rules: Rules
    sigma: Line = X
    n: Line = X
    k: Line = X
    by: str = "n"
    direction: str = "ascending"
    zeros: bool = True
    first_row: int = 0
    first_column: int = 0
    stored_from: int = 0
    """The first group of its cut that the entry reads."""

    def __init_subclass__(cls) -> None:
        READINGS.update(dict.fromkeys(vars(cls).get("names", ()), cls))

    @property
    def count(self) -> Count:
        return self.counts(self.rules)

    @property
    @abstractmethod
    def cut(self) -> Cut: ...

    @property
    def first(self) -> int:
        """The first x at which there is a value, or the first row of a flattened array."""
        return self.cut.first

    @property
    def last(self) -> int | None:
        """The last x of a finite sequence."""
        return None

    def needs(self, x: int) -> int:
        """Return the group of the cut that must be stored to read from x."""
        return x

    @abstractmethod
    def rows(self, groups: Groups, x: int) -> Iterator[Cells]:
        """Yield the rows from x on. A sequence that is not flattened has one cell a row."""

    def place(self, *at: Index) -> Place:
        """Say where in the count the value at x is, or that at row n and column k of a table."""
        lines = (getattr(self, name) for name in self.counts.coordinates)
        return tuple(at[0].on(line) for line in lines)

    def factorials(self, x: Index) -> list[Index]:
        """List the numbers whose factorials multiply the value at x."""
        return []

    def size(self) -> tuple[float, float]:
        """Estimate its system as `costs.system_size` does, or raise `NoRecurrence`."""
        raise NoRecurrence("a flattened array" if self.last is None else "a finite sequence")

    def system(self) -> System:
        raise NotImplementedError

    def value(self, x: int) -> int:
        """Compute the value at x of a reading that has a system."""
        raise NotImplementedError


class WithinE(Reading):
    """What is read from the rows of one triangle."""

    counts = Cell

    @property
    def cut(self) -> Cut:
        axes = Axis(self.sigma), Axis(X), Axis(ZERO, 1)
        return Cut(self.count, axes, (X, Line(self.sigma.intercept + 1, 0)))
