"""Find out whether a new sequence duplicates a built-in entry, perhaps with shifted indices.

Possible shifts come from comparing the two definitions, and from comparing the new sequence's terms
with the entry's published ones. Each shift is then tested with the reference.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from giftexchange import published
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.oeis.submission import Duplicate
from giftexchange.sequences import catalogue
from giftexchange.sequences.counts import Key
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import N

_MOST_STEPS_BACK = 10
_LEAST_EVIDENCE = 3  # How many distinct terms must match before a shift is tested.
_SCREENED, _COMPARED = 3, 100  # How many terms the quick test and the full test compare.


def find(entry: Entry, terms: list[str]) -> Duplicate | None:
    """Return the first built-in entry that has the same terms as `entry`, or None.

    `terms` are the first terms of `entry`. Prepended terms are ignored in both sequences, and a
    finite sequence is never reported as a duplicate.
    """
    if entry.finite:
        return None
    read = terms[len(entry.prepend) :][:_COMPARED]
    for other in catalogue.built_in_entries():
        for steps in chain(_shifts_from_definitions(entry, other), _shifts_from_terms(read, other)):
            ours, theirs = max(0, -steps), max(0, steps)
            if all(
                _read(entry, ours, n) == _read(other, theirs, n) for n in (_SCREENED, _COMPARED)
            ):
                first = entry.first_index + ours
                relation = f"a(n) = {other.name}({N + other.first_index + theirs - first})"
                relation += f", checked for n = {first}..{first + _COMPARED - 1}"
                which = f" from a({first}) on" if first > entry.offset else ""
                return Duplicate(other.name, relation, f"these terms{which}")
    return None


def _shifts_from_definitions(entry: Entry, other: Entry) -> Iterator[int]:
    """Yield the shift between two sequences, if their definitions show that they overlap.

    They overlap if both run along the same line of an array, or read the same table by rows. The
    shift is the number of terms of `other` that come before the first term of `entry`. It is
    negative if `entry` starts earlier.
    """
    if entry.flattened or other.flattened:
        ours, theirs = (replace(e.reading, first_row=0, stored_from=0) for e in (entry, other))
        if ours == theirs and ours.unit == "rows":
            yield sum(
                len(row) for _, row in ReferenceSequence(other.given).rows(10**9, entry.start - 1)
            )
        return
    (letter, start, slopes), (other_letter, other_start, other_slopes) = _line(entry), _line(other)
    if (letter, slopes) == (other_letter, other_slopes):
        gaps = [a - b for a, b in zip(start, other_start, strict=True)]
        steps = gaps[slopes.index(1)]  # In a built-in entry, every slope is 0 or 1.
        if gaps == [steps * slope for slope in slopes]:
            yield steps


def _line(entry: Entry) -> tuple[str, Key, Key]:
    """Describe the line that a sequence follows through its count.

    Return the count's letter, the coordinates of the first term that is not prepended, and the
    change in each coordinate from one term to the next.
    """
    cut = entry.reading.cut
    letter, start = cut.count.letter, cut.key(entry.reading.last_group_needed(entry.start), 0)
    slopes = tuple(axis.along.slope for axis in cut.axes)
    # With no opened gift, P(n) is G(n-1). At sigma = 1, P(n) with one opened gift is G(n).
    if letter == "P" and not slopes[2] and start[2] <= (cut.sigma == 1):
        return "G", (start[0], start[1] + start[2] - 1), slopes[:2]
    return letter, start, slopes


def _shifts_from_terms(read: list[str], other: Entry) -> Iterator[int]:
    """Yield each shift at which the terms in `read` match the published terms of `other`.

    A shift means the same as in `_shifts_from_definitions`. The shifts nearest to 0 come first.
    """
    known = published.oeis()[other.name]["terms"][len(other.prepend) :]
    for steps in sorted(range(-_MOST_STEPS_BACK, len(known)), key=abs):
        pairs = set(zip(read[max(0, -steps) :], known[max(0, steps) :], strict=False))
        if len(pairs) >= _LEAST_EVIDENCE and all(a == b for a, b in pairs):
            yield steps


def _read(entry: Entry, skipped: int, count: int) -> list[int]:
    """Return `count` terms modulo the prime, after the prepended terms and `skipped` more."""
    fields = entry.given | {"offset": entry.first_index, "prepend": []}
    if not (entry.flattened or entry.partial_sums):  # Skipped terms need not be computed.
        fields["offset"], skipped = entry.first_index + skipped, 0
    return ReferenceSequence(fields).terms(skipped + count)[skipped:]
