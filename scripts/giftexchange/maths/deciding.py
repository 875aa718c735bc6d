"""Prove or refute a linear recurrence of one sequence, and look for a shorter one.

A recurrence to be tested is a `Claim`. Its "residual" at n is its left side, which should be zero.
See docs/proofs.md#deciding-a-pasted-recurrence and docs/proofs.md#guessing-a-shorter-recurrence.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import Enum, auto
from itertools import islice
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz, fmpz_mat, nmod, nmod_mat

from giftexchange.maths.recurrence import Recurrence
from giftexchange.maths.systems import (
    CONSTANT,
    N,
    System,
    beyond_roots,
    combine,
    integer_roots,
    normalised,
)

# These limits on the work are choices, and come from no measurement. They decide how much is
# attempted. A claim is called proved only by the argument in `Model.failures`.
MOST_TERMS = 3000
"""A proof is attempted only if its deciding range ends within this many n of the offset."""

_LOOK_AHEAD = 60  # A claim is tested on this many more terms than were asked for.
_NEAR_THE_END = 10  # A failure among this many last terms is taken to mean that failures go on.
_MOST_UNKNOWNS = 120  # For a guess.
_SURPLUS_EQUATIONS = 10  # A guess must satisfy this many more equations than it has unknowns.
_MOST_TERMS_BEFORE_RANGE = 120  # A recurrence whose range starts later than this is not improved.

_PRIME = 2**61 - 1  # Any large prime would do for a guess.


class Claim(NamedTuple):
    """A recurrence to be tested: sum_s terms[s](n) a(n+s) + constant(n) = 0.

    It makes no claim at an n where one of the `divisors` is zero.
    """

    terms: dict[int, fmpq_poly]
    constant: fmpq_poly = 0 * N
    divisors: tuple[fmpq_poly, ...] = ()
    """Every polynomial that the formula divides by as written, even one that cancels."""
    cancelled: tuple[int, ...] = ()
    """The shift s of each a(n+s) that appears in the formula as written, but cancels."""

    @property
    def span(self) -> tuple[int, int]:
        """The least and the greatest s for which a(n+s) must exist."""
        shifts = [*self.terms, *self.cancelled]
        return min(shifts), max(shifts)

    def poles(self) -> set[int]:
        """Return each integer n at which the formula divides by zero."""
        return {root for divisor in self.divisors for root in integer_roots(divisor)}

    def failures(self, term: Callable[[int], fmpq], ns: Iterable[int]) -> Iterable[int]:
        """Yield each n in `ns` at which the claim is false, where `term(n)` gives a(n)."""
        for n in ns:
            left_side = self.constant(n)
            for s, coefficient in self.terms.items():
                left_side += coefficient(n) * term(n + s)
            if left_side != 0 and all(divisor(n) != 0 for divisor in self.divisors):
                yield n

    @classmethod
    def of(cls, recurrence: Recurrence) -> "Claim":
        """Return the claim that a recurrence of a single sequence holds."""
        return cls({-i: c for (i, _), c in recurrence.terms.items()})


class Later(Enum):
    """What is known of a claim, apart from the failures that were found."""

    HOLDS = auto()
    """It is proved that the claim fails at no other n."""
    REFUTED = auto()
    """It is proved that the claim fails infinitely often."""
    UNDECIDED = auto()
    """The search gave up, and has proved nothing about other n."""


class Model:
    """A sequence a(offset), a(offset + 1), ..., with a `System` for proving claims about it.

    The terms must be integers. The system's value at n is a(origin + n). `direct(n)` computes a(n)
    from the definition, and is used only where the recurrence cannot give the term. If `recurrence`
    is given, it must be true. Otherwise it is derived from the system.
    """

    def __init__(
        self,
        system: System,
        origin: int,
        offset: int,
        direct: Callable[[int], int],
        recurrence: Recurrence | None = None,
    ) -> None:
        self._system = system
        self._origin = origin
        self._offset = offset
        self._direct = direct
        self._terms: list[fmpq] = []  # a(offset), a(offset + 1), ...
        if recurrence is None:
            coefficients, start = system.recurrence()
            recurrence = _assembled([c(N - origin) for c in coefficients], start + origin)
        self._recurrence = recurrence

    def term(self, n: int) -> fmpq:
        """Return a(n) for n >= offset, computing and caching all the terms up to it."""
        while self._offset + len(self._terms) <= n:
            self._terms.append(self._next_term())
        return self._terms[n - self._offset]

    def _next_term(self) -> fmpq:
        """Return the first a(n) not yet cached, if possible as -sum_{i>0} c_i(n) a(n-i)/c_0(n)."""
        n = self._offset + len(self._terms)
        recurrence = self._recurrence
        leading = recurrence.terms[0, 0](n)
        if n < recurrence.valid_from or len(self._terms) < recurrence.order or leading == 0:
            return fmpq(self._direct(n))
        total = fmpq(0)
        for (i, _), coefficient in recurrence.terms.items():
            if i > 0:
                total += coefficient(n) * self._terms[-i]
        return -total / leading

    def failures(
        self, claim: Claim, first: int, tried: int, excused: int = 0
    ) -> tuple[list[int], Later]:
        """Return the n >= first at which a claim is found to fail, and what is known of other n.

        The claim must have a term, and need none below a(offset) at n = `first`. It is tested term
        by term, to a little beyond n = `tried`. The test then goes on through every n, to a little
        beyond the end of `_deciding_range` (docs/proofs.md#deciding-a-pasted-recurrence).

        The search gives up if a proof would need more than `MOST_TERMS` terms. It also gives up if
        the first test finds more than `excused` failures, with one near its end.
        """
        limit = self._offset + MOST_TERMS
        stop = min(max(first, tried) + _LOOK_AHEAD, limit)
        failures = list(claim.failures(self.term, range(first, stop)))
        if len(failures) > excused and failures[-1] >= stop - _NEAR_THE_END:
            return failures, Later.UNDECIDED
        deciding = self._deciding_range(claim, first)
        if deciding.stop > limit:
            return failures, Later.UNDECIDED
        failures += claim.failures(self.term, range(stop, deciding.stop + _LOOK_AHEAD))
        without_poles = claim._replace(divisors=())  # A pole must not hide a nonzero residual.
        nonzero_residuals = list(without_poles.failures(self.term, deciding))
        return failures, Later.REFUTED if nonzero_residuals else Later.HOLDS

    def _deciding_range(self, claim: Claim, first: int) -> range:
        """Return a range of n >= first that decides whether the claim holds from its start on.

        The residual is a linear form in the state of a system. If that form is zero, the residual
        vanishes from the form's start, and the range is empty. Otherwise it has a recurrence of
        some order r. Beyond the roots of its first and last nonzero coefficients, that recurrence
        runs both forwards and backwards. So the residual is always zero there, or never zero r
        times in a row (docs/proofs.md#deciding-a-pasted-recurrence).
        """
        shift = self._origin - min(claim.terms)
        residual = self._residual(claim, shift)
        start = residual.value.start
        order = 0
        form_is_zero = not residual.value.top  # `top` holds the nonzero entries of its numerator.
        if not form_is_zero:
            coefficients, start = residual.recurrence()
            order = len(coefficients) - 1
            nonzero = [c for c in coefficients if c != 0]
            start = beyond_roots(nonzero[0], start)
            start = beyond_roots(nonzero[-1], start)
        start = max(start + shift, first)
        return range(start, start + order)

    def _residual(self, claim: Claim, shift: int) -> System:
        """Return the system whose value at i is the claim's left side at n = i + shift.

        The shift must make the claim's lowest term a(origin + i), which is our system's value at i.
        """
        n = N + shift
        lowest, highest = min(claim.terms), max(claim.terms)
        # a(n) + 0 * 1 is the same sequence, with the constant 1 added to its state.
        with_constant = self._system.plus(weight=0, other=CONSTANT)
        one = CONSTANT.value.tagged(tag=1)  # `plus` has put this tag on the keys of `other`.
        forms = islice(with_constant.forms(), highest - lowest + 1)
        terms = []
        for s, form in enumerate(forms, start=lowest):
            coefficient = claim.terms.get(s, fmpq_poly())
            terms.append((coefficient(n), form))
        terms.append((claim.constant(n), one))
        return System(combine(terms), with_constant.step)

    def shortest(self) -> Recurrence:
        """Return the shortest recurrence found, with the terms it cannot give as initial values.

        Those are the terms before its range, and those at a root of its leading coefficient.
        """
        best = self._shortest()
        indices = set(range(self._offset, best.valid_from))
        indices.update(n for n in integer_roots(best.terms[0, 0]) if n >= self._offset)
        initial: dict[tuple[int, ...], int] = {}
        for n in sorted(indices):
            initial[(n,)] = int(self.term(n).numer())
        return replace(best, initial=initial)

    def _shortest(self) -> Recurrence:
        """Return the system's recurrence, or one of lower order that is guessed and then proved.

        Its range is then extended downwards, as far as the exact terms allow
        (docs/proofs.md#guessing-a-shorter-recurrence). Neither is done if the system's recurrence
        starts more than `_MOST_TERMS_BEFORE_RANGE` terms after the offset.
        """
        best = self._recurrence
        # A guess is solved exactly from the terms at `valid_from` and after, and is tested at every
        # n before. A later start makes those terms longer, and that test too.
        if best.valid_from > self._offset + _MOST_TERMS_BEFORE_RANGE:
            return best
        for order in reversed(range(1, best.order)):
            guess = self._guess(order)
            if guess is None:
                break  # This only saves work. A lower order of higher degree could still exist.
            first = self._offset + order
            failures, later = self.failures(Claim.of(guess), first, tried=0)
            if later is Later.HOLDS:
                best = _of_one_sequence(guess.terms, start=max(failures, default=first - 1) + 1)
        first = self._offset + best.order
        failures = list(Claim.of(best).failures(self.term, range(first, best.valid_from)))
        last_failure = max(failures, default=first - 1)
        return _of_one_sequence(best.terms, start=last_failure + 1)

    def _guess(self, order: int) -> Recurrence | None:
        """Guess a recurrence of this order from the terms, with coefficients of the least degree.

        Each n gives one linear equation for the unknowns x_{d,i}, which we list by d and then by i
        (docs/proofs.md#guessing-a-shorter-recurrence):

            sum_d sum_{i=0..order} x_{d,i} n^d a(n-i) = 0

        Row reduction modulo a prime finds how many unknowns of that list are needed. We then solve
        for those exactly. Return None if `_MOST_UNKNOWNS` are not enough, or if there is no exact
        solution that involves a(n).
        """
        unknowns_per_degree = order + 1
        most_unknowns = _MOST_UNKNOWNS // unknowns_per_degree * unknowns_per_degree
        first = max(self._recurrence.valid_from, self._offset + order)

        def equations(unknowns: int, number: Callable[[Any], Any]) -> list[list[Any]]:
            """Return the matrix for the first unknowns, with entries of the type `number`."""
            rows = []
            for n in range(first, first + unknowns + _SURPLUS_EQUATIONS):
                # The entries for d = 0. Each later one is n times the entry for (d - 1, i).
                row = [number(self.term(n - i).numer()) for i in range(unknowns_per_degree)]
                factor = number(n)
                for lower in range(unknowns - unknowns_per_degree):
                    row.append(factor * row[lower])
                rows.append(row[:unknowns])
            return rows

        residues = equations(most_unknowns, lambda value: nmod(value, _PRIME))
        echelon, rank = nmod_mat(residues, _PRIME).rref()
        if rank == most_unknowns:
            return None
        first_dependent = next(i for i in range(most_unknowns) if echelon[i, i] == 0)
        unknowns = first_dependent + 1
        solutions, _ = fmpz_mat(equations(unknowns, fmpz)).nullspace()
        x = [solutions[row, 0] for row in range(unknowns)]
        coefficients = [fmpq_poly(x[i::unknowns_per_degree]) for i in range(order + 1)]
        if coefficients[0] == 0:
            return None
        return _assembled(normalised(coefficients, leading=coefficients[0]), first)


def _assembled(coefficients: list[fmpq_poly], start: int) -> Recurrence:
    """Build the recurrence sum_i coefficients[i](n) a(n-i) = 0, valid for n >= start."""
    terms = {(i, 0): c for i, c in enumerate(coefficients) if c != 0}
    return _of_one_sequence(terms, start)


def _of_one_sequence(terms: dict[tuple[int, int], fmpq_poly], start: int) -> Recurrence:
    """Build the recurrence sum_i terms[i,0](n) a(n-i) = 0, valid for n >= start.

    `Recurrence` also serves E and G. For a single sequence, its `sigma` has no meaning, and the
    second number of each key, which is a shift of k, is 0.
    """
    return Recurrence(array="a", sigma=0, terms=terms, start=start)
