"""Find the offset, shift or prepended terms that would make a reading give a user's terms."""

from collections.abc import Iterator
from typing import Any

from giftexchange.check.defined import Defined
from giftexchange.check.written.expressions import residue
from giftexchange.errors import UserError
from giftexchange.sequences import catalogue, fields
from giftexchange.sequences.entry import Entry

_MOST_STEPS = 10
_MOST_TERMS = 30
_LEAST_EVIDENCE = 2  # Distinct terms that are read, and not prepended.


def cure(entry: Entry) -> str:
    """Say how to mend an entry whose `terms` are not those of its reading."""
    if entry.name in catalogue.built_in():
        return f'Give its "terms" as the entry has them, from a({entry.offset}) on.'
    for steps in sorted(range(-_MOST_STEPS, _MOST_STEPS + 1), key=abs):
        if mending := [change for change in _changes(entry, steps) if _mends(entry, change)]:
            ways = (" and ".join(f'"{k}: {v}"' for k, v in change.items()) for change in mending)
            return f"Your terms would agree with {', or with '.join(ways)}."
    return 'Mend its reading, or its "terms".'


def _changes(entry: Entry, steps: int) -> Iterator[dict[str, Any]]:
    """Yield the changes that make the data start so many steps later."""
    fixed = {} if "offset" in entry.given else {"offset": entry.offset}
    if entry.flattened:
        if entry.reading.first_row + steps >= 0:
            yield {"first_row": entry.reading.first_row + steps} | fixed
    else:
        yield {"offset": entry.offset + steps}
        yield {"shift": entry.shift + steps} | fixed
    extra = entry.terms[: max(0, -steps)]
    if extra and all(len(term) < 19 for term in extra):
        shift = {} if entry.flattened else {"shift": entry.shift + steps}
        yield {"prepend": [*map(int, extra), *entry.prepend]} | shift | fixed


def _mends(entry: Entry, change: dict[str, Any]) -> bool:
    try:
        changed = fields.build(entry.name, entry.given | change)
    except UserError:
        return False
    theirs = [*map(residue, entry.terms[:_MOST_TERMS])]
    is_evident = len(set(theirs[len(changed.prepend) :])) >= _LEAST_EVIDENCE
    return is_evident and Defined(changed.given).terms(len(theirs)) == theirs
