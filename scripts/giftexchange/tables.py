"""The numbers in the paper's tables, from our own values, for LaTeX and the web page alike."""

from itertools import islice

from giftexchange import published
from giftexchange.arrays.stored import Stored, cell

E_ROWS, E_COLUMNS, G_COLUMNS = range(9), range(14), range(6)


def e_cells(stored: Stored, sigma: int) -> dict[int, list[str]]:
    """Return E(n,0), E(n,1), ... for each n of the paper's layout that is stored."""
    rows = enumerate(islice(stored.e_rows(sigma), len(E_ROWS)))
    return {n: [cell(row, n, k) for k in E_COLUMNS] for n, row in rows}


def g_cells(stored: Stored, sigma: int) -> list[str]:
    return list(islice(stored.g_values(sigma), len(G_COLUMNS)))


def is_corrected(place: str) -> bool:
    """Tell whether the errata list this place. They mark a cell, and never fill one."""
    return any(erratum["place"] == place for erratum in published.paper("errata"))
