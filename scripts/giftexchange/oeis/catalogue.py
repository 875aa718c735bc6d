"""The built-in entries and the user's own, and whether the settings reach each one."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import yaml

from giftexchange import layout
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError, naming
from giftexchange.oeis.entry import Entry, build


@cache
def built_in() -> dict[str, dict[str, Any]]:
    """Return the fields of the built-in entries, by A-number."""
    text = (layout.DATA / "catalogue.yaml").read_text(encoding="utf-8")
    return dict(sorted(yaml.safe_load(text).items()))


def all_fields(settings: Settings) -> dict[str, dict[str, Any]]:
    """Return the fields of every entry by its name, the user's own first."""
    return settings.sequences | built_in()


def entries(settings: Settings) -> list[Entry]:
    return [build(name, fields) for name, fields in all_fields(settings).items()]


def check_own(settings: Settings, origins: Mapping[str, str]) -> None:
    """Refuse an own sequence that is ill-formed, out of reach, or named like another."""
    taken = {build(name, fields).stem: name for name, fields in built_in().items()}
    for name, fields in settings.sequences.items():
        with naming(f'{origins[f"sequences/{name}"]}: "sequences": "{name}"'):
            entry = build(name, fields)
            if entry.a_number in built_in():
                raise UserError("this entry is built in. Remove it, or give yours another name.")
            if entry.stem in taken:
                raise UserError(
                    f'"{taken[entry.stem]}" is also written to {entry.path}. Rename one.'
                )
            if cure := shortfall(entry, settings):
                raise UserError(f"the grid is too small for it. {cure}")
            taken[entry.stem] = name


def shortfall(entry: Entry, settings: Settings) -> str | None:
    """Say what to change if the settings reach none of the entry, or not all of a finite one."""
    if not entry.cut and not any(entry.sigma.intercept in span for span in settings.spans):
        return f'Add {entry.sigma} to "sigma".'
    needed = {"H": entry.start - 1, "E row": entry.n, "E column": entry.k.intercept}.get(
        entry.reading, entry.start
    )
    low = [name for name in _bounds(entry) if getattr(settings, name) < needed]
    return f"Raise {_quoted(low)} to at least {needed}." if low else None


def binding_settings(entry: Entry, settings: Settings) -> str:
    """Name the settings at which the entry's stored values end."""
    reach = min(getattr(settings, name) for name in _bounds(entry))
    return _quoted([name for name in _bounds(entry) if getattr(settings, name) == reach])


def _bounds(entry: Entry) -> list[str]:
    if entry.cut:
        return [entry.cut.reach_setting]
    return ["n_max"] if entry.array == "G" else ["triangle_n_max", "n_max"]


def _quoted(names: list[str]) -> str:
    return " and ".join(f'"{name}"' for name in names)
