"""List the built-in entries and the user's own, and work out what each needs from the settings."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from giftexchange import files, layout
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError, collecting_user_errors
from giftexchange.sequences.counts import Rules
from giftexchange.sequences.cuts import Cut, StoredCut
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.fields import build

_LEAST_STORED = 20_000
"""Allow a cut this many terms even if `bfile_max_terms` is lower, to compare users' b-files."""

_FLATTENING_KEYS = ("by", "direction", "zeros")
"""The keys that say how a table is turned into a sequence."""

_NEAREST_ENTRIES = 3
_NEAREST_TABLES = 2


@cache
def built_in() -> dict[str, dict[str, Any]]:
    """Return the fields of the built-in entries, by A-number."""
    fields_by_name = files.parsed_yaml(files.read_text(layout.DATA / "catalogue.yaml"))
    return dict(sorted(fields_by_name.items()))


@cache
def built_in_entries() -> list[Entry]:
    return [build(name, fields) for name, fields in built_in().items()]


def find(reading: str, **coordinates: int) -> list[str]:
    """Return the A-numbers of the built-in entries with this reading, under the paper's rules.

    >>> find("E column sums", sigma=2)
    ['A001680']
    """
    wanted = {"reading": reading, **coordinates}
    return [
        name
        for name, fields in built_in().items()
        if wanted.items() <= fields.items() and fields.keys().isdisjoint(Rules._fields)
    ]


def entries(settings: Settings, origins: Mapping[str, str]) -> list[Entry]:
    """Return every entry, with the user's first.

    Raise `UserError` if an entry of the user's is invalid, has the same file name as another, or
    defines a sequence that the settings do not cover. `origins` says where each setting came from,
    for the error message.
    """
    own: dict[str, Entry] = {}
    with collecting_user_errors() as each:
        for name, fields in settings.sequences.items():
            with each(f'{origins[f"sequences/{name}"]}: "sequences": "{name}"'):
                entry = replace(_own(name, fields), is_own=True)
                if other := own.get(entry.stem):
                    raise UserError(f'"{other.name}" is also written to {entry.path}. Rename one.')
                if "reading" in fields and (cure := why_not_covered(entry, settings)):
                    raise UserError(f"the settings end before its first term. {cure}")
                own[entry.stem] = entry
    return [*own.values(), *(entry for entry in built_in_entries() if entry.stem not in own)]


def _own(name: str, fields: dict[str, Any]) -> Entry:
    """Build an entry from the `sequences` setting, merging it with any built-in of that name."""
    known = built_in().get(name.upper())
    if known is None:
        return build(name, fields)
    if fields.keys() - {"terms", "formulas", "title"}:
        raise UserError(
            'this entry is built in. Give it only "terms", "formulas" or "title", '
            "or give yours another name."
        )
    formulas = [*fields.get("formulas", ()), *known.get("formulas", ())]
    return build(name.upper(), known | fields | {"formulas": formulas})


def why_not_covered(entry: Entry, settings: Settings) -> str | None:
    """Return advice on which setting to change, or None if the settings cover the entry.

    An infinite sequence is covered if its first value is computed, and a finite one if all of its
    values are. For the user's own entries, the values need not be in the grid.
    """
    cut = entry.reading.cut
    needed = entry.group_of_first_term  # For a finite sequence, this is enough for every term.
    if entry.is_own and entry.finite:
        return None
    if cut.grid_location is not None and not entry.is_own:
        _, sigma = cut.grid_location
        if not settings.has_sigma(sigma):
            return f'Include {sigma} in "sigma".'
    reach, names = cut.reach(settings)
    if reach >= needed:
        return None
    is_line_of_e = cut.count.letter == "E" and cut.is_line
    if is_line_of_e:  # Extending the line is cheaper than enlarging the triangle.
        names = ["diagonal_reach"]
    too_low = [name for name in names if getattr(settings, name) < needed]
    return f"Raise {_quoted(too_low)} to at least {needed}."


def stored_cut(entry: Entry, settings: Settings) -> StoredCut | None:
    """Return the cut of a covered entry with its limits, or None if the grid has the values."""
    cut = entry.reading.cut
    reach, _ = cut.reach(settings)
    if cut.grid_location is not None:
        _, sigma = cut.grid_location
        if settings.has_sigma(sigma) and entry.group_of_first_term <= reach:
            return None
    if entry.finite:
        reach = entry.group_of_first_term
    enough_terms = max(settings.bfile_max_terms, _LEAST_STORED)
    last = min(reach, entry.group_of_first_term + cut.groups_for(enough_terms))
    # A summand may be one digit too long for the b-file while the total still fits, because
    # summands of opposite signs cancel.
    extra_digit = 1 if entry.partial_sums else 0
    return StoredCut(cut, last, settings.bfile_max_digits + extra_digit)


def stored_cuts(covered: list[Entry], settings: Settings) -> list[StoredCut]:
    """Return the cuts that these entries need outside the grid, each with where its file ends.

    The settings must cover the entries. Entries with the same cut share one file, which goes as far
    as any of them needs.
    """
    shared: dict[Cut, StoredCut] = {}
    for entry in covered:
        if needed := stored_cut(entry, settings):
            other = shared.get(needed.cut, needed)
            last = max(needed.last, other.last)
            shared[needed.cut] = StoredCut(
                needed.cut, last, max(needed.max_digits, other.max_digits)
            )
    return list(shared.values())


def limiting_settings(entry: Entry, settings: Settings) -> str:
    """Return the quoted names of the settings that limit how far the entry's cut is computed."""
    reach, names = entry.reading.cut.reach(settings)
    return _quoted([name for name in names if getattr(settings, name) <= reach])


def nearest(entry: Entry) -> list[str]:
    """Return the A-numbers of related built-in entries, for the cross-references of a draft.

    These are the three most similar entries and, unless the entry is itself a table, up to two
    tables of the same count that cover its sigma.
    """
    ranked = sorted(built_in_entries(), key=lambda other: _unlikeness(entry, other))
    tables = []
    if not entry.flattened:
        tables = [other for other in ranked if _is_table_for(entry, other)][:_NEAREST_TABLES]
    others = [other for other in ranked if other not in tables][:_NEAREST_ENTRIES]
    return sorted(other.name for other in tables + others)


def _unlikeness(entry: Entry, other: Entry) -> tuple[int, ...]:
    """Return a sort key that lists how `other` differs from `entry`, the most important first."""
    ours, theirs = entry.reading, other.reading
    # An axis says how one coordinate, such as sigma, depends on the index.
    axes = list(zip(ours.cut.axes, theirs.cut.axes, strict=False))
    counts_games = [reading.count_class.letter in ("G", "P") for reading in (ours, theirs)]
    only_one_counts_games = counts_games[0] != counts_games[1]
    directions_differ = not all(a.is_parallel_to(b) for a, b in axes)
    orders_differ = any(getattr(ours, key) != getattr(theirs, key) for key in _FLATTENING_KEYS)
    distance = sum(a.distance_to(b) for a, b in axes)
    return (
        ours.count_class is not theirs.count_class,
        only_one_counts_games,
        directions_differ,
        type(ours) is not type(theirs),
        ours.rules != theirs.rules,
        entry.flattened and orders_differ,
        distance,
    )


def _is_table_for(entry: Entry, other: Entry) -> bool:
    """Return whether `other` is a table of the same count as `entry`, and covers its sigma."""
    return (
        other.flattened
        and other.reading.count_class is entry.reading.count_class
        and other.reading.cut.sigma in (None, entry.reading.cut.sigma)
    )


def _quoted(names: list[str]) -> str:
    return " and ".join(f'"{name}"' for name in names)
