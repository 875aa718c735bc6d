"""Suggest how to fix a sequence's definition when it does not give the user's `terms`.

The suggestions are a different `shift`, `first_row` or `prepend`. None suggests a value for the
offset: only the user knows the entry's offset, and a wrong one would pass every check.
"""

from typing import Any

from giftexchange.check.read_back.expressions import residue
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.errors import UserError
from giftexchange.oeis.assessment import ask_for_offset
from giftexchange.sequences import catalogue, fields
from giftexchange.sequences.entry import Entry

_Change = dict[str, Any]
"""New values for some of the fields of a sequence's definition."""

_MOST_STEPS = 10  # How far the start of the sequence is moved, in terms or rows.
_FIRST_TRIED = 10  # How many terms a quick test compares, before all of them are compared.
_LONGEST_PREPENDED = 18  # The most characters in a term that is suggested for `prepend`.
_LEAST_EVIDENCE = 2  # How many distinct terms must match, not counting prepended ones.


def advice(entry: Entry) -> str:
    """Return advice for an entry whose `terms` differ from the terms that its reading gives."""
    if entry.name in catalogue.built_in():
        return f'Give its "terms" as the entry has them, from a({entry.offset}) on.'
    if entry.a_number and "offset" not in entry.given:
        return ask_for_offset(entry)
    fixes = _fixes(entry)
    if fixes:
        alternatives = ", or with ".join(_describe(change) for change in fixes)
        return f"Your terms would agree with {alternatives}."
    if "offset" not in entry.given:
        return 'Give the index of your first term as "offset", or fix its reading or its "terms".'
    return 'Fix its reading, or its "terms".'


def _fixes(entry: Entry) -> list[_Change]:
    """Return the first changes that make the entry give the user's `terms`. Any one is enough.

    The search stops at the first group of `_candidates` with such a change. Changes that would
    alter the default offset are then dropped, so the result may be empty.
    """
    for alternatives in _candidates(entry):
        matching = [change for change in alternatives if _gives_user_terms(entry, change)]
        if matching:
            return [change for change in matching if _built(entry, change).offset == entry.offset]
    return []


def _candidates(entry: Entry) -> list[list[_Change]]:
    """List the changes to try, smallest first. Those in one inner list move the start equally."""
    nearest_first = sorted(range(-_MOST_STEPS, _MOST_STEPS + 1), key=abs)
    candidates: list[list[_Change]] = []
    if entry.flattened:  # For a table, try another first row before trying to prepend terms.
        for steps in nearest_first:
            first_row = entry.reading.first_row + steps
            if first_row >= 0:
                candidates.append([{"first_row": first_row}])
    for steps in nearest_first:
        candidates.append(_changes(entry, steps))
    return candidates


def _changes(entry: Entry, steps: int) -> list[_Change]:
    """List the changes of fields that would make the sequence start `steps` terms later.

    If `steps` is negative, one option is to prepend the user's first terms.
    """
    changes = []
    shift: _Change = {}
    if not entry.flattened:
        shift = {"shift": entry.shift + steps}
        changes.append(shift)
    if steps < 0:
        first_terms = entry.terms[: len(entry.prepend) + abs(steps)]
        if all(len(term) <= _LONGEST_PREPENDED for term in first_terms):
            changes.append({"prepend": [int(term) for term in first_terms], **shift})
    return changes


def _describe(change: _Change) -> str:
    """Quote a change as the user would write it in the config.

    >>> print(_describe({"prepend": [1], "shift": -1}))
    "prepend: [1]" and "shift: -1"
    """
    return " and ".join(f'"{field}: {value}"' for field, value in change.items())


def _gives_user_terms(entry: Entry, change: _Change) -> bool:
    """Return whether the entry gives all the user's `terms` once `change` is applied."""
    try:
        changed = _built(entry, change)
    except UserError:
        return False
    theirs = [residue(term) for term in entry.terms]
    not_prepended = theirs[len(changed.prepend) :]
    if len(set(not_prepended)) < _LEAST_EVIDENCE:
        return False
    reference = ReferenceSequence(changed.given)
    first_few = theirs[:_FIRST_TRIED]
    return reference.terms(len(first_few)) == first_few and reference.terms(len(theirs)) == theirs


def _built(entry: Entry, change: _Change) -> Entry:
    """Build a copy of the entry with the fields in `change` replaced."""
    return fields.build(entry.name, entry.given | change)
