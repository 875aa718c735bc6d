"""Find out whether a new sequence duplicates a built-in entry, perhaps with shifted indices.

Possible shifts come from comparing the two definitions, and from comparing the new sequence's terms
with the entry's published ones. Each shift is then tested with the reference.
"""

from collections.abc import Iterator
from dataclasses import replace

from giftexchange import published
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.oeis.submission import Duplicate
from giftexchange.sequences import catalogue
from giftexchange.sequences.counts import Key
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import N

_MOST_STEPS_BACK = 10
_LEAST_EVIDENCE = 3  # How many distinct terms must match before a shift is tested.
_SCREENED = 3  # How many terms the quick test compares.
_COMPARED = 100  # How many terms the full test compares.
_UNLIMITED = 10**9


def find(entry: Entry, terms: list[str]) -> Duplicate | None:
    """Return the first built-in entry that has the same terms as `entry`, or None.

    `terms` are the first terms of `entry`. Prepended terms are ignored in both sequences, and a
    finite sequence is never reported as a duplicate.
    """
    if entry.finite:
        return None
    read = terms[len(entry.prepend) :][:_COMPARED]
    for other in catalogue.built_in_entries():
        for steps in _possible_shifts(entry, read, other):
            if _have_same_terms(entry, other, steps):
                return _duplicate(entry, other, steps)
    return None


def _possible_shifts(entry: Entry, read: list[str], other: Entry) -> Iterator[int]:
    """Yield the shifts at which `entry`, whose first terms are `read`, might equal `other`.

    A shift is the number of terms of `other` that come before the first term of `entry`. It is
    negative if `entry` starts earlier.
    """
    yield from _shifts_from_definitions(entry, other)
    yield from _shifts_from_terms(read, other)


def _skipped(steps: int) -> tuple[int, int]:
    """Return how many terms of the new sequence, and of the other, to skip at this shift.

    >>> _skipped(2), _skipped(-3)
    ((0, 2), (3, 0))
    """
    return max(0, -steps), max(0, steps)


def _have_same_terms(entry: Entry, other: Entry, steps: int) -> bool:
    """Return whether two sequences agree at this shift, according to the reference."""
    our_skip, their_skip = _skipped(steps)
    for count in (_SCREENED, _COMPARED):
        if _read(entry, our_skip, count) != _read(other, their_skip, count):
            return False
    return True


def _duplicate(entry: Entry, other: Entry, steps: int) -> Duplicate:
    """Describe how `entry` is related to `other`, which has the same terms at this shift."""
    our_skip, their_skip = _skipped(steps)
    our_first = entry.first_index + our_skip
    their_first = other.first_index + their_skip
    their_index = N + their_first - our_first
    our_last = our_first + _COMPARED - 1
    relation = f"a(n) = {other.name}({their_index}), checked for n = {our_first}..{our_last}"
    which = f" from a({our_first}) on" if our_first > entry.offset else ""
    return Duplicate(other.name, relation, f"these terms{which}")


def _shifts_from_definitions(entry: Entry, other: Entry) -> Iterator[int]:
    """Yield the shift between two sequences, if their definitions show that they overlap.

    They overlap if both read the same table by rows, or run along the same line of an array.
    """
    if entry.flattened or other.flattened:
        steps = _shift_in_table(entry, other)
    else:
        steps = _shift_along_line(entry, other)
    if steps is not None:
        yield steps


def _shift_in_table(entry: Entry, other: Entry) -> int | None:
    """Count the terms of `other` in the rows before `entry` starts, if both read the same rows."""
    our_table = replace(entry.reading, first_row=0, stored_from=0)
    their_table = replace(other.reading, first_row=0, stored_from=0)
    if our_table != their_table or our_table.unit != "rows":
        return None
    earlier_rows = ReferenceSequence(other.given).rows(_UNLIMITED, entry.start - 1)
    return sum(len(row) for _, row in earlier_rows)


def _shift_along_line(entry: Entry, other: Entry) -> int | None:
    """Count the steps from the start of `other` to that of `entry`, if both are on one line."""
    letter, start, slopes = _line(entry)
    other_letter, other_start, other_slopes = _line(other)
    if letter != other_letter or slopes != other_slopes:
        return None
    gaps = [ours - theirs for ours, theirs in zip(start, other_start, strict=True)]
    steps = gaps[slopes.index(1)]  # In a built-in entry, every slope is 0 or 1.
    is_on_line = gaps == [steps * slope for slope in slopes]
    return steps if is_on_line else None


def _line(entry: Entry) -> tuple[str, Key, Key]:
    """Describe the line that a sequence follows through its count.

    Return the count's letter, the coordinates of the first term that is not prepended, and the
    change in each coordinate from one term to the next.
    """
    cut = entry.reading.cut
    letter = cut.count.letter
    start = cut.key(entry.reading.last_group_needed(entry.start), 0)
    slopes = tuple(axis.along.slope for axis in cut.axes)
    if letter == "P":
        # With no opened gift, P(n) is G(n-1). At sigma = 1, P(n) with one opened gift is G(n).
        sigma, n, opened = start
        sigma_slope, n_slope, opened_slope = slopes
        most_opened = 1 if cut.sigma == 1 else 0
        if opened_slope == 0 and opened <= most_opened:
            return "G", (sigma, n + opened - 1), (sigma_slope, n_slope)
    return letter, start, slopes


def _shifts_from_terms(read: list[str], other: Entry) -> Iterator[int]:
    """Yield each shift at which the terms in `read` match the published terms of `other`.

    The shifts nearest to 0 come first.
    """
    known = published.oeis()[other.name]["terms"][len(other.prepend) :]
    for steps in sorted(range(-_MOST_STEPS_BACK, len(known)), key=abs):
        our_skip, their_skip = _skipped(steps)
        pairs = set(zip(read[our_skip:], known[their_skip:], strict=False))
        if len(pairs) >= _LEAST_EVIDENCE and all(a == b for a, b in pairs):
            yield steps


def _read(entry: Entry, skipped: int, count: int) -> list[int]:
    """Return `count` terms modulo the prime, after the prepended terms and `skipped` more."""
    fields = entry.given | {"offset": entry.first_index, "prepend": []}
    if entry.flattened or entry.partial_sums:
        return ReferenceSequence(fields).terms(skipped + count)[skipped:]
    fields["offset"] = entry.first_index + skipped  # The skipped terms need not be computed.
    return ReferenceSequence(fields).terms(count)
