"""One sequence, in the vocabulary that the catalogue and the `sequences` setting share."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from anyascii import anyascii

from giftexchange import layout
from giftexchange.arrays.parts import Cut
from giftexchange.config import numbers
from giftexchange.config.numbers import Line
from giftexchange.errors import UserError

_A_NUMBER = re.compile(r"[Aa]\d{6}", re.ASCII)
_UNUSED = Line(0, 0)
_ALWAYS = {"reading", "title", "offset", "prepend", "times_factorial", "partial_sums"}
_FLATTENING = {"direction", "first_row", "first_column"}
_KEYS = {  # What each reading needs, and what else it takes.
    "G row": (["sigma"], {"shift"}),
    "G column": (["n"], {"shift"}),
    "G diagonal": (["sigma"], {"shift"}),
    "G antidiagonals": ([], _FLATTENING),
    "H": (["sigma"], {"shift"}),
    "E row": (["sigma", "n"], {"shift"}),
    "E column": (["sigma", "k"], {"shift"}),
    "E diagonal": (["sigma", "k"], {"shift"}),
    "E triangle": (["sigma"], _FLATTENING | {"by", "zeros"}),
    "E row sums": (["sigma"], {"shift"}),
    "E column sums": (["sigma"], {"shift"}),
}


@dataclass(frozen=True)
class Entry:
    """A sequence a(offset), a(offset + 1), ...; docs/sequences.md defines the fields."""

    name: str
    reading: str
    offset: int
    title: str = ""
    sigma: Line = _UNUSED
    n: int = 0
    k: Line = _UNUSED
    by: str = "n"
    direction: str = "ascending"
    zeros: bool = True
    first_row: int = 0
    first_column: int = 0
    shift: int = 0
    prepend: tuple[int, ...] = ()
    times_factorial: bool = False
    partial_sums: bool = False

    @property
    def a_number(self) -> str | None:
        return self.name.upper() if _A_NUMBER.fullmatch(self.name) else None

    @property
    def stem(self) -> str:
        """A file name that is safe everywhere, whatever the sequence is called."""
        if self.a_number:
            return f"b{self.name[1:]}"
        words = re.findall(r"[a-z0-9]+", anyascii(self.name).lower())
        return "-".join(["new", *words])[:80]

    @property
    def path(self) -> Path:
        return layout.BFILES / f"{self.stem}.txt"

    @property
    def flattened(self) -> bool:
        return self.reading in ("E triangle", "G antidiagonals")

    @property
    def finite(self) -> bool:
        return self.reading in ("E row", "E column")

    @property
    def first_index(self) -> int:
        """The index i of the first term that is read, not prepended."""
        return self.offset + len(self.prepend)

    @property
    def start(self) -> int:
        """The n, k, sigma or sigma + n at which the reading starts."""
        if self.reading == "G antidiagonals":
            return self.first_row + self.first_column
        return self.first_row if self.flattened else self.first_index + self.shift

    @property
    def least_start(self) -> int:
        """The first place at which the reading has a value."""
        return self.cut.first if self.cut else int(self.reading == "H")

    @property
    def cut(self) -> Cut | None:
        """The table of its own that the sequence is read from, if it cuts across the grid."""
        return {
            "G column": Cut("column", Line(0, self.n)),
            "G diagonal": Cut("diagonal", self.sigma),
            "G antidiagonals": Cut("antidiagonals", _UNUSED),
            "E column sums": Cut("sums", self.sigma),
        }.get(self.reading)

    @property
    def array(self) -> str:
        """The array of the grid that the sequence is read from, if it has no cut."""
        return "G" if self.reading in ("G row", "H", "E row sums") else "E"


def build(name: str, fields: dict[str, Any]) -> Entry:
    """Make an entry from fields that fit the schema, refusing any that do not fit together.

    >>> entry = build("Long games!", {"reading": "E diagonal", "sigma": "2", "k": "3n"})
    >>> entry.stem, entry.k.at(5)
    ('new-long-games', 15)
    """
    if re.fullmatch(r"[AaBb]\d+", name) and not _A_NUMBER.fullmatch(name):
        raise UserError("an A-number is A and six digits, such as A001515. Write it in full.")
    reading = fields["reading"]
    needed, optional = _KEYS[reading]
    for key in needed:
        if key not in fields:
            raise UserError(f'the reading "{reading}" needs "{key}". Add it.')
    for key in sorted(fields.keys() - _ALWAYS - optional - set(needed)):
        raise UserError(f'"{key}" does not apply to the reading "{reading}". Remove it.')
    lines = {key: numbers.line(str(text)) for key, text in fields.items() if key in ("sigma", "k")}
    varying = {"G diagonal": "sigma", "E diagonal": "k"}.get(reading)
    for key, line in lines.items():
        if line.slope and key != varying:
            raise UserError(f'"{key}" is fixed in the reading "{reading}". Give a number.')
        if not line.slope and key == varying:
            raise UserError(f'"{key}" moves with n on a diagonal. Give a line, such as 3n or n+4.')
    typed: dict[str, Any] = {"offset": 0, **fields, **lines}
    entry = replace(Entry(name, **typed), prepend=tuple(fields.get("prepend", ())))
    if "offset" not in fields:
        natural = entry.first_row if entry.flattened else max(0, entry.least_start - entry.start)
        entry = replace(entry, offset=natural)
    _check_start(entry)
    return entry


def _check_start(entry: Entry) -> None:
    if (missing := entry.least_start - entry.start) > 0:
        raise UserError(
            f"a({entry.first_index}) would lie before the start of the array. "
            f'Raise "offset" or "shift" by {missing}, or give the first terms in "prepend".'
        )
    if entry.times_factorial and entry.first_index < 0 and not entry.flattened:
        raise UserError(f'"times_factorial" would need ({entry.first_index})!. Raise "offset".')
    last = entry.n * (entry.sigma.intercept + 1) if entry.reading == "E row" else entry.k.intercept
    if entry.finite and entry.start > last:
        raise UserError('the sequence would start after its last term. Lower "offset" or "shift".')
