"""Estimate the size of a count's values, the work to compute them, and the time for a recurrence.

The estimates only decide what is refused or skipped. No computed value depends on them.

The counts are `Cell` for E, `ColumnSum` for B, `Games` for G, and `Position` for P. The arguments
n and k are the blocks and labels of E, or the wrapped and opened gifts of G and P. For B, n is the
number of labels.

A recurrence is derived from a system v(i+1) = M(i) v(i), in which the state v is a vector and M is
a matrix of rational functions of i (see `maths.systems`). The time that this takes depends on the
dimension of v and on the degree of M, so the second half of this module estimates those two.
"""

from math import lgamma, log, log10
from typing import NamedTuple

from giftexchange.config.numbers import Line
from giftexchange.maths import growth
from giftexchange.sequences.counts import PAPER, Cell, ColumnSum, Count, Games

_WORK_PER_LABEL = 100  # The reference keeps a table of factorials up to the largest k.
_WORK_PER_DIGIT = 100  # Multiplying huge numbers processes each digit many times.
_ZERO = Line(0, 0)
_NAMES = {"E": "a line of E", "B": "column sums", "P": "a position"}


class NoRecurrence(Exception):
    """No way is known to derive a recurrence. The message names the kind of sequence."""


class SystemSize(NamedTuple):
    dimension: float
    """The number of entries in the state."""
    degree: float
    """The degree of the entries of the matrix."""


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


def _is_in_triangle(sigma: int, n: int, k: int) -> bool:
    """Return whether E(n,k) is not 0."""
    return n <= k <= (sigma + 1) * n


def system_size(count: Count, sigma: Line, n: Line, k: Line = _ZERO) -> SystemSize:
    """Estimate the size of the system for a count's values along a line.

    Each coordinate is a function of the sequence's index. It is fixed if its slope is 0. Raise
    `NoRecurrence` if no system is known.
    """
    if sigma.slope:
        return _size_if_sigma_varies(count, sigma, n)
    if count.rules.exact_size and sigma.intercept == 0:
        raise NoRecurrence("an exact size at sigma = 0")
    if isinstance(count, ColumnSum):
        return _size_for_column_sums(count, sigma.intercept, labels=n)
    if isinstance(count, Cell):
        return _size_within_e(sigma.intercept, n, k)
    if count.letter == "P" and n == _ZERO:  # No gift is wrapped.
        raise NoRecurrence("a game that is over")
    return _size_for_games(sigma.intercept, wrapped=n, opened=k)


def _size_for_column_sums(count: Count, sigma: int, labels: Line) -> SystemSize:
    """Estimate the system for B along a line. Its state is the last sigma + 1 terms."""
    if labels.slope == 1 and not count.rules.exact_size:
        # The matrix is sparse, and costs as much as a smaller dense one. The formula for that
        # smaller dimension is fitted to timings.
        return SystemSize(dimension=1.5 * (sigma + 1) ** 0.8, degree=1)
    return SystemSize(dimension=sigma + 1, degree=2 * labels.slope)


def _size_for_games(sigma: int, wrapped: Line, opened: Line) -> SystemSize:
    """Estimate the system for G or P along a line.

    The number of wrapped gifts and the number of opened gifts are treated alike. If the number
    varies along the line, it adds sigma entries to the state. If it is fixed, it multiplies the
    value by a polynomial, which adds about (sigma + 1) * gifts / dimension to the degree.
    """
    dimension = 1
    fixed_gifts = 0
    for gifts in (wrapped, opened):
        if gifts.slope:
            dimension += sigma
        else:
            fixed_gifts += gifts.intercept
    degree = (sigma + 1) * (wrapped.slope + opened.slope + fixed_gifts / dimension)
    return SystemSize(dimension, degree)


def _size_if_sigma_varies(count: Count, sigma: Line, n: Line) -> SystemSize:
    """Estimate the system for a line on which sigma varies. Only a column of G has one."""
    if not isinstance(count, Games):
        raise NoRecurrence(f"{_NAMES[count.letter]} if sigma moves")
    if n.slope:
        raise NoRecurrence("a line of G on which both sigma and n move")
    if not count.rules.steal_back:
        raise NoRecurrence("a column of G without stealing back")
    if not count.rules.steal_weight:
        raise NoRecurrence("a column of G in which a steal has the weight 0")
    # The state holds the moments of u^a p^b for the exponents a + b <= n with b != 1.
    # `families.column` defines the polynomials u and p.
    gifts = n.intercept
    return SystemSize(dimension=gifts * (gifts + 1) / 2 + 1, degree=2 * gifts * sigma.slope)


def _size_within_e(sigma: int, n: Line, k: Line) -> SystemSize:
    """Estimate the system for a line through the triangle of E."""
    if not n.slope:
        raise NoRecurrence("a line within one row of E")
    if k.slope in (n.slope, (sigma + 1) * n.slope):
        # The line is parallel to the edge k = n or k = (sigma + 1) n. Its values then have a closed
        # form, whose degree grows with the distance from that edge, and slowly with sigma.
        distance = abs(k.intercept - n.intercept * k.slope / n.slope)
        return SystemSize(dimension=1, degree=k.slope + distance + sigma / 4)
    neighbours = max(1, sigma)  # The state is this many neighbouring cells.
    return SystemSize(dimension=neighbours, degree=2 * neighbours * n.slope)


def recurrence_seconds(dimension: float, degree: float) -> float:
    """Estimate the seconds needed to derive a recurrence from a system of this size.

    The factors and exponents are fitted to measured times.
    """
    elimination = 2e-9 * dimension**5 * degree**2.5
    search_for_a_shorter_recurrence = 2e-5 * (dimension * degree) ** 2
    return float(elimination + search_for_a_shorter_recurrence)
