"""The numbers in the paper's tables, from our own values, for LaTeX and the web page alike."""

from itertools import islice

from giftexchange import published
from giftexchange.arrays.parts import cell
from giftexchange.arrays.reader import StoredArrays
from giftexchange.maths import game

E_ROWS, E_COLUMNS, G_COLUMNS = range(9), range(14), range(6)


def scenario_rows() -> list[tuple[str, int, str]]:
    """Return each game of Table 1, with its k and its partition."""
    scenarios = game.scenarios(1, 3, pool_in_order=True)
    return [(game.spell(s), len(s) - 1, game.spell_partition(s)) for s in scenarios]


def e_cells(stored: StoredArrays, sigma: int) -> dict[int, list[str]]:
    """Return E(n,0), E(n,1), ... for each n of the paper's layout that is stored."""
    rows = enumerate(islice(stored.e_rows(sigma), len(E_ROWS)))
    return {n: [cell(row, n, k) for k in E_COLUMNS] for n, row in rows}


def g_cells(stored: StoredArrays, sigma: int) -> list[str]:
    return list(islice(stored.g_values(sigma), len(G_COLUMNS)))


def is_corrected(place: str) -> bool:
    """Tell whether the errata list this place. They mark a cell, and never fill one."""
    return any(erratum["place"] == place for erratum in published.paper("errata"))
