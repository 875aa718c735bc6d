"""G(n) without the triangle, from a system of m = sigma + 1 moments.

Let p(y) = y + y^2/2! + ... + y^m/m! and v_j(n) = (1/n!) int_0^inf (y^j/j!) p(y)^n e^-y dy.
Then v_0 = G (Apagodu, Applegate, Sloane and Zeilberger, 2017), and every v_j(0) is 1.
Write v for v(n) and w for v(n-1). Integration by parts, and p' = 1 + p - y^m/m!, give

    v_j = v_{j-1} + sum_{l=j..j+sigma} C(l,j) w_l
    C(j+m,m) w_{j+m} = v_{j-1} + w_j + (n-1) v_j

The second equation supplies each higher moment just before the first one needs it.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import accumulate, count
from math import comb
from operator import mul

from gmpy2 import mpz

from giftexchange.maths import growth
from giftexchange.maths.exact import Whole, WholeType, unrounded


def values(sigma: int, number: WholeType = mpz) -> Iterator[Whole]:
    """Yield G(0), G(1), ..., at O(sigma^2) big-by-small operations a term.

    >>> from itertools import islice
    >>> [int(g) for g in islice(values(2), 5)]
    [1, 3, 31, 842, 45296]
    """
    return (state[0] for state in states(sigma, 0, [number(1)] * (sigma + 1), number))


def states(sigma: int, n: int, w: list[Whole], number: WholeType = mpz) -> Iterator[list[Whole]]:
    """Yield v(n) = w, v(n+1), ..."""
    step = stepper(sigma, number)
    for earlier in map(number, count(n)):
        yield w
        with unrounded():
            w = step(w, earlier)


def stepper(sigma: int, number: WholeType) -> Callable[[list[Whole], Whole], list[Whole]]:
    m = sigma + 1
    weights = [[number(comb(high, j)) for high in range(m, m + j)] for j in range(m)]
    divisors = [number(comb(j + m, m)) for j in range(m)]

    def step(w: list[Whole], earlier: Whole) -> list[Whole]:
        """Return v(n), from w = v(n-1) and earlier = n - 1."""
        # After j + 1 passes of partial sums, the last is sum_{l=j..sigma} C(l,j) w_l.
        sums = list(accumulate(reversed(w)))
        v = [sums.pop()]
        higher = [w[0] + earlier * v[0]]
        for j in range(1, m):
            sums = list(accumulate(sums))
            v.append(sum(map(mul, weights[j], higher), v[j - 1] + sums.pop()))
            if j < sigma:
                higher.append((v[j - 1] + w[j] + earlier * v[j]) // divisors[j])
        return v

    return step


def digits(sigma: int, n_max: int) -> Iterator[str]:
    """Yield G(0), ..., G(n_max) as decimal strings, by the arithmetic that is faster overall.

    >>> list(digits(1, 4))
    ['1', '2', '7', '37', '266']
    """
    printing_dominates = growth.g_digits(sigma, n_max) > 1000 + 60 * (sigma + 1) ** 3  # Measured.
    terms = values(sigma, Decimal if printing_dominates else mpz)
    return (str(next(terms)) for _ in range(n_max + 1))
