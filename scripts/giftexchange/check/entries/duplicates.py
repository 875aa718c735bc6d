"""Find out whether a new sequence duplicates a built-in entry, perhaps with shifted indices.

Possible shifts come from comparing the two definitions, and from comparing the new sequence's terms
with the entry's published ones. Each shift is then tested with the reference.
"""

from collections.abc import Iterator
from dataclasses import replace

from giftexchange import published
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.oeis.notes import Duplicate
from giftexchange.sequences import catalogue
from giftexchange.sequences.counts import Key
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import N

_MOST_SHIFT_BACK = 10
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
    our_terms = terms[len(entry.prepend) :][:_COMPARED]
    for other in catalogue.built_in_entries():
        for shift in _possible_shifts(entry, our_terms, other):
            if _have_same_terms(entry, other, shift):
                return _duplicate(entry, other, shift)
    return None


def _possible_shifts(entry: Entry, our_terms: list[str], other: Entry) -> Iterator[int]:
    """Yield the shifts at which `entry`, whose first terms are `our_terms`, might equal `other`.

    A shift is the number of terms of `other` that come before the first term of `entry`. It is
    negative if `entry` starts earlier.
    """
    yield from _shifts_from_definitions(entry, other)
    yield from _shifts_from_terms(our_terms, other)


def _skipped(shift: int) -> tuple[int, int]:
    """Return how many terms of the new sequence, and of the other, to skip at this shift.

    >>> _skipped(2), _skipped(-3)
    ((0, 2), (3, 0))
    """
    return max(0, -shift), max(0, shift)


def _have_same_terms(entry: Entry, other: Entry, shift: int) -> bool:
    """Return whether two sequences agree at this shift, according to the reference."""
    our_skip, their_skip = _skipped(shift)
    for count in (_SCREENED, _COMPARED):
        if _reference_terms(entry, our_skip, count) != _reference_terms(other, their_skip, count):
            return False
    return True


def _duplicate(entry: Entry, other: Entry, shift: int) -> Duplicate:
    """Describe how `entry` is related to `other`, which has the same terms at this shift."""
    our_skip, their_skip = _skipped(shift)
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
        shift = _shift_in_table(entry, other)
    else:
        shift = _shift_along_line(entry, other)
    if shift is not None:
        yield shift


def _shift_in_table(entry: Entry, other: Entry) -> int | None:
    """Count the terms of `other` in the rows before `entry` starts, if both read the same rows."""
    # Compare the two readings apart from where they start.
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
    shift = gaps[slopes.index(1)]  # In a built-in entry, every slope is 0 or 1.
    is_on_line = gaps == [shift * slope for slope in slopes]
    return shift if is_on_line else None


def _line(entry: Entry) -> tuple[str, Key, Key]:
    """Describe the line that a sequence follows through its count.

    Return the count's letter, the coordinates of the first term that is not prepended, and the
    change in each coordinate from one term to the next.
    """
    cut = entry.reading.cut
    letter = cut.count.letter
    start = cut.key(entry.group_of_first_term)
    slopes = tuple(axis.along.slope for axis in cut.axes)
    if letter == "P":  # Some lines of P are lines of G.
        sigma, n, opened = start
        sigma_slope, n_slope, opened_slope = slopes
        if opened_slope == 0 and opened == 0:  # P(n,0) = G(n-1).
            return "G", (sigma, n - 1), (sigma_slope, n_slope)
        if opened_slope == 0 and opened == 1 and cut.sigma == 1:  # P_1(n,1) = G_1(n).
            return "G", (sigma, n), (sigma_slope, n_slope)
    return letter, start, slopes


def _shifts_from_terms(our_terms: list[str], other: Entry) -> Iterator[int]:
    """Yield each shift at which the terms in `our_terms` match the published terms of `other`.

    The shifts nearest to 0 come first.
    """
    known = published.oeis()[other.name]["terms"][len(other.prepend) :]
    for shift in sorted(range(-_MOST_SHIFT_BACK, len(known)), key=abs):
        our_skip, their_skip = _skipped(shift)
        distinct_pairs = set(zip(our_terms[our_skip:], known[their_skip:], strict=False))
        if len(distinct_pairs) >= _LEAST_EVIDENCE and all(a == b for a, b in distinct_pairs):
            yield shift


def _reference_terms(entry: Entry, skipped: int, count: int) -> list[int]:
    """Return `count` terms modulo the prime, after the prepended terms and `skipped` more."""
    fields = entry.given | {"offset": entry.first_index, "prepend": []}
    if entry.flattened or entry.partial_sums:
        return ReferenceSequence(fields).terms(skipped + count)[skipped:]
    fields["offset"] = entry.first_index + skipped  # The skipped terms need not be computed.
    return ReferenceSequence(fields).terms(count)
