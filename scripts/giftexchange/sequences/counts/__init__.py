"""Define the four counts, which are the functions that all sequences are taken from.

They are E (`Cell`), G (`Games`), the column sums B of E (`ColumnSum`), and the number P of ways to
finish a game (`Position`). `Rules` selects a variant of the game.

This module computes a count's values, and `check.reference_counts` computes them independently.
Each other module of this package does one more job for all four counts:

    systems    builds the system that a recurrence is derived from
    symbols    writes the definition as a formula
    words      writes the definition in words
    programs   writes the definition in PARI/GP

The arguments of a count are called a key: sigma, followed by the other coordinates (the `place`).
At sigma = -1 no block is allowed. So only the empty partition is counted, and only a game that has
no gift to steal.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, ClassVar, NamedTuple

from gmpy2 import fac, mpz

from giftexchange.maths import cells, families, triangle, variants

Key = tuple[int, ...]

# For n <= 5 and sigma >= 60, stepping from sigma to sigma + 1 is faster than summing a row of E.
_MOST_N_FOR_STEPS = 5
_LEAST_SIGMA_FOR_STEPS = 60


class Rules(NamedTuple):
    """The modifiers that change what is counted. The defaults give the paper's game."""

    ordered: bool = False
    """Whether to multiply E, G or P by n!. B then sums the multiplied cells of E."""
    steal_weight: int = 1
    """The factor by which each steal multiplies a game's weight. A count sums the weights."""
    steal_back: bool = True
    """Whether a guest who was just robbed may steal the same gift straight back."""
    exact_size: bool = False
    """Whether to subtract the count at sigma - 1, so that the largest block has size sigma + 1."""


PAPER = Rules()


@dataclass(frozen=True)
class Count(ABC):
    """One of the functions E, G, B and P, under given rules."""

    letter: ClassVar[str]
    coordinates: ClassVar[tuple[str, ...]]
    rules: Rules = PAPER

    def value(self, sigma: int, *place: int) -> mpz:
        if sigma < 0:
            return mpz(self._empty(*place))
        value = self._value(sigma, *place)
        if self.rules.exact_size:
            value -= self._value(sigma - 1, *place) if sigma else self._empty(*place)
        return mpz(value)

    @property
    def symbol(self) -> str:
        """The letter used in formulas: the count's own under the paper's rules, otherwise W."""
        return self.letter if self.rules == PAPER else "W"

    @abstractmethod
    def _value(self, *key: int) -> mpz:
        """Compute `value` for sigma >= 0, ignoring `exact_size`."""

    @abstractmethod
    def _empty(self, *place: int) -> int:
        """Return the value at sigma = -1, where no block or gift is allowed."""

    def _orderings(self, n: int) -> mpz:
        """Return n! if `ordered` is set, and otherwise 1."""
        return fac(n) if self.rules.ordered else mpz(1)


class Cell(Count):
    """E_sigma(n,k): the partitions of k labels into n blocks of size at most sigma + 1."""

    letter = "E"
    coordinates = ("sigma", "n", "k")

    def _value(self, *key: int) -> mpz:
        _, n, k = key
        value = cells.E(*key)
        if not value:  # Outside the triangle, k - n may be negative.
            return 0
        return value * self.rules.steal_weight ** (k - n) * self._orderings(n)

    def _empty(self, *place: int) -> int:
        return 1 if place == (0, 0) else 0


class ColumnSum(Count):
    """B_sigma(k), the sum of E_sigma(n,k) over n."""

    letter = "B"
    coordinates = ("sigma", "k")

    def _value(self, *key: int) -> mpz:
        sigma, k = key
        rules = self.rules
        return _cached_term(
            k, triangle.column_sums, min(sigma, k), rules.steal_weight, rules.ordered
        )

    def _empty(self, *place: int) -> int:
        return 1 if place == (0,) else 0


def _cached_term(index: int, stream: Callable[..., Iterator[Any]], *arguments: int) -> int:
    """Return term `index` of `stream(*arguments)`, caching the terms so far for later calls."""
    known, further = _cache_of(stream, *arguments)
    missing = max(0, index + 1 - len(known))
    known.extend(islice(further, missing))
    return int(known[index])


@lru_cache(maxsize=1024)
def _cache_of(
    stream: Callable[..., Iterator[Any]], *arguments: int
) -> tuple[list[Any], Iterator[Any]]:
    """Return the cached terms of a stream, and the iterator that yields the rest."""
    return [], stream(*arguments)


class Position(Count):
    """P_sigma(n,k): the ways to finish a game from n wrapped gifts and k opened, unstolen ones."""

    letter = "P"
    coordinates: ClassVar[tuple[str, ...]] = ("sigma", "n", "k")
    wrapped_beyond_n: ClassVar[int] = 0
    """The number of wrapped gifts minus n: 0 for P, and 1 for G."""

    def _gifts(self, n: int, opened: int = 0) -> tuple[int, int]:
        """Return the numbers of wrapped gifts that can later be stolen, and of opened gifts.

        The last wrapped gift cannot be stolen, because unwrapping it ends the game.
        """
        return n + self.wrapped_beyond_n - 1, opened

    def _value(self, *key: int) -> mpz:
        sigma, *place = key
        stealable, opened = self._gifts(*place)
        if stealable < 0:  # Not even the last gift is wrapped, so the game is already over.
            return 1
        return self._orderings(place[0]) * self._unordered_value(sigma, stealable, opened)

    def _unordered_value(self, sigma: int, stealable: int, opened: int) -> int:
        """Count the games from the numbers that `_gifts` returns, by the fastest method."""
        rules = self.rules
        is_papers_g = opened == 0 and rules.steal_weight == 1 and rules.steal_back
        if not is_papers_g:
            return int(
                variants.games(sigma, stealable, opened, rules.steal_weight, rules.steal_back)
            )
        if stealable <= _MOST_N_FOR_STEPS and sigma >= _LEAST_SIGMA_FOR_STEPS:
            return _cached_term(sigma, families.column_values, stealable)
        return cells.G(sigma, stealable)

    def _empty(self, *place: int) -> int:
        stealable, opened = self._gifts(*place)
        return 1 if stealable < 0 or stealable == opened == 0 else 0


class Games(Position):
    """G_sigma(n): the games that start with n + 1 wrapped gifts and no opened ones."""

    letter = "G"
    coordinates = ("sigma", "n")
    wrapped_beyond_n = 1
