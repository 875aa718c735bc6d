"""Check the OEIS entries that the caption of one of Tables 3 to 8 names.

The published terms of each entry must be the values that the caption says they are, in the right
order. And the caption must name every entry that the paper's caption names, as corrected, for the
part of the array shown.
"""

import re
from collections.abc import Collection, Iterable
from itertools import product

from giftexchange import published
from giftexchange.check.read_back import expect, match_groups, require
from giftexchange.check.read_back.expressions import residue
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.maths.modular import PRIME

_DAGGER = r"^{\dagger}"
_OF_E = (
    r".* In the OEIS, the array is in ([^;]*); its row sums are in ([^;]*); "
    r"its column sums are in ([^;.]*)\..*"
)
_OF_G = (
    r".* In the OEIS, the array is in ([^;.]*)"
    r"(?:; the rows? sigma ?= ([\d, ]+) (?:is|are) in ([^;.]*))?"
    r"(?:; the columns? n = ([\d, ]+) (?:is|are) in ([^;.]*))?\..*"
)
_TABLE_OF_G = 8
_INDICES = range(14)
"""The rows and columns that are compared. The data of a table in the snapshot stays within them.

They also tell the column sums apart: those of sigma and sigma + 1 agree up to k = sigma + 1.
"""


def check_e(number: int, caption: str, sigma: int) -> None:
    """Check the entries in the caption of Table `number`, which shows E for this sigma."""
    triangles, row_sums, column_sums = map(_a_numbers, match_groups(_OF_E, caption))
    counts = ReferenceCounts({}, whole_rows=True)
    rows = [[counts("E", sigma, n, k) for k in range((sigma + 1) * n + 1)] for n in _INDICES]
    columns = [[counts("E", sigma, n, k) for n in range(k + 1)] for k in _INDICES]
    for name in triangles:
        is_cited_rightly = _is_flattened(name, rows) or _is_flattened(name, columns)
        require(is_cited_rightly, f"{name} would be cited for E_{sigma}")
    for name in row_sums:
        _check_starts_with(name, [sum(row) % PRIME for row in rows])
    for name in column_sums:
        _check_starts_with(name, [sum(column) % PRIME for column in columns])
    paper_tables = published.paper("tables")["E"]
    (printed,) = [table["cites"] for table in paper_tables if table["table"] == number]
    wanted = [*printed["triangles"], printed["row_sums"], printed["column_sums"]]
    _check_against_paper(number, caption, wanted)


def check_g(caption: str, sigmas: Collection[int], ns: Collection[int]) -> None:
    """Check the entries in the caption of Table 8, which shows G for these sigma and n."""
    arrays, row_indices, rows, column_indices, columns = match_groups(_OF_G, caption)
    counts = ReferenceCounts({}, whole_rows=True)
    # Work backwards, because the reference is fastest when the largest value comes first.
    g = {(sigma, n): counts("G", sigma, n) for sigma in _INDICES for n in reversed(_INDICES)}
    antidiagonals = [[g[total - n, n] for n in range(total + 1)] for total in _INDICES]
    for name in _a_numbers(arrays):
        require(_is_flattened(name, antidiagonals), f"{name} would be cited for the array G")
    for sigma, name in zip(_numbers(row_indices), _a_numbers(rows), strict=True):
        _check_starts_with(name, [g[sigma, n] for n in _INDICES])
    for n, name in zip(_numbers(column_indices), _a_numbers(columns), strict=True):
        _check_starts_with(name, [g[sigma, n] for sigma in _INDICES])
    # The paper cites the rows from sigma = 1 on, and the columns from n = 2 on.
    printed = published.paper("tables")["G"]["cites"]
    wanted = [printed["array"]]
    wanted += [name for sigma, name in enumerate(printed["rows"], 1) if sigma in sigmas]
    wanted += [name for n, name in enumerate(printed["columns"], 2) if n in ns]
    _check_against_paper(_TABLE_OF_G, caption, wanted)


def _is_flattened(name: str, lines: list[list[int]]) -> bool:
    """Return whether an entry lists these lines of a table, one after the other.

    The entry may read every line backwards, leave out the first line, and leave out the zeros.
    """
    terms = [term for term in _terms(name) if term]
    for step, first_line in product((1, -1), (0, 1)):
        cells = [cell for line in lines[first_line:] for cell in line[::step] if cell]
        if terms == cells[: len(terms)]:
            return True
    return False


def _check_starts_with(name: str, values: list[int]) -> None:
    """Check that an entry starts with these values, perhaps after one other term.

    An entry with fewer terms than that is compared as far as it goes.
    """
    terms = _terms(name)
    is_there = any(
        start[: len(values)] == values[: len(start)] for start in (terms, terms[1:]) if start
    )
    require(is_there, f"{name} would be cited for other values than it has")


def _check_against_paper(number: int, caption: str, printed: Iterable[str]) -> None:
    """Check that the caption has the `printed` entries, and a dagger on each corrected one."""
    corrections = {
        erratum["printed"]: erratum["correct"]
        for erratum in published.paper("errata")
        if erratum["place"].startswith(f"Table {number}, caption")
    }
    for name in printed:
        wanted = corrections.get(name, name)
        require(wanted in caption, f"its caption would not name {wanted}")
    marked = re.findall(rf"(A\d{{6}}){re.escape(_DAGGER)}", caption)
    expect("the entries with a dagger", marked, list(corrections.values()))


def _terms(name: str) -> list[int]:
    return [residue(term) for term in published.oeis()[name]["terms"]]


def _a_numbers(text: str) -> list[str]:
    return re.findall(r"A\d{6}", text)


def _numbers(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", text)]
