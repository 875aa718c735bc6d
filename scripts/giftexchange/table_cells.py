"""Get the computed values for the paper's tables, for both the LaTeX files and the web page."""

from collections.abc import Iterable
from itertools import islice

import pandas as pd

from giftexchange import published
from giftexchange.arrays.reader import StoredArrays
from giftexchange.maths import game

E_ROWS, E_COLUMNS, G_COLUMNS = range(9), range(14), range(6)


def scenario_grid() -> pd.DataFrame:
    """Return k and the partition of each game of Table 1, indexed by the game's actions."""
    scenarios = game.scenarios(1, 3, pool_in_order=True)
    rows = {game.spell(s): (len(s) - 1, game.spell_partition(s)) for s in scenarios}
    return pd.DataFrame.from_dict(rows, orient="index", columns=["k", "partition"])


def e_grid(stored: StoredArrays, sigma: int) -> pd.DataFrame:
    """Return E(n,k) as decimal strings, with the paper's rows n and columns k."""
    rows = {
        n: pd.Series(row, range(n, n + len(row)), dtype=object).reindex(E_COLUMNS, fill_value="0")
        for n, row in enumerate(islice(stored.e_rows(sigma), len(E_ROWS)))
    }
    return pd.DataFrame(rows).T


def g_grid(stored: StoredArrays, sigmas: Iterable[int]) -> pd.DataFrame:
    """Return G(n) as decimal strings, with a row for each sigma and the paper's columns n."""
    rows = {sigma: list(islice(stored.g_values(sigma), len(G_COLUMNS))) for sigma in sigmas}
    return pd.DataFrame(rows, dtype=object).T


def is_corrected(place: str) -> bool:
    """Return whether the errata list this place.

    The errata only decide which cells are marked. A cell's value is always computed.
    """
    return any(erratum["place"] == place for erratum in published.paper("errata"))
