"""Estimate the size of a count's values, the work to compute them, and the time for a recurrence.

The estimates only decide what is refused or skipped. No computed value depends on them.
"""

from math import lgamma, log, log10

from giftexchange.config.numbers import Line
from giftexchange.maths import growth
from giftexchange.sequences.counts import PAPER, Cell, ColumnSum, Count, Games

_WORK_A_LABEL = 100  # The reference keeps a table of factorials up to the largest k.
_WORK_A_DIGIT = 100  # Multiplying huge numbers processes each digit many times.
_NAMES = {"E": "a line of E", "B": "column sums", "P": "a position"}


class NoRecurrence(Exception):
    """No way is known to derive a recurrence. The message names the kind of sequence."""


def factorial_digits(n: int) -> float:
    return lgamma(n + 1) / log(10)


def factorial_work(n: int) -> float:
    """Estimate the work to compute and check n!, in the same units as `work`."""
    return _WORK_A_LABEL * n + _WORK_A_DIGIT * factorial_digits(n)


def digits(count: Count, sigma: int, n: int, k: int = 0) -> float:
    """Estimate the number of digits in one value. For a column sum, n is the number of labels."""
    ordering = factorial_digits(n) if count.rules.ordered else 0.0
    weight = log10(max(1, abs(count.rules.steal_weight)))

    def row_sum(gifts: int) -> float:
        return growth.g_digits(sigma, gifts) + ordering + sigma * gifts * weight

    if isinstance(count, ColumnSum):  # Most blocks are full, so B(n) is about n!/(n/m)!.
        partitions = ordering if count.rules.ordered else factorial_digits(n) * sigma / (sigma + 1)
        return partitions + n * weight
    if isinstance(count, Cell):  # Each of the k - n steals has fewer than k^2 choices.
        by_steals = (k - n) * (2 * log10(k + 1) + weight) + ordering
        return min(row_sum(n), by_steals) if n <= k <= (sigma + 1) * n else 1
    return row_sum(n + k) + factorial_digits(k)


def work(count: Count, sigma: int, n: int, k: int = 0) -> float:
    """Estimate the work to compute and check one value, in digits stored or processed."""
    length = digits(count, sigma, n, k)
    if isinstance(count, ColumnSum):  # Every earlier sum is kept, and the check is quadratic.
        return n * (_WORK_A_LABEL + n + length)
    if isinstance(count, Cell):  # The walk along row n takes k - n steps.
        return _WORK_A_LABEL * k + (k - n) * length if n <= k <= (sigma + 1) * n else 0
    # Under the paper's rules, G sums a row of E only while n is below sigma. Every other case
    # expands a power of p, the generating function of one block.
    rows = min(n, sigma) if isinstance(count, Games) and count.rules == PAPER else n + k
    labels = (sigma + 1) * (n + k)
    return growth.row_digits(sigma, rows) + _WORK_A_LABEL * labels + _WORK_A_DIGIT * length


def system_size(count: Count, sigma: Line, n: Line, k: Line | None = None) -> tuple[float, float]:
    """Estimate the size of the system (see `maths.systems`) for a count's values along a line.

    Return the dimension of the state vector and the degree of the step matrix. Raise `NoRecurrence`
    if no system is known. For a column sum, n is the number of labels.
    """
    rules = count.rules
    s = sigma.intercept
    if sigma.slope:
        return _size_if_sigma_moves(count, sigma, n)
    if rules.exact_size and not s:
        raise NoRecurrence("an exact size at sigma = 0")
    if isinstance(count, ColumnSum):
        # The state is the last s + 1 terms. With slope 1 the matrix is sparse, and costs as much
        # as a smaller dense one. The formula for that smaller dimension is fitted to timings.
        is_sparse = n.slope == 1 and not rules.exact_size
        return (1.5 * (s + 1) ** 0.8, 1) if is_sparse else (s + 1, 2 * n.slope)
    k = k or Line(0, 0)
    if isinstance(count, Cell):
        return _size_within_e(s, n, k)
    if not isinstance(count, Games) and n == Line(0, 0):
        raise NoRecurrence("a game that is over")
    # The state needs s + 1 moments if the number of wrapped gifts varies, and s more if the number
    # of opened gifts varies. A fixed number of gifts raises the degree instead.
    fixed = sum(line.intercept for line in (n, k) if not line.slope)
    dimension = (s + 1 if n.slope else 1) + (s if k.slope else 0)
    return dimension, (s + 1) * (n.slope + k.slope + fixed / dimension)


def _size_if_sigma_moves(count: Count, sigma: Line, n: Line) -> tuple[float, float]:
    """Return `system_size` for a line on which sigma moves. Only a column of G has a system."""
    if not isinstance(count, Games):
        raise NoRecurrence(f"{_NAMES[count.letter]} if sigma moves")
    if n.slope:
        raise NoRecurrence("a line of G on which both sigma and n move")
    if not count.rules.steal_back:
        raise NoRecurrence("a column of G without stealing back")
    if not count.rules.steal_weight:
        raise NoRecurrence("a column of G in which a steal has the weight 0")
    # The state has a moment for each monomial of degree at most n in two variables.
    return n.intercept * (n.intercept + 1) / 2 + 1, n.intercept * sigma.slope * 2


def _size_within_e(s: int, n: Line, k: Line) -> tuple[float, float]:
    """Return `system_size` for a line through the triangle of E at sigma = s."""
    if not n.slope:
        raise NoRecurrence("a line within one row of E")
    if k.slope in (n.slope, (s + 1) * n.slope):
        # Parallel to an edge there is a closed form, whose degree grows with the distance from it.
        edge = n.intercept * k.slope / n.slope
        return 1, k.slope + abs(k.intercept - edge) + s / 4
    return max(1, s), max(1, s) * n.slope * 2  # Elsewhere the state is s neighbouring cells.


def recurrence_seconds(dimension: float, degree: float) -> float:
    """Estimate the seconds needed to derive a recurrence from a system of this size.

    The first term is for the elimination, and the second for the search for a shorter recurrence.
    Both are fitted to measured times.
    """
    return float(2e-9 * dimension**5 * degree**2.5 + 2e-5 * (dimension * degree) ** 2)
