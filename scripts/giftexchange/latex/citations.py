"""Write the sentence of a caption that names the OEIS entries of Tables 3 to 8.

The entries are looked up in the catalogue of built-in sequences, and not in the paper.
"""

from collections.abc import Iterable

from giftexchange import published
from giftexchange.latex import markup
from giftexchange.sequences import catalogue


def of_e(number: int, sigma: int) -> str:
    """Name the entries for E with this sigma. `number` is the table's number in the paper."""
    triangles = _listed(number, catalogue.find("E triangle", sigma=sigma))
    row_sums = _listed(number, catalogue.find("G row", sigma=sigma))
    column_sums = _listed(number, catalogue.find("E column sums", sigma=sigma))
    return (
        f"In the OEIS, the array is in {triangles}; its row sums are in {row_sums}; "
        f"its column sums are in {column_sums}."
    )


def of_g(number: int, sigmas: Iterable[int], ns: Iterable[int]) -> str:
    """Name the entries for G, and for those of the table's rows and columns that have one."""
    clauses = [f"the array is in {_listed(number, catalogue.find('G antidiagonals'))}"]
    rows = {name: sigma for sigma in sigmas for name in catalogue.find("G row", sigma=sigma)}
    columns = {name: n for n in ns for name in catalogue.find("G column", n=n)}
    if rows:
        clauses.append(_clause(number, "row", r"\sigma", rows))
    if columns:
        clauses.append(_clause(number, "column", "n", columns))
    return f"In the OEIS, {'; '.join(clauses)}."


def _clause(number: int, noun: str, symbol: str, index_by_entry: dict[str, int]) -> str:
    """Write a clause such as "the columns $n = 2, 3$ are in A048775, A144511"."""
    indices = ", ".join(map(str, index_by_entry.values()))
    names = _listed(number, index_by_entry)
    if len(index_by_entry) == 1:
        return f"the {noun} ${symbol} = {indices}$ is in {names}"
    return f"the {noun}s ${symbol} = {indices}$ are in {names}"


def _listed(number: int, names: Iterable[str]) -> str:
    """Join A-numbers with commas. Add a dagger to one that corrects this table's caption."""
    corrections = [
        erratum["correct"]
        for erratum in published.paper("errata")
        if erratum["place"].startswith(f"Table {number}, caption")
    ]
    return ", ".join(f"{name}${markup.DAGGER}$" if name in corrections else name for name in names)
