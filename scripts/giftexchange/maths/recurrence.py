"""Represent linear recurrences with polynomial coefficients in n, and prove those of E and G."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import comb
from typing import Any

from flint import fmpq_mpoly_ctx, fmpq_poly

_RING = fmpq_mpoly_ctx.get(("n", "t"))

_Form = list[Any]
"""A linear form in the moments v_0, ..., v_sigma, with polynomials in n and t as weights."""


@dataclass(frozen=True)
class Recurrence:
    """The claim that the sum of terms[i,j](n) X(n-i,k-j) is zero.

    `array` says what X is: "E", "G", or "a" for a single sequence, in which case `sigma` has no
    meaning. Only E has terms with j > 0. `start` is the first valid n, and defaults to the order.
    """

    array: str
    sigma: int
    terms: dict[tuple[int, int], fmpq_poly]
    start: int | None = field(default=None, repr=False)
    initial: dict[tuple[int, ...], int] = field(default_factory=dict, repr=False, compare=False)
    """The initial values, keyed by (n,), or for E by (n, k). For E, zeros are left out."""

    @classmethod
    def collecting(
        cls, array: str, sigma: int, terms: Iterable[tuple[tuple[int, int], fmpq_poly]]
    ) -> "Recurrence":
        """Build a recurrence by adding up the terms of each shift, and dropping any that cancel."""
        sums: dict[tuple[int, int], fmpq_poly] = defaultdict(fmpq_poly)
        for shift, coefficient in terms:
            sums[shift] += coefficient
        return cls(array, sigma, {key: sums[key] for key in sorted(sums) if sums[key] != 0})

    @property
    def order(self) -> int:
        """The largest shift of n."""
        return max(i for i, _ in self.terms)

    @property
    def valid_from(self) -> int:
        """The first n that the proof covers. For E and G it is the order."""
        return self.order if self.start is None else self.start

    @property
    def depth(self) -> int:
        """The largest shift of n or k, the paper's delta."""
        return max(map(max, self.terms))

    def summed(self) -> "Recurrence":
        """Sum a recurrence for E on k, which gives one for G."""
        return self.collecting("G", self.sigma, (((i, 0), c) for (i, _), c in self.terms.items()))


def is_proved(recurrence: Recurrence) -> bool:
    """Return whether the recurrence is an identity of the moment system, so true for n >= order.

    With e_n(t) = sum_k E(n,k) t^k = v_0(n), a shift of k by j is a factor t^j, and G is the case
    t = 1. Horner's rule rewrites the whole sum as one form in v(n - order), which must vanish.
    False means unproved; only a counterexample refutes.

    >>> terms = {(0, 0): fmpq_poly([1]), (1, 0): fmpq_poly([1, -2]), (2, 0): fmpq_poly([-1])}
    >>> is_proved(Recurrence("G", 1, terms)), is_proved(Recurrence("G", 2, terms))
    (True, False)
    """
    is_e = recurrence.array == "E"
    n, t = _RING.gens() if is_e else (fmpq_poly([0, 1]), 1)
    form = [0 * n] * (recurrence.sigma + 1)
    for i in range(recurrence.order + 1):
        if i:
            form = _lowered(form, n - i + 1, t)
        for (n_shift, j), c in recurrence.terms.items():
            if n_shift == i and is_e:
                form[0] += _RING.from_dict({(d, j): a for d, a in enumerate(c.coeffs())})
            elif n_shift == i:
                form[0] += c
    return all(entry.is_zero() for entry in form)


def _lowered(form: _Form, n: Any, t: Any) -> _Form:
    """Rewrite a form in v = v(n) as a form in w = v(n-1), by the equations in docs/proofs.md.

    Taken from the last j to the first, they replace w_{j+m}, then v_j, then u_j.
    """
    m, factor = len(form), n * t - 1
    w, carried = [0 * n] * (2 * m), 0 * n  # `carried` is what j + 1 added to the weight of v_j.
    for j in reversed(range(m)):
        higher = w.pop() / comb(j + m, m)
        u = t * (form[j] + carried) + factor * higher
        w[j] += higher
        for high in range(j, j + m):
            w[high] += comb(high, j) * u
        carried = higher + u
    return w
