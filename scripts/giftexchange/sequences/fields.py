"""Build and validate an entry from its fields in catalogue.yaml or in the `sequences` setting."""

import re
from dataclasses import fields as fields_of
from dataclasses import replace
from typing import Any

from giftexchange.config import numbers
from giftexchange.config.schema import suggestion
from giftexchange.errors import UserError, collecting_user_errors, error_prefix
from giftexchange.sequences import pasted
from giftexchange.sequences.counts import Position, Rules
from giftexchange.sequences.entry import A_NUMBER, Entry
from giftexchange.sequences.readings import READINGS, Reading

_OF_THE_ENTRY = {field.name for field in fields_of(Entry)}


def build(name: str, fields: dict[str, Any]) -> Entry:
    """Build an entry from fields that have already passed the config schema.

    Raise `UserError` if a field is missing, cannot be parsed, or conflicts with another. The
    default offset is a table's `first_row`, or else the least index from 0 on that has a value.

    >>> entry = build("Long games!", {"reading": "E diagonal", "sigma": "2", "k": "3n"})
    >>> entry.stem, str(entry.reading.k)
    ('new-long-games', '3*n')
    """
    if re.fullmatch(r"[AaBb]\d+", name) and not A_NUMBER.fullmatch(name):
        raise UserError("an A-number is A and six digits, such as A001515. Write it in full.")
    own = {key: value for key, value in fields.items() if key in _OF_THE_ENTRY}
    own["reading"] = _reading(fields)
    own["prepend"], own["formulas"] = (tuple(own.get(key, ())) for key in ("prepend", "formulas"))
    with error_prefix('"terms"'):
        own["terms"] = pasted.terms(own.get("terms", ""))
    with collecting_user_errors() as each:
        for number, formula in enumerate(own["formulas"], 1):
            with each(f'"formulas": formula {number}'):
                pasted.formulas(formula, 0)
    entry = Entry(name, **{"offset": 0, **own}, given=fields)
    if "offset" not in fields:
        lacking = max(0, entry.reading.first - entry.start)
        entry = replace(entry, offset=entry.reading.first_row if entry.flattened else lacking)
    _check_start(entry)
    if entry.reading.last_group_needed(entry.start) <= entry.reading.cut.first:
        return entry
    reading = replace(entry.reading, stored_from=entry.reading.last_group_needed(entry.start))
    return replace(entry, reading=reading)


def _reading(fields: dict[str, Any]) -> Reading:
    """Build the reading that the fields name, and reject any key that does not apply to it."""
    if "reading" not in fields:
        raise UserError('"reading" is missing. Add it.')
    name = fields["reading"]
    if name not in READINGS:
        raise UserError(f'"reading": "{name}" is not known. {suggestion(name, READINGS)}')
    kind = READINGS[name]
    for key in (*kind.numbers, *kind.lines):
        if key not in fields:
            raise UserError(f'the reading "{name}" needs "{key}". Add it.')
    allowed = {
        *kind.numbers,
        *kind.lines,
        *kind.optional_keys,
        *Rules._fields,
        *_OF_THE_ENTRY - {"shift"},
    }
    if not issubclass(kind.counts, Position):  # `steal_back` applies only to games.
        allowed.remove("steal_back")
    for key in sorted(fields.keys() - allowed):
        raise UserError(f'"{key}" does not apply to the reading "{name}". Remove it.')
    own = {key: fields[key] for key in fields.keys() - _OF_THE_ENTRY - set(Rules._fields)}
    for key in sorted(own.keys() & kind.counts.coordinates):
        fixed = f'It is fixed in the reading "{name}"' if key in kind.numbers else ""
        with error_prefix(f'"{key}"'):
            own[key] = numbers.line(str(own[key]), fixed)
    return kind(Rules(**{key: fields[key] for key in Rules._fields if key in fields}), **own)


def _check_start(entry: Entry) -> None:
    """Raise `UserError` if the sequence has no valid first term."""
    if (missing := entry.reading.first - entry.start) > 0:
        raise UserError(
            f"a({entry.first_index}) would lie before the start of the array. "
            f'Give the terms before a({entry.first_index + missing}) in "prepend", '
            f'or raise "shift" by {missing}.'
        )
    reading, rules = entry.reading, entry.reading.rules
    if rules.exact_size and reading.sigma.intercept and not (rules.steal_weight or reading.zeros):
        raise UserError('every cell is 0, so "zeros: false" leaves no term. Remove a modifier.')
    if entry.times_factorial and entry.first_index < 0 and not entry.flattened:
        raise UserError(
            f'"times_factorial" would need ({entry.first_index})!. '
            'Give the terms before a(0) in "prepend".'
        )
    if entry.reading.last is not None and (over := entry.start - entry.reading.last) > 0:
        raise UserError(f'the sequence would start after its last term. Lower "shift" by {over}.')
