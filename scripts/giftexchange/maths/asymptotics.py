"""Compute and check the asymptotic series of G.

The series is G(n) ~ e r(n) (1 + c_1/n + c_2/n^2 + ...), where m = sigma + 1 and
r(n) = (mn)!/(n! m!^n) = E(n,mn). The code works with power series in x = 1/n, stored as truncated
polynomials. See docs/proofs.md.
"""

from itertools import pairwise
from math import factorial, perm

from flint import fmpq, fmpq_poly, fmpz

from giftexchange.maths.recurrence import Recurrence

ORDER = 6

EULER = sum(fmpq(1, factorial(j)) for j in range(61))
"""The number e, to 80 places."""

_X = fmpq_poly([0, 1])


def coefficients(sigma: int, order: int = ORDER) -> list[fmpq]:
    """Return 1, c_1, ..., c_order for sigma >= 1.

    Write E(n,mn-j)/r(n) = a(j)/j!. The coefficient of x^r in a(j) is a polynomial in j of degree
    at most 2r, so Newton's formula sums it exactly: sum_j a(j)/j! = e sum_d (Delta^d a)(0)/d!.

    >>> coefficients(1, 2)
    [1, -1/4, -3/32]
    """
    differences = [_scaled_cell(sigma, j, order) for j in range(2 * order + 1)]
    total = fmpq_poly()
    for d in range(2 * order + 1):
        total += differences[0] / factorial(d)
        differences = [b - a for a, b in pairwise(differences)]
    return [total[r] for r in range(order + 1)]


def _scaled_cell(sigma: int, j: int, order: int) -> fmpq_poly:
    """Return a(j) = j! [u^j] q(u)^n / (mn (mn-1) ... (mn-j+1)), where p(y) = q(1/y) y^m/m!."""
    m = sigma + 1
    q_less_one = fmpq_poly([0, *(perm(m, i) for i in range(1, m))])
    top, binomial, bottom = fmpq_poly(), fmpq_poly([1]), fmpq_poly([1])
    for s in range(j + 1):  # `binomial` is C(n,s)/n^s.
        top += (q_less_one**s)[j] * binomial * _X ** (j - s)
        binomial *= (1 - s * _X) / (s + 1)
    for i in range(j):
        bottom *= m - i * _X
    return _quotient(factorial(j) * top, bottom, order)


def satisfies(series: list[fmpq], recurrence: Recurrence) -> bool:
    """Return whether r(n) times the series solves a recurrence for G, to the series' precision.

    This check shares no formula with `coefficients`. A wrong c_r changes the sum at x^(r+1).

    >>> from giftexchange.maths.construction import monic
    >>> satisfies(coefficients(2), monic("G", 2)), satisfies(coefficients(3), monic("G", 2))
    (True, False)
    """
    sigma, m, order = recurrence.sigma, recurrence.sigma + 1, len(series)
    total, fall = fmpq_poly(), fmpq_poly([1])  # r(n-i)/r(n) = x^(sigma i) fall
    for i in range(recurrence.order + 1):
        coefficient = recurrence.terms.get((i, 0), fmpq_poly())
        in_x = sum(c * _X ** (sigma * i - d) for d, c in enumerate(coefficient.coeffs()))
        earlier = fmpq_poly(series)(_quotient(_X, 1 - i * _X, order))
        total += in_x * fall * earlier
        for a in range(1, m):  # r(n)/r(n-1) = C(mn-1,sigma)
            fall = _quotient(a * fall, m - (m * i + a) * _X, order)
    return bool(total.truncate(order + 1) == 0)


def ratio(sigma: int, n: int, g: str) -> fmpq:
    """Return G(n)/(e r(n)) to 80 places, from the digits of G(n).

    >>> round(float(ratio(1, 4, "266")), 4)
    0.932
    """
    fac = fmpz.fac_ui
    return fmpz(g) / (EULER * (fac((sigma + 1) * n) // (fac(n) * fac(sigma + 1) ** n)))


def _quotient(top: fmpq_poly, bottom: fmpq_poly, order: int) -> fmpq_poly:
    """Return the power series top/bottom, up to and including x^order."""
    modulus = _X ** (order + 1)
    _, inverse, _ = (bottom % modulus).xgcd(modulus)
    return top * inverse % modulus
