"""Check the text of a grid, which must be one `tabular` and nothing else."""

import re
from collections.abc import Iterator

from giftexchange.check.read_back import MODULO, expect, require
from giftexchange.check.read_back.expressions import residue
from giftexchange.check.read_back.table_window import Window
from giftexchange.config.tables import Table
from giftexchange.wording import counted

_END_OF_ROW = " \\\\\n"
_END = "\\end{tabular}\n"


def check(text: str, table: Table) -> str:
    """Check the headings and every cell of a grid, and return what was compared."""
    window = Window(table)
    # An axis pairs each heading with the coordinate that it gives its cells.
    n_axis = [(str(n), {"n": n}) for n in window.ns]
    if table.array == "E":
        k_axis = [(str(k), {"k": k}) for k in window.ks]
        rows, columns = (k_axis, n_axis) if table.transpose else (n_axis, k_axis)
        corner = r"$k \backslash n$" if table.transpose else r"$n \backslash k$"
    else:
        sigma_axis = [(f"$G_{{{sigma}}}(n)$", {"sigma": sigma}) for sigma in window.sigmas]
        rows, columns = (n_axis, sigma_axis) if table.transpose else (sigma_axis, n_axis)
        corner = "$n$"

    written_rows = _rows(text, column_count=len(columns))
    expect("the heads", next(written_rows), [corner, *(heading for heading, _ in columns)])
    for (written_heading, *cells), (heading, row) in zip(written_rows, rows, strict=True):
        expect("the head of a row", written_heading, heading)
        for cell, (column_heading, column) in zip(cells, columns, strict=True):
            where = f"the cell in row {heading} and column {column_heading}"
            require(residue(cell) == window.residue(**row, **column), f"{where} would be wrong")
    cell_count = counted(len(rows) * len(columns), "cell")
    return (
        f"read back: {cell_count}, each under its heads, against the generating function {MODULO}"
    )


def _rows(text: str, column_count: int) -> Iterator[list[str]]:
    """Yield the cells of a `tabular` one row at a time, because the text can be very large."""
    start = f"\\begin{{tabular}}{{l|{'r' * column_count}}}\n"
    require(text.startswith(start), f"it would not start a tabular of {column_count} columns")
    position = len(start)
    rule = "\\hline\n"  # It follows the first row only.
    while (end := text.find(_END_OF_ROW, position)) >= 0:
        yield re.split(r"[ \n]& ", text[position:end].replace("%\n", ""))
        position = end + len(_END_OF_ROW)
        require(text.startswith(rule, position), "it would have no rule under its heads")
        position += len(rule)
        rule = ""
    expect("the text after the last row", text[position:], _END)
