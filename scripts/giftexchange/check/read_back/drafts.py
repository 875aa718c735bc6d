"""A draft, against its sequence's definition, its checked b-file and the proved formulas."""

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


def of_draft(
    text: str,
    terms: list[str],
    link_line: str,
    reference: ReferenceSequence,
    records: Mapping[str, Any],
) -> str:
    """`terms` are the b-file's, and so is `link_line` if the draft should have one.

    `records` has the JSON that it may quote, under "recurrence" and "series".
    """
    fields: dict[str, list[str]] = defaultdict(list)
    for line in text.splitlines():
        code, content = match_groups(r"%(\w) A______ ?([ -~]*)", line)
        fields[code].append(content)
    data = "".join(fields["S"] + fields["T"] + fields["U"])
    count = max(data.count(",") + 1, min(4, len(terms)))
    expect("the data", data, ",".join(terms[:count]))
    _of_offsets(fields["O"][0], terms, reference)
    sign, *keywords = fields["K"][0].split(",")
    require(sign in _signs(terms, reference), f'it would have the keyword "{sign}"')
    expect("the keywords", keywords, _shape(len(terms), reference))
    links = [link for link in fields["H"] if "/b______.txt" in link]
    expect("the link lines", links, [link_line] if link_line else [])
    first, *others = fields["F"]
    definition, closed_form = match_groups(r"(.*\.) Here (.*)\.", first)
    closed_forms.of_symbol(closed_form, reference)
    if terms:
        order = _order(fields) if reference.is_table else ""
        definitions.of_definition(order + definition, reference, len(terms))
    for formula in (formula for formula in others if not formula.endswith(": see the link.")):
        formulas.of_text(formula, records["series" if "exp(1)" in formula else "recurrence"])
    if (record := records.get("recurrence")) and record["array"] != "a":
        _of_array(record["array"], record["sigma"], reference)
    _of_example(fields["e"], terms, reference)
    return _METHOD


def _order(fields: Mapping[str, list[str]]) -> str:
    """Return how a table is read. Our name for it says so: in %N, or in %C after a user's title."""
    names = (
        re.match(r"(\w+) read by (\w+ antidiagonals|rows)", x) for x in fields["N"] + fields["C"]
    )
    name = list(filter(None, names))[-1]
    expect("the start of the example", fields["e"][0], f"{name[1]} begins:")
    return f"{name[0]}: "


def _of_array(array: str, sigma: int, reference: ReferenceSequence) -> None:
    """The recurrence of an array may be quoted only if the sequence is that array, from n = 0."""
    plain, ns = ReferenceCounts({}), range(_ROWS_TRIED)
    rows = [[plain("G", sigma, n)] for n in ns]
    if array == "E":
        rows = [[plain("E", sigma, n, k) for k in range((sigma + 1) * n + 1)] for n in ns]
    is_array = not reference.prepended and list(reference.rows(sum(map(len, rows)))) == [
        *enumerate(rows)
    ]
    require(is_array, f"it would be given the recurrence of {array}_{sigma}")


def _of_offsets(text: str, terms: list[str], reference: ReferenceSequence) -> None:
    """The second offset is the place of the first term beyond 1, which the b-file may not reach."""
    place = int(*match_groups(r"-?\d+,(\d+)", text))
    known = [*map(residue, terms)] if place <= len(terms) else reference.terms(place)
    large = next((i for i, term in enumerate(known, 1) if term not in (0, 1, PRIME - 1)), 1)
    expect("the offsets", text, f"{reference.offset},{large}")


def _signs(terms: list[str], reference: ReferenceSequence) -> list[str]:
    """List the keywords that could be true. Beyond the b-file, only a weight can change a sign."""
    if any(term[0] == "-" for term in [*terms, *map(str, reference.prepended)]):
        return ["sign"]
    may_change = reference.fields.get("steal_weight", 1) < 0 and reference.length != len(terms)
    return ["nonn", "sign"] if may_change else ["nonn"]


def _shape(length: int, reference: ReferenceSequence) -> list[str]:
    if reference.length is not None:
        return ["fini", "full"] if reference.length == length else ["fini"]
    if not reference.is_table:
        return []
    first, *others = (len(row) for _, row in islice(reference.rows(10**9), _ROWS_TRIED))
    is_regular = len(reference.prepended) == sum(range(first))
    is_regular &= others == [*range(first + 1, first + _ROWS_TRIED)]
    # By k, the zeros of a row never stop growing, though they may begin to only after many rows.
    loses_cells = reference.fields.get("by") == "k" and not reference.fields.get("zeros", True)
    return ["tabl" if is_regular and not loses_cells else "tabf"]


def _of_example(lines: list[str], terms: list[str], reference: ReferenceSequence) -> None:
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
