"""Get the computed values for the paper's tables, for both the LaTeX files and the web page."""

from collections.abc import Iterable
from itertools import islice

import pandas as pd

from giftexchange import published
from giftexchange.arrays.parts import cell
from giftexchange.arrays.reader import StoredArrays
from giftexchange.maths import game

# The sizes of the paper's tables.
_LAST_N_OF_E = 8
_LAST_K_OF_E = 13
_LAST_N_OF_G = 5


def scenario_grid() -> pd.DataFrame:
    """Return k and the partition of each game of Table 1, indexed by the game's actions."""
    scenarios = game.scenarios(1, 3, pool_in_order=True)
    rows = {game.spell(s): (len(s) - 1, game.spell_partition(s)) for s in scenarios}
    return pd.DataFrame.from_dict(rows, orient="index", columns=["k", "partition"])


def e_grid(stored: StoredArrays, sigma: int) -> pd.DataFrame:
    """Return E(n,k) as decimal strings, with a row for each stored n of the paper's tables."""
    stored_rows = islice(stored.e_rows(sigma), _LAST_N_OF_E + 1)
    columns = range(_LAST_K_OF_E + 1)
    rows = [[cell(row, n, k) for k in columns] for n, row in enumerate(stored_rows)]
    return pd.DataFrame(rows, dtype=object)


def g_grid(stored: StoredArrays, sigmas: Iterable[int]) -> pd.DataFrame:
    """Return G(n) as decimal strings, with a row for each sigma and a column for each n."""
    rows = {sigma: list(islice(stored.g_values(sigma), _LAST_N_OF_G + 1)) for sigma in sigmas}
    return pd.DataFrame(rows, dtype=object).T


def is_corrected(place: str) -> bool:
    """Return whether the errata list this place.

    The errata only decide which cells are marked. A cell's value is always computed.
    """
    return any(erratum["place"] == place for erratum in published.paper("errata"))
