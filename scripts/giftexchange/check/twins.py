"""Find the built-in entry that already has the terms of a new sequence, perhaps shifted."""

from collections.abc import Iterator
from dataclasses import replace

from giftexchange import published
from giftexchange.check.defined import Defined
from giftexchange.oeis.submission import Twin
from giftexchange.sequences import catalogue
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import N

_MOST_STEPS_BACK = 10
_LEAST_EVIDENCE = 3  # Distinct terms that make an entry worth a closer look.
_COMPARED = 100


def find(entry: Entry, terms: list[str]) -> Twin | None:
    """`terms` are those of its b-file. Prepended terms count on neither side."""
    if entry.a_number or entry.finite:
        return None
    read = terms[len(entry.prepend) :][:_COMPARED]
    for other in catalogue.built_in_entries():
        for steps in _candidates(entry, read, other):
            ours, theirs = max(0, -steps), max(0, steps)
            if _read_from(entry, ours) == _read_from(other, theirs):
                first = entry.first_index + ours
                relation = f"a(n) = {other.name}({N + other.first_index + theirs - first})"
                return Twin(
                    other.name, f"{relation}, checked for n = {first}..{first + _COMPARED - 1}"
                )
    return None


def _candidates(entry: Entry, read: list[str], other: Entry) -> Iterator[int]:
    """Yield how many of the other's terms may come before our first."""
    if replace(entry.reading, stored_from=0) == replace(other.reading, stored_from=0):
        yield entry.start - other.start
    known = published.oeis()[other.name]["terms"][len(other.prepend) :]
    for steps in sorted(range(-_MOST_STEPS_BACK, len(known)), key=abs):
        pairs = set(zip(read[max(0, -steps) :], known[max(0, steps) :], strict=False))
        if len(pairs) >= _LEAST_EVIDENCE and all(a == b for a, b in pairs):
            yield steps


def _read_from(entry: Entry, skipped: int) -> list[int]:
    start = len(entry.prepend) + skipped
    return Defined(entry.given).terms(start + _COMPARED)[start:]
