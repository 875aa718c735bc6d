"""Suggest how to fix a sequence's definition when it does not give the user's `terms`.

The suggestions are a different `shift`, `first_row` or `prepend`. None suggests a value for the
offset: only the user knows the entry's offset, and a wrong one would pass every check.
"""

from typing import Any

from giftexchange.check.read_back.expressions import residue
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.errors import UserError
from giftexchange.oeis.submission import ask_for_offset
from giftexchange.sequences import catalogue, fields
from giftexchange.sequences.entry import Entry

_MOST_STEPS = 10
_FIRST_TRIED = 10
_LEAST_EVIDENCE = 2  # How many distinct terms must match, not counting prepended ones.


def advice(entry: Entry) -> str:
    """Return advice for an entry whose `terms` differ from the terms that its reading gives."""
    if entry.name in catalogue.built_in():
        return f'Give its "terms" as the entry has them, from a({entry.offset}) on.'
    if entry.a_number and "offset" not in entry.given:
        return ask_for_offset(entry)
    tried = sorted(range(-_MOST_STEPS, _MOST_STEPS + 1), key=abs)
    hints = [_changes(entry, steps) for steps in tried]
    if entry.flattened:  # For a table, try another first row before trying to prepend terms.
        rows = (entry.reading.first_row + steps for steps in tried)
        hints = [*([{"first_row": row}] for row in rows if row >= 0), *hints]
    for changes in hints:
        if matching := [change for change in changes if _gives_user_terms(entry, change)]:
            ways = [change for change in matching if _built(entry, change).offset == entry.offset]
            if not ways:  # Each of these changes would alter the default offset.
                break
            said = (" and ".join(f'"{k}: {v}"' for k, v in change.items()) for change in ways)
            return f"Your terms would agree with {', or with '.join(said)}."
    if "offset" not in entry.given:
        return 'Give the index of your first term as "offset", or fix its reading or its "terms".'
    return 'Fix its reading, or its "terms".'


def _changes(entry: Entry, steps: int) -> list[dict[str, Any]]:
    """List the changes of fields that would make the sequence start `steps` terms later.

    If `steps` is negative, one option is to prepend the user's first terms.
    """
    shift: dict[str, Any] = {} if entry.flattened else {"shift": entry.shift + steps}
    extra = entry.terms[: max(0, -steps) + len(entry.prepend)]
    can_prepend = steps < 0 and all(len(term) < 19 for term in extra)
    prepended = {"prepend": [*map(int, extra)]} | shift if can_prepend else {}
    return [change for change in (shift, prepended) if change]


def _gives_user_terms(entry: Entry, change: dict[str, Any]) -> bool:
    """Return whether the entry gives all the user's `terms` once `change` is applied."""
    try:
        changed = _built(entry, change)
    except UserError:
        return False
    theirs, reference = [*map(residue, entry.terms)], ReferenceSequence(changed.given)
    return len(set(theirs[len(changed.prepend) :])) >= _LEAST_EVIDENCE and all(
        reference.terms(len(some)) == some for some in (theirs[:_FIRST_TRIED], theirs)
    )


def _built(entry: Entry, change: dict[str, Any]) -> Entry:
    """Build a copy of the entry with the fields in `change` replaced."""
    return fields.build(entry.name, entry.given | change)
