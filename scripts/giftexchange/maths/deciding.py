"""Prove or refute a linear recurrence of one sequence, and find the shortest that can be proved."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import accumulate, islice, product, repeat, starmap
from operator import mul
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz, fmpz_mat, nmod, nmod_mat

from giftexchange.maths.recurrence import Recurrence
from giftexchange.maths.systems import CONSTANT, N, System, beyond_roots, combine, normalised

MOST_TERMS = 3000
"""How many terms a proof may compute."""

_LOOK_AHEAD = 60
_MOST_UNKNOWNS = 120
_SURPLUS = 10
_PRIME = 2**61 - 1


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
        return {int(root) for divisor in self.divisors for root, _ in divisor.numer().roots()}

    def failures(self, term: Callable[[int], fmpq], ns: Iterable[int]) -> Iterable[int]:
        """Yield each n in `ns` at which the claim is false, where `term(n)` gives a(n)."""
        for n in ns:
            total = sum((c(n) * term(n + s) for s, c in self.terms.items()), self.constant(n))
            if total != 0 and all(divisor(n) != 0 for divisor in self.divisors):
                yield n

    @classmethod
    def of(cls, recurrence: Recurrence) -> "Claim":
        return cls({-i: c for (i, _), c in recurrence.terms.items()})


class Model:
    """A sequence a(offset), a(offset + 1), ..., with a `System` for proving claims about it.

    The system's value at n is a(origin + n). `direct(n)` computes a(n) from the definition, and is
    used only where the recurrence cannot give the term. If `recurrence` is not given, it is derived
    from the system.
    """

    def __init__(
        self,
        system: System,
        origin: int,
        offset: int,
        direct: Callable[[int], int],
        recurrence: Recurrence | None = None,
    ) -> None:
        self._system, self._origin, self._offset, self._direct = system, origin, offset, direct
        self._terms: list[fmpq] = []
        if recurrence is None:
            coefficients, start = system.recurrence()
            recurrence = _assembled([c(N - origin) for c in coefficients], start + origin)
        self._recurrence = recurrence

    def term(self, n: int) -> fmpq:
        """Return a(n), computing and caching all the terms up to it."""
        known, (lead, *others) = self._recurrence, self._recurrence.terms.items()
        for index in range(self._offset + len(self._terms), n + 1):
            if index >= max(known.valid_from, self._offset + known.order) and lead[1](index) != 0:
                rest = sum((c(index) * self._terms[-i] for (i, _), c in others), fmpq(0))
                self._terms.append(-rest / lead[1](index))
            else:
                self._terms.append(fmpq(self._direct(index)))
        return self._terms[n - self._offset]

    def failures(
        self, claim: Claim, first: int, tried: int, excused: int = 0
    ) -> tuple[list[int], bool | None]:
        """Return the n >= first at which a claim fails, and whether it holds for all later n.

        If the second result is False, the list has only the first failures. If it is None, a proof
        would need more than `MOST_TERMS` terms.

        The claim is first tested term by term, to a little beyond n = `tried`. If it fails more
        than `excused` times, and still fails near the end of that range, the result is False at
        once.

        Otherwise the proof uses the residual (the claim's left side), which has a system too. If
        the residual's form is zero, the residual vanishes from that form's start. If not, the
        residual has a recurrence. Beyond the roots of that recurrence's first and last
        coefficients, the residual is either always zero, or never zero for as many consecutive n as
        the order.
        """
        low, high = min(claim.terms), max(claim.terms)
        stop = min(max(first, tried) + _LOOK_AHEAD, self._offset + MOST_TERMS)
        failures = list(claim.failures(self.term, range(first, stop)))
        if failures[excused:] and failures[-1] >= stop - _SURPLUS:
            return failures, False
        system, n = self._system.plus(0, CONSTANT), N + self._origin - low
        forms = enumerate(islice(system.forms(), high - low + 1), low)
        weighted = [(claim.terms.get(s, 0 * N)(n), form) for s, form in forms]
        residual = combine([*weighted, (claim.constant(n), CONSTANT.value.tagged(1))])
        settled, order = residual.start, 0
        if residual.top:
            coefficients, start = System(residual, system.step).recurrence()
            ends, order = [c for c in coefficients if c != 0], len(coefficients) - 1
            settled = beyond_roots(ends[0], beyond_roots(ends[-1], start))
        settled = max(settled + self._origin - low, first)
        end = settled + order
        if end > self._offset + MOST_TERMS:
            return failures, None
        raw = claim._replace(divisors=())  # A pole must not hide a nonzero residual.
        failures += claim.failures(self.term, range(stop, end + _LOOK_AHEAD))
        return failures, not any(True for _ in raw.failures(self.term, range(settled, end)))

    def shortest(self) -> Recurrence:
        """Return the shortest recurrence found, with the terms it cannot give as initial values."""
        best = self._shortest()
        roots = (int(root) for root, _ in best.terms[0, 0].numer().roots())
        ns = sorted(
            {*range(self._offset, best.valid_from), *(n for n in roots if n >= self._offset)}
        )
        return replace(best, initial={(n,): int(self.term(n).p) for n in ns})

    def _shortest(self) -> Recurrence:
        """Return the system's recurrence, or one of lower order that is guessed and then proved."""
        best = self._recurrence
        if best.valid_from > self._offset + _MOST_UNKNOWNS:
            return best
        for order in reversed(range(1, best.order)):
            guess = self._guess(order)
            if guess is None:
                break
            failures, holds = self.failures(Claim.of(guess), self._offset + order, 0)
            if holds:
                best = Recurrence("a", 0, guess.terms, max(failures, default=self._offset) + 1)
        first = self._offset + best.order
        failures = list(Claim.of(best).failures(self.term, range(first, best.valid_from)))
        return Recurrence("a", 0, best.terms, max(failures, default=first - 1) + 1)

    def _guess(self, order: int) -> Recurrence | None:
        """Guess a recurrence of this order from the terms, with coefficients of the least degree.

        Row reduction modulo a prime finds that degree. Return None if no such recurrence is found
        with at most `_MOST_UNKNOWNS` unknowns.
        """
        unknowns = [(i, d) for d in range(_MOST_UNKNOWNS // (order + 1)) for i in range(order + 1)]
        first = max(self._recurrence.valid_from, self._offset + order)

        def matrix(size: int, reduced: Callable[[Any], Any]) -> list[list[Any]]:
            rows, degrees = [], unknowns[size - 1][1]
            for n in range(first, first + size + _SURPLUS):
                values = [reduced(self.term(n - i).p) for i in range(order + 1)]
                powers = accumulate(repeat(n, degrees), mul, initial=reduced(1))
                rows.append(list(islice(starmap(mul, product(powers, values)), size)))
            return rows

        residues = matrix(len(unknowns), lambda value: nmod(value, _PRIME))
        echelon, rank = nmod_mat(residues, _PRIME).rref()
        if rank == len(unknowns):
            return None
        size = 1 + next(c for c in range(len(unknowns)) if echelon[c, c] == 0)
        kernel, _ = fmpz_mat(matrix(size, fmpz)).nullspace()
        weights = [kernel[row, 0] for row in range(size)]
        coefficients = [fmpq_poly(weights[i :: order + 1]) for i in range(order + 1)]
        if coefficients[0] == 0:
            return None
        return _assembled(normalised(coefficients, coefficients[0]), first)


def _assembled(coefficients: list[fmpq_poly], start: int) -> Recurrence:
    """Build the recurrence sum_i coefficients[i](n) a(n-i) = 0, valid for n >= start."""
    return Recurrence("a", 0, {(i, 0): c for i, c in enumerate(coefficients) if c != 0}, start)
