"""Get enough first terms of a sequence for its draft, even if the b-file is very short.

A draft makes statements about the whole sequence, such as whether it has negative terms. They are
based on these terms, so that they do not change with the reach settings.

As in the OEIS's rule for the second offset, what matters is a term other than -1, 0 and 1. This
module calls such a term nontrivial.
"""

from collections.abc import Iterator
from itertools import count, islice

from giftexchange.estimates import values as estimates
from giftexchange.sequences.cuts import Cut
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.readings.base import Groups

_NONTRIVIAL_TERMS = 40
_MOST_TERMS = 20_000
_MOST_WORK = 2e7  # The budget for values that are not stored, in the units of `estimates.work`.


def is_nontrivial(term: str) -> bool:
    """Return whether the term's absolute value is greater than 1."""
    return term.lstrip("-") not in ("0", "1")


def count_nontrivial(terms: list[str]) -> int:
    return sum(1 for term in terms if is_nontrivial(term))


def terms(entry: Entry, stored: Groups, written: list[str]) -> list[str]:
    """Return `written`, the terms of the b-file, extended if too few of them are nontrivial.

    Further terms are read from `stored` and then computed, until there are `_NONTRIVIAL_TERMS`, or
    until `_MOST_TERMS` or `_MOST_WORK` is reached.
    """
    if count_nontrivial(written[len(entry.prepend) :]) >= _NONTRIVIAL_TERMS:
        return written
    found: list[str] = []
    lacking = _NONTRIVIAL_TERMS + len(entry.prepend)  # The prepended ones may be nontrivial too.
    for term in islice(entry.read(_extended(stored)), _MOST_TERMS):
        found.append(term)
        if is_nontrivial(term):
            lacking -= 1
        if lacking == 0:
            break
    return found if len(found) > len(written) else written


def _extended(stored: Groups) -> Groups:
    """Return a source of groups that computes more of them where `stored` ends.

    A reading may ask for a cut several times. All its requests share one budget, `_MOST_WORK`.
    """
    work = 0.0

    def groups(cut: Cut, first: int) -> Iterator[list[str]]:
        nonlocal work
        first_missing = first
        for group in stored(cut, first):
            first_missing += 1
            yield group
        for i in count(first_missing):
            keys = cut.group(i)
            work += sum(estimates.work_with_overhead(cut.count, key) for key in keys)
            if work > _MOST_WORK:
                return
            yield [str(cut.count.value(*key)) for key in keys]

    return groups
