"""Find the shift, first row or prepended terms that would make a reading give a user's terms.

No hint names an offset. Only the user knows the entry's, and a wrong one would pass every check.
"""

from collections.abc import Iterator
from typing import Any

from giftexchange.check.defined import Defined
from giftexchange.check.written.expressions import residue
from giftexchange.errors import UserError
from giftexchange.oeis.submission import ask_for_offset
from giftexchange.sequences import catalogue, fields
from giftexchange.sequences.entry import Entry

_MOST_STEPS = 10
_FIRST_TRIED = 10
_LEAST_EVIDENCE = 2  # Distinct terms that are read, and not prepended.


def cure(entry: Entry) -> str:
    """Say how to mend an entry whose `terms` are not those of its reading."""
    if entry.name in catalogue.built_in():
        return f'Give its "terms" as the entry has them, from a({entry.offset}) on.'
    if entry.a_number and "offset" not in entry.given:
        return ask_for_offset(entry)
    for steps in sorted(range(-_MOST_STEPS, _MOST_STEPS + 1), key=abs):
        if mending := [change for change in _changes(entry, steps) if _mends(entry, change)]:
            ways = (" and ".join(f'"{k}: {v}"' for k, v in change.items()) for change in mending)
            return f"Your terms would agree with {', or with '.join(ways)}."
    if "offset" not in entry.given:
        return 'Give the index of your first term as "offset", or mend its reading or its "terms".'
    return 'Mend its reading, or its "terms".'


def _changes(entry: Entry, steps: int) -> Iterator[dict[str, Any]]:
    """Yield the changes that make the data start so many steps later."""
    shift = {} if entry.flattened else {"shift": entry.shift + steps}
    if shift:
        yield shift
    elif entry.reading.first_row + steps >= 0:
        yield {"first_row": entry.reading.first_row + steps}
    extra = entry.terms[: max(0, -steps) + len(entry.prepend)]
    if steps < 0 and all(len(term) < 19 for term in extra):
        yield {"prepend": [*map(int, extra)]} | shift


def _mends(entry: Entry, change: dict[str, Any]) -> bool:
    try:
        changed = fields.build(entry.name, entry.given | change)
    except UserError:
        return False
    theirs, defined = [*map(residue, entry.terms)], Defined(changed.given)
    return (
        changed.offset == entry.offset
        and len(set(theirs[len(changed.prepend) :])) >= _LEAST_EVIDENCE
        and all(defined.terms(len(some)) == some for some in (theirs[:_FIRST_TRIED], theirs))
    )
