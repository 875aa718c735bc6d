"""Check the OEIS entries that the caption of one of Tables 3 to 8 names.

The published terms of each entry must be the values that the caption says they are. And the caption
must name every entry that the paper's caption names, as corrected, for the part of the array shown.
"""

import re
from collections.abc import Collection, Iterable

from giftexchange import published
from giftexchange.check.read_back import expect, match_groups, require
from giftexchange.check.read_back.expressions import residue
from giftexchange.check.reference_counts import ReferenceCounts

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
_INDICES = range(14)  # The data of a table in the snapshot stays within these rows and columns.
_TERMS = range(6)  # The terms that are compared for a row, a column or a sequence of sums.


def check_e(number: int, caption: str, sigma: int) -> None:
    """Check the entries in the caption of Table `number`, which shows E for this sigma."""
    triangles, row_sums, column_sums = map(_a_numbers, match_groups(_OF_E, caption))
    counts = ReferenceCounts({}, whole_rows=True)
    cells = {counts("E", sigma, n, k) for n in _INDICES for k in range((sigma + 1) * n + 1)}
    for name in triangles:
        require(set(_terms(name)) <= cells, f"{name} would be cited for E_{sigma}")
    for name in row_sums:
        _check_contains(name, [counts("G", sigma, n) for n in _TERMS])
    for name in column_sums:
        _check_contains(name, [counts("B", sigma, k) for k in _TERMS])
    paper_tables = published.paper("tables")["E"]
    (printed,) = [table["cites"] for table in paper_tables if table["table"] == number]
    wanted = [*printed["triangles"], printed["row_sums"], printed["column_sums"]]
    _check_against_paper(number, caption, wanted)


def check_g(caption: str, sigmas: Collection[int], ns: Collection[int]) -> None:
    """Check the entries in the caption of Table 8, which shows G for these sigma and n."""
    arrays, row_indices, rows, column_indices, columns = match_groups(_OF_G, caption)
    counts = ReferenceCounts({}, whole_rows=True)
    # Work backwards, because the reference is fastest when the largest value comes first.
    cells = {counts("G", sigma, n) for sigma in _INDICES for n in reversed(_INDICES)}
    for name in _a_numbers(arrays):
        require(set(_terms(name)) <= cells, f"{name} would be cited for the array G")
    for sigma, name in zip(_numbers(row_indices), _a_numbers(rows), strict=True):
        _check_contains(name, [counts("G", sigma, n) for n in _TERMS])
    for n, name in zip(_numbers(column_indices), _a_numbers(columns), strict=True):
        _check_contains(name, [counts("G", sigma, n) for sigma in _TERMS])
    # The paper cites the rows from sigma = 1 on, and the columns from n = 2 on.
    printed = published.paper("tables")["G"]["cites"]
    wanted = [printed["array"]]
    wanted += [name for sigma, name in enumerate(printed["rows"], 1) if sigma in sigmas]
    wanted += [name for n, name in enumerate(printed["columns"], 2) if n in ns]
    _check_against_paper(_TABLE_OF_G, caption, wanted)


def _check_contains(name: str, values: list[int]) -> None:
    """Check that an entry starts with these values, perhaps after one other term."""
    terms = _terms(name)
    is_there = values in (terms[: len(values)], terms[1 : len(values) + 1])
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
