"""Compute and check the asymptotic series of G.

The series is G(n) ~ e r(n) (1 + c_1/n + c_2/n^2 + ...), where sigma >= 1, m = sigma + 1 and
r(n) = (mn)!/(n! m!^n) = E(n,mn). The code works with power series in x = 1/n, stored as truncated
polynomials. See docs/proofs.md#the-asymptotic-series.
"""

from itertools import pairwise
from math import factorial, perm

from flint import fmpq, fmpq_poly, fmpz

from giftexchange.maths.recurrence import Recurrence

ORDER = 6
"""The series is computed up to c_6."""

EULER = sum(fmpq(1, factorial(j)) for j in range(61))
"""The number e, to 80 places. The terms that are left out add up to less than 2/61! < 10^-83."""

_X = fmpq_poly([0, 1])


def coefficients(sigma: int, order: int = ORDER) -> list[fmpq]:
    """Return 1, c_1, ..., c_order for sigma >= 1.

    Write E(n,mn-j)/r(n) = a(j)/j!. The coefficient of x^i in a(j) is a polynomial in j of degree
    at most 2i. So its differences beyond number 2i are zero, and Newton's formula sums it exactly
    (docs/proofs.md#the-asymptotic-series):

        G(n)/r(n) = sum_j a(j)/j! = e sum_d (Delta^d a)(0)/d!

    >>> coefficients(1, 2)
    [1, -1/4, -3/32]
    """
    degree_in_j = 2 * order
    differences = [_scaled_cell(sigma, j, order) for j in range(degree_in_j + 1)]
    series = fmpq_poly()
    for d in range(degree_in_j + 1):
        series += differences[0] / factorial(d)  # Here differences[j] is (Delta^d a)(j).
        differences = [later - earlier for earlier, later in pairwise(differences)]
    return [series[i] for i in range(order + 1)]


def _scaled_cell(sigma: int, j: int, order: int) -> fmpq_poly:
    """Return a(j) = j! E(n,mn-j)/r(n) as a series in x, up to x^order.

    With p(y) = q(1/y) y^m/m!, we have (docs/proofs.md#the-asymptotic-series):

        a(j) = j! [u^j] q(u)^n / (mn (mn-1) ... (mn-j+1))
        [u^j] q^n = sum_{s=0..j} C(n,s) [u^j] (q-1)^s

    Dividing the numerator and the denominator by n^j makes both polynomials in x.
    """
    m = sigma + 1
    q_minus_one = fmpq_poly([0] + [perm(m, i) for i in range(1, m)])
    numerator = fmpq_poly()
    binomial = fmpq_poly([1])  # C(n,s)/n^s
    for s in range(j + 1):
        numerator += (q_minus_one**s)[j] * binomial * _X ** (j - s)
        binomial *= (1 - s * _X) / (s + 1)
    denominator = fmpq_poly([1])
    for i in range(j):
        denominator *= m - i * _X
    return _quotient(factorial(j) * numerator, denominator, order)


def satisfies(series: list[fmpq], recurrence: Recurrence) -> bool:
    """Return whether r(n) times the series solves a recurrence for G, to the series' precision.

    This check shares no formula with `coefficients`. Let S(x) = 1 + c_1 x + ... + c_R x^R, and let
    the recurrence be sum_i A_i(n) G(n-i) = 0. Then this sum must vanish up to and including x^(R+1)
    (docs/proofs.md#checking-a-series):

        sum_i A_i(1/x) (r(n-i)/r(n)) S(x/(1-ix))

    It is meant for the recurrence of `construction.monic`, for which a wrong c_j changes the sum at
    x^(j+1). It can judge another recurrence only if each A_i has degree at most sigma i, because
    only then is each term a power series. So A_0 must be constant, which rules out
    `families.short` for sigma >= 2. A higher degree raises ValueError.

    Any multiple of a solution passes too, so the caller must check that the series starts with 1.

    >>> from giftexchange.maths.construction import monic
    >>> satisfies(coefficients(2), monic("G", 2)), satisfies(coefficients(3), monic("G", 2))
    (True, False)
    """
    sigma = recurrence.sigma
    m = sigma + 1
    order = len(series)  # R + 1
    total = fmpq_poly()
    # r(n-i)/r(n) is x^(sigma i) times `scaled_ratio`. That power of x goes with A_i instead.
    scaled_ratio = fmpq_poly([1])
    for i in range(recurrence.order + 1):
        coefficient = recurrence.coefficient(i)
        if coefficient.degree() > sigma * i:
            raise ValueError(f"the coefficient of G(n-{i}) must have degree at most {sigma * i}")
        scaled_coefficient = fmpq_poly()
        for d, c in enumerate(coefficient.coeffs()):
            scaled_coefficient += c * _X ** (sigma * i - d)
        x_at_n_minus_i = _quotient(_X, 1 - i * _X, order)
        total += scaled_coefficient * scaled_ratio * fmpq_poly(series)(x_at_n_minus_i)
        # r(n-i-1)/r(n-i) = 1/C(m(n-i)-1,sigma) is the product of b x/(m - (mi+b) x) over these b.
        for b in range(1, sigma + 1):
            scaled_ratio = _quotient(b * scaled_ratio, m - (m * i + b) * _X, order)
    return bool(total.truncate(order + 1) == 0)


def ratio(sigma: int, n: int, g: str) -> fmpq:
    """Return G(n)/(e r(n)) to 80 places, from the digits of G(n).

    >>> round(float(ratio(1, 4, "266")), 4)
    0.932
    """
    m = sigma + 1
    r = fmpz.fac_ui(m * n) // (fmpz.fac_ui(n) * fmpz.fac_ui(m) ** n)
    return fmpz(g) / (EULER * r)


def _quotient(top: fmpq_poly, bottom: fmpq_poly, order: int) -> fmpq_poly:
    """Return the power series top/bottom, up to and including x^order, for bottom(0) != 0."""
    modulus = _X ** (order + 1)
    _, inverse, _ = (bottom % modulus).xgcd(modulus)
    return top * inverse % modulus
