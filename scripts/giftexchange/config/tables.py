"""Define the tables that the settings ask for: the user's own, and the built-in bare and long ones.

The paper's eleven tables have a fixed layout, and are not defined here.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from giftexchange import layout
from giftexchange.config import numbers
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError, collecting_user_errors

_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,79}")
_REQUIRED_KEYS_WITH_EXAMPLES = {"array": "G", "sigma": "2", "n": "0..10"}


@dataclass(frozen=True)
class Table:
    """A window of E or G, and how to typeset it. Each index is a list of sorted ranges."""

    path: Path
    array: str
    sigma: list[range]
    n: list[range]
    k: list[range] | None = None
    """The columns of E, or None for whole rows."""
    layout: str = "grid"
    """Either "grid", for one `tabular`, or "long", for a list that can break across pages."""
    transpose: bool = False
    has_title: bool = False
    """Whether a long table has a title. The user's own have none, because they get a caption."""

    @property
    def columns_of_e(self) -> list[range]:
        """The values of k. For whole rows, they go from the first n to the end of the last row."""
        if self.k is not None:
            return self.k
        return [range(self.n[0][0], (self.sigma[0][0] + 1) * self.n[-1][-1] + 1)]

    def nonzero_ks(self, n: int) -> list[range]:
        """Return the values of k in the table for which E(n,k) is not 0."""
        last_k = (self.sigma[0][0] + 1) * n
        shared = (range(max(ks.start, n), min(ks.stop, last_k + 1)) for ks in self.columns_of_e)
        return [ks for ks in shared if ks]


def own(settings: Settings, origins: Mapping[str, str]) -> dict[str, Table]:
    """Return the tables of the setting `tables` by name, or raise `UserError` if one is invalid."""
    tables = {}
    with collecting_user_errors() as each:
        for name, fields in settings.tables.items():
            with each(place_of(name, origins)):
                tables[name] = _own_table(name, fields)
    return tables


def place_of(name: str, origins: Mapping[str, str]) -> str:
    """Say where one of the user's tables is defined, for the start of a message."""
    return f'{origins[f"tables/{name}"]}: "tables": "{name}"'


def _own_table(name: str, fields: dict[str, Any]) -> Table:
    """Build a table from fields that have already passed the config schema."""
    if not _NAME.fullmatch(name):
        raise UserError(
            "a table's name becomes the name of its file. Use up to 80 letters, digits, hyphens "
            "and underscores, starting with a letter or a digit."
        )
    for key, example in _REQUIRED_KEYS_WITH_EXAMPLES.items():
        if key not in fields:
            raise UserError(f'"{key}" is missing. Add it, as in "{key}: {example}".')
    table = Table(
        path=layout.OWN_TABLES / f"{name}.tex",
        array=fields["array"],
        sigma=numbers.spans(fields["sigma"]),
        n=numbers.spans(fields["n"]),
        k=numbers.spans(fields["k"]) if "k" in fields else None,
        layout=fields.get("layout", "grid"),
        transpose=fields.get("transpose", False),
    )
    if table.array == "G" and table.k is not None:
        raise UserError('"k" does not apply to G. Remove it, or write "array: E".')
    if table.array == "E" and numbers.count(table.sigma) > 1:
        raise UserError('"sigma": a table of E has one sigma. Define a table for each.')
    if table.layout == "long" and table.transpose:
        raise UserError('"transpose" applies only to a grid. Remove it, or remove "layout: long".')
    if table.array == "E" and not _has_nonzero_value(table):
        raise UserError(
            '"k": every value in this table would be 0. Row n runs from k = n to (sigma + 1) n. '
            'Give a "k" in that range, or leave it out for whole rows.'
        )
    return table


def _has_nonzero_value(table: Table) -> bool:
    """Return whether a table of E has a cell with n <= k <= (sigma + 1) n."""
    largest_block = table.sigma[0][0] + 1
    for ns in table.n:
        for ks in table.columns_of_e:
            # Of the rows that start by the last k, the one with the largest n ends furthest right.
            last_n = min(ns[-1], ks[-1])
            if last_n in ns and ks[0] <= largest_block * last_n:
                return True
    return False


def built_in(settings: Settings) -> Iterator[Table]:
    """Yield the tables in tables/bare/ and tables/long/."""
    for sigma in settings.sigmas:
        yield from built_in_for(sigma, settings)
    yield bare_g(settings)


def built_in_for(sigma: int, settings: Settings) -> list[Table]:
    """Return the built-in tables that have only this sigma."""
    sigmas = [range(sigma, sigma + 1)]
    e_ns = [range(settings.e_table_n_max + 1)]
    e_ks = [range(settings.e_table_k_max + 1)]
    g_ns = [range(settings.g_table_n_max + 1)]
    return [
        Table(layout.bare_e_table(sigma), "E", sigmas, e_ns, e_ks),
        Table(layout.long_table("E", sigma), "E", sigmas, e_ns, e_ks, "long", has_title=True),
        Table(layout.long_table("G", sigma), "G", sigmas, g_ns, layout="long", has_title=True),
    ]


def bare_g(settings: Settings) -> Table:
    """Return the built-in grid of G, which has a row for each sigma."""
    return Table(layout.BARE_G_TABLE, "G", settings.spans, [range(settings.g_table_n_max + 1)])
