"""Single values of E, G and H as Python integers."""

from math import factorial
from operator import index

from giftexchange.maths import triangle, walks

_VAST = 10**6  # Below this, the cells of a row share their sigma, and so their walk.
_MOST_BITS = 2**34  # GMP ends the whole process when a number outgrows the memory or its limit.


def E(sigma: int, n: int, k: int) -> int:
    """Count the partitions of {1, ..., k} into n blocks of at most sigma + 1 labels.

    As in Applegate and Sloane's paper, it is 0 unless 0 <= n <= k <= (sigma + 1) n.

    >>> E(1, 8, 13)
    270270
    """
    sigma, n, k = index(sigma), index(n), index(k)
    if sigma < 0 or not 0 <= n <= k <= (sigma + 1) * n:
        _at_least(0, "sigma", sigma)
        return 0
    sigma = sigma if sigma < _VAST else min(sigma, k - n)  # No block exceeds k - n + 1.
    _refuse_if_vast(k - n, k)
    return int(walks.e(sigma, n, k - n))


def G(sigma: int, n: int) -> int:
    """Count the games with n + 1 gifts, unwrapped in order and each stolen at most sigma times.

    By the paper's Theorem 1 this is the sum of E(sigma, n, k) over k.

    >>> G(2, 3)
    842
    """
    sigma, n = _at_least(0, "sigma", sigma), _at_least(0, "n", n)
    _refuse_if_vast(sigma * n, (sigma + 1) * n)
    if not sigma:
        return 1
    if n * n <= 10 * sigma:  # The measured crossover; see docs/performance.md.
        return int(sum(triangle.row(sigma, n)))
    return int(walks.g(sigma, n))


def H(sigma: int, n: int) -> int:
    """Count the games with n >= 1 gifts, unwrapped in any order: n! G(sigma, n - 1).

    >>> H(1, 3)
    42
    """
    n = _at_least(1, "n", n)
    _refuse_if_vast(n, n)
    return G(sigma, n - 1) * factorial(n)


def _refuse_if_vast(factors: int, largest: int) -> None:
    """The numbers on the way to a value are about as long as a product of so many factors."""
    if factors * largest.bit_length() > _MOST_BITS:
        raise OverflowError("this value would take numbers of billions of digits to compute")


def _at_least(least: int, name: str, value: int) -> int:
    value = index(value)
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return value
