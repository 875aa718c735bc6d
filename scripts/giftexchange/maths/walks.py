"""Compute single values of E and G, with a cache that makes nearby values cheap in a loop.

This module chooses among the methods of triangle.py, moments.py and jumps.py, and remembers their
results. Its only arithmetic on values is `_from_row_above`, which repeats the recurrence of
`triangle.rows` for part of a row. All the methods are exact, so no choice changes a value.

The cache holds "walks". A walk is a run of consecutive values, and there are three kinds:

    key in the cache       the value at position i
    (sigma, n)             E(n,n+i), so row n from its left end
    (sigma, n, "right")    E(n,mn-i), so row n from its right end, where m = sigma + 1
    sigma                  G(i)

A new value is computed by extending an earlier walk. An extended walk drops its first values if it
has more than `_room` allows. Walks are never modified once made, so threads can read them without a
lock. The oldest are evicted when the cache exceeds `MOST_BYTES`.
"""

from collections import deque
from collections.abc import Iterator
from itertools import islice
from sys import getsizeof
from threading import Lock
from typing import NamedTuple

from gmpy2 import comb, mpz

from giftexchange.maths import growth, jumps, moments, triangle

# The constants below are rough choices with no recorded measurement. `make bench` times the loops
# that they affect. tests/maths/test_public_functions.py checks that the estimated size of the cache
# stays within its limit, and that the ends of a long row do not cost the whole row.
MOST_BYTES = 128e6
_LONGEST_WALKS_IN_CACHE = 4  # An extended walk may fill about a quarter of the cache.
_BYTES_PER_WALK = 400  # For its tuple, its lists and its key.
_BYTES_PER_VALUE = 60  # For an `mpz` in a list, apart from its digits.
_BYTES_PER_POINTER = 8
_DIGITS_PER_BYTE = 2  # Rounded down from log10(256) = 2.4.

_MOST_AHEAD = 64  # The most values that are computed in advance when a walk is extended.
_E_AHEAD_FACTOR = 3  # Within that limit, a walk along E grows by 3 times its length,
_G_AHEAD_DIVISOR = 8  # and a walk along G by an eighth of its length.
_WHOLE_ROW_DIVISOR = 8  # A loop that has read an eighth of a row from the right gets the whole row.
_TREE_FROM = 1000  # `jumps.jump` replaces stepping for distances above this times sigma.


class _Walk(NamedTuple):
    """The values at the positions first, ..., stop - 1."""

    first: int
    values: list[mpz]
    state: list[mpz]
    """For G, the moments at the last value."""

    @property
    def stop(self) -> int:
        return self.first + len(self.values)

    @property
    def size(self) -> int:
        """The estimated memory use, in bytes, if every value is as long as the longer end."""
        ends = self.values[:1] + self.values[-1:]
        longest = max(map(getsizeof, ends), default=0)
        numbers = len(self.values) + len(self.state)
        return _BYTES_PER_WALK + numbers * (longest + _BYTES_PER_POINTER)

    def goal(self, position: int, row_length: int) -> int:
        """Return the new `stop` for a walk along E that must reach `position`, with look-ahead."""
        ahead = min(_E_AHEAD_FACTOR * len(self.values), _MOST_AHEAD)
        return min(max(position + 1, self.stop + ahead), row_length)


_EMPTY = _Walk(0, [], [])
_LEFT_END = _Walk(0, [mpz(1)], [])  # E(n,n) = 1

_walks: dict[object, _Walk] = {}  # The oldest comes first.
_lock = Lock()
_bytes = 0


def e(sigma: int, n: int, j: int) -> mpz:
    """Return E(n,n+j), for 0 <= j <= sigma n.

    If neither walk along row n holds the cell, extend the one that reaches it with fewer products.
    By the recurrences of docs/proofs.md#the-rows-of-e, one more cell costs about:

        from the left, with the row above cached    1
        from the left otherwise                     sigma within the row, or n by way of the
                                                    earlier rows, whichever is less
        from the right                              sigma, or less near that end

    There is one exception. If the walk from the right has covered an eighth of a row that fits
    into a walk, we compute the whole row from the left, so that the next row can use it.
    """
    left = _walks.get((sigma, n), _LEFT_END)
    if 0 <= j - left.first < len(left.values):
        return left.values[j - left.first]
    right = _walks.get((sigma, n, "right"), _EMPTY)
    j_from_right = sigma * n - j
    if 0 <= j_from_right - right.first < len(right.values):
        return right.values[j_from_right - right.first]

    # A walk cannot turn back. If it has passed the cell and dropped it, start again from the end.
    if j < left.first:
        left = _LEFT_END
    if j_from_right < right.first:
        right = _EMPTY

    row_length = sigma * n + 1
    room = _room(sigma, n)
    wants_whole_row = row_length <= min(_WHOLE_ROW_DIVISOR * right.stop, room)
    left_stop = row_length if wants_whole_row else left.goal(j, row_length)
    above = _cached_start_of_row(sigma, n - 1, left_stop)
    cost_from_left = (j + 1 - left.stop) * (1 if above else min(sigma, n))
    cost_from_right = (j_from_right + 1 - right.stop) * min(sigma, j_from_right + 1)

    if wants_whole_row or cost_from_left <= cost_from_right:
        further = _rightward(sigma, n, left, left_stop, above)
        left = _extended(left, further, left_stop, room)
        _keep((sigma, n), left)
        return left.values[j - left.first]
    further = triangle.leftward(sigma, n, (sigma + 1) * n - right.stop, right.values)
    right = _extended(right, further, right.goal(j_from_right, row_length), room)
    _keep((sigma, n, "right"), right)
    return right.values[j_from_right - right.first]


def _cached_start_of_row(sigma: int, n: int, length: int) -> list[mpz]:
    """Return E(n,n), E(n,n+1), ... if the cache has `length` of them or all. Else return []."""
    walk = _walks.get((sigma, n), _LEFT_END)
    if walk.first == 0 and walk.stop >= min(length, sigma * n + 1):
        return walk.values
    return []


def _rightward(sigma: int, n: int, walk: _Walk, stop: int, above: list[mpz]) -> Iterator[mpz]:
    """Yield the cells of row n that follow `walk`, at least up to the position `stop` - 1.

    `above` is the start of row n - 1, long enough for that, or is empty if it is not cached.
    """
    if above:
        return _from_row_above(sigma, n, above, walk)
    # A cell costs about n products by way of the earlier rows. Within the row, the cell at position
    # j < stop costs min(sigma, j).
    earlier_rows_are_few = n < min(sigma, stop)
    # A loop over decreasing n will ask for the earlier rows next, so compute them if they fit.
    n_is_decreasing = (sigma, n + 1) in _walks
    if earlier_rows_are_few or (n_is_decreasing and n * stop < _room(sigma, n)):
        above = _start_of_row_from_the_top(sigma, n - 1, stop)
        return _from_row_above(sigma, n, above, walk)
    return triangle.rightward(sigma, n, n + walk.stop, walk.values)


def _start_of_row_from_the_top(sigma: int, last_row: int, length: int) -> list[mpz]:
    """Compute and cache up to `length` cells of each row up to `last_row`. Return the last ones.

    `_room` is not applied to these walks. Only the limit on the whole cache bounds them.
    """
    cells = _LEFT_END.values
    for n in range(1, last_row + 1):
        further = _from_row_above(sigma, n, cells, _LEFT_END)
        cells = [*_LEFT_END.values, *islice(further, length - 1)]
        if len(cells) > _walks.get((sigma, n), _LEFT_END).stop:
            _keep((sigma, n), _Walk(0, cells, []))
    return cells


def _from_row_above(sigma: int, n: int, above: list[mpz], walk: _Walk) -> Iterator[mpz]:
    """Yield the cells of row n that follow `walk`, given the start of row n - 1.

    This is the recurrence of `triangle.rows` at k = n + j (docs/proofs.md#the-rows-of-e):

        E(n,k) = n E(n,k-1) + E(n-1,k-1) - C(k-1,m) E(n-1,k-1-m)

    If `above` is the whole row, every cell is right. Otherwise only those with j < len(above) are,
    and the caller must read no further.
    """
    m = sigma + 1
    cell = walk.values[-1]
    for j in range(walk.stop, sigma * n + 1):
        cell = n * cell
        if j < len(above):
            cell += above[j]
        if j >= m:
            cell -= comb(n + j - 1, m) * above[j - m]
        yield cell


def _extended(walk: _Walk, further: Iterator[mpz], stop: int, room: int) -> _Walk:
    """Extend a walk along E up to `stop` with values from `further`, and keep the last `room`."""
    values = deque(walk.values, maxlen=room)
    values.extend(islice(further, stop - walk.stop))
    return _Walk(stop - len(values), list(values), [])


def g(sigma: int, n: int) -> mpz:
    """Return G(n) for n >= 0, by the moment system (docs/proofs.md#computing-g)."""
    walk = _walks.get(sigma, _EMPTY)
    if 0 <= n - walk.first < len(walk.values):
        return walk.values[n - walk.first]

    room = _room(sigma, n)
    has_passed_n = n < walk.first
    # If the walk has passed n, a loop may be counting down, so also cache the values below n.
    first_wanted = max(0, n + 1 - room) if has_passed_n else n
    if has_passed_n or not walk.values:
        walk = _Walk(0, [mpz(1)], [mpz(1)] * (sigma + 1))
    if first_wanted - walk.stop > _TREE_FROM * sigma:
        state = jumps.jump(sigma, walk.stop - 1, walk.state, first_wanted)
        walk = _Walk(first_wanted, [state[0]], state)

    ahead = min(len(walk.values) // _G_AHEAD_DIVISOR, _MOST_AHEAD)
    stop = max(n + 1, walk.stop + ahead)
    values = deque(walk.values, maxlen=room)
    states = moments.states(sigma, walk.stop - 1, walk.state)
    state = next(states)  # The walk already has this one.
    for state in islice(states, stop - walk.stop):
        values.append(state[0])
    walk = _Walk(stop - len(values), list(values), state)
    _keep(sigma, walk)
    return walk.values[n - walk.first]


def _room(sigma: int, n: int) -> int:
    """Return how many values one walk may hold, if none is longer than G(n).

    There is always room for the sigma values that a recurrence needs, and for the look-ahead.
    """
    bytes_per_value = growth.g_digits(sigma, n) / _DIGITS_PER_BYTE + _BYTES_PER_VALUE
    within_budget = int(MOST_BYTES / _LONGEST_WALKS_IN_CACHE / bytes_per_value)
    return sigma + 2 * _MOST_AHEAD + within_budget


def _keep(key: object, walk: _Walk) -> None:
    """Cache a walk as the newest. Evict the oldest walks while the cache is too large."""
    global _bytes
    with _lock:
        if key in _walks:
            _bytes -= _walks.pop(key).size
        _walks[key] = walk
        _bytes += walk.size
        while _bytes > MOST_BYTES and _walks:
            oldest = next(iter(_walks))
            _bytes -= _walks.pop(oldest).size
