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
from giftexchange.sequences.indices import Index, K, N

Key = tuple[int, ...]

_E = "E_s(n,k) counts the partitions of a k-set into n blocks of size at most s+1"
# For n <= 5 and sigma >= 60, stepping from sigma to sigma + 1 is faster than summing a row of E.
_LAST_COLUMN = 5
_LEAST_COLUMN_SIGMA = 60
_INTEGRAL = "Integral_{{x=0..oo}} exp(-x)*{} dx"
_INTEGRAL_IN_PARI = "L(f) = subst(serlaplace(f), 'x, 1)"  # This replaces each x^k by k!.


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
        if sigma < 0:
            return mpz(self._empty(*place))
        value = self._value(sigma, *place)
        if self.rules.exact_size:
            value -= self._value(sigma - 1, *place) if sigma else self._empty(*place)
        return mpz(value)

    def system(self, sigma: Line, *place: Line) -> System:
        """Return the system (see `maths.systems`) for the values along a line.

        Each argument gives one coordinate as a linear function of the sequence's index. The module
        `maths.families` has the system of each count, so this class only selects and adjusts one.
        """
        system = self._system(sigma, *place)
        if self.rules.exact_size:
            sigma_minus_one = Line(sigma.slope, sigma.intercept - 1)
            system = system.plus(-1, self._system(sigma_minus_one, *place))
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
        """A formula for `symbol` in terms of p_s(x), which `block_formula` defines.

        With `exact_size` it is a difference of two values of U, the count without that rule.
        """
        place = f"({','.join(self.coordinates[1:])})"
        name = f"{self.symbol}_s{place}"
        if self.rules.exact_size:
            return f"{name} = U_s{place} - U_{{s-1}}{place}, {self._closed_form(f'U_s{place}')}"
        return self._closed_form(name)

    @property
    def block_formula(self) -> str:
        """The definition of p_s(x), the generating function of one block."""
        if self.rules.steal_back:
            sums = "Sum_{c=0..s}"
            summand = "x^(c+1)/(c+1)!"
        else:
            sums = "Sum_{c=0..s} Sum_{g=0..max(c-1,0)}"
            summand = "(-1)^g*binomial(c-1,g)*x^(c+1-g)/(c+1-g)!"
        return f"p_s(x) = {sums} {self._weighed('c')}{summand}"

    @property
    def program(self) -> list[str]:
        """Lines of PARI/GP that define `symbol` from p(s), the generating function of one block."""
        rules = self.rules
        place = ",".join(self.coordinates[1:])
        if rules.steal_back:
            summand = "'x^(c+1)/(c+1)!"
        else:
            summand = "sum(g=0, max(c-1,0), (-1)^g*binomial(c-1,g)*'x^(c+1-g)/(c+1-g)!)"
        p = f"sum(c=0, s, {self._weighed('c')}{summand})"
        *helpers, value = self._program()
        if rules.exact_size:
            helpers.append(f"U(s,{place}) = {value}")
            value = f"U(s,{place}) - if(s>=0, U(s-1,{place}))"
        return [f"p(s) = {p}", *helpers, f"{self.symbol}(s,{place}) = {value}"]

    @abstractmethod
    def words(self, sigma: Index, *place: Index) -> str:
        """Describe in words what one value counts, as in "the number of partitions of ..."."""

    @abstractmethod
    def _value(self, *key: int) -> mpz:
        """Compute `value` for sigma >= 0, ignoring `exact_size`."""

    @abstractmethod
    def _empty(self, *place: int) -> int:
        """Return the value at sigma = -1, where no block or gift is allowed."""

    @abstractmethod
    def _system(self, sigma: Line, *place: Line) -> System:
        """Build `system`, ignoring `exact_size`."""

    @abstractmethod
    def _meaning(self, name: str) -> str:
        """Write `notation`, for a symbol with its arguments such as "G_s(n)"."""

    @abstractmethod
    def _closed_form(self, name: str) -> str:
        """Write `closed_form` for that symbol, ignoring `exact_size`."""

    @abstractmethod
    def _program(self) -> list[str]:
        """Return any helper definitions in PARI/GP, followed by the expression for the value."""

    def _block_polynomial(self, sigma: Line) -> fmpq_poly:
        """Return the generating function of one block, for a fixed sigma."""
        rules = self.rules
        return variants.blocks(sigma.intercept, rules.steal_weight, steal_back=rules.steal_back)

    def _orderings(self, n: int) -> mpz:
        """Return n! if `ordered` is set, and otherwise 1."""
        return fac(n) if self.rules.ordered else mpz(1)

    def _with_orderings(self, system: System, n: Line) -> System:
        """Return the system with its values multiplied by n! if `ordered` is set."""
        if not self.rules.ordered:
            return system
        ratio_of_factorials = families.rising(_as_polynomial(n))  # From one index to the next.
        return system.times(ratio_of_factorials)

    def _weighed(self, steals: str) -> str:
        """Format the factor "weight^steals*", or return "" if the weight is 1."""
        weight = self.rules.steal_weight
        return f"{Index(weight).grouped}^{steals}*" if weight != 1 else ""

    def _cell(self) -> str:
        """Write the formula for a cell of E, with the modifiers in `rules` applied."""
        cell = "(E_s(n,k) - E_{s-1}(n,k))" if self.rules.exact_size else "E_s(n,k)"
        orderings = "n!*" if self.rules.ordered else ""
        return orderings + self._weighed("(k-n)") + cell

    def _total(self, things: str) -> str:
        if self.rules.steal_weight != 1:
            return f"the sum of the weights of the {things}"
        return f"the number of {things}"

    def _partitions(self, sigma: Index, labels: Index, blocks: str, aside: str = "") -> str:
        """Describe a count of set partitions in words. `aside` is a remark on the largest block."""
        if self.rules.exact_size:
            size = f", the largest of size {sigma + 1}{aside}"
        else:
            size = f" of size at most {sigma + 1}"
        text = f"partitions of a set of {_counted(labels, 'label')} into {blocks}{size}"
        weight = self.rules.steal_weight
        if weight != 1:
            text += (
                f", where each label but the least of its block multiplies the weight by {weight}"
            )
        return self._total(f"ordered {text}" if self.rules.ordered else text)


class Cell(Count):
    """E_sigma(n,k): the partitions of k labels into n blocks of size at most sigma + 1."""

    letter = "E"
    coordinates = ("sigma", "n", "k")

    def words(self, sigma: Index, *place: Index) -> str:
        n, k = place
        return self._partitions(sigma, k, _counted(n, "block"))

    def _value(self, *key: int) -> mpz:
        _, n, k = key
        value = cells.E(*key)
        if not value:  # Outside the triangle, k - n may be negative.
            return 0
        return value * self.rules.steal_weight ** (k - n) * self._orderings(n)

    def _empty(self, *place: int) -> int:
        return 1 if place == (0, 0) else 0

    def _system(self, sigma: Line, *place: Line) -> System:
        n, k = place
        p = self._block_polynomial(sigma)
        system = families.cells(p, _as_polynomial(n), _as_polynomial(k))
        return self._with_orderings(system, n)

    def _meaning(self, name: str) -> str:
        return _E if self.rules == PAPER else f"{_E}, and {name} = {self._cell()}"

    def _closed_form(self, name: str) -> str:
        series = "p_s(x)^n" if self.rules.ordered else "p_s(x)^n/n!"
        return f"{name} is the coefficient of x^k/k! in {series}"

    def _program(self) -> list[str]:
        factor = "k!" if self.rules.ordered else "k!/n!"
        power = "(p(min(s,k-n))/'x + O('x^(k-n+1)))^n"
        return [f"if(k<n || k>(s+1)*n, 0, {factor}*polcoef({power}, k-n))"]


class ColumnSum(Count):
    """B_sigma(k), the sum of E_sigma(n,k) over n."""

    letter = "B"
    coordinates = ("sigma", "k")

    def words(self, sigma: Index, *place: Index) -> str:
        aside = "" if sigma.is_constant else " (taken as 0 if there is no block)"
        return self._partitions(sigma, place[0], "blocks", aside)

    def _value(self, *key: int) -> mpz:
        sigma, k = key
        rules = self.rules
        return _cached_term(
            k, triangle.column_sums, min(sigma, k), rules.steal_weight, rules.ordered
        )

    def _empty(self, *place: int) -> int:
        return 1 if place == (0,) else 0

    def _system(self, sigma: Line, *place: Line) -> System:
        rules = self.rules
        (k,) = place
        system = families.column_sums(sigma.intercept, rules.steal_weight, ordered=rules.ordered)
        return system.along(k.slope, k.intercept)  # This takes B(0), B(1), ... at the line's k.

    def _meaning(self, name: str) -> str:
        return f"{_E}, and {name} = Sum_{{n=0..k}} {self._cell()}"

    def _closed_form(self, name: str) -> str:
        series = "Sum_{j=0..k} p_s(x)^j" if self.rules.ordered else "exp(p_s(x))"
        return f"{name} is the coefficient of x^k/k! in {series}"

    def _program(self) -> list[str]:
        if self.rules.ordered:
            return ["k!*polcoef(1/(1 - p(min(s,k)) + O('x^(k+1))), k)"]
        return ["k!*polcoef(exp(p(min(s,k)) + O('x^(k+1))), k)"]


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


def _as_polynomial(line: Line) -> fmpq_poly:
    return fmpq_poly([line.intercept, line.slope])


def _counted(number: Index, noun: str) -> str:
    return f"{number} {noun}" if str(number) == "1" else f"{number} {noun}s"


class Position(Count):
    """P_sigma(n,k): the ways to finish a game from n wrapped gifts and k opened, unstolen ones."""

    letter = "P"
    coordinates: ClassVar[tuple[str, ...]] = ("sigma", "n", "k")
    _wrapped_beyond_n: ClassVar[int] = 0
    """The number of wrapped gifts minus n: 0 for P, and 1 for G."""
    _stealable_phrase: ClassVar[str] = "that is open before the last unwrapping"

    def words(self, sigma: Index, *place: Index) -> str:
        factor = f"{place[0].grouped}! times " if self.rules.ordered else ""
        return factor + self._total(self._games(sigma, *place))

    def _gifts(self, n: int, opened: int = 0) -> tuple[int, int]:
        """Return the numbers of wrapped gifts that can be stolen, and of opened gifts.

        The last wrapped gift cannot be stolen, because unwrapping it ends the game.
        """
        return n + self._wrapped_beyond_n - 1, opened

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
        if stealable <= _LAST_COLUMN and sigma >= _LEAST_COLUMN_SIGMA:
            return _cached_term(sigma, families.column_values, stealable)
        return cells.G(sigma, stealable)

    def _empty(self, *place: int) -> int:
        stealable, opened = self._gifts(*place)
        return 1 if stealable < 0 or stealable == opened == 0 else 0

    def _system(self, sigma: Line, *place: Line) -> System:
        n = place[0]
        if sigma.slope:  # `costs.system_size` allows this only for G with a fixed n.
            for_each_sigma = families.column(n.intercept, self.rules.steal_weight)
            system = for_each_sigma.along(sigma.slope, sigma.intercept)
        else:
            stealable = _as_polynomial(n) + self._wrapped_beyond_n - 1  # See `_gifts`.
            opened = _as_polynomial(place[1]) if len(place) > 1 else fmpq_poly(0)
            system = families.games(self._block_polynomial(sigma), stealable, opened)
        return self._with_orderings(system, n)

    def _meaning(self, name: str) -> str:
        variables = {"sigma": Index(s=1), "n": N, "k": K}
        key = [variables[coordinate] for coordinate in self.coordinates]
        return f"{name} is {self.words(*key)}"

    def _closed_form(self, name: str) -> str:
        term = "p_s(x)^(n-1)*p_s'(x)^k" + ("*n" if self.rules.ordered else "/(n-1)!")
        return f"{name} = {_INTEGRAL.format(term)} for n >= 1 and 1 for n = 0"

    def _program(self) -> list[str]:
        orderings = "*n" if self.rules.ordered else "/(n-1)!"
        return [_INTEGRAL_IN_PARI, f"if(n==0, 1, L(p(s)^(n-1)*deriv(p(s))^k){orderings})"]

    def _games(self, sigma: Index, *place: Index) -> str:
        gifts = f"{_counted(place[1], 'opened gift')} and {_counted(place[0], 'wrapped one')}"
        return f"ways to finish a gift exchange game from {gifts}, {self._conditions(sigma)}"

    def _conditions(self, sigma: Index) -> str:
        rules = self.rules
        times = _counted(sigma, "time")
        clauses = ["the gifts are unwrapped in order", f"each gift is stolen at most {times}"]
        if rules.exact_size:
            clauses.append(f"some gift {self._stealable_phrase} is stolen exactly {times}")
        if not rules.steal_back:
            clauses.append("no gift is stolen straight back")
        if rules.steal_weight != 1:
            clauses.append(f"each steal multiplies the weight by {rules.steal_weight}")
        return f"where {', '.join(clauses[:-1])} and {clauses[-1]}"


class Games(Position):
    """G_sigma(n): the games that start with n + 1 wrapped gifts and no opened ones."""

    letter = "G"
    coordinates = ("sigma", "n")
    _wrapped_beyond_n = 1
    _stealable_phrase = "other than the last"

    def _meaning(self, name: str) -> str:
        if self.rules.steal_back:
            return f"{_E}, and {name} = Sum_{{k=n..(s+1)*n}} {self._cell()}"
        return super()._meaning(name)

    def _closed_form(self, name: str) -> str:
        return f"{name} = {_INTEGRAL.format('p_s(x)^n' if self.rules.ordered else 'p_s(x)^n/n!')}"

    def _program(self) -> list[str]:
        return [_INTEGRAL_IN_PARI, "L(p(s)^n)" + ("" if self.rules.ordered else "/n!")]

    def _games(self, sigma: Index, *place: Index) -> str:
        gifts = _counted(place[0] + 1, "gift")
        return f"gift exchange games with {gifts}, {self._conditions(sigma)}"
