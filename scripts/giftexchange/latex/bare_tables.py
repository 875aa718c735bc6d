"""Typeset the bare tables of E and G. Each is one `tabular`, for the user's own float."""

from giftexchange import table_cells
from giftexchange.arrays.reader import StoredArrays
from giftexchange.config.settings import TableSizes
from giftexchange.latex import markup


def e_table(stored: StoredArrays, sigma: int, sizes: TableSizes) -> str:
    """Return the table of E for one sigma, with a row for each n and a column for each k."""
    cells = table_cells.e_grid(stored, sigma, sizes)
    return markup.bare_grid(r"$n \backslash k$", cells)


def g_table(stored: StoredArrays, sizes: TableSizes) -> str:
    """Return the table of G, with a row for each stored sigma and a column for each n."""
    cells = table_cells.g_grid(stored, stored.sigmas, sizes)
    cells = cells.rename(index=lambda sigma: f"$G_{{{sigma}}}(n)$")
    return markup.bare_grid("$n$", cells)
