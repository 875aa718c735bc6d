"""Refuse a table that is too large for TeX or for `max_gigabytes`, before any job starts."""

from collections.abc import Iterator, Mapping

from giftexchange.config import tables
from giftexchange.config.settings import Settings
from giftexchange.config.tables import Table
from giftexchange.errors import UserError, collecting_user_errors
from giftexchange.estimates import tables as estimates

# No box in TeX may be wider or taller than 16,383 pt, and a grid or a value must fit into TeX's
# memory. These limits leave a margin for a font of 12 pt and for the errors of the estimates.
_MOST_GRID_ROWS = 900
_MOST_GRID_WIDTH = 2000  # In digits.
_DIGITS_PER_GAP = 2.5  # The gap between two columns is about as wide as this many digits.
_MOST_GRID_CELLS = 20_000
_MOST_GRID_DIGITS = 500_000
_MOST_DIGITS_IN_A_VALUE = 100_000
_MOST_LONG_VALUES = 1_000_000
_MOST_LONG_DIGITS = 100_000_000


def refuse_own_tables(
    own: Mapping[str, Table], settings: Settings, origins: Mapping[str, str]
) -> None:
    """Raise `UserError` if one of the user's tables is too large."""
    with collecting_user_errors() as each:
        for name, table in own.items():
            with each(tables.place_of(name, origins)):
                size = estimates.size(table)
                keys = '"n" or "k"' if table.array == "E" else '"sigma" or "n"'
                _refuse_if_too_large_for_tex(table, size, keys)
                _refuse_if_over_max_gigabytes(size, settings, "it", cure=f"Narrow {keys}")


def refuse_built_in_tables(settings: Settings, origins: Mapping[str, str]) -> None:
    """Raise `UserError` if a bare or long table would exceed `max_gigabytes`.

    TeX's limits do not apply, because these come in both layouts and the user may want only one.
    """
    largest_sigma = settings.spans[-1][-1]
    for table in [*tables.built_in_for(largest_sigma, settings), tables.bare_g(settings)]:
        setting = f"{table.array.lower()}_table_n_max"
        subject = f'{origins[setting]}: "{setting}": {table.path}'
        _refuse_if_over_max_gigabytes(estimates.size(table), settings, subject, cure="Lower that")


def _refuse_if_too_large_for_tex(table: Table, size: estimates.TableSize, keys: str) -> None:
    for amount, limit, what in _amounts_for_tex(table, size):
        if amount > limit:
            other_layout = ', or add "layout: long"' if table.layout == "grid" else ""
            if table.transpose:
                other_layout = ', or replace "transpose" by "layout: long"'
            raise UserError(
                f"it would have about {amount:,.0f} {what}, which is too many for TeX. The limit "
                f"is {limit:,}. Narrow {keys}{other_layout}."
            )


def _amounts_for_tex(table: Table, size: estimates.TableSize) -> Iterator[tuple[float, int, str]]:
    """Yield each amount that TeX limits, with its limit and its name."""
    if table.layout == "grid":
        yield size.rows, _MOST_GRID_ROWS, "rows"
        yield size.width + _DIGITS_PER_GAP * size.columns, _MOST_GRID_WIDTH, "characters across"
        yield size.values, _MOST_GRID_CELLS, "cells"
        yield size.digits, _MOST_GRID_DIGITS, "digits"
    else:
        yield size.longest, _MOST_DIGITS_IN_A_VALUE, "digits in one value"
        # With a "k", the job goes through every cell of the window, even the zeros.
        cells = size.values if table.k is None else size.rows * size.columns
        yield cells, _MOST_LONG_VALUES, "cells"
        yield size.digits, _MOST_LONG_DIGITS, "digits"


def _refuse_if_over_max_gigabytes(
    size: estimates.TableSize, settings: Settings, subject: str, cure: str
) -> None:
    """Raise `UserError` if a table's file, or the work for one value, exceeds `max_gigabytes`."""
    gigabytes = max(size.file_bytes, size.work) / 1e9
    if gigabytes > settings.max_gigabytes:
        raise UserError(
            f"{subject} would take about {gigabytes:.3g} GB, over the limit of "
            f'{settings.max_gigabytes:g} GB. {cure}, or raise "max_gigabytes".'
        )
