"""A linear recurrence for E or G with coefficients that are polynomials in n, and its proof."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from math import comb

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

_RING = fmpq_mpoly_ctx.get(("n", "t"))
_N, _T = _RING.gens()
_ZERO = _RING.constant(0)

_Form = list[fmpq_mpoly]
"""A linear form in the moments v_0, ..., v_sigma."""


@dataclass(frozen=True)
class Recurrence:
    """The claim that the sum of terms[i,j](n) X(n-i,k-j) is zero. For X = G, every j is 0."""

    array: str
    sigma: int
    terms: dict[tuple[int, int], fmpq_poly]

    @classmethod
    def collecting(
        cls, array: str, sigma: int, terms: Iterable[tuple[tuple[int, int], fmpq_poly]]
    ) -> "Recurrence":
        """Add up the terms of each shift, and drop those that cancel."""
        sums: dict[tuple[int, int], fmpq_poly] = defaultdict(fmpq_poly)
        for shift, coefficient in terms:
            sums[shift] += coefficient
        return cls(array, sigma, {key: sums[key] for key in sorted(sums) if sums[key] != 0})

    @property
    def order(self) -> int:
        """The largest shift of n, which is also the first n that a proof covers."""
        return max(i for i, _ in self.terms)

    @property
    def depth(self) -> int:
        """The largest shift of n or k, the paper's delta."""
        return max(map(max, self.terms))

    def summed(self) -> "Recurrence":
        """Sum a recurrence for E on k, which gives one for G."""
        return self.collecting("G", self.sigma, (((i, 0), c) for (i, _), c in self.terms.items()))


def is_proved(recurrence: Recurrence) -> bool:
    """Tell whether the recurrence is an identity of the moment system, and so holds for n >= order.

    With e_n(t) = sum_k E(n,k) t^k = v_0(n), a shift of k by j is a factor t^j, and G is the case
    t = 1. Horner's rule rewrites the whole sum as one form in v(n - order), which must vanish.
    False means unproved; only a counterexample refutes.

    >>> terms = {(0, 0): fmpq_poly([1]), (1, 0): fmpq_poly([1, -2]), (2, 0): fmpq_poly([-1])}
    >>> is_proved(Recurrence("G", 1, terms)), is_proved(Recurrence("G", 2, terms))
    (True, False)
    """
    step = _step(recurrence.sigma, recurrence.array)
    form = [_ZERO] * len(step)
    for i in range(recurrence.order + 1):  # Within pass i, the symbol n stands for n - i.
        if i:
            form = [entry.compose(_N + 1, _T) for entry in _combine(form, step)]
        for (n_shift, k_shift), coefficient in recurrence.terms.items():
            if n_shift == i:
                shifted = coefficient(fmpq_poly([i, 1])).coeffs()
                form[0] += _RING.from_dict({(d, k_shift): c for d, c in enumerate(shifted)})
    return all(entry.is_zero() for entry in form)


@cache
def _step(sigma: int, array: str) -> list[_Form]:
    """Write each v_j(n) as a form in w = v(n-1), by the equations in docs/proofs.md."""
    m, t = sigma + 1, _T if array == "E" else _RING.constant(1)
    w = [[_RING.constant(int(i == j)) for i in range(m)] for j in range(m)]
    v = [[_ZERO] * m]  # v[j + 1] is v_j.
    for j in range(m):
        u = _combine([1, *(comb(high, j) for high in range(j, j + m))], [v[j], *w[j:]])
        v.append([t * entry for entry in u])
        higher = _combine([1, 1, _N * t - 1], [v[j], w[j], u])
        w.append([entry / comb(j + m, m) for entry in higher])
    return v[1:]


def _combine(weights: list[fmpq_mpoly], forms: list[_Form]) -> _Form:
    return [
        sum((weight * entry for weight, entry in zip(weights, column, strict=True)), _ZERO)
        for column in zip(*forms, strict=True)
    ]
