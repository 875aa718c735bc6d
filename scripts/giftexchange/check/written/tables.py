"""LaTeX tables and documents: each cell, under its own row and column heads."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

from giftexchange import published
from giftexchange.check import errata
from giftexchange.check.reference import Counts
from giftexchange.check.written import MODULO, expect, formulas, parts, require
from giftexchange.check.written.expressions import residue, value
from giftexchange.check.written.formulas import from_latex
from giftexchange.wording import counted

Records = Mapping[tuple[str, str], Any]
"""The JSON of each formula of the arrays, by its array, such as "G_2", and its title."""

_TABLE = r"\\begin\{(table\*?)\}\[!htbp\]\n\\caption\{([^\n]*)\}\\label\{[^\n]*\n(.*?)\\end\{\1\}"
_E_CAPTION = r"E_(\d+)\(n,k\), the partitions of k labels into n blocks of size at most (\d+)\..*"
_DAGGER = r"^{\dagger}"
_MONIC = "recurrence with leading coefficient 1"
_COUNTS = Counts({})


def of_fragment(number: int, text: str, records: Records) -> str:
    """Read the table that has this number in the paper."""
    ((_, caption, body),) = re.findall(_TABLE, text, re.DOTALL)
    caption = from_latex(caption)
    expect("the remark on daggers", "dagger" in caption, _DAGGER in body)
    if number == 1:
        printed = published.paper("numbers")["example"]["in_order"]
        rows = [[row["actions"], str(row["k"]), row["partition"]] for row in printed]
        expect("the scenarios", _cells(body), [["scenario", "k", "partition"], *rows])
        return "read back, and compared with the paper's scenarios, which the player confirms"
    if number == 2:
        return _of_depths(body, records)
    if number == 8:
        return _of_g(body)
    if number in (9, 10):
        return _of_polynomial(number, caption, body)
    if number == 11:
        (first,) = parts(r"The recurrence for E_3\(n,k\), .* for n >=(\d+)\.", caption)
        record = records["E_3", _MONIC] | {"initial_values": []}
        return formulas.of_text(f"{_paragraphs(body)} for n >= {first}.", record, "E_3")
    expect("the sigma of the caption", int(parts(_E_CAPTION, caption)[0]), number - 2)
    return _of_e(caption, body)


def of_document(text: str, fragments: Mapping[int, str], checked: Collection[str]) -> str:
    """Read a document. It must hold these tables, and only formulas that are among `checked`."""
    for number, fragment in fragments.items():
        piece = f"\\setcounter{{table}}{{{number - 1}}}\n{fragment}"
        require(piece in text, f"it would not have Table {number} under that number")
        text = text.replace(piece, "")
    further = [_of_e(from_latex(c), body) for _, c, body in re.findall(_TABLE, text, re.DOTALL)]
    headed = [fragment for fragment in checked if fragment in text]
    for fragment in headed:
        text = text.replace(fragment, "")
    require("\\boldmath" not in text, "a formula in it would differ from its own checked file")
    text, _, listed = text.partition("\\section*{Errata}")
    values = re.findall(r"G_(\d+)\((\d+)\) = ([^\s,]+)", from_latex(text))
    for sigma, n, term in values:
        require(residue(term) == _COUNTS("G", int(sigma), int(n)), f"G_{sigma}({n}) would be wrong")
    if listed:
        _of_errata(listed)
    return (
        f"read back: {counted(len(fragments) + len(headed), 'fragment')} against their checked "
        f"files, and {counted(len(further), 'further table')} and {counted(len(values), 'value')} "
        f"against the generating function {MODULO}"
    )


def _cells(body: str) -> list[list[str]]:
    (lines,) = re.findall(r"\\begin\{(?:array|tabular\*)\}[^\n]*\n(.*?)\\end", body, re.DOTALL)
    lines = re.sub(r"\\noalign\{[^}]*\}|\\hline|\[2pt\]", "", lines)
    return [[*map(from_latex, line.split("&"))] for line in lines.split("\\\\\n")[:-1]]


def _paragraphs(body: str) -> str:
    return from_latex(*parts(rf"\\medskip\n{formulas.PARAGRAPHS}", body))


def _of_grid(
    body: str, corner: str, known: Callable[[str, int], tuple[int | None, int | None]]
) -> str:
    """`known` gives the right residue and the paper's number, from the heads of a cell."""
    (top_left, *columns), *rows = _cells(body)
    expect("the corner", top_left, corner)
    for head, *cells in rows:
        for column, cell in zip(columns, cells, strict=True):
            term, (right, printed) = cell.removesuffix(_DAGGER), known(head, int(column))
            where = f"the cell in row {head} and column {column}"
            require(right == (None if term == "--" else residue(term)), f"{where} would be wrong")
            differs = term != "--" and printed is not None and str(printed) != term
            require(differs == (term != cell), f"{where} would be marked wrongly")
    return f"read back: {counted(len(rows) * len(columns), 'cell')}, each under its heads"


def _printed(rows: Any, row: int, column: int) -> int | None:
    return dict(enumerate(rows.get(row, ()))).get(column)


def _of_e(caption: str, body: str) -> str:
    sigma, largest = map(int, parts(_E_CAPTION, caption))
    expect("the size of a block", largest, sigma + 1)
    paper = {table["sigma"]: table["rows"] for table in published.paper("tables")["E"]}

    def known(head: str, k: int) -> tuple[int, int | None]:
        return _COUNTS("E", sigma, int(head), k), _printed(paper.get(sigma, {}), int(head), k)

    method = _of_grid(body, r"n \backslash k", known)
    return f"{method}, against the paper and the generating function {MODULO}"


def _of_g(body: str) -> str:
    def known(head: str, n: int) -> tuple[int, int | None]:
        sigma = int(*parts(r"G_(\d+)\(n\)", head))
        return _COUNTS("G", sigma, n), _printed(published.paper("tables")["G"]["rows"], sigma, n)

    return f"{_of_grid(body, 'n', known)}, against the paper and the generating function {MODULO}"


def _of_depths(body: str, records: Records) -> str:
    def known(head: str, sigma: int) -> tuple[int | None, int]:
        (array,) = parts(r"\\delta for ([GE])_sigma", head)
        terms = records.get((f"{array}_{sigma}", _MONIC), {}).get("terms", ())
        depth = max((max(term["n_shift"], term["k_shift"]) for term in terms), default=None)
        return depth, published.paper("numbers")["depths"][sigma]

    return f"{_of_grid(body, 'sigma', known)}, against the paper and the JSON of each recurrence"


def _of_polynomial(number: int, caption: str, body: str) -> str:
    name, erratum = f"phi_{number - 8}", errata.listed(f"Table {number}")
    left, right = _paragraphs(body).split(" = ")
    require(name in caption, "its caption would name another polynomial")
    expect("the name", left, name + _DAGGER * bool(erratum))
    printed = {name: value(published.paper("definitions")[name])}
    corrected = value(erratum["correct"] if erratum else name, printed)
    require(value(right) == corrected, "its polynomial would not be the one that was proved")
    return f"read back, and compared with the paper's, as corrected, at a random point {MODULO}"


def _of_errata(text: str) -> None:
    wanted = [
        ["" if i else erratum["place"], *change]
        for erratum in published.paper("errata")
        for i, change in enumerate(errata.replacements(erratum))
    ]
    for found, right in zip(_cells(text)[1:], wanted, strict=True):
        expect("an erratum", *("|".join(row).replace(" ", "") for row in (found, right)))
