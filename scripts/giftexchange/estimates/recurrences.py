"""Estimate the time to derive the recurrence of one sequence, and decide whether it gets one.

A recurrence is derived from a system v(i+1) = M(i) v(i), in which the state v is a vector and M is
a matrix of rational functions of i (see `maths.systems`). The time that this takes depends on the
dimension of v and on the degree of M, so most of this module estimates those two.

The arguments n and k are the blocks and labels of E, or the wrapped and opened gifts of G and P.
For B, n is the number of labels.
"""

from typing import NamedTuple

from giftexchange.config.settings import Settings
from giftexchange.sequences.counts import Cell, ColumnSum, Count, Games
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.line import Line
from giftexchange.sequences.readings.base import Reading
from giftexchange.sequences.readings.lines import Along
from giftexchange.wording import duration

_FREE_STEPS = 10_000  # This many initial values take no time that is worth counting.
_SECONDS_PER_STEP = 1e-5
_ZERO = Line(0, 0)
_NAMES = {"E": "a line of E", "B": "column sums", "P": "a position"}


class NoRecurrence(Exception):
    """No way is known to derive a recurrence. The message names the kind of sequence."""


class SystemSize(NamedTuple):
    dimension: float
    """The number of entries in the state."""
    degree: float
    """The degree of the entries of the matrix."""


def why_no_recurrence(entry: Entry, settings: Settings) -> str:
    """Return the reason why no recurrence is derived for the entry, or "" if one is derived."""
    try:
        needed = seconds(entry)
    except NoRecurrence as kind:
        return f"None is derived for {kind}."
    if needed > settings.sequence_recurrence_seconds:
        cure = 'Raise "sequence_recurrence_seconds".'
        return f"Deriving one would take about {duration(needed)}. {cure}"
    return ""


def seconds(entry: Entry) -> float:
    """Estimate the seconds needed to derive a recurrence, or raise `NoRecurrence`."""
    dimension, degree = _size_for_reading(entry.reading)
    if entry.reading.rules.exact_size:  # The state holds the count at sigma - 1 too.
        dimension *= 2
    if entry.partial_sums:  # The state holds the running total too.
        dimension += 1
    # A line can start with many zeros, and each becomes an initial value. For example,
    # E_1(n, n + 1000) is 0 until n = 1000. The largest coordinate of the first term serves as
    # an estimate of their number.
    _sigma, *place = entry.reading.cut.key(entry.start)
    steps = max(abs(coordinate) for coordinate in place)
    seconds_for_steps = _SECONDS_PER_STEP * max(0, steps - _FREE_STEPS)
    return _seconds_for_system(dimension, degree) + seconds_for_steps


def _size_for_reading(reading: Reading) -> SystemSize:
    """Estimate the size of a reading's system, or raise `NoRecurrence` if it has none."""
    if not isinstance(reading, Along):
        raise NoRecurrence("a flattened array" if reading.last is None else "a finite sequence")
    if reading.is_constant:
        return SystemSize(dimension=1, degree=1)
    return _size_for_line(reading.count, *reading.coordinates)


def _size_for_line(count: Count, sigma: Line, n: Line, k: Line = _ZERO) -> SystemSize:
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


def _seconds_for_system(dimension: float, degree: float) -> float:
    """Estimate the seconds needed to derive a recurrence from a system of this size.

    The factors and exponents are fitted to measured times.
    """
    elimination = 2e-9 * dimension**5 * degree**2.5
    search_for_a_shorter_recurrence = 2e-5 * (dimension * degree) ** 2
    return float(elimination + search_for_a_shorter_recurrence)
