"""Estimate the digits of one value of a count, and the work to compute and check it.

The counts are `Cell` for E, `ColumnSum` for B, `Games` for G, and `Position` for P. The arguments
n and k are the blocks and labels of E, or the wrapped and opened gifts of G and P. For B, n is the
number of labels.
"""

from math import lgamma, log, log10

from giftexchange.maths import growth
from giftexchange.sequences.counts import PAPER, Cell, ColumnSum, Count, Games, Key

_WORK_PER_LABEL = 100  # The reference keeps a table of factorials up to the largest k.
_WORK_PER_CALL = 10_000
_WORK_PER_SIGMA_SQUARED = 30
_WORK_PER_DIGIT = 100  # Multiplying huge numbers processes each digit many times.


def factorial_digits(n: int) -> float:
    return lgamma(n + 1) / log(10)


def factorial_work(n: int) -> float:
    """Estimate the work to compute and check n!, in the same units as `work`."""
    return _WORK_PER_LABEL * n + _WORK_PER_DIGIT * factorial_digits(n)


def digits(count: Count, sigma: int, n: int, k: int = 0) -> float:
    """Estimate the number of digits in E(n,k), B(n), G(n) or P(n,k), whichever `count` is."""
    digits_of_orderings = factorial_digits(n) if count.rules.ordered else 0.0
    digits_per_steal = log10(max(1, abs(count.rules.steal_weight)))

    def digits_of_g(gifts: int) -> float:
        most_steals = sigma * gifts
        return growth.g_digits(sigma, gifts) + digits_of_orderings + most_steals * digits_per_steal

    if isinstance(count, ColumnSum):  # Here n is the number of labels.
        if count.rules.ordered:
            return digits_of_orderings + n * digits_per_steal
        # Most blocks have the full size m = sigma + 1, so B(n) is about n!/(n/m)!.
        return factorial_digits(n) * sigma / (sigma + 1) + n * digits_per_steal
    if isinstance(count, Cell):
        if not _is_in_triangle(sigma, n, k):
            return 1
        # A cell is at most its row sum. Also, each of its k - n steals has under k^2 choices.
        bound_from_steals = (k - n) * (2 * log10(k + 1) + digits_per_steal) + digits_of_orderings
        return min(digits_of_g(n), bound_from_steals)
    # This is a game with n wrapped gifts and k opened ones. For G, k is 0.
    return digits_of_g(n + k) + factorial_digits(k)


def work(count: Count, sigma: int, n: int, k: int = 0) -> float:
    """Estimate the work to compute and check one value, in digits stored or processed."""
    length = digits(count, sigma, n, k)
    if isinstance(count, ColumnSum):  # Every earlier sum is kept, and the check is quadratic.
        return n * (_WORK_PER_LABEL + n + length)
    if isinstance(count, Cell):
        if not _is_in_triangle(sigma, n, k):
            return 0
        return _WORK_PER_LABEL * k + (k - n) * length  # The walk along row n takes k - n steps.
    # The value comes from a row of E, or from a power of one block's generating function, which is
    # as long as a row. Under the paper's rules, G needs no row beyond about n = sigma, because it
    # then uses the moment system.
    is_papers_g = isinstance(count, Games) and count.rules == PAPER
    longest_row = min(n, sigma) if is_papers_g else n + k
    labels = (sigma + 1) * (n + k)
    work_for_row = growth.row_digits(sigma, longest_row)
    return work_for_row + _WORK_PER_LABEL * labels + _WORK_PER_DIGIT * length


def work_with_overhead(count: Count, key: Key) -> float:
    """Estimate the `work` for one of many small values.

    Even a one-digit value costs a function call and building the polynomial for its sigma.
    """
    sigma = key[0]
    overhead = _WORK_PER_CALL + _WORK_PER_SIGMA_SQUARED * sigma**2
    # The sigma of a table of column sums starts at -1, and the k of E may be negative.
    return overhead + work(count, *(max(0, x) for x in key))


def _is_in_triangle(sigma: int, n: int, k: int) -> bool:
    """Return whether E(n,k) is not 0."""
    return n <= k <= (sigma + 1) * n
