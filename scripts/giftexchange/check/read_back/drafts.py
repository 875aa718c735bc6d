"""Check the text of a draft, which is a proposed OEIS entry for a new sequence.

The draft is compared with the reference, with the sequence's b-file, which is already checked, and
with the JSON of the proved formulas.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import islice
from typing import Any

from giftexchange.check.read_back import (
    closed_forms,
    definitions,
    expect,
    formulas,
    match_groups,
    require,
)
from giftexchange.check.read_back.expressions import residue
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.maths.modular import PRIME

_ROWS_TRIED = 5
_METHOD = (
    "read back: its data, offsets, keywords, link line, formulas and example, against the b-file, "
    "the definition and the JSON of each formula"
)


def check_draft(
    text: str,
    terms: list[str],
    link_line: str,
    reference: ReferenceSequence,
    records: Mapping[str, Any],
) -> str:
    """Check the fields of a draft, and return a description of what was compared.

    `terms` are the terms of the b-file. `link_line` is the b-file's link line, or "" if the draft
    should have none. `records` has the JSON of the formulas that the draft may quote, under the
    keys "recurrence" and "series".
    """
    fields: dict[str, list[str]] = defaultdict(list)
    for line in text.splitlines():
        code, content = match_groups(r"%(\w) A______ ?([ -~]*)", line)
        fields[code].append(content)
    data = "".join(fields["S"] + fields["T"] + fields["U"])
    count = max(data.count(",") + 1, min(4, len(terms)))
    expect("the data", data, ",".join(terms[:count]))
    _check_offsets(fields["O"][0], terms, reference)
    sign, *keywords = fields["K"][0].split(",")
    require(sign in _signs(terms, reference), f'it would have the keyword "{sign}"')
    expect("the keywords", keywords, _shape(len(terms), reference))
    links = [link for link in fields["H"] if "/b______.txt" in link]
    expect("the link lines", links, [link_line] if link_line else [])
    first, *others = fields["F"]
    definition, closed_form = match_groups(r"(.*\.) Here (.*)\.", first)
    closed_forms.check_symbol(closed_form, reference)
    if terms:
        order = _order(fields) if reference.is_table else ""
        definitions.check_definition(order + definition, reference, len(terms))
    for formula in (formula for formula in others if not formula.endswith(": see the link.")):
        formulas.check_text(formula, records["series" if "exp(1)" in formula else "recurrence"])
    if (record := records.get("recurrence")) and record["array"] != "a":
        _check_array(record["array"], record["sigma"], reference)
    _check_example(fields["e"], terms, reference)
    return _METHOD


def _order(fields: Mapping[str, list[str]]) -> str:
    """Return a phrase such as "Triangle read by rows: ", and check the example's heading.

    The phrase comes from the generated name. That name is in the %N field, or in a %C field if the
    user has given a title.
    """
    names = (
        re.match(r"(\w+) read by (\w+ antidiagonals|rows)", x) for x in fields["N"] + fields["C"]
    )
    name = list(filter(None, names))[-1]
    expect("the start of the example", fields["e"][0], f"{name[1]} begins:")
    return f"{name[0]}: "


def _check_array(array: str, sigma: int, reference: ReferenceSequence) -> None:
    """Check that the sequence begins like the array "E" or "G" for this sigma, from n = 0.

    Only then may the draft quote the array's recurrence.
    """
    plain, ns = ReferenceCounts({}), range(_ROWS_TRIED)
    rows = [[plain("G", sigma, n)] for n in ns]
    if array == "E":
        rows = [[plain("E", sigma, n, k) for k in range((sigma + 1) * n + 1)] for n in ns]
    is_array = not reference.prepended and list(reference.rows(sum(map(len, rows)))) == [
        *enumerate(rows)
    ]
    require(is_array, f"it would be given the recurrence of {array}_{sigma}")


def _check_offsets(text: str, terms: list[str], reference: ReferenceSequence) -> None:
    """Check the two numbers in the %O field.

    The first is the offset. The second is the position, counting from 1, of the first term whose
    absolute value exceeds 1. That term may lie beyond the end of the b-file.
    """
    place = int(*match_groups(r"-?\d+,(\d+)", text))
    known = [*map(residue, terms)] if place <= len(terms) else reference.terms(place)
    large = next((i for i, term in enumerate(known, 1) if term not in (0, 1, PRIME - 1)), 1)
    expect("the offsets", text, f"{reference.offset},{large}")


def _signs(terms: list[str], reference: ReferenceSequence) -> list[str]:
    """List which of the keywords "nonn" and "sign" could be right.

    A term beyond the end of the b-file can be negative only if `steal_weight` is negative.
    """
    if any(term[0] == "-" for term in [*terms, *map(str, reference.prepended)]):
        return ["sign"]
    may_change = reference.fields.get("steal_weight", 1) < 0 and reference.length != len(terms)
    return ["nonn", "sign"] if may_change else ["nonn"]


def _shape(length: int, reference: ReferenceSequence) -> list[str]:
    """List the keywords among "fini", "full", "tabl" and "tabf" that the draft must have.

    `length` is the number of terms in the b-file.
    """
    if reference.length is not None:
        return ["fini", "full"] if reference.length == length else ["fini"]
    if not reference.is_table:
        return []
    first, *others = (len(row) for _, row in islice(reference.rows(10**9), _ROWS_TRIED))
    is_regular = len(reference.prepended) == sum(range(first))
    is_regular &= others == [*range(first + 1, first + _ROWS_TRIED)]
    # With "by: k" and "zeros: false", later rows omit more and more zeros. Such a triangle is
    # irregular, even if the few rows that are tried here look regular.
    loses_cells = reference.fields.get("by") == "k" and not reference.fields.get("zeros", True)
    return ["tabl" if is_regular and not loses_cells else "tabf"]


def _check_example(lines: list[str], terms: list[str], reference: ReferenceSequence) -> None:
    """Check the %e lines, which show the first rows of a table or one term of another sequence."""
    if not reference.is_table:
        for line in lines:
            index, term = match_groups(r"a\((-?\d+)\) = (-?\d+) is .*\.", line)
            require(int(index) >= reference.offset, "its example would lie before its first term")
            expect(f"the example a({index})", term, terms[int(index) - reference.offset])
        return
    shown = [[*map(residue, re.findall(r"-?\d+", line))] for line in lines[1:-1]]
    rows = [row for _, row in reference.rows(len(reference.prepended) + sum(map(len, shown)))]
    if "antidiagonals" in reference.fields["reading"]:  # Cell j of row i is on antidiagonal i + j.
        is_ascending = reference.fields.get("direction") != "descending"
        rows = [[row[-1 - i if is_ascending else i] for row in rows[i:]] for i in range(len(rows))]
    require(shown == rows, "its example would not show its first rows")
