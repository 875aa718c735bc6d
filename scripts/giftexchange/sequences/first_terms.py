"""The first terms of a sequence, however few of them the settings ask for.

What a draft says of the whole sequence rests on these, so that it does not change with the reach.
"""

from collections.abc import Iterator
from itertools import count, islice

from giftexchange.sequences import costs
from giftexchange.sequences.counts import Key
from giftexchange.sequences.cuts import Cut
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.readings.base import Groups

_LARGE_TERMS = 40
_MOST_TERMS = 20_000
_MOST_WORK = 2e7  # As `costs.work` counts it, for the values that are not stored.


def is_large(term: str) -> bool:
    return term.lstrip("-") not in ("0", "1")


def terms(entry: Entry, stored: Groups, written: list[str]) -> list[str]:
    """Return the `written` terms, and more if they are few and more are cheap to compute."""
    if sum(map(is_large, written[len(entry.prepend) :])) >= _LARGE_TERMS:
        return written
    work = 0.0

    def groups(cut: Cut, first: int) -> Iterator[list[str]]:
        nonlocal work
        for group in stored(cut, first):
            first += 1
            yield group
        for keys in map(cut.group, count(first)):
            work += sum(_work(cut, key) for key in keys)
            if work > _MOST_WORK:
                return
            yield [str(cut.count.value(*key)) for key in keys]

    found, lacking = list[str](), _LARGE_TERMS + len(entry.prepend)
    for term in islice(entry.read(groups), _MOST_TERMS):
        found.append(term)
        if not (lacking := lacking - is_large(term)):
            break
    return max(written, found, key=len)


def _work(cut: Cut, key: Key) -> float:
    """Even a value of one digit takes a call, and the polynomial of its sigma."""
    return 10_000 + 30 * key[0] ** 2 + costs.work(cut.count, *(max(0, x) for x in key))
