"""The four things that are counted, each under any rules of the game.

A count computes its values, gives the system that its recurrences come from, and spells itself in
symbols, in words and in PARI/GP. Its key starts with sigma. At sigma = -1 a gift has no action, so
only what is empty is counted. `costs` has its estimates, and `check.reference` checks it.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, ClassVar, NamedTuple

from flint import fmpq_poly
from gmpy2 import fac, mpz

from giftexchange.config.numbers import Line
from giftexchange.maths import cells, families, triangle, variants
from giftexchange.maths.systems import System
from giftexchange.sequences.indices import Index

Key = tuple[int, ...]

_E = "E_s(n,k) counts the partitions of a k-set into n blocks of size at most s+1"
_LAST_COLUMN, _LEAST_COLUMN_SIGMA = 5, 60  # Where the system of a column beats summing a row of E.
_INTEGRAL = "Integral_{{x=0..oo}} exp(-x)*{} dx"
_FACTORIALS_SUMMED = "L(f) = subst(serlaplace(f), 'x, 1)"


class Rules(NamedTuple):
    """The keys that change what is counted. By default the game is the paper's."""

    ordered: bool = False
    steal_weight: int = 1
    steal_back: bool = True
    exact_size: bool = False


PAPER = Rules()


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
        return self._meaning(f"{self.symbol}_s({','.join(self.coordinates[1:])})")

    @property
    def closed_form(self) -> str:
        """Define the symbol by a formula, from p_s(x), the generating function of one block."""
        place = f"({','.join(self.coordinates[1:])})"
        name, p = f"{self.symbol}_s{place}", "x^(c+1)/(c+1)!"
        if not self.rules.steal_back:
            p = "(-1)^g*binomial(c-1,g)*x^(c+1-g)/(c+1-g)!"
        sums = "Sum_{c=0..s}" if self.rules.steal_back else "Sum_{c=0..s} Sum_{g=0..max(c-1,0)}"
        text = self._closed_form(name)
        if self.rules.exact_size:
            text = f"{name} = U_s{place} - U_{{s-1}}{place}, {self._closed_form(f'U_s{place}')}"
        return f"{text}, and p_s(x) = {sums} {self._weighed('c')}{p}"

    @property
    def program(self) -> list[str]:
        """Define the symbol in PARI/GP from p(s), the generating function of one block."""
        rules, place = self.rules, ",".join(self.coordinates[1:])
        p = f"sum(c=0, s, {self._weighed('c')}'x^(c+1)/(c+1)!)"
        if not rules.steal_back:
            glued = "sum(g=0, max(c-1,0), (-1)^g*binomial(c-1,g)*'x^(c+1-g)/(c+1-g)!)"
            p = f"sum(c=0, s, {self._weighed('c')}{glued})"
        *helpers, value = self._program()
        if rules.exact_size:
            helpers.append(f"U(s,{place}) = {value}")
            value = f"U(s,{place}) - if(s>=0, U(s-1,{place}))"
        return [f"p(s) = {p}", *helpers, f"{self.symbol}(s,{place}) = {value}"]

    @abstractmethod
    def words(self, sigma: Index, *place: Index) -> str:
        """Say what one value counts, as in "the number of partitions of ..."."""

    @abstractmethod
    def _value(self, *key: int) -> int: ...
    @abstractmethod
    def _empty(self, *place: int) -> int: ...
    @abstractmethod
    def _system(self, sigma: Line, *place: fmpq_poly) -> System: ...
    @abstractmethod
    def _meaning(self, name: str) -> str: ...
    @abstractmethod
    def _closed_form(self, name: str) -> str: ...
    @abstractmethod
    def _program(self) -> list[str]:
        """Return any helpers in PARI/GP, and then the value."""

    def _p(self, sigma: Line) -> fmpq_poly:
        rules = self.rules
        return variants.blocks(sigma.intercept, rules.steal_weight, steal_back=rules.steal_back)

    def _weighed(self, steals: str) -> str:
        weight = self.rules.steal_weight
        return f"{Index(weight).grouped}^{steals}*" if weight != 1 else ""

    def _cell(self) -> str:
        """Write a cell of E under the rules."""
        cell = "(E_s(n,k) - E_{s-1}(n,k))" if self.rules.exact_size else "E_s(n,k)"
        return "n!*" * self.rules.ordered + self._weighed("(k-n)") + cell

    def _total(self, things: str) -> str:
        is_weighted = self.rules.steal_weight != 1
        return (
            f"the sum of the weights of the {things}" if is_weighted else f"the number of {things}"
        )

    def _partitions(self, sigma: Index, labels: Index, blocks: str, aside: str = "") -> str:
        ordered, weight, _, exact = self.rules
        size = (
            f", the largest of size {sigma + 1}{aside}"
            if exact
            else f" of size at most {sigma + 1}"
        )
        text = f"partitions of a set of {_counted(labels, 'label')} into {blocks}{size}"
        if weight != 1:
            text += (
                f", where each label but the least of its block multiplies the weight by {weight}"
            )
        return self._total(f"ordered {text}" if ordered else text)


class Cell(Count):
    """E_sigma(n,k)."""

    letter, coordinates = "E", ("sigma", "n", "k")

    def words(self, sigma: Index, *place: Index) -> str:
        return self._partitions(sigma, place[1], _counted(place[0], "block"))

    def _value(self, *key: int) -> int:
        _, n, k = key
        value = cells.E(*key)
        return value and value * self.rules.steal_weight ** (k - n) * fac(n * self.rules.ordered)

    def _empty(self, *place: int) -> int:
        return place == (0, 0)

    def _system(self, sigma: Line, *place: fmpq_poly) -> System:
        system = families.cells(self._p(sigma), *place)
        return system.times(families.rising(place[0])) if self.rules.ordered else system

    def _meaning(self, name: str) -> str:
        return _E if self.rules == PAPER else f"{_E}, and {name} = {self._cell()}"

    def _closed_form(self, name: str) -> str:
        return (
            f"{name} is the coefficient of x^k/k! in p_s(x)^n{'' if self.rules.ordered else '/n!'}"
        )

    def _program(self) -> list[str]:
        factor = "k!" if self.rules.ordered else "k!/n!"
        power = "(p(min(s,k-n))/'x + O('x^(k-n+1)))^n"
        return [f"if(k<n || k>(s+1)*n, 0, {factor}*polcoef({power}, k-n))"]


class ColumnSum(Count):
    """B_sigma(k), the sum of E_sigma(n,k) over n."""

    letter, coordinates = "B", ("sigma", "k")

    def words(self, sigma: Index, *place: Index) -> str:
        aside = " (taken as 0 if there is no block)" if sigma.weights else ""
        return self._partitions(sigma, place[0], "blocks", aside)

    def _value(self, *key: int) -> int:
        sigma, k = key
        weight, ordered = self.rules.steal_weight, self.rules.ordered
        return _term(k, triangle.column_sums, min(sigma, k), weight, ordered)

    def _empty(self, *place: int) -> int:
        return place == (0,)

    def _system(self, sigma: Line, *place: fmpq_poly) -> System:
        weight, ordered = self.rules.steal_weight, self.rules.ordered
        system = families.column_sums(sigma.intercept, weight, ordered=ordered)
        return system.along(int(place[0][1].p), int(place[0][0].p))

    def _meaning(self, name: str) -> str:
        return f"{_E}, and {name} = Sum_{{n=0..k}} {self._cell()}"

    def _closed_form(self, name: str) -> str:
        series = "Sum_{j=0..k} p_s(x)^j" if self.rules.ordered else "exp(p_s(x))"
        return f"{name} is the coefficient of x^k/k! in {series}"

    def _program(self) -> list[str]:
        series = "1/(1 - {} + {})" if self.rules.ordered else "exp({} + {})"
        return ["k!*polcoef(" + series.format("p(min(s,k))", "O('x^(k+1))") + ", k)"]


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


def _counted(number: Index, noun: str) -> str:
    return f"{number} {noun}" if str(number) == "1" else f"{number} {noun}s"


class Position(Count):
    """P_sigma(n,k): the games from n wrapped gifts, and k opened ones that are not yet stolen."""

    letter, coordinates = "P", ("sigma", "n", "k")
    _last_gift: ClassVar[int] = 0
    """How many more gifts are wrapped than n says."""
    _stealable: ClassVar[str] = "that is open before the last unwrapping"

    def words(self, sigma: Index, *place: Index) -> str:
        factor = f"{place[0].grouped}! times " * self.rules.ordered
        return factor + self._total(self._games(sigma, *place))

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

    def _system(self, sigma: Line, *place: fmpq_poly) -> System:
        n, opened = (*place, fmpq_poly())[:2]
        if sigma.slope:
            system = families.column(int(n[0].p), self.rules.steal_weight).along(*sigma)
        else:
            system = families.games(self._p(sigma), n + self._last_gift - 1, opened)
        return system.times(families.rising(n)) if self.rules.ordered else system

    def _meaning(self, name: str) -> str:
        sigma, *place = (Index(**{coordinate[0]: 1}) for coordinate in self.coordinates)
        return f"{name} is {self.words(sigma, *place)}"

    def _closed_form(self, name: str) -> str:
        term = "p_s(x)^(n-1)*p_s'(x)^k" + ("*n" if self.rules.ordered else "/(n-1)!")
        return f"{name} = {_INTEGRAL.format(term)} for n >= 1 and 1 for n = 0"

    def _program(self) -> list[str]:
        orderings = "*n" if self.rules.ordered else "/(n-1)!"
        return [_FACTORIALS_SUMMED, f"if(n==0, 1, L(p(s)^(n-1)*deriv(p(s))^k){orderings})"]

    def _games(self, sigma: Index, *place: Index) -> str:
        gifts = f"{_counted(place[1], 'opened gift')} and {_counted(place[0], 'wrapped one')}"
        return f"ways to finish a gift exchange game from {gifts}, {self._conditions(sigma)}"

    def _conditions(self, sigma: Index) -> str:
        rules, times = self.rules, _counted(sigma, "time")
        clauses = ["the gifts are unwrapped in order", f"each gift is stolen at most {times}"]
        if rules.exact_size:
            clauses.append(f"some gift {self._stealable} is stolen exactly {times}")
        if not rules.steal_back:
            clauses.append("no gift is stolen straight back")
        if rules.steal_weight != 1:
            clauses.append(f"each steal multiplies the weight by {rules.steal_weight}")
        return f"where {', '.join(clauses[:-1])} and {clauses[-1]}"


class Games(Position):
    """G_sigma(n): the position with n + 1 wrapped gifts, and none opened."""

    letter, coordinates = "G", ("sigma", "n")  # type: ignore[assignment]
    _last_gift, _stealable = 1, "other than the last"

    def _meaning(self, name: str) -> str:
        if self.rules.steal_back:
            return f"{_E}, and {name} = Sum_{{k=n..(s+1)*n}} {self._cell()}"
        return super()._meaning(name)

    def _closed_form(self, name: str) -> str:
        return f"{name} = {_INTEGRAL.format('p_s(x)^n' if self.rules.ordered else 'p_s(x)^n/n!')}"

    def _program(self) -> list[str]:
        return [_FACTORIALS_SUMMED, "L(p(s)^n)" + ("" if self.rules.ordered else "/n!")]

    def _games(self, sigma: Index, *place: Index) -> str:
        gifts = _counted(place[0] + 1, "gift")
        return f"gift exchange games with {gifts}, {self._conditions(sigma)}"
