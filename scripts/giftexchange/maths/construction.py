"""Construct the recurrence with leading coefficient 1 and the differential equation, for any sigma.

Nothing is guessed, and no value of E or G is used. This module follows the four steps of
docs/theorem.md#the-construction, and uses its notation:

    F = sum E(n,k) x^n t^k,    s = 1/(xt),    tau = 1/x,    delta = C(sigma+1,2) + 1

For a polynomial h in y, s and tau, <h> is the image of h e^(xp) under y^k -> k! t^k, so F = <1>.
F^(d) is the d-th derivative of F in x. A "boundary" term is s times a polynomial in s and tau.
In the code, h is the list of its coefficients of y^0, y^1, ..., which are polynomials in s and tau.
"""

from collections.abc import Iterator
from functools import cache, reduce
from math import comb, prod
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from giftexchange.maths.elimination import first_dependence
from giftexchange.maths.recurrence import Recurrence
from giftexchange.maths.variants import blocks

RING = fmpq_mpoly_ctx.get(("s", "tau"))
"""Polynomials in s and tau. For such an f, f[a, b] is the coefficient of s^a tau^b."""

_S, _TAU = RING.gens()
_ZERO = RING.constant(0)
_N = fmpq_poly([0, 1])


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

        It holds for n beyond the degree of the right side. This is step 4 of
        docs/theorem.md#the-construction with t = 1:

            [x^n] x^(i+d) F^(d) = (n-i) (n-i-1) ... (n-i-d+1) G(n-i)
        """
        terms = []
        for d, polynomial in enumerate(self.terms):
            for power, c in enumerate(polynomial.coeffs()):
                if c != 0:
                    i = power - d
                    terms.append(((i, 0), c * _falling(i, d)))
        return Recurrence.collecting("G", self.sigma, terms)


def depth(sigma: int) -> int:
    """Return delta, the depth of the recurrences that `monic` constructs."""
    return comb(sigma + 1, 2) + 1


def monic(array: str, sigma: int, p: fmpq_poly | None = None) -> Recurrence:
    """Return the recurrence for "E" or "G" with leading coefficient 1.

    `p` defaults to `blocks(sigma)`. Any polynomial of degree sigma + 1 with p(0) = 0 may be given.

    For E, this is step 4 of docs/theorem.md#the-construction. Divide the minors by the coefficient
    of s^delta in minor 0. A monomial c s^a tau^b of minor number d then adds
    c (n-i) (n-i-1) ... (n-i-d+1) to the coefficient of E(n-i,k-j), where

        j = delta - a,    i = j - b - d

    >>> monic("G", 1).terms
    {(0, 0): 1, (1, 0): (-2)*x + 1, (2, 0): (-1)}
    """
    if p is None:
        p = blocks(sigma)
    if array == "G":
        return equation(sigma, p).recurrence()
    minors = relation(p).minors
    delta = depth(sigma)
    leading = minors[0][delta, 0]  # The coefficient of E(n,k). The theorem shows that it is not 0.
    terms = []
    for d, minor in enumerate(minors):
        for (a, b), c in minor.terms():
            j = delta - int(a)
            i = j - int(b) - d
            terms.append(((i, j), c / leading * _falling(i, d)))
    return Recurrence.collecting("E", sigma, terms)


def equation(sigma: int, p: fmpq_poly | None = None) -> Equation:
    """Return the differential equation of order sigma, scaled so that F has the factor 1 + O(x).

    It is `relation` at t = 1, multiplied by x^delta (docs/theorem.md#the-construction). `p` is as
    for `monic`.

    >>> equation(1)
    Equation(sigma=1, terms=[(-1)*x^2 + (-1)*x + 1, (-2)*x^2], right_side=x + 1)
    """
    if p is None:
        p = blocks(sigma)
    return _equation(tuple(p.coeffs()))  # The cache needs an argument that can be hashed.


@cache
def _equation(coefficients_of_p: tuple[fmpq, ...]) -> Equation:
    p = fmpq_poly(list(coefficients_of_p))
    sigma = p.degree() - 1
    delta = depth(sigma)
    minors, boundary = relation(p, s=_TAU)
    leading = minors[0][0, delta]

    def in_x(in_tau: fmpq_mpoly) -> fmpq_poly:
        """Multiply by x^delta/leading, which turns tau^b into x^(delta-b)/leading."""
        return fmpq_poly([in_tau[0, delta - power] for power in range(delta + 1)]) / leading

    return Equation(sigma, [in_x(minor) for minor in minors], in_x(boundary))


def relation(p: fmpq_poly, s: fmpq_mpoly = _S) -> Relation:
    """Eliminate <1>, <y>, ..., <y^(sigma-1)> from F and its first sigma derivatives.

    This is step 3 of docs/theorem.md#the-construction. If F^(d) = <h_d> + b_d and
    sum_d minors[d] h_d = 0, then

        sum_d minors[d] F^(d) = sum_d minors[d] b_d

    Pass s = tau for the case t = 1.
    """
    if p.degree() == 1:  # For sigma = 0, p' is a constant, and step 1 says p' F = s F - s.
        return Relation([p[1] - s], -s)
    rows, boundaries = zip(*derivatives(p, s), strict=True)
    minors = _first_dependence_in_tau(list(rows)) if s == _TAU else first_dependence(rows)
    boundary = _ZERO
    for minor, b_d in zip(minors, boundaries, strict=True):
        boundary += minor * b_d
    return Relation(minors, boundary)


def derivatives(p: fmpq_poly, s: fmpq_mpoly = _S) -> Iterator[tuple[list[fmpq_mpoly], fmpq_mpoly]]:
    """Yield h and b with F^(d) = <h> + b for d = 0..sigma, where sigma = deg p - 1 >= 1.

    Each h has degree below sigma in y. This is step 2 of docs/theorem.md#the-construction:

        d/dx (<h> + b) = <dh/dx + p h> + db/dx
    """
    sigma = p.degree() - 1
    h = [RING.constant(1)] + [_ZERO] * (sigma - 1)
    boundary = _ZERO
    yield h, boundary
    for _ in range(sigma):
        unreduced = [_d_dx(entry) for entry in h] + [_ZERO] * (sigma + 1)
        for power, entry in enumerate(h):
            for i, c in enumerate(p.coeffs()):
                unreduced[power + i] += c * entry
        h, new_boundary = _reduced(unreduced, p, s)
        boundary = _d_dx(boundary) + new_boundary
        yield h, boundary


def _reduced(
    h: list[fmpq_mpoly], p: fmpq_poly, s: fmpq_mpoly
) -> tuple[list[fmpq_mpoly], fmpq_mpoly]:
    """Return g of degree below sigma in y, and the boundary term b, with <h> = <g> + b.

    This is step 1 of docs/theorem.md#the-construction. As in long division by p', we remove the top
    term of h by subtracting a multiple q y^l p'. In its place we add the right side of

        <y^l p'> = <s y^l - l tau y^(l-1)>    for l > 0
        <p'> = <s> - s
    """
    p_prime = p.derivative()
    sigma = p_prime.degree()
    g = list(h)
    boundary = _ZERO
    for power in reversed(range(len(h) - sigma)):  # This is l.
        q = g.pop() / p_prime[sigma]
        for i in range(sigma):
            g[power + i] -= p_prime[i] * q
        g[power] += s * q
        if power > 0:
            g[power - 1] -= power * _TAU * q
        else:
            boundary = -s * q
    return g, boundary


def _d_dx(f: fmpq_mpoly) -> fmpq_mpoly:
    """Differentiate in x, which sends s^a tau^b to -(a+b) s^a tau^(b+1)."""
    return -_TAU * (_S * f.derivative("s") + _TAU * f.derivative("tau"))


def _first_dependence_in_tau(rows: list[list[fmpq_mpoly]]) -> list[fmpq_mpoly]:
    """Return `first_dependence` for entries free of s, by FLINT's much faster dense polynomials."""

    def dense(f: fmpq_mpoly) -> fmpq_poly:
        return fmpq_poly([f[0, b] for b in range(f.total_degree() + 1)])

    def sparse(f: fmpq_poly) -> fmpq_mpoly:
        return RING.from_dict({(0, b): c for b, c in enumerate(f.coeffs())})

    dense_rows = [[dense(entry) for entry in row] for row in rows]
    return [sparse(minor) for minor in first_dependence(dense_rows)]


@cache
def _falling(i: int, d: int) -> fmpq_poly:
    """Return (n-i) (n-i-1) ... (n-i-d+1)."""
    return prod((_N - i - j for j in range(d)), start=fmpq_poly([1]))


def is_least(recurrence: Recurrence) -> bool:
    """Return True if no recurrence of smaller depth has coefficients of degree at most sigma.

    `recurrence` must be a true one for E or G. False means that this argument does not apply
    (docs/theorem.md#in-what-sense-the-depth-is-least).

    Sum on k, to get sum_i C_i(n) G(n-i) = 0. With theta = x d/dx, that is the operator

        sum_i x^i C_i(theta + i) = sum_{d=0..sigma} A_d(x) theta^d

    By that section, F satisfies no equation of order below sigma. Eliminating theta^sigma between
    two operators would give one, unless they are proportional. So any other recurrence of degree
    at most sigma is this operator times a rational function of x.
    If the A_d have no common factor, that function is a polynomial, which can only add depth.

    >>> is_least(monic("E", 2))
    True
    """
    for_g = recurrence.summed()
    if for_g.order != recurrence.depth:
        return False
    in_theta = [for_g.coefficient(i)(_N + i) for i in range(for_g.order + 1)]
    if any(c.degree() > recurrence.sigma for c in in_theta):
        return False
    if for_g.order == 1:  # Only sigma = 0 has depth 1, and no recurrence can be shallower.
        return True
    in_x = [fmpq_poly([c[d] for c in in_theta]) for d in range(recurrence.sigma + 1)]  # The A_d.
    return bool(reduce(fmpq_poly.gcd, in_x).degree() == 0)
