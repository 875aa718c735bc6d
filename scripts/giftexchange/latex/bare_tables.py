"""Typeset the bare tables of E and G. Each is one `tabular`, for the user's own float."""

import pandas as pd

from giftexchange.latex import markup


def e_table(cells: pd.DataFrame) -> str:
    """Return the table of E for one sigma. `cells` is from `table_cells.e_grid`."""
    return markup.bare_grid(r"$n \backslash k$", cells)


def g_table(cells: pd.DataFrame) -> str:
    """Return the table of G, with a row for each sigma. `cells` is from `table_cells.g_grid`."""
    cells = cells.rename(index=lambda sigma: f"$G_{{{sigma}}}(n)$")
    return markup.bare_grid("$n$", cells)
