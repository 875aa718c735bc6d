"""Compute single values of E, G and H as Python integers. No pipeline run is needed.

These functions validate their arguments, and leave the arithmetic to walks.py and triangle.py. The
recurrences are in docs/proofs.md#the-rows-of-e and docs/proofs.md#computing-g.
"""

from math import factorial
from operator import index

from giftexchange.maths import triangle, walks

# `walks` needs a sigma that fits a machine word. So `E` reduces a sigma of this size or more to at
# most k - n, which gives the same value. It leaves a smaller sigma unchanged, so that the cells of
# a row share one cache entry.
_VAST_SIGMA = 10**6

# GMP ends the whole process when a number outgrows the memory or GMP's own limit. So we refuse
# numbers of more than 2 GiB. That size is a rough choice.
_MOST_BITS = 2**34

# `G` sums a row of E if n^2 <= 10 sigma, and otherwise uses the moment system. The row takes about
# sigma n^2 products, and the moment system first needs a table of about sigma^2/2 binomials. The
# factor comes from timing both ways for sigma up to 100. It affects only the speed.
_ROW_SUM_CROSSOVER = 10


def E(sigma: int, n: int, k: int) -> int:
    """Count the partitions of {1, ..., k} into n blocks of at most sigma + 1 labels.

    This is E_sigma(n,k) in Applegate and Sloane's paper. It also counts the games with n + 1 gifts,
    unwrapped in order, that take k + 1 actions.

    Args:
        sigma: The most times that one gift may be stolen. At least 0.
        n: The number of blocks. Any integer.
        k: The number of labels. Any integer.

    Returns:
        The exact count, as an int. As in the paper, it is 0 unless 0 <= n <= k <= (sigma + 1) n.

    Raises:
        TypeError: If an argument is not an integer. A float such as 2.0 is refused too.
        ValueError: If sigma is negative.
        OverflowError: If the computation would need numbers with billions of digits.

    Example:
        >>> E(1, 8, 13)
        270270
        >>> [E(1, 2, k) for k in range(6)]
        [0, 0, 1, 3, 3, 0]
    """
    sigma, n, k = index(sigma), index(n), index(k)
    if sigma < 0:
        raise ValueError(f"sigma must be at least 0, not {sigma}")
    if not 0 <= n <= k <= (sigma + 1) * n:
        return 0
    steals = k - n
    if sigma >= _VAST_SIGMA:
        sigma = min(sigma, steals)  # No gift is stolen more often than all gifts together.
    _refuse_if_vast(steals, k)
    return int(walks.e(sigma, n, steals))


def G(sigma: int, n: int) -> int:
    """Count the games with n + 1 gifts, unwrapped in order and each stolen at most sigma times.

    This is G_sigma(n) in Applegate and Sloane's paper. By its Theorem 1, this is the sum of
    E(sigma, n, k) over k.

    Args:
        sigma: The most times that one gift may be stolen. At least 0.
        n: The number of gifts minus one. At least 0.

    Returns:
        The exact count, as an int.

    Raises:
        TypeError: If an argument is not an integer. A float such as 2.0 is refused too.
        ValueError: If sigma or n is negative.
        OverflowError: If the computation would need numbers with billions of digits.

    Example:
        >>> G(2, 3)
        842
        >>> [G(1, n) for n in range(5)]
        [1, 2, 7, 37, 266]
    """
    sigma = _at_least(0, "sigma", sigma)
    n = _at_least(0, "n", n)
    _refuse_if_vast(sigma * n, (sigma + 1) * n)
    if sigma == 0:
        return 1
    if is_row_sum_faster(sigma, n):
        return int(sum(triangle.row(sigma, n)))
    return int(walks.g(sigma, n))


def is_row_sum_faster(sigma: int, n: int) -> bool:
    """Return whether summing row n of E gives G(n) sooner than the moment system does."""
    return n * n <= _ROW_SUM_CROSSOVER * sigma


def H(sigma: int, n: int) -> int:
    """Count the games with n gifts, unwrapped in any order and each stolen at most sigma times.

    This equals n! G(sigma, n - 1).

    Args:
        sigma: The most times that one gift may be stolen. At least 0.
        n: The number of gifts (not one fewer, as it is for G). At least 1.

    Returns:
        The exact count, as an int.

    Raises:
        TypeError: If an argument is not an integer. A float such as 2.0 is refused too.
        ValueError: If sigma is negative or n is less than 1.
        OverflowError: If the computation would need numbers with billions of digits.

    Example:
        >>> H(1, 3)
        42
        >>> [H(1, n) for n in range(1, 5)]
        [1, 4, 42, 888]
    """
    n = _at_least(1, "n", n)
    _refuse_if_vast(n, n)
    return G(sigma, n - 1) * factorial(n)


def _refuse_if_vast(factors: int, largest: int) -> None:
    """Raise OverflowError if largest^factors has more than about `_MOST_BITS` bits.

    That power is a rough estimate of a count, and not a bound. For E and G, it gives each steal one
    choice among all the actions. For H, it stands for n!.
    """
    if factors * largest.bit_length() > _MOST_BITS:
        raise OverflowError("this value would take numbers of billions of digits to compute")


def _at_least(least: int, name: str, value: int) -> int:
    """Return `value` as an int. Raise an error if it is not an integer or is below `least`."""
    value = index(value)
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return value
