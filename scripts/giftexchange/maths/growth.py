"""Estimate how many digits E and G have. This sizes jobs and caches, and changes no value."""

from collections.abc import Callable
from math import lgamma, log

# A rough estimate of the digits of the average cell of a row, over those of G(n).
# `test_size_estimates_are_close` requires the resulting size of four triangles to be within 20%.
_AVERAGE_CELL_SHARE = 0.57

_SAMPLES = 16  # For the midpoint rule. A rough choice, which the same test covers.


def g_digits(sigma: int, n: float) -> float:
    """Estimate the digits of G(n), for n >= 0.

    For m = sigma + 1 >= 2, the paper's Theorem 4 says (docs/proofs.md#the-asymptotic-series):

        G(n) ~ e (mn)!/(n! m!^n)

    A number x has between log10(x) and log10(x) + 1 digits, so we add a half. For sigma = 0, the
    formula is too large by the factor e, which is less than one digit.

    >>> round(g_digits(1, 404))
    1000
    """
    m = sigma + 1
    log_of_g = 1 + lgamma(m * n + 1) - lgamma(n + 1) - n * lgamma(m + 1)
    return 0.5 + log_of_g / log(10)


def row_digits(sigma: int, n: float) -> float:
    """Estimate the digits in row n of E, whose longest cell is about as long as G(n)."""
    cells = sigma * n + 1
    return cells * _AVERAGE_CELL_SHARE * g_digits(sigma, n)


def total(size: Callable[[float], float], first: int, last: int) -> float:
    """Estimate size(first) + ... + size(last) by the midpoint rule, in constant time.

    >>> round(total(lambda n: n, 0, 1000))
    500500
    """
    middles = [first + (last - first) * (i + 0.5) / _SAMPLES for i in range(_SAMPLES)]
    average = sum(size(middle) for middle in middles) / _SAMPLES
    return average * (last - first + 1)
