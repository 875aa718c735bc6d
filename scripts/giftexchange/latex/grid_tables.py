"""Typeset a table as a grid: one bare `tabular`, for the user's own float and caption."""

from gmpy2 import mpz

from giftexchange.config.numbers import members
from giftexchange.config.tables import Table
from giftexchange.latex import markup
from giftexchange.maths import cells


def text(table: Table) -> str:
    """Return the LaTeX of a grid.

    E has a row for each n and a column for each k. G has a row for each sigma and a column for each
    n. `transpose` exchanges the rows and the columns.
    """
    if table.array == "E":
        rows = {n: str(n) for n in members(table.n)}  # Each index, with its heading.
        columns = {k: str(k) for k in members(table.columns_of_e)}
        corner = r"$k \backslash n$" if table.transpose else r"$n \backslash k$"
    else:
        rows = {sigma: f"$G_{{{sigma}}}(n)$" for sigma in members(table.sigma)}
        columns = {n: str(n) for n in members(table.n)}
        corner = "$n$"
    if table.transpose:
        rows, columns = columns, rows

    lines = [f"\\begin{{tabular}}{{l|{'r' * len(columns)}}}\n"]
    lines.append(markup.source_of_row([corner, *columns.values()]) + " \\\\\n\\hline\n")
    for row, heading in rows.items():
        values = [_value(table, row, column) for column in columns]
        lines.append(markup.source_of_row([heading, *values]) + " \\\\\n")
    lines.append("\\end{tabular}\n")
    return "".join(lines)


def _value(table: Table, row: int, column: int) -> str:
    """Return the digits of one cell. `mpz` prints an integer of any length."""
    if table.transpose:
        row, column = column, row
    if table.array == "E":
        return str(mpz(cells.E(table.sigma[0][0], n=row, k=column)))
    return str(mpz(cells.G(sigma=row, n=column)))
