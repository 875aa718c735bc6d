"""Compute the polynomials phi_1 and phi_2 of the paper's first proof of Theorem 6.

The method is to write every hypergeometric function in that proof as a combination of just two.

Let S(N,C) = sum_j (z/4)^j/((N-2j)! (C+j)! j!), so that 2F1(-N/2, 1/2-N/2; C+1; z) = N! C! S(N,C).
Comparing coefficients of z^j gives two of Gauss's contiguity relations:

    2 S(N,C-1) = (N+2C) S(N,C) - S(N-1,C)
    (z-1) S(N-2,C) = N (N+2C) S(N,C) - (2N+2C-1) S(N-1,C)

For the paper, N = 2n - eta and C = eta - n.
"""

from functools import cache

from flint import fmpq_mpoly

from giftexchange.maths.rational import Rational, factorial_ratio, variable
from giftexchange.maths.recurrence import Recurrence

_Z, _n, _ETA = variable("z"), variable("n"), variable("eta")
N, C = 2 * _n - _ETA, _ETA - _n

_TOP = 4


@cache
def reduced(lower_n: int, raise_c: int) -> tuple[Rational, Rational]:
    """Write S(N - lower_n, C + raise_c) in the basis S(N, C+4), S(N-1, C+4)."""
    if lower_n < 0 or raise_c > _TOP:
        raise ArithmeticError("this hypergeometric function lies outside the paper's range")
    if raise_c < _TOP:
        weights = (N - lower_n + 2 * (C + raise_c + 1)) / 2, Rational(-1, 2)
        pair = reduced(lower_n, raise_c + 1), reduced(lower_n + 1, raise_c + 1)
    elif lower_n < 2:
        return Rational(1 - lower_n), Rational(lower_n)
    else:
        top, c = N - lower_n + 2, C + _TOP
        weights = top * (top + 2 * c) / (_Z - 1), (1 - 2 * top - 2 * c) / (_Z - 1)
        pair = reduced(lower_n - 2, _TOP), reduced(lower_n - 1, _TOP)
    first, second = (weights[0] * a + weights[1] * b for a, b in zip(*pair, strict=True))
    return first, second


def phi(recurrence: Recurrence) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """Solve for the polynomials phi_1 and phi_2 that make the paper's (31) equal its (32).

    Expression (31) is the recurrence for E_2 with z in place of 8/3 in
    E_2(n,n+eta) = (n+eta)! S(N,C)/(2^n 3^C). Divided by the factor in front of (32), it is to equal
    phi_1 S(N-2,C+1) + phi_2 S(N,C) N (N-1)/(C+1).
    """
    x = y = Rational(0)
    for (i, j), coefficient in recurrence.terms.items():
        weight = sum(_n**d * c for d, c in enumerate(coefficient.coeffs()))
        weight *= factorial_ratio(_n + _ETA - 4, 4 - j) * 2**i * Rational(3) ** (j - 2 * i)
        weight *= 324 * _Z**3 * (_Z - 1) ** 3 / (3 * _Z - 8)
        first, second = reduced(3 * i - j, 2 * i - j)
        x, y = x + weight * first, y + weight * second
    (a, b), (c, d) = reduced(2, 1), reduced(0, 0)
    determinant = a * d - b * c
    phi_1 = (x * d - y * c) / determinant
    phi_2 = (a * y - b * x) / determinant * (C + 1) / (N * (N - 1))
    return phi_1.polynomial(), phi_2.polynomial()
