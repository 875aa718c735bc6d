"""Typeset the paper's eleven tables in its layout, with computed values and new captions."""

import pandas as pd

from giftexchange import table_cells
from giftexchange.arrays.reader import StoredArrays
from giftexchange.formulas import plain
from giftexchange.formulas.names import Formula
from giftexchange.formulas.storage import DerivedFormulas
from giftexchange.latex import citations, formulas, markup
from giftexchange.maths import contiguity
from giftexchange.maths.recurrence import Recurrence

_CORRECTED = r" The dagger marks what differs from the text of 1 July 2009."


def fragment(number: int, stored: StoredArrays, derived: DerivedFormulas) -> str:
    """Return the LaTeX of the paper's table with this number, from 1 to 11."""
    match number:
        case 1:
            return _scenarios()
        case 2:
            return _depths(derived)
        case 8:
            return _g_table(stored)
        case 9 | 10:
            return _phi(number, derived[Formula("E", 2)])
        case 11:
            caption = r"The recurrence for $E_3(n,k)$, constructed and proved for $n \ge %d$."
            e3 = derived[Formula("E", 3)]
            body = formulas.body(plain.recurrence_lines(e3, "E_3"))
            return markup.table("recurrence-E3", caption % e3.order, body)
        case _:
            return e_table(stored, number - 2)


def e_table(stored: StoredArrays, sigma: int) -> str:
    """Return the table of E for any sigma. For sigma = 1 to 5, these are Tables 3 to 7."""
    cells = _with_daggers(
        table_cells.e_grid(stored, sigma), f"Table {sigma + 2}, E_{sigma}({{}},{{}})"
    )
    caption = (
        f"$E_{{{sigma}}}(n,k)$, the partitions of $k$ labels into $n$ blocks of size at most "
        f"${sigma + 1}$."
    )
    if 1 <= sigma <= 5:
        caption += " " + citations.of_e(sigma + 2, sigma)
    return _table(f"E{sigma}", caption, markup.grid(r"n \backslash k", cells))


def _g_table(stored: StoredArrays) -> str:
    """Return Table 8, the values of G."""
    sigmas = [sigma for sigma in stored.sigmas if sigma <= 8]
    cells = _with_daggers(table_cells.g_grid(stored, sigmas), "Table 8, G_{}({})")
    body = markup.grid("n", cells.rename(index=lambda sigma: f"G_{sigma}(n)"))
    caption = (
        r"$G_\sigma(n)$, the games with $n+1$ gifts that are unwrapped in order and stolen at "
        r"most $\sigma$ times each."
    )
    caption += " " + citations.of_g(8, sigmas, cells.columns)
    return _table("G", caption, body)


def _scenarios() -> str:
    """Return Table 1, the games with sigma = 1 and three gifts."""
    cells = table_cells.scenario_grid().rename(
        index=lambda actions: rf"\mbox{{{actions}}}", columns={"partition": r"\mbox{partition}"}
    )
    caption = (
        r"The games with $\sigma = 1$ and three gifts unwrapped in order. Each groups its first "
        r"$k$ actions by the gift that they take."
    )
    return _table("scenarios", caption, markup.grid(r"\mbox{scenario}", cells, "l"))


def _depths(derived: DerivedFormulas) -> str:
    """Return Table 2, the depths of the recurrences."""
    sigmas = [s for s in range(6) if Formula("G", s) in derived or Formula("E", s) in derived]

    def depth(array: str, sigma: int) -> str:
        recurrence = derived.get(Formula(array, sigma))
        return str(recurrence.depth) if recurrence else r"\mbox{--}"

    cells = pd.DataFrame({s: {array: depth(array, s) for array in "GE"} for s in sigmas})
    cells = _with_daggers(cells, "Table 2, depth of {}_{}")
    cells = cells.rename(index=lambda array: rf"\delta \mbox{{ for }} {array}_\sigma")
    body = markup.grid(r"\sigma", cells)
    caption = (
        r"The least depth $\delta$ of a recurrence with leading coefficient 1, among those whose "
        r"coefficients have degree at most $\sigma$."
    )
    return _table("depths", caption, body)


def _phi(number: int, recurrence: Recurrence) -> str:
    """Return Table 9 (phi_1) or Table 10 (phi_2), given the recurrence for E_2."""
    phi_1, phi_2 = contiguity.phi(recurrence)
    index, polynomial = (1, phi_1) if number == 9 else (2, phi_2)
    body = formulas.polynomial_body(_marked(f"phi_{index}", f"Table {number}"), polynomial)
    caption = rf"The polynomial $\phi_{index}$ that makes the paper's (31) equal to its (32)."
    return _table(f"phi{index}", caption, body)


def _with_daggers(cells: pd.DataFrame, place: str) -> pd.DataFrame:
    """Add a dagger to each cell that has an erratum.

    `place` is a format string. Filled with a cell's row and column, it gives the name that the list
    of errata uses for that cell.
    """
    return cells.apply(
        lambda column: [_marked(v, place.format(row, column.name)) for row, v in column.items()]
    )


def _marked(value: str, place: str) -> str:
    return value + markup.DAGGER if table_cells.is_corrected(place) else value


def _table(label: str, caption: str, body: str) -> str:
    """Wrap `body` in a table, and explain the dagger in the caption if the table has one."""
    if markup.DAGGER in caption + body:
        caption += _CORRECTED
    return markup.table(label, caption, body)
