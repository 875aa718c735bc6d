"""Define the four counts, which are the functions that all sequences are taken from.

They are E (`Cell`), G (`Games`), the column sums B of E (`ColumnSum`), and the number P of ways to
finish a game (`Position`). `Rules` selects a variant of the game.

A count computes its values, builds the system that its recurrences are derived from, and writes its
definition in symbols, in words and in PARI/GP. `costs` estimates the work, and
`check.reference_counts` computes the same values independently.

The arguments of a count are called a key: sigma, followed by the other coordinates (the `place`).
At sigma = -1 a gift cannot even be unwrapped, so only the empty partition or game is counted.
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
# For n <= 5 and sigma >= 60, stepping along a column of G is faster than summing a row of E.
_LAST_COLUMN, _LEAST_COLUMN_SIGMA = 5, 60
_INTEGRAL = "Integral_{{x=0..oo}} exp(-x)*{} dx"
_FACTORIALS_SUMMED = "L(f) = subst(serlaplace(f), 'x, 1)"


class Rules(NamedTuple):
    """The modifiers that change what is counted. The defaults give the paper's game."""

    ordered: bool = False
    """Whether to multiply each cell of E, or each value of P, by n!."""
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
        value = self._value(sigma, *place) if sigma >= 0 else self._empty(*place)
        if self.rules.exact_size and sigma >= 0:
            value -= self._value(sigma - 1, *place) if sigma else self._empty(*place)
        return mpz(value)

    def system(self, sigma: Line, *place: Line) -> System:
        """Return the system (see `maths.systems`) for the values along a line.

        Each argument gives one coordinate as a linear function of the sequence's index.
        """
        lines = [fmpq_poly([line.intercept, line.slope]) for line in place]
        system = self._system(sigma, *lines)
        if self.rules.exact_size:
            system = system.plus(-1, self._system(Line(sigma.slope, sigma.intercept - 1), *lines))
        return system

    @property
    def symbol(self) -> str:
        """The letter used in formulas: the count's own under the paper's rules, otherwise W."""
        return self.letter if self.rules == PAPER else "W"

    @property
    def notation(self) -> str:
        """Text that defines `symbol`, and every other symbol that the definition uses."""
        return self._meaning(f"{self.symbol}_s({','.join(self.coordinates[1:])})")

    @property
    def closed_form(self) -> str:
        """A formula for `symbol` in terms of p_s(x), the generating function of one block."""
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
        """Lines of PARI/GP that define `symbol` from p(s), the generating function of one block."""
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
        """Describe in words what one value counts, as in "the number of partitions of ..."."""

    # `_value` and `_system` ignore `exact_size`, which `value` and `system` apply. `_empty` is
    # the value at sigma = -1. `_meaning` is the text of `notation`.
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
        """Return any helper definitions in PARI/GP, followed by the expression for the value."""

    def _p(self, sigma: Line) -> fmpq_poly:
        """Return the generating function of one block, for a fixed sigma."""
        rules = self.rules
        return variants.blocks(sigma.intercept, rules.steal_weight, steal_back=rules.steal_back)

    def _weighed(self, steals: str) -> str:
        """Format the factor "weight^steals*", or return "" if the weight is 1."""
        weight = self.rules.steal_weight
        return f"{Index(weight).grouped}^{steals}*" if weight != 1 else ""

    def _cell(self) -> str:
        """Write the formula for a cell of E, with the modifiers in `rules` applied."""
        cell = "(E_s(n,k) - E_{s-1}(n,k))" if self.rules.exact_size else "E_s(n,k)"
        return "n!*" * self.rules.ordered + self._weighed("(k-n)") + cell

    def _total(self, things: str) -> str:
        is_weighted = self.rules.steal_weight != 1
        return (
            f"the sum of the weights of the {things}" if is_weighted else f"the number of {things}"
        )

    def _partitions(self, sigma: Index, labels: Index, blocks: str, aside: str = "") -> str:
        """Describe a count of set partitions in words. `aside` is a remark on the largest block."""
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
    """E_sigma(n,k): the partitions of k labels into n blocks of size at most sigma + 1."""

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
    """Return term `index` of `stream(*arguments)`, caching the terms so far for later calls."""
    known, further = _started(stream, *arguments)
    known += islice(further, max(0, index + 1 - len(known)))
    return int(known[index])


@lru_cache(maxsize=1024)
def _started(
    stream: Callable[..., Iterator[Any]], *arguments: int
) -> tuple[list[Any], Iterator[Any]]:
    """Return the cached terms of a stream, and the iterator that yields the rest."""
    return [], stream(*arguments)


def _counted(number: Index, noun: str) -> str:
    return f"{number} {noun}" if str(number) == "1" else f"{number} {noun}s"


class Position(Count):
    """P_sigma(n,k): the ways to finish a game from n wrapped gifts and k opened, unstolen ones."""

    letter, coordinates = "P", ("sigma", "n", "k")
    _last_gift: ClassVar[int] = 0
    """The number of wrapped gifts minus n: 0 for P, and 1 for G."""
    _stealable: ClassVar[str] = "that is open before the last unwrapping"

    def words(self, sigma: Index, *place: Index) -> str:
        factor = f"{place[0].grouped}! times " * self.rules.ordered
        return factor + self._total(self._games(sigma, *place))

    def _gifts(self, n: int, opened: int = 0) -> tuple[int, int, int]:
        """Return the numbers of wrapped gifts that can be stolen, of opened gifts, and of orders.

        The last wrapped gift cannot be stolen, because unwrapping it ends the game. The number of
        orders is n! if `ordered` is set, and otherwise 1.
        """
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
    """G_sigma(n): the games that start with n + 1 wrapped gifts and no opened ones."""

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
