"""Compute single values of E and G, with a cache that makes nearby values cheap in a loop.

The cache holds "walks". A walk is a run of consecutive values of G, or of one row of E counted from
its left or right end. A new value is computed by extending an earlier walk. Walks are never
modified once made, so threads can read them without a lock. The oldest are evicted when the cache
exceeds `MOST_BYTES`.
"""

from collections import deque
from collections.abc import Iterator
from itertools import islice
from sys import getsizeof
from threading import Lock
from typing import NamedTuple

from gmpy2 import comb, mpz

from giftexchange.maths import growth, jumps, moments, triangle

MOST_BYTES = 128e6

_MOST_AHEAD = 64  # The most values that are computed in advance when a walk is extended.
_TREE_FROM = 1000  # `jumps.jump` is faster than stepping for distances above this times sigma.


class _Walk(NamedTuple):
    first: int
    values: list[mpz]
    state: list[mpz]
    """For G, the moments at the last value."""

    @property
    def stop(self) -> int:
        return self.first + len(self.values)

    @property
    def size(self) -> int:
        """The estimated memory use, in bytes."""
        longest = max(map(getsizeof, self.values[:1] + self.values[-1:]), default=0)
        return 400 + (len(self.values) + len(self.state)) * (longest + 8)

    def goal(self, index: int) -> int:
        """Return the new `stop` for a walk along E that must include `index`, with look-ahead."""
        return max(index + 1, self.stop + min(3 * len(self.values), _MOST_AHEAD))


_NOWHERE, _LEFT_END = _Walk(0, [], []), _Walk(0, [mpz(1)], [])
_walks: dict[object, _Walk] = {}
_lock = Lock()
_bytes = 0


def _keep(key: object, walk: _Walk) -> _Walk:
    """Cache a walk and return it. Evict the oldest walks while the cache is too large."""
    global _bytes
    with _lock:
        _bytes += walk.size - (_walks.pop(key).size if key in _walks else 0)
        _walks[key] = walk
        while _bytes > MOST_BYTES and _walks:
            _bytes -= _walks.pop(next(iter(_walks))).size
    return walk


def _room(sigma: int, n: int) -> int:
    """Return how many values one walk may hold."""
    return sigma + 2 * _MOST_AHEAD + int(MOST_BYTES / 4 / (growth.g_digits(sigma, n) / 2 + 60))


def _longer(walk: _Walk, further: Iterator[mpz], stop: int, room: int) -> _Walk:
    """Extend a walk up to `stop` with values from `further`, keeping the last `room` values."""
    values = deque(walk.values, maxlen=room)
    values += islice(further, stop - walk.stop)
    return _Walk(stop - len(values), list(values), [])


def e(sigma: int, n: int, j: int) -> mpz:
    """Return E(n,n+j), for 0 <= j <= sigma n."""
    left = _walks.get((sigma, n), _LEFT_END)
    if 0 <= j - left.first < len(left.values):
        return left.values[j - left.first]
    right, back = _walks.get((sigma, n, "right"), _NOWHERE), sigma * n - j
    if 0 <= back - right.first < len(right.values):
        return right.values[back - right.first]
    left, right = left if left.first <= j else _LEFT_END, right if right.first <= back else _NOWHERE
    above, room = _walks.get((sigma, n - 1), _LEFT_END), _room(sigma, n)
    # If a loop has read an eighth of the row from the right, it probably needs the whole row.
    whole = sigma * n < min(8 * right.stop, room)
    stop = sigma * n + 1 if whole else min(left.goal(j), sigma * n + 1)
    cells = [] if above.first or above.stop < min(stop, sigma * (n - 1) + 1) else above.values
    from_right = (back + 1 - right.stop) * min(sigma, back + 1)
    from_left = (j + 1 - left.stop) * (1 if cells else min(sigma, n))
    if from_right < from_left and not whole:
        further = triangle.leftward(sigma, n, (sigma + 1) * n - right.stop, right.values)
        right = _longer(right, further, min(right.goal(back), sigma * n + 1), room)
        return _keep((sigma, n, "right"), right).values[back - right.first]
    left = _keep((sigma, n), _longer(left, _rightward(sigma, n, left, stop, cells), stop, room))
    return left.values[j - left.first]


def _rightward(sigma: int, n: int, walk: _Walk, stop: int, cells: list[mpz]) -> Iterator[mpz]:
    """Yield the cells of row n that follow `walk`.

    `cells` is the start of row n - 1, long enough to reach `stop`, or is empty if that is not
    cached.
    """
    # Compute the earlier rows if they are few, or if a loop over decreasing n may need them.
    on_its_way = (sigma, n + 1) in _walks and n * stop < _room(sigma, n)
    if not cells and (n < min(sigma, stop) or on_its_way):
        cells = _LEFT_END.values
        for row in range(1, n):
            cells = [cells[0], *islice(_below(sigma, row, cells, _LEFT_END), stop - 1)]
            if len(cells) > _walks.get((sigma, row), _LEFT_END).stop:
                _keep((sigma, row), _Walk(0, cells, []))
    if cells:
        return _below(sigma, n, cells, walk)
    return triangle.rightward(sigma, n, n + walk.stop, walk.values)


def _below(sigma: int, n: int, above: list[mpz], walk: _Walk) -> Iterator[mpz]:
    """Yield the cells of row n that follow `walk`, by the recurrence of `triangle.rows`.

    `above` is the start of row n - 1.
    """
    m, cell = sigma + 1, walk.values[-1]
    for j in range(walk.stop, sigma * n + 1):
        cell = n * cell + above[j] if j < len(above) else n * cell
        if j >= m:
            cell -= comb(n + j - 1, m) * above[j - m]
        yield cell


def g(sigma: int, n: int) -> mpz:
    """Return G(n)."""
    walk = _walks.get(sigma, _NOWHERE)
    if 0 <= n - walk.first < len(walk.values):
        return walk.values[n - walk.first]
    room, start = _room(sigma, n), n
    if n < walk.first:  # A loop may be counting down, so also cache the values below n.
        start = max(0, n + 1 - room)
    if n < walk.first or not walk.values:
        walk = _Walk(0, [mpz(1)], [mpz(1)] * (sigma + 1))
    if start - walk.stop > _TREE_FROM * sigma:
        state = jumps.jump(sigma, walk.stop - 1, walk.state, start)
        walk = _Walk(start, state[:1], state)
    stop = max(n + 1, walk.stop + min(len(walk.values) // 8, _MOST_AHEAD))
    values, state = deque(walk.values, maxlen=room), walk.state
    for state in islice(moments.states(sigma, walk.stop - 1, walk.state), 1, stop - walk.stop + 1):
        values.append(state[0])
    return _keep(sigma, _Walk(stop - len(values), list(values), state)).values[n - stop]
