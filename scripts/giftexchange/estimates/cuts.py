"""Estimate the size of a cut's file, and the work for its hardest value."""

from bisect import bisect

from giftexchange.arrays.parts import CELL_OVERHEAD
from giftexchange.estimates import values
from giftexchange.maths import growth
from giftexchange.sequences.counts import Key
from giftexchange.sequences.cuts import Cut, StoredCut


def digits(stored: StoredCut) -> float:
    """Estimate the size of the file, in digits."""
    cut = stored.cut

    def digits_of_group(i: float) -> float:
        group = round(i)
        return cut.group_size(group) * (_typical_digits(cut, group) + CELL_OVERHEAD)

    return growth.total(digits_of_group, cut.first, _last_group(stored))


def work(stored: StoredCut) -> float:
    """Estimate the `values.work` of one value in the last group of the file."""
    return values.work(stored.cut.count, *_middle_key(stored.cut, _last_group(stored)))


def _last_group(stored: StoredCut) -> int:
    """Return `last`, or the first group whose values are estimated to have too many digits."""
    cut = stored.cut
    if cut.array_letter == "E":  # See `StoredCut.stops_after`.
        return stored.last
    groups = range(cut.first, stored.last)
    short_groups = bisect(groups, float(stored.max_digits), key=lambda i: _typical_digits(cut, i))
    return cut.first + short_groups


def _typical_digits(cut: Cut, i: int) -> float:
    """Estimate the number of digits of the value in the middle of group i."""
    return values.digits(cut.count, *_middle_key(cut, i))


def _middle_key(cut: Cut, i: int) -> Key:
    """Return the key in the middle of group i, with 0 in place of any negative coordinate."""
    j = (cut.first_j.at(i) + cut.last_j.at(i)) // 2
    return tuple(max(0, coordinate) for coordinate in cut.key(i, j))
