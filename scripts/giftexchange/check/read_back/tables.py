"""Check the text of the LaTeX tables, and of the two documents that include them.

A cell's expected value is looked up from its row and column headings, so a right value in the wrong
place fails too. A "fragment" is the LaTeX of one table or one formula.
"""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from giftexchange import published
from giftexchange.check.paper import errata
from giftexchange.check.read_back import MODULO, citations, expect, formulas, match_groups, require
from giftexchange.check.read_back.expressions import residue, value
from giftexchange.check.read_back.formulas import MONIC, from_latex
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.wording import counted

FormulaJsons = Mapping[tuple[str, str], Any]
"""The parsed JSON of each formula of the arrays, keyed by array (such as "G_2") and title."""

_TABLE = r"\\begin\{(table\*?)\}\[!htbp\]\n\\caption\{([^\n]*)\}\\label\{[^\n]*\n(.*?)\\end\{\1\}"
_E_CAPTION = r"E_(\d+)\(n,k\), the partitions of k labels into n blocks of size at most (\d+)\..*"
_DAGGER = r"^{\dagger}"
_COUNTS = ReferenceCounts({})
_MAX_SIGMA_OF_E_TABLES = 12  # The documents have no table of E for a larger sigma.

# The numbers of the tables in the paper. Tables 3 to 7 show E, for sigma = 1 to 5.
_TABLE_OF_SCENARIOS = 1
_TABLE_OF_DEPTHS = 2
_TABLE_OF_E_1 = 3
_TABLE_OF_G = 8
_POLYNOMIAL_OF_TABLE = {9: "phi_1", 10: "phi_2"}
_TABLE_OF_RECURRENCE = 11


class Grid(NamedTuple):
    """The values of sigma and n that the settings ask for.

    They decide which rows and columns a table must have.
    """

    sigmas: list[int]
    last_g: int
    """The largest n for which G is stored."""
    last_e: int
    """The largest n for which E is stored."""


class Headings(NamedTuple):
    """The headings that a table of numbers must have."""

    top_left: str
    rows: list[str]
    columns: list[int]


def check_fragment(number: int, text: str, formula_jsons: FormulaJsons, grid: Grid) -> str:
    """Check the table that has this number in the paper, and return what was compared."""
    ((_, caption, body),) = re.findall(_TABLE, text, re.DOTALL)
    caption = from_latex(caption)
    expect("the remark on daggers", "The dagger marks" in caption, _DAGGER in text)
    if number == _TABLE_OF_SCENARIOS:
        return _check_scenarios(caption, body)
    if number == _TABLE_OF_DEPTHS:
        return _check_depths(body, formula_jsons)
    if number == _TABLE_OF_G:
        return _check_g(caption, body, grid)
    if number in _POLYNOMIAL_OF_TABLE:
        return _check_polynomial(number, caption, body)
    if number == _TABLE_OF_RECURRENCE:
        return _check_recurrence(caption, body, formula_jsons)
    sigma = number - _TABLE_OF_E_1 + 1
    written_sigma, _ = match_groups(_E_CAPTION, caption)
    expect("the sigma of the caption", int(written_sigma), sigma)
    citations.check_e(number, caption, sigma)
    return _check_e(caption, body, grid)


def check_both_documents(texts: str, checked: Collection[str], grid: Grid) -> None:
    """Check that the two documents together have each formula, table of E and further G row once.

    `texts` is both documents joined, and `checked` has the LaTeX of every formula. The further rows
    of G are those that Table 8 does not have.
    """
    require(all(texts.count(each) == 1 for each in checked), "a formula would not be there once")
    captions = re.findall(r"\\caption\{\$E_\{(\d+)\}", texts)
    found_sigmas = sorted(int(sigma) for sigma in captions)
    wanted_sigmas = [sigma for sigma in grid.sigmas if sigma <= _MAX_SIGMA_OF_E_TABLES]
    expect("the tables of E", found_sigmas, wanted_sigmas)

    sections = re.findall(r"Further values(.*?)(?:Errata|\\end\{doc)", texts, re.DOTALL)
    places = re.findall(r"G_(\d+)\((\d+)\) =", from_latex("".join(sections)))
    found = [(int(sigma), int(n)) for sigma, n in places]
    further_sigmas = [sigma for sigma in grid.sigmas if sigma not in _paper_g()]
    wanted = [(sigma, n) for sigma in further_sigmas for n in _columns_of_g(grid)]
    expect("the further values of G", found, wanted)


def check_document(
    text: str, fragments: Mapping[int, str], checked: Collection[str], grid: Grid
) -> str:
    """Check one document, and return a description of what was compared.

    The document must contain each table in `fragments` under its number, and every formula in it
    must be one of those in `checked`. Any further tables, values of G and errata are checked too.
    """
    text = _remove_tables(text, fragments)
    further_tables = re.findall(_TABLE, text, re.DOTALL)
    for _, caption, body in further_tables:
        _check_e(from_latex(caption), body, grid)

    included_formulas = [fragment for fragment in checked if fragment in text]
    for fragment in included_formulas:
        text = text.replace(fragment, "")
    # Every formula has \boldmath in its heading.
    require("\\boldmath" not in text, "a formula in it would differ from its own checked file")

    text, _, errata_section = text.partition("\\section*{Errata}")
    value_count = _check_values_of_g(text)
    if errata_section:
        _check_errata(errata_section)
    fragment_count = len(fragments) + len(included_formulas)
    return (
        f"read back: {counted(fragment_count, 'fragment')} against their checked files, "
        f"and {counted(len(further_tables), 'further table')} and {counted(value_count, 'value')} "
        f"against the generating function {MODULO}"
    )


def _remove_tables(text: str, fragments: Mapping[int, str]) -> str:
    """Check that a document has each table under its number, and return the rest of its text."""
    for number, fragment in fragments.items():
        piece = f"\\setcounter{{table}}{{{number - 1}}}\n{fragment}"
        require(piece in text, f"it would not have Table {number} under that number")
        text = text.replace(piece, "")
    return text


def _check_values_of_g(text: str) -> int:
    """Check every "G_sigma(n) = value" in a document's text, and return how many there are."""
    values = re.findall(r"G_(\d+)\((\d+)\) = ([^\s,]+)", from_latex(text))
    for sigma, n, term in values:
        require(residue(term) == _COUNTS("G", int(sigma), int(n)), f"G_{sigma}({n}) would be wrong")
    return len(values)


def _cells(body: str) -> list[list[str]]:
    """Split a LaTeX table into rows of plain-text cells."""
    (content,) = re.findall(r"\\begin\{(?:array|tabular\*?)\}[^\n]*\n(.*?)\\end", body, re.DOTALL)
    content = re.sub(r"\\noalign\{[^}]*\}|\\hline|\[2pt\]|%\n", "", content)
    lines = content.split("\\\\\n")[:-1]  # What follows the last line break is not a row.
    return [[from_latex(cell) for cell in line.split("&")] for line in lines]


def _paragraphs(body: str) -> str:
    """Return the plain text of a table whose body is one long formula."""
    (formula,) = match_groups(rf"\\medskip\n{formulas.PARAGRAPHS}", body)
    return from_latex(formula)


def check_cells(
    body: str, headings: Headings, known: Callable[[str, int], tuple[int | None, int | None]]
) -> str:
    """Check the headings and the cells of a table of numbers.

    `known(row, column)` returns the right value modulo the prime and the value printed in the
    paper, with None for either if there is none.
    """
    header, *rows = _cells(body)
    top_left, *columns = header
    found = (top_left, [row[0] for row in rows], [int(column) for column in columns])
    expect("the heads", found, tuple(headings))
    for head, *cells in rows:
        for column, cell in zip(columns, cells, strict=True):
            right, printed = known(head, int(column))
            _check_cell(cell, right, printed, where=f"the cell in row {head} and column {column}")
    return f"read back: {counted(len(rows) * len(columns), 'cell')}, each under its heads"


def _check_cell(cell: str, right: int | None, printed: int | None, where: str) -> None:
    """Check a cell's value, and that it has a dagger exactly if it differs from the paper's.

    `right` is the value modulo the prime, or None if the cell must be a dash. `printed` is the
    paper's value, if it has one.
    """
    has_dagger = cell.endswith(_DAGGER)
    term = cell.removesuffix(_DAGGER)
    found = None if term == "--" else residue(term)
    require(found == right, f"{where} would be wrong")
    differs_from_paper = found is not None and printed is not None and str(printed) != term
    require(has_dagger == differs_from_paper, f"{where} would be marked wrongly")


def _printed(rows: Any, row: int, column: int) -> int | None:
    """Return a cell of one of the paper's tables, or None if the paper does not print it."""
    cells: list[int] = rows.get(row, [])
    return cells[column] if 0 <= column < len(cells) else None


def _check_scenarios(caption: str, body: str) -> str:
    """Check Table 1, which lists the games with three gifts and sigma = 1."""
    printed = published.paper("numbers")["example"]["in_order"]
    rows = [[row["actions"], str(row["k"]), row["partition"]] for row in printed]
    games = re.findall(r"sigma ?= (\d+) and (\w+) gifts", caption)
    expect("the game of the caption", games, [("1", "three")])
    expect("the scenarios", _cells(body), [["scenario", "k", "partition"], *rows])
    return "read back, and compared with the paper's scenarios, which the player confirms"


def _check_e(caption: str, body: str, grid: Grid) -> str:
    """Check a table of E, for the sigma that its caption gives."""
    sigma, largest_block = map(int, match_groups(_E_CAPTION, caption))
    expect("the size of a block", largest_block, sigma + 1)
    paper = {table["sigma"]: table["rows"] for table in published.paper("tables")["E"]}

    def known(head: str, k: int) -> tuple[int, int | None]:
        n = int(head)
        return _COUNTS("E", sigma, n, k), _printed(paper.get(sigma, {}), n, k)

    # Every table of E has the rows and columns of the paper's table for sigma = 1.
    model = paper[1]
    rows = [str(n) for n in model if n <= grid.last_e]
    columns = list(range(len(model[0])))
    method = check_cells(body, Headings(r"n \backslash k", rows, columns), known)
    return f"{method}, against the paper and the generating function {MODULO}"


def _paper_g() -> Any:
    """Return the rows of the paper's Table 8, by sigma."""
    return published.paper("tables")["G"]["rows"]


def _columns_of_g(grid: Grid) -> list[int]:
    """Return the values of n in the paper's Table 8 for which G is stored."""
    printed_columns = len(_paper_g()[0])
    return list(range(min(printed_columns, grid.last_g + 1)))


def _check_g(caption: str, body: str, grid: Grid) -> str:
    """Check Table 8, which shows G: the wording and the entries of its caption, and its cells."""
    match_groups(
        r"G_sigma\(n\), the games with n\+1 gifts .* at most sigma ?times each\..*", caption
    )
    columns = _columns_of_g(grid)
    citations.check_g(caption, grid.sigmas, columns)

    def known(head: str, n: int) -> tuple[int, int | None]:
        (sigma_text,) = match_groups(r"G_(\d+)\(n\)", head)
        sigma = int(sigma_text)
        return _COUNTS("G", sigma, n), _printed(_paper_g(), sigma, n)

    rows = [f"G_{sigma}(n)" for sigma in grid.sigmas if sigma in _paper_g()]
    method = check_cells(body, Headings("n", rows, columns), known)
    return f"{method}, against the paper and the generating function {MODULO}"


def _check_depths(body: str, formula_jsons: FormulaJsons) -> str:
    """Check Table 2, which gives the depth of each recurrence: how far back it reaches."""
    printed = published.paper("numbers")["depths"]

    def known(head: str, sigma: int) -> tuple[int | None, int]:
        (array,) = match_groups(r"\\delta for ([GE])_sigma", head)
        terms = formula_jsons.get((f"{array}_{sigma}", MONIC), {}).get("terms", ())
        depth = max((max(term["n_shift"], term["k_shift"]) for term in terms), default=None)
        return depth, printed[sigma]

    rows = [r"\delta for G_sigma", r"\delta for E_sigma"]
    sigmas = [
        sigma
        for sigma in range(len(printed))
        if (f"G_{sigma}", MONIC) in formula_jsons or (f"E_{sigma}", MONIC) in formula_jsons
    ]
    method = check_cells(body, Headings("sigma", rows, sigmas), known)
    return f"{method}, against the paper and the JSON of each recurrence"


def _check_polynomial(number: int, caption: str, body: str) -> str:
    """Check Table 9 or 10 against the paper's phi_1 or phi_2, with any erratum applied."""
    name = _POLYNOMIAL_OF_TABLE[number]
    erratum = errata.find(f"Table {number}")
    left, right = _paragraphs(body).split(" = ")
    require(name in caption, "its caption would name another polynomial")
    expect("the name", left, name + _DAGGER if erratum else name)
    # The erratum gives the correct polynomial in terms of the printed one.
    printed = {name: value(published.paper("definitions")[name])}
    corrected = value(erratum["correct"] if erratum else name, printed)
    require(value(right) == corrected, "its polynomial would not be the one that was proved")
    return f"read back, and compared with the paper's, as corrected, at a random point {MODULO}"


def _check_recurrence(caption: str, body: str, formula_jsons: FormulaJsons) -> str:
    """Check Table 11, which gives the recurrence for E_3 without its initial values."""
    (first,) = match_groups(r"The recurrence for E_3\(n,k\), .* for n >=(\d+)\.", caption)
    formula_json = formula_jsons["E_3", MONIC] | {"initial_values": []}
    return formulas.check_text(f"{_paragraphs(body)} for n >= {first}.", formula_json, "E_3")


def _check_errata(text: str) -> None:
    """Check that the table of errata lists exactly the known errata, in order."""
    wanted_rows = []
    for erratum in published.paper("errata"):
        for i, replacement in enumerate(errata.replacements(erratum)):
            place = erratum["place"] if i == 0 else ""
            wanted_rows.append([place, *replacement])
    found_rows = _cells(text)[1:]  # The first row has the headings.
    for found, wanted in zip(found_rows, wanted_rows, strict=True):
        expect("an erratum", _without_spaces(found), _without_spaces(wanted))


def _without_spaces(row: list[str]) -> str:
    """Join the cells of a row with "|", and remove all spaces."""
    return "|".join(row).replace(" ", "")
