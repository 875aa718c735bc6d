"""Represent linear recurrences with polynomial coefficients in n, and prove those of E and G."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import comb
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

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
        return max(max(i, j) for i, j in self.terms)

    def coefficient(self, i: int) -> fmpq_poly:
        """Return the coefficient of X(n-i), which may be zero. X must not be E."""
        return self.terms.get((i, 0), fmpq_poly())

    def summed(self) -> "Recurrence":
        """Sum a recurrence for E on k, which gives one for G."""
        without_k = [((i, 0), coefficient) for (i, _), coefficient in self.terms.items()]
        return self.collecting("G", self.sigma, without_k)


def is_proved(recurrence: Recurrence) -> bool:
    """Return whether a recurrence for E or G follows from the moment system, for all n >= order.

    With v_0(n) = sum_k E(n,k) t^k, a shift of k by j is a factor t^j, and G is the case t = 1. So
    the recurrence says (docs/proofs.md#confirming-a-recurrence):

        sum_{i,j} terms[i,j](n) t^j v_0(n-i) = 0

    As in Horner's rule, we add the terms for i = 0, rewrite the sum in v(n-1), add those for i = 1,
    and so on. The result is one form in v(n - order), which must be zero. False means unproved;
    only a counterexample refutes. All shifts i and j must be at least 0.

    >>> terms = {(0, 0): fmpq_poly([1]), (1, 0): fmpq_poly([1, -2]), (2, 0): fmpq_poly([-1])}
    >>> is_proved(Recurrence("G", 1, terms)), is_proved(Recurrence("G", 2, terms))
    (True, False)
    """
    if recurrence.array == "E":
        n, t = _RING.gens()
    else:
        n, t = fmpq_poly([0, 1]), 1
    zero = 0 * n
    form = [zero] * (recurrence.sigma + 1)
    for i in range(recurrence.order + 1):
        if i > 0:
            form = _lowered(form, n - i + 1, t)
        for (shift_of_n, j), coefficient in recurrence.terms.items():
            if shift_of_n == i:
                form[0] += _times_t_to(j, coefficient) if recurrence.array == "E" else coefficient
    return all(weight.is_zero() for weight in form)


def _times_t_to(j: int, coefficient: fmpq_poly) -> fmpq_mpoly:
    """Return coefficient(n) t^j, as a polynomial in n and t."""
    return _RING.from_dict({(d, j): c for d, c in enumerate(coefficient.coeffs())})


def _lowered(form: _Form, n: Any, t: Any) -> _Form:
    """Rewrite a form in v = v(n) as a form in w = v(n-1).

    With m = sigma + 1, v_{-1} = 0 and u_j = v_j/t, these equations hold for n >= 1
    (docs/proofs.md#the-moment-system):

        u_j = v_{j-1} + sum_{l=j..j+sigma} C(l,j) w_l
        v_j = t u_j
        C(j+m,m) w_{j+m} = v_{j-1} + w_j + (nt - 1) u_j

    For j = sigma, ..., 0, we substitute for w_{j+m}, then for v_j, and then for u_j. Each
    substitution passes the weight of a left side on to the terms of its right side.
    """
    m = len(form)
    zero = 0 * n
    nt_minus_one = n * t - 1
    weights_of_v = list(form)
    weights_of_w = [zero] * (2 * m)
    for j in reversed(range(m)):
        weight_of_third_line = weights_of_w.pop() / comb(j + m, m)
        weights_of_w[j] += weight_of_third_line
        weight_of_u = t * weights_of_v[j] + nt_minus_one * weight_of_third_line
        for high in range(j, j + m):
            weights_of_w[high] += comb(high, j) * weight_of_u
        if j > 0:
            weights_of_v[j - 1] += weight_of_third_line + weight_of_u
    return weights_of_w
