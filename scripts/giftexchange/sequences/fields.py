"""Build and validate an entry from its fields in catalogue.yaml or in the `sequences` setting."""

import re
from dataclasses import fields as fields_of
from dataclasses import replace
from typing import Any

from giftexchange.config.schema import suggestion
from giftexchange.errors import UserError, error_prefix, quoted
from giftexchange.sequences.counts import Position, Rules
from giftexchange.sequences.entry import A_NUMBER, Entry
from giftexchange.sequences.line import parse_line
from giftexchange.sequences.readings import READINGS, Reading

_MINUS_SIGNS = str.maketrans("−–", "--")
_ENTRY_KEYS = {field.name for field in fields_of(Entry)}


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
    entry = _entry(name, fields)
    if "offset" not in fields:
        entry = replace(entry, offset=_default_offset(entry))
    _check_start(entry)
    return _without_unused_groups(entry)


def _entry(name: str, fields: dict[str, Any]) -> Entry:
    """Convert the fields to an entry. Its offset is 0 if they give none."""
    arguments = {key: value for key, value in fields.items() if key in _ENTRY_KEYS}
    arguments.setdefault("offset", 0)
    arguments["reading"] = _reading(fields)
    arguments["prepend"] = tuple(fields.get("prepend", ()))
    arguments["formulas"] = tuple(fields.get("formulas", ()))
    with error_prefix('"terms"'):
        arguments["terms"] = _pasted_terms(fields.get("terms", ""))
    return Entry(name, **arguments, given=fields)


def _pasted_terms(text: str) -> tuple[str, ...]:
    """Parse an entry's data, which is a list of integers separated by commas or spaces.

    >>> _pasted_terms("1, 3, 31,\\n842, ...")
    ('1', '3', '31', '842')
    """
    words = text.translate(_MINUS_SIGNS).rstrip(" .…,\n").replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"0|-?[1-9][0-9]*", word):
            raise UserError(f'{quoted(word)} is not an integer. Write terms as in "1, 3, 31".')
    return tuple(words)


def _default_offset(entry: Entry) -> int:
    """Return the offset for an entry that gives none, and so has the offset 0 for now.

    `entry.start` is the x at which the entry would then begin to read, and `reading.first` is the
    first x that has a value.
    """
    if entry.flattened:
        return entry.reading.first_row
    return max(0, entry.reading.first - entry.start)


def _without_unused_groups(entry: Entry) -> Entry:
    """Return the entry with a cut that starts at the first group that the entry reads."""
    if entry.group_of_first_term <= entry.reading.cut.first:
        return entry
    return replace(entry, reading=replace(entry.reading, stored_from=entry.group_of_first_term))


def _reading(fields: dict[str, Any]) -> Reading:
    """Build the reading that the fields name, and reject any key that does not apply to it."""
    if "reading" not in fields:
        raise UserError('"reading" is missing. Add it.')
    name = fields["reading"]
    if name not in READINGS:
        raise UserError(f'"reading": "{name}" is not known. {suggestion(name, READINGS)}')
    kind = READINGS[name]
    _check_keys(name, fields)
    rules = Rules(**{key: fields[key] for key in Rules._fields if key in fields})
    reading_keys = fields.keys() - _ENTRY_KEYS - set(Rules._fields)
    arguments = {key: fields[key] for key in reading_keys}
    for key in sorted(reading_keys.intersection(kind.count_class.coordinates)):
        why_fixed = f'It is fixed in the reading "{name}"' if key in kind.number_keys else ""
        with error_prefix(f'"{key}"'):
            arguments[key] = parse_line(str(fields[key]), why_fixed)
    return kind(rules, **arguments)


def _check_keys(name: str, fields: dict[str, Any]) -> None:
    """Raise `UserError` if the reading `name` lacks a key, or has one that does not apply to it."""
    kind = READINGS[name]
    required = (*kind.number_keys, *kind.line_keys)
    missing = [key for key in required if key not in fields]
    if missing:
        raise UserError(f'the reading "{name}" needs "{missing[0]}". Add it.')
    for_every_reading = {*Rules._fields, *_ENTRY_KEYS} - {"shift", "steal_back"}
    allowed = {*required, *kind.optional_keys, *for_every_reading}
    if issubclass(kind.count_class, Position):  # `steal_back` applies only to games.
        allowed.add("steal_back")
    extra = sorted(fields.keys() - allowed)
    if extra:
        raise UserError(f'"{extra[0]}" does not apply to the reading "{name}". Remove it.')


def _check_start(entry: Entry) -> None:
    """Raise `UserError` if the sequence has no valid first term."""
    reading = entry.reading
    rules = reading.rules
    missing = reading.first - entry.start
    if missing > 0:
        raise UserError(
            f"a({entry.first_index}) would lie before the start of the array. "
            f'Give the terms before a({entry.first_index + missing}) in "prepend", '
            f'or raise "shift" by {missing}.'
        )
    # With an exact size and sigma > 0, some gift is stolen in every game that is counted.
    needs_a_steal = rules.exact_size and reading.sigma.intercept != 0
    if needs_a_steal and rules.steal_weight == 0 and not reading.zeros:
        raise UserError('every cell is 0, so "zeros: false" leaves no term. Remove a modifier.')
    if entry.times_factorial and entry.first_index < 0 and not entry.flattened:
        raise UserError(
            f'"times_factorial" would need ({entry.first_index})!. '
            'Give the terms before a(0) in "prepend".'
        )
    if reading.last is not None and entry.start > reading.last:
        over = entry.start - reading.last
        raise UserError(f'the sequence would start after its last term. Lower "shift" by {over}.')
