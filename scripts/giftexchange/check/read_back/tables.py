"""Check the text of the LaTeX tables, and of the two documents that include them.

A cell's expected value is looked up from its row and column headings, so a right value in the wrong
place fails too. A "fragment" is the LaTeX of one table or one formula.
"""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from giftexchange import published
from giftexchange.check.paper import errata
from giftexchange.check.read_back import MODULO, expect, formulas, match_groups, require
from giftexchange.check.read_back.expressions import residue, value
from giftexchange.check.read_back.formulas import MONIC, from_latex
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.wording import counted

Records = Mapping[tuple[str, str], Any]
"""The parsed JSON of each formula of the arrays, keyed by array (such as "G_2") and title."""

_TABLE = r"\\begin\{(table\*?)\}\[!htbp\]\n\\caption\{([^\n]*)\}\\label\{[^\n]*\n(.*?)\\end\{\1\}"
_E_CAPTION = r"E_(\d+)\(n,k\), the partitions of k labels into n blocks of size at most (\d+)\..*"
_DAGGER = r"^{\dagger}"
_COUNTS = ReferenceCounts({})
_LAST_FURTHER_TABLE = 12


class Grid(NamedTuple):
    """The values of sigma and n that the settings ask for.

    They decide which rows and columns a table must have.
    """

    sigmas: list[int]
    last_g: int
    """The largest n for which G is stored."""
    last_e: int
    """The largest n for which E is stored."""


def check_fragment(number: int, text: str, records: Records, grid: Grid) -> str:
    """Check the table that has this number in the paper, and return what was compared."""
    ((_, caption, body),) = re.findall(_TABLE, text, re.DOTALL)
    caption = from_latex(caption)
    expect("the remark on daggers", "dagger" in caption, _DAGGER in body)
    if number == 1:
        printed = published.paper("numbers")["example"]["in_order"]
        rows = [[row["actions"], str(row["k"]), row["partition"]] for row in printed]
        said = re.findall(r"sigma ?= (\d+) and (\w+) gifts", caption)
        expect("the game of the caption", said, [("1", "three")])
        expect("the scenarios", _cells(body), [["scenario", "k", "partition"], *rows])
        return "read back, and compared with the paper's scenarios, which the player confirms"
    if number == 2:
        return _check_depths(body, records)
    if number == 8:
        match_groups(
            r"G_sigma\(n\), the games with n\+1 gifts .* at most sigma ?times each\..*", caption
        )
        return _check_g(body, grid)
    if number in (9, 10):
        return _check_polynomial(number, caption, body)
    if number == 11:
        (first,) = match_groups(r"The recurrence for E_3\(n,k\), .* for n >=(\d+)\.", caption)
        record = records["E_3", MONIC] | {"initial_values": []}
        return formulas.check_text(f"{_paragraphs(body)} for n >= {first}.", record, "E_3")
    expect("the sigma of the caption", int(match_groups(_E_CAPTION, caption)[0]), number - 2)
    return _check_e(caption, body, grid)


def check_both_documents(texts: str, checked: Collection[str], grid: Grid) -> None:
    """Check that the two documents together have each formula, table of E and further G row once.

    `texts` is both documents joined, and `checked` has the LaTeX of every formula. The further rows
    of G are those that Table 8 does not have.
    """
    require(all(texts.count(each) == 1 for each in checked), "a formula would not be there once")
    tables = sorted(map(int, re.findall(r"\\caption\{\$E_\{(\d+)\}", texts)))
    expect("the tables of E", tables, [s for s in grid.sigmas if s <= _LAST_FURTHER_TABLE])
    further = "".join(re.findall(r"Further values(.*?)(?:Errata|\\end\{doc)", texts, re.DOTALL))
    found = [(int(s), int(n)) for s, n in re.findall(r"G_(\d+)\((\d+)\) =", from_latex(further))]
    wanted = [(s, n) for s in grid.sigmas if s not in _paper_g() for n in _columns_of_g(grid)]
    expect("the further values of G", found, wanted)


def check_document(
    text: str, fragments: Mapping[int, str], checked: Collection[str], grid: Grid
) -> str:
    """Check one document, and return a description of what was compared.

    The document must contain each table in `fragments` under its number, and every formula in it
    must be one of those in `checked`. Any further tables, values of G and errata are checked too.
    """
    for number, fragment in fragments.items():
        piece = f"\\setcounter{{table}}{{{number - 1}}}\n{fragment}"
        require(piece in text, f"it would not have Table {number} under that number")
        text = text.replace(piece, "")
    further = [
        _check_e(from_latex(c), body, grid) for _, c, body in re.findall(_TABLE, text, re.DOTALL)
    ]
    headed = [fragment for fragment in checked if fragment in text]
    for fragment in headed:
        text = text.replace(fragment, "")
    require("\\boldmath" not in text, "a formula in it would differ from its own checked file")
    text, _, listed = text.partition("\\section*{Errata}")
    values = re.findall(r"G_(\d+)\((\d+)\) = ([^\s,]+)", from_latex(text))
    for sigma, n, term in values:
        require(residue(term) == _COUNTS("G", int(sigma), int(n)), f"G_{sigma}({n}) would be wrong")
    if listed:
        _check_errata(listed)
    return (
        f"read back: {counted(len(fragments) + len(headed), 'fragment')} against their checked "
        f"files, and {counted(len(further), 'further table')} and {counted(len(values), 'value')} "
        f"against the generating function {MODULO}"
    )


def _cells(body: str) -> list[list[str]]:
    """Split a LaTeX table into rows of plain-text cells."""
    (lines,) = re.findall(r"\\begin\{(?:array|tabular\*)\}[^\n]*\n(.*?)\\end", body, re.DOTALL)
    lines = re.sub(r"\\noalign\{[^}]*\}|\\hline|\[2pt\]", "", lines)
    return [[*map(from_latex, line.split("&"))] for line in lines.split("\\\\\n")[:-1]]


def _paragraphs(body: str) -> str:
    """Return the plain text of a table whose body is one long formula."""
    return from_latex(*match_groups(rf"\\medskip\n{formulas.PARAGRAPHS}", body))


def _check_grid(
    body: str,
    heads: tuple[str, list[str], list[int]],
    known: Callable[[str, int], tuple[int | None, int | None]],
) -> str:
    """Check the headings and the cells of a table of numbers.

    `heads` has the expected top-left cell, row headings and column headings. `known(row, column)`
    returns the right value modulo the prime and the value printed in the paper, with None for
    either if there is none. A cell must have a dagger exactly when it differs from the paper.
    """
    (top_left, *columns), *rows = _cells(body)
    expect("the heads", (top_left, [row[0] for row in rows], [*map(int, columns)]), heads)
    for head, *cells in rows:
        for column, cell in zip(columns, cells, strict=True):
            term, (right, printed) = cell.removesuffix(_DAGGER), known(head, int(column))
            where = f"the cell in row {head} and column {column}"
            require(right == (None if term == "--" else residue(term)), f"{where} would be wrong")
            differs = term != "--" and printed is not None and str(printed) != term
            require(differs == (term != cell), f"{where} would be marked wrongly")
    return f"read back: {counted(len(rows) * len(columns), 'cell')}, each under its heads"


def _printed(rows: Any, row: int, column: int) -> int | None:
    """Return a cell of one of the paper's tables, or None if the paper does not print it."""
    return dict(enumerate(rows.get(row, ()))).get(column)


def _check_e(caption: str, body: str, grid: Grid) -> str:
    sigma, largest = map(int, match_groups(_E_CAPTION, caption))
    expect("the size of a block", largest, sigma + 1)
    paper = {table["sigma"]: table["rows"] for table in published.paper("tables")["E"]}

    def known(head: str, k: int) -> tuple[int, int | None]:
        return _COUNTS("E", sigma, int(head), k), _printed(paper.get(sigma, {}), int(head), k)

    rows, columns = [str(n) for n in paper[1] if n <= grid.last_e], [*range(len(paper[1][0]))]
    method = _check_grid(body, (r"n \backslash k", rows, columns), known)
    return f"{method}, against the paper and the generating function {MODULO}"


def _paper_g() -> Any:
    return published.paper("tables")["G"]["rows"]


def _columns_of_g(grid: Grid) -> list[int]:
    return [*range(min(len(_paper_g()[0]), grid.last_g + 1))]


def _check_g(body: str, grid: Grid) -> str:
    def known(head: str, n: int) -> tuple[int, int | None]:
        sigma = int(*match_groups(r"G_(\d+)\(n\)", head))
        return _COUNTS("G", sigma, n), _printed(_paper_g(), sigma, n)

    rows = [f"G_{sigma}(n)" for sigma in grid.sigmas if sigma in _paper_g()]
    method = _check_grid(body, ("n", rows, _columns_of_g(grid)), known)
    return f"{method}, against the paper and the generating function {MODULO}"


def _check_depths(body: str, records: Records) -> str:
    """Check Table 2, which gives the depth of each recurrence: how far back it reaches."""

    def known(head: str, sigma: int) -> tuple[int | None, int]:
        (array,) = match_groups(r"\\delta for ([GE])_sigma", head)
        terms = records.get((f"{array}_{sigma}", MONIC), {}).get("terms", ())
        depth = max((max(term["n_shift"], term["k_shift"]) for term in terms), default=None)
        return depth, published.paper("numbers")["depths"][sigma]

    printed = range(len(published.paper("numbers")["depths"]))
    sigmas = [s for s in printed if any((f"{array}_{s}", MONIC) in records for array in "GE")]
    method = _check_grid(body, ("sigma", [rf"\delta for {a}_sigma" for a in "GE"], sigmas), known)
    return f"{method}, against the paper and the JSON of each recurrence"


def _check_polynomial(number: int, caption: str, body: str) -> str:
    """Check Table 9 or 10 against the paper's phi_1 or phi_2, with any erratum applied."""
    name, erratum = f"phi_{number - 8}", errata.find(f"Table {number}")
    left, right = _paragraphs(body).split(" = ")
    require(name in caption, "its caption would name another polynomial")
    expect("the name", left, name + _DAGGER * bool(erratum))
    printed = {name: value(published.paper("definitions")[name])}
    corrected = value(erratum["correct"] if erratum else name, printed)
    require(value(right) == corrected, "its polynomial would not be the one that was proved")
    return f"read back, and compared with the paper's, as corrected, at a random point {MODULO}"


def _check_errata(text: str) -> None:
    """Check that the table of errata lists exactly the known errata, in order."""
    wanted = [
        ["" if i else erratum["place"], *change]
        for erratum in published.paper("errata")
        for i, change in enumerate(errata.replacements(erratum))
    ]
    for found, right in zip(_cells(text)[1:], wanted, strict=True):
        expect("an erratum", *("|".join(row).replace(" ", "") for row in (found, right)))
