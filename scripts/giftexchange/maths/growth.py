"""Estimates of how many digits E and G have. They size and split jobs, and feed no result."""

from collections.abc import Callable
from math import lgamma, log

_SAMPLES = 16


def g_digits(sigma: int, n: float) -> float:
    """Estimate the digits of G(n) from the paper's Theorem 4, G ~ e (mn)!/(n! m!^n).

    >>> round(g_digits(1, 404))
    1000
    """
    m = sigma + 1
    return 0.5 + (1 + lgamma(m * n + 1) - lgamma(n + 1) - n * lgamma(m + 1)) / log(10)


def row_digits(sigma: int, n: float) -> float:
    """Estimate the digits in row n of E, whose cells average a little over half its longest."""
    return (sigma * n + 1) * 0.57 * g_digits(sigma, n)


def moment_table_bytes(sigma: int) -> float:
    """Estimate the table of binomials that the moment system keeps."""
    return sigma**2 / 2 * (50 + sigma / 8)


def total(size: Callable[[float], float], first: int, last: int) -> float:
    """Estimate size(first) + ... + size(last) by the midpoint rule, in constant time.

    >>> round(total(lambda n: n, 0, 1000))
    500500
    """
    middles = (first + (last - first) * (i + 0.5) / _SAMPLES for i in range(_SAMPLES))
    return sum(map(size, middles)) / _SAMPLES * (last - first + 1)
