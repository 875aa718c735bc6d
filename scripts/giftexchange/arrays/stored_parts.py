"""Work out which stored files hold the rows of an array, and which files must be added.

An array only grows: a run adds files for the rows that are missing, and never rewrites a stored
one. So the division into files depends on the folder's history, and any division is accepted.

These functions look only at the names of files.
"""

from collections.abc import Collection, Iterable
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays.parts import Part, row_ranges

PartsByArray = dict[tuple[str, int], set[Part]]
"""Parts, under keys such as ("E", 9)."""


def on_disk() -> PartsByArray:
    """Return the parts that are stored."""
    return by_array(layout.ARRAYS.glob("[EG]/sigma*.parquet"))


def by_array(paths: Iterable[Path]) -> PartsByArray:
    """Group the parts among these paths by array and sigma. Other paths are ignored."""
    groups: PartsByArray = {}
    for path in paths:
        if part := Part.named(path):
            groups.setdefault((part.array, part.sigma), set()).add(part)
    return groups


def unbroken_parts(array: str, sigma: int, last: int, stored: Collection[Part]) -> list[Part]:
    """List parts that have each row once, from row 0 to row `last` or further.

    The list has the `stored` parts that fit together, and new parts for any rows up to `last` that
    those lack.

    >>> stored = [Part("G", 2, 0, 5), Part("G", 2, 0, 3), Part("G", 2, 9, 30)]
    >>> [(part.first, part.last) for part in unbroken_parts("G", 2, 20, stored)]
    [(0, 5), (6, 8), (9, 30)]
    """
    parts: list[Part] = []
    while True:
        parts += _longest_chain(stored, first_row=_next_row(parts))
        first_missing = _next_row(parts)
        if first_missing > last:
            return parts
        ends_of_gap = [part.first - 1 for part in stored if part.first > first_missing]
        parts += _new_parts(array, sigma, first_missing, min([last, *ends_of_gap]))


def _next_row(parts: list[Part]) -> int:
    return parts[-1].last + 1 if parts else 0


def _longest_chain(stored: Collection[Part], first_row: int) -> list[Part]:
    """Return the chain of stored parts, from `first_row` on with no gap, that goes furthest."""
    chain_up_to: dict[int, list[Part]] = {first_row: []}  # The key is the row after the chain.
    for part in sorted(stored, key=lambda part: (part.first, part.last)):
        if part.first in chain_up_to and part.first <= part.last:
            chain_up_to.setdefault(part.last + 1, [*chain_up_to[part.first], part])
    return chain_up_to[max(chain_up_to)]


def _new_parts(array: str, sigma: int, first: int, last: int) -> list[Part]:
    """Divide the rows first..last into parts: one for G, and one for each of E's `row_ranges`."""
    if array == "G":
        return [Part("G", sigma, first, last)]
    ranges = [rows for rows in row_ranges(sigma, last) if rows.last >= first]
    return [Part("E", sigma, max(first, rows.first), rows.last) for rows in ranges]
