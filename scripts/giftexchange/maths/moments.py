"""Compute G(n) without the triangle, from a system of m = sigma + 1 moments.

Let p(y) = y + y^2/2! + ... + y^m/m!. The moment v_j(n) is this integral over y >= 0:

    v_j(n) = (1/n!) integral (y^j/j!) p(y)^n e^-y dy

Then v_0 = G (Apagodu, Applegate, Sloane and Zeilberger, 2017). Every v_j(n) is an integer, and
every v_j(0) is 1. The vector v(n) = (v_0(n), ..., v_sigma(n)) follows from v(n-1) by the equations
in `stepper`. They are the case t = 1 of docs/proofs.md#the-moment-system.

Throughout, sigma >= 0, and the argument `number` is the type to compute with (see exact.py).
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import accumulate, count
from math import comb
from operator import mul

from gmpy2 import mpz

from giftexchange.maths import growth
from giftexchange.maths.exact import Whole, WholeType, unrounded

# `Decimal` is used if the last term has more than 1000 + 60 m^3 digits. This crossover comes from
# timing both types for sigma up to 12. It affects only the speed, and no test bounds it.
_DECIMAL_FROM_DIGITS = 1000
_DECIMAL_DIGITS_PER_M_CUBED = 60


def values(sigma: int, number: WholeType = mpz) -> Iterator[Whole]:
    """Yield G(0), G(1), ..., at O(sigma^2) big-by-small operations a term.

    >>> from itertools import islice
    >>> [int(g) for g in islice(values(2), 5)]
    [1, 3, 31, 842, 45296]
    """
    v_at_zero = [number(1)] * (sigma + 1)
    return (v[0] for v in states(sigma, 0, v_at_zero, number))


def states(sigma: int, n: int, v: list[Whole], number: WholeType = mpz) -> Iterator[list[Whole]]:
    """Yield v(n), v(n+1), ..., given v = v(n)."""
    step = stepper(sigma, number)
    for index in count(n):
        yield v
        with unrounded():
            v = step(v, number(index))


def stepper(sigma: int, number: WholeType) -> Callable[[list[Whole], Whole], list[Whole]]:
    """Return the function that takes w = v(n-1) and the number n - 1, and returns v = v(n).

    For j = 0, ..., sigma in turn, and with v_{-1} = 0, it uses (docs/proofs.md#computing-g):

        v_j = v_{j-1} + sum_{l=j..sigma} C(l,j) w_l + sum_{l=m..m+j-1} C(l,j) w_l
        C(j+m,m) w_{j+m} = v_{j-1} + w_j + (n-1) v_j

    The "higher" moments w_m, w_{m+1}, ... are not part of w. The second equation supplies each one
    just before the first equation needs it. They are integers, so its division is exact.
    """
    m = sigma + 1
    weights_of_higher = []
    for j in range(m):
        weights_of_higher.append([number(comb(high, j)) for high in range(m, m + j)])
    divisors = [number(comb(j + m, m)) for j in range(m)]

    def step(w: list[Whole], n_minus_one: Whole) -> list[Whole]:
        # The first sum needs no products. Take partial sums of w_sigma, ..., w_0 again and again,
        # and remove the last one each time. Pass j removes sum_{l=j..sigma} C(l,j) w_l.
        partial_sums = list(accumulate(reversed(w)))
        v = [partial_sums.pop()]
        higher = [w[0] + n_minus_one * v[0]]
        for j in range(1, m):
            partial_sums = list(accumulate(partial_sums))
            first_sum = partial_sums.pop()
            terms_of_second_sum = map(mul, weights_of_higher[j], higher)
            v.append(sum(terms_of_second_sum, start=v[j - 1] + first_sum))
            if j < sigma:
                higher.append((v[j - 1] + w[j] + n_minus_one * v[j]) // divisors[j])
        return v

    return step


def digits(sigma: int, n_max: int) -> Iterator[str]:
    """Yield G(0), ..., G(n_max) as decimal strings, by the arithmetic that is faster overall.

    >>> list(digits(1, 4))
    ['1', '2', '7', '37', '266']
    """
    crossover = _DECIMAL_FROM_DIGITS + _DECIMAL_DIGITS_PER_M_CUBED * (sigma + 1) ** 3
    printing_dominates = growth.g_digits(sigma, n_max) > crossover
    terms = values(sigma, Decimal if printing_dominates else mpz)
    return (str(next(terms)) for _ in range(n_max + 1))
