"""The four things that are counted, each under any rules of the game.

A count knows its fast value, its independent reference, its size, its wording and its system.
Its key starts with sigma. At sigma = -1 a gift has no action, so only what is empty is counted.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from math import lgamma, log, log10
from typing import Any, ClassVar, NamedTuple

from flint import fmpq_poly
from gmpy2 import fac, mpz

from giftexchange.config.numbers import Line
from giftexchange.maths import cells, families, game, growth, triangle, variants
from giftexchange.maths.modular import PRIME, Reference
from giftexchange.maths.systems import System

Key = tuple[int, ...]

_E = "E_s(n,k) counts the partitions of {1,...,k} into n blocks of size at most s+1"
_MOST_GAMES = 2000
_LAST_COLUMN, _LEAST_COLUMN_SIGMA = 5, 60  # Where the system of a column beats summing a row of E.


class Rules(NamedTuple):
    """The keys that change what is counted. By default the game is the paper's."""

    ordered: bool = False
    steal_weight: int = 1
    steal_back: bool = True
    exact_size: bool = False


PAPER = Rules()


class NoSystem(Exception):
    """No system is known. The message says for what."""


@dataclass(frozen=True)
class Count(ABC):
    letter: ClassVar[str]
    coordinates: ClassVar[tuple[str, ...]]
    rules: Rules = PAPER

    def value(self, sigma: int, *place: int) -> mpz:
        value = self._value(sigma, *place) if sigma >= 0 else self._empty(*place)
        if self.rules.exact_size and sigma >= 0:
            value -= self._value(sigma - 1, *place) if sigma else self._empty(*place)
        return mpz(value)

    def residue(self, reference: Reference, sigma: int, *place: int) -> int:
        sigmas = [sigma, sigma - 1] if self.rules.exact_size and sigma >= 0 else [sigma]
        first, *smaller = (self._residue(reference, s, *place) for s in sigmas)
        return (first - sum(smaller)) % PRIME

    def played(self, sigma: int, *place: int) -> int | None:
        """Count by playing every game, if this counts games and they are few."""
        return None

    def system(self, sigma: Line, *place: Line) -> System:
        lines = [fmpq_poly([line.intercept, line.slope]) for line in place]
        system = self._system(sigma, *lines)
        if self.rules.exact_size:
            system = system.plus(-1, self._system(Line(sigma.slope, sigma.intercept - 1), *lines))
        return system

    @property
    def symbol(self) -> str:
        return self.letter if self.rules == PAPER else "W"

    @property
    def notation(self) -> str:
        """Define the symbol, and every symbol in its definition."""
        return self._meaning(f"{self.symbol}_s({','.join(self.coordinates[1:])})") + "."

    def digits(self, sigma: int, n: int, *others: int) -> float:
        """Estimate the length of a value."""
        ordering = lgamma(n + 1) / log(10) * self.rules.ordered
        weights = sigma * n * log10(max(1, abs(self.rules.steal_weight)))
        return growth.g_digits(sigma, n) + ordering + weights

    @abstractmethod
    def work(self, *key: int) -> float:
        """Estimate the digits that are held or passed over to compute one value."""

    @abstractmethod
    def labels(self, *key: int) -> int:
        """Return the largest k of the cells of E that a value is made of."""

    @abstractmethod
    def size(self, sigma: Line, *place: Line) -> tuple[float, float]:
        """Estimate a system's dimension, and the degree of its step. Or raise `NoSystem`."""

    @abstractmethod
    def _value(self, *key: int) -> int: ...
    @abstractmethod
    def _empty(self, *place: int) -> int: ...
    @abstractmethod
    def _residue(self, reference: Reference, *key: int) -> int: ...
    @abstractmethod
    def _system(self, sigma: Line, *place: fmpq_poly) -> System: ...
    @abstractmethod
    def _meaning(self, name: str) -> str: ...

    def _p(self, sigma: Line) -> fmpq_poly:
        rules = self.rules
        return variants.blocks(sigma.intercept, rules.steal_weight, steal_back=rules.steal_back)

    def _cell(self) -> str:
        """Write a cell of E under the rules."""
        weight = self.rules.steal_weight
        factors = ["n!"] * self.rules.ordered
        factors += [f"{weight if weight >= 0 else f'({weight})'}^(k-n)"] * (weight != 1)
        cell = "(E_s(n,k) - E_{s-1}(n,k))" if self.rules.exact_size else "E_s(n,k)"
        return "*".join([*factors, cell])

    def _fixed(self, sigma: Line) -> int:
        if sigma.slope:
            raise NoSystem("a line on which sigma moves, except a column of G")
        if self.rules.exact_size and not sigma.intercept:
            raise NoSystem("an exact size at sigma = 0")
        return sigma.intercept


class Cell(Count):
    """E_sigma(n,k)."""

    letter, coordinates = "E", ("sigma", "n", "k")

    def _value(self, *key: int) -> int:
        _, n, k = key
        value = cells.E(*key)
        return value and value * self.rules.steal_weight ** (k - n) * fac(n * self.rules.ordered)

    def _empty(self, *place: int) -> int:
        return place == (0, 0)

    def _residue(self, reference: Reference, *key: int) -> int:
        sigma, n, k = key
        return reference.cell(sigma, n, k, self.rules.steal_weight, ordered=self.rules.ordered)

    def labels(self, *key: int) -> int:
        sigma, n, k = key
        return k if n <= k <= (sigma + 1) * n else 0

    def digits(self, sigma: int, n: int, *others: int) -> float:
        k = self.labels(sigma, n, *others)
        each = 2 * log10(k + 1) + log10(max(1, abs(self.rules.steal_weight)))
        near_the_edge = (k - n) * each + lgamma(n + 1) / log(10) * self.rules.ordered
        return min(super().digits(sigma, n), near_the_edge) if k else 1

    def work(self, *key: int) -> float:
        k = self.labels(*key)
        return k and 100 * k + (k - key[1]) * self.digits(*key)

    def size(self, sigma: Line, *place: Line) -> tuple[float, float]:
        s, (n, k) = self._fixed(sigma), place
        if not n.slope:
            raise NoSystem("a line within one row of E")
        if k.slope in (n.slope, (s + 1) * n.slope):
            edge = n.intercept * k.slope / n.slope
            return 1, k.slope + abs(k.intercept - edge) + s / 4
        return max(1, s), max(1, s) * n.slope * 2

    def _system(self, sigma: Line, *place: fmpq_poly) -> System:
        system = families.cells(self._p(sigma), *place)
        return system.times(families.rising(place[0])) if self.rules.ordered else system

    def _meaning(self, name: str) -> str:
        return _E if self.rules == PAPER else f"{_E}, and {name} = {self._cell()}"


class ColumnSum(Count):
    """B_sigma(k), the sum of E_sigma(n,k) over n."""

    letter, coordinates = "B", ("sigma", "k")

    def _value(self, *key: int) -> int:
        sigma, k = key
        weight, ordered = self.rules.steal_weight, self.rules.ordered
        return _term(k, triangle.column_sums, min(sigma, k), weight, ordered)

    def _empty(self, *place: int) -> int:
        return place == (0,)

    def _residue(self, reference: Reference, *key: int) -> int:
        sigma, k = key
        return reference.column_sum(sigma, k, self.rules.steal_weight, ordered=self.rules.ordered)

    def labels(self, *key: int) -> int:
        return key[1]

    def digits(self, sigma: int, n: int, *others: int) -> float:
        share = 1 if self.rules.ordered else sigma / (sigma + 1)
        return lgamma(n + 1) / log(10) * share + n * log10(max(1, abs(self.rules.steal_weight)))

    def work(self, *key: int) -> float:
        return key[1] * (100 + key[1] + self.digits(*key))

    def size(self, sigma: Line, *place: Line) -> tuple[float, float]:
        m, slope = self._fixed(sigma) + 1, place[0].slope
        return (m, 2 * slope) if slope > 1 or self.rules.exact_size else (1.5 * m**0.8, 1)

    def _system(self, sigma: Line, *place: fmpq_poly) -> System:
        weight, ordered = self.rules.steal_weight, self.rules.ordered
        system = families.column_sums(sigma.intercept, weight, ordered=ordered)
        return system.along(int(place[0][1].p), int(place[0][0].p))

    def _meaning(self, name: str) -> str:
        return f"{_E}, and {name} = Sum_{{n=0..k}} {self._cell()}"


def _term(index: int, stream: Callable[..., Iterator[Any]], *arguments: int) -> int:
    """Return one term of a stream, which is kept for the next term that is asked for."""
    known, further = _started(stream, *arguments)
    known += islice(further, max(0, index + 1 - len(known)))
    return int(known[index])


@lru_cache(maxsize=1024)
def _started(
    stream: Callable[..., Iterator[Any]], *arguments: int
) -> tuple[list[Any], Iterator[Any]]:
    return [], stream(*arguments)


class Position(Count):
    """P_sigma(n,k): the games from n wrapped gifts, and k opened ones that are not yet stolen."""

    letter, coordinates = "P", ("sigma", "n", "k")
    _last_gift: ClassVar[int] = 0
    """How many more gifts are wrapped than n says."""

    def _gifts(self, n: int, opened: int = 0) -> tuple[int, int, int]:
        """Return the wrapped gifts that can be stolen, the opened ones, and the orderings."""
        return n + self._last_gift - 1, opened, int(fac(n * self.rules.ordered))

    def _value(self, *key: int) -> int:
        (n, opened, orderings), rules = self._gifts(*key[1:]), self.rules
        if n < 0:
            return 1
        if (opened, rules.steal_weight, rules.steal_back) == (0, 1, True):
            in_column = n <= _LAST_COLUMN and key[0] >= _LEAST_COLUMN_SIGMA
            g = _term(key[0], families.column_values, n) if in_column else cells.G(key[0], n)
            return orderings * g
        games = variants.games(key[0], n, opened, rules.steal_weight, rules.steal_back)
        return orderings * int(games)

    def _empty(self, *place: int) -> int:
        n, opened, _ = self._gifts(*place)
        return n < 0 or n == opened == 0

    def _residue(self, reference: Reference, *key: int) -> int:
        (n, opened, orderings), rules = self._gifts(*key[1:]), self.rules
        if n < 0:
            return 1
        return orderings * reference.games(key[0], n, opened, rules.steal_weight, rules.steal_back)

    def played(self, sigma: int, *place: int) -> int | None:
        (n, opened, orderings), rules = self._gifts(*place), self.rules
        if sigma < rules.exact_size or max(sigma, n + opened) > 9:
            return None
        if growth.g_digits(sigma, max(0, n + opened)) > log10(_MOST_GAMES):
            return None

        def play(limit: int) -> int:
            scenarios = game.scenarios(
                limit,
                n + 1 + opened,
                pool_in_order=True,
                steal_back=rules.steal_back,
                opened=opened,
            )
            return sum(rules.steal_weight ** (len(actions) - n - 1) for actions in scenarios)

        return orderings * (play(sigma) - (play(sigma - 1) if rules.exact_size else 0))

    def labels(self, *key: int) -> int:
        return (key[0] + 1) * sum(key[1:])

    def digits(self, sigma: int, n: int, *others: int) -> float:
        return super().digits(sigma, n + sum(others)) + lgamma(sum(others) + 1) / log(10)

    def work(self, *key: int) -> float:
        sigma, gifts = key[0], sum(key[1:])
        by_rows = self.rules == PAPER and not key[2:]
        return growth.row_digits(sigma, min(gifts, sigma) if by_rows else gifts)

    def size(self, sigma: Line, *place: Line) -> tuple[float, float]:
        n, opened = (*place, Line(0, 0))[:2]
        rules = self.rules
        if sigma.slope and not (n.slope or place[1:]) and rules.steal_back and rules.steal_weight:
            return n.intercept * (n.intercept + 1) / 2 + 1, n.intercept * sigma.slope * 2
        s = self._fixed(sigma)
        if not n.slope and n.intercept + self._last_gift == 0:
            raise NoSystem("a game that is over")
        fixed = sum(line.intercept for line in (n, opened) if not line.slope)
        dimension = (s + 1 if n.slope else 1) + (s if opened.slope else 0)
        return dimension, (s + 1) * (n.slope + opened.slope + fixed / dimension)

    def _system(self, sigma: Line, *place: fmpq_poly) -> System:
        n, opened = (*place, fmpq_poly())[:2]
        if sigma.slope:
            system = families.column(int(n[0].p), self.rules.steal_weight).along(*sigma)
        else:
            system = families.games(self._p(sigma), n + self._last_gift - 1, opened)
        return system.times(families.rising(n)) if self.rules.ordered else system

    def _meaning(self, name: str) -> str:
        return self._in_words(
            name, "the ways to finish a gift exchange game from k opened gifts and n wrapped ones"
        )

    def _in_words(self, name: str, games: str) -> str:
        rules = self.rules
        clauses = ["the wrapped gifts are taken in order", "each gift can be stolen s times"]
        clauses += ["some gift is stolen exactly s times"] * rules.exact_size
        clauses += ["no gift is stolen straight back"] * (not rules.steal_back)
        clauses += [f"each steal has weight {rules.steal_weight}"] * (rules.steal_weight != 1)
        verb = "is n! times the number of" if rules.ordered else "counts"
        return f"{name} {verb} {games}, where {', '.join(clauses[:-1])} and {clauses[-1]}"


class Games(Position):
    """G_sigma(n): the position with n + 1 wrapped gifts, and none opened."""

    letter, coordinates = "G", ("sigma", "n")  # type: ignore[assignment]
    _last_gift = 1

    def _meaning(self, name: str) -> str:
        if self.rules.steal_back:
            return f"{_E}, and {name} = Sum_{{k=n..(s+1)*n}} {self._cell()}"
        return self._in_words(name, "the gift exchange games with n+1 gifts")
