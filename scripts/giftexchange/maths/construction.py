"""Construct the recurrence with leading coefficient 1 and the differential equation, for any sigma.

Nothing is guessed, and no value of E or G is used. docs/theorem.md has the proof, and this module
uses its notation: s = 1/(xt), tau = 1/x, and <h> for the image of h e^(xp) under y^k -> k! t^k.
"""

from collections.abc import Iterator
from functools import cache, reduce
from math import comb, prod
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from giftexchange.maths.elimination import first_dependence
from giftexchange.maths.recurrence import Recurrence
from giftexchange.maths.variants import blocks

RING = fmpq_mpoly_ctx.get(("s", "tau"))
_S, _TAU = RING.gens()
_ZERO = RING.constant(0)


class Relation(NamedTuple):
    """The identity sum_d minors[d] F^(d) = boundary, for F = sum E(n,k) x^n t^k."""

    minors: list[fmpq_mpoly]
    boundary: fmpq_mpoly


class Equation(NamedTuple):
    """The identity sum_d terms[d](x) F^(d) = right_side(x), for F = sum G(n) x^n."""

    sigma: int
    terms: list[fmpq_poly]
    right_side: fmpq_poly

    def recurrence(self) -> Recurrence:
        """Return the recurrence for G that comes from comparing the coefficients of x^n.

        It holds for n beyond the degree of the right side.
        """
        terms = (
            ((power - d, 0), c * _falling(power - d, d))
            for d, term in enumerate(self.terms)
            for power, c in enumerate(term.coeffs())
            if c
        )
        return Recurrence.collecting("G", self.sigma, terms)


def depth(sigma: int) -> int:
    """Return the depth of the recurrences that `monic` constructs."""
    return comb(sigma + 1, 2) + 1


def monic(array: str, sigma: int, p: fmpq_poly | None = None) -> Recurrence:
    """Return the recurrence for "E" or "G" with leading coefficient 1.

    `p` defaults to `blocks(sigma)`. Any polynomial of degree sigma + 1 with p(0) = 0 may be given.

    >>> monic("G", 1).terms
    {(0, 0): 1, (1, 0): (-2)*x + 1, (2, 0): (-1)}
    """
    if array == "G":
        return equation(sigma, p).recurrence()
    minors, delta = relation(blocks(sigma) if p is None else p).minors, depth(sigma)
    lead = minors[0][delta, 0]
    terms = (
        ((delta - a - b - d, delta - a), c / lead * _falling(delta - a - b - d, d))
        for d, minor in enumerate(minors)
        for (a, b), c in _monomials(minor)
    )
    return Recurrence.collecting("E", sigma, terms)


def equation(sigma: int, p: fmpq_poly | None = None) -> Equation:
    """Return the differential equation of order sigma, scaled so that F has the factor 1 + O(x).

    >>> equation(1)
    Equation(sigma=1, terms=[(-1)*x^2 + (-1)*x + 1, (-2)*x^2], right_side=x + 1)
    """
    return _equation(tuple((blocks(sigma) if p is None else p).coeffs()))


@cache
def _equation(coefficients: tuple[fmpq, ...]) -> Equation:
    sigma = len(coefficients) - 2
    minors, boundary = relation(fmpq_poly(list(coefficients)), s=_TAU)

    def in_x(polynomial: fmpq_mpoly) -> fmpq_poly:
        rising = [polynomial[0, b] for b in range(depth(sigma), -1, -1)]
        return fmpq_poly(rising) / minors[0][0, depth(sigma)]

    return Equation(sigma, [*map(in_x, minors)], in_x(boundary))


def relation(p: fmpq_poly, s: fmpq_mpoly = _S) -> Relation:
    """Eliminate <1>, <y>, ..., <y^(sigma-1)> from F and its first sigma derivatives.

    With s = tau, this is the case t = 1.
    """
    if p.degree() == 1:
        return Relation([p[1] - s], -s)
    rows, boundaries = zip(*derivatives(p, s), strict=True)
    minors = _minors(list(rows), univariate=s == _TAU)
    return Relation(minors, sum((a * b for a, b in zip(minors, boundaries, strict=True)), _ZERO))


def derivatives(p: fmpq_poly, s: fmpq_mpoly = _S) -> Iterator[tuple[list[fmpq_mpoly], fmpq_mpoly]]:
    """Yield h and b with F^(d) = <h> + b for d = 0..sigma. h[i] is the coefficient of y^i."""
    sigma, slope = p.degree() - 1, p.derivative()
    h, boundary = [RING.constant(1), *[_ZERO] * (sigma - 1)], _ZERO
    for _ in range(sigma + 1):
        yield h, boundary
        raised = [*map(_d_dx, h), *[_ZERO] * (sigma + 1)]
        for low, entry in enumerate(h):
            for i, c in enumerate(p.coeffs()):
                raised[low + i] += c * entry
        boundary = _d_dx(boundary)
        for low in range(sigma, -1, -1):  # <y^l p'> = <s y^l - l tau y^(l-1)> - s [l = 0]
            q = raised.pop() / slope[sigma]
            for i in range(sigma):
                raised[low + i] -= slope[i] * q
            raised[low] += s * q
            if low:
                raised[low - 1] -= low * _TAU * q
            else:
                boundary -= s * q
        h = raised


def _d_dx(f: fmpq_mpoly) -> fmpq_mpoly:
    return -_TAU * (_S * f.derivative(0) + _TAU * f.derivative(1))


def _minors(rows: list[list[fmpq_mpoly]], *, univariate: bool) -> list[fmpq_mpoly]:
    """Return the signed minors. In one variable, FLINT's dense polynomials are much faster."""
    if not univariate:
        return first_dependence(rows)
    dense = [[fmpq_poly([f[0, b] for b in range(f.total_degree() + 1)]) for f in r] for r in rows]
    return [
        RING.from_dict({(0, b): c for b, c in enumerate(minor.coeffs())})
        for minor in first_dependence(dense)
    ]


def _monomials(f: fmpq_mpoly) -> Iterator[tuple[tuple[int, int], Any]]:
    return (((int(a), int(b)), c) for (a, b), c in f.terms())


@cache
def _falling(i: int, d: int) -> fmpq_poly:
    """Return (n-i) (n-i-1) ... (n-i-d+1)."""
    return prod((fmpq_poly([-i - j, 1]) for j in range(d)), start=fmpq_poly([1]))


def is_least(recurrence: Recurrence) -> bool:
    """Return whether no recurrence of smaller depth has coefficients of degree at most sigma.

    Any such recurrence is a true one times a rational function of the shift x. If the true one has
    no factor in x, that function is a polynomial, which can only add depth.

    >>> is_least(monic("E", 2))
    True
    """
    summed = recurrence.summed()
    shifted = [
        summed.terms.get((i, 0), fmpq_poly())(fmpq_poly([i, 1])) for i in range(summed.order + 1)
    ]
    in_x = [fmpq_poly([c[d] for c in shifted]) for d in range(recurrence.sigma + 1)]
    within_bound = all(c.degree() <= recurrence.sigma for c in shifted)
    # Only sigma = 0 has depth 1, and no recurrence can be shallower than that.
    coprime = reduce(fmpq_poly.gcd, in_x).degree() == 0 or summed.order == 1
    return within_bound and coprime and summed.order == recurrence.depth
