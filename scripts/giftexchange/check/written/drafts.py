"""A draft, against its sequence's definition, its checked b-file and the proved formulas."""

import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import islice
from typing import Any

from giftexchange.check.defined import Defined
from giftexchange.check.reference import Counts
from giftexchange.check.written import closed_forms, definitions, expect, formulas, parts, require
from giftexchange.check.written.expressions import residue
from giftexchange.maths.modular import PRIME

_ROWS_TRIED = 5
_METHOD = (
    "read back: its data, offsets, keywords, link line, formulas and example, against the b-file, "
    "the definition and the JSON of each formula"
)


def of_draft(
    text: str, terms: list[str], link_line: str, defined: Defined, records: Mapping[str, Any]
) -> str:
    """`terms` are the b-file's, and so is `link_line` if the draft should have one.

    `records` has the JSON that it may quote, under "recurrence" and "series".
    """
    fields: dict[str, list[str]] = defaultdict(list)
    for line in text.splitlines():
        code, content = parts(r"%(\w) A______ ?([ -~]*)", line)
        fields[code].append(content)
    data = "".join(fields["S"] + fields["T"] + fields["U"])
    count = max(data.count(",") + 1, min(4, len(terms)))
    expect("the data", data, ",".join(terms[:count]))
    _of_offsets(fields["O"][0], terms, defined)
    sign, *keywords = fields["K"][0].split(",")
    require(sign in _signs(terms, defined), f'it would have the keyword "{sign}"')
    expect("the keywords", keywords, _shape(len(terms), defined))
    links = [link for link in fields["H"] if "/b______.txt" in link]
    expect("the link lines", links, [link_line] if link_line else [])
    first, *others = fields["F"]
    definition, closed_form = parts(r"(.*\.) Here (.*)\.", first)
    closed_forms.of_symbol(closed_form, defined)
    if terms:
        order = _order(fields) if defined.is_table else ""
        definitions.of_definition(order + definition, defined, len(terms))
    for formula in (formula for formula in others if not formula.endswith(": see the link.")):
        formulas.of_text(formula, records["series" if "exp(1)" in formula else "recurrence"])
    if (record := records.get("recurrence")) and record["array"] != "a":
        _of_array(record["array"], record["sigma"], defined)
    _of_example(fields["e"], terms, defined)
    return _METHOD


def _order(fields: Mapping[str, list[str]]) -> str:
    """Return how a table is read. Our name for it says so: in %N, or in %C after a user's title."""
    names = (
        re.match(r"(\w+) read by (\w+ antidiagonals|rows)", x) for x in fields["N"] + fields["C"]
    )
    name = list(filter(None, names))[-1]
    expect("the start of the example", fields["e"][0], f"{name[1]} begins:")
    return f"{name[0]}: "


def _of_array(array: str, sigma: int, defined: Defined) -> None:
    """The recurrence of an array may be quoted only if the sequence is that array, from n = 0."""
    plain, ns = Counts({}), range(_ROWS_TRIED)
    rows = [[plain("G", sigma, n)] for n in ns]
    if array == "E":
        rows = [[plain("E", sigma, n, k) for k in range((sigma + 1) * n + 1)] for n in ns]
    is_array = not defined.prepended and list(defined.rows(sum(map(len, rows)))) == [
        *enumerate(rows)
    ]
    require(is_array, f"it would be given the recurrence of {array}_{sigma}")


def _of_offsets(text: str, terms: list[str], defined: Defined) -> None:
    """The second offset is the place of the first term beyond 1, which the b-file may not reach."""
    place = int(*parts(r"-?\d+,(\d+)", text))
    known = [*map(residue, terms)] if place <= len(terms) else defined.terms(place)
    large = next((i for i, term in enumerate(known, 1) if term not in (0, 1, PRIME - 1)), 1)
    expect("the offsets", text, f"{defined.offset},{large}")


def _signs(terms: list[str], defined: Defined) -> list[str]:
    """List the keywords that could be true. Beyond the b-file, only a weight can change a sign."""
    if any(term[0] == "-" for term in [*terms, *map(str, defined.prepended)]):
        return ["sign"]
    may_change = defined.fields.get("steal_weight", 1) < 0 and defined.length != len(terms)
    return ["nonn", "sign"] if may_change else ["nonn"]


def _shape(length: int, defined: Defined) -> list[str]:
    if defined.length is not None:
        return ["fini", "full"] if defined.length == length else ["fini"]
    if not defined.is_table:
        return []
    first, *others = (len(row) for _, row in islice(defined.rows(10**9), _ROWS_TRIED))
    is_regular = len(defined.prepended) == sum(range(first))
    is_regular &= others == [*range(first + 1, first + _ROWS_TRIED)]
    # By k, the zeros of a row never stop growing, though they may begin to only after many rows.
    loses_cells = defined.fields.get("by") == "k" and not defined.fields.get("zeros", True)
    return ["tabl" if is_regular and not loses_cells else "tabf"]


def _of_example(lines: list[str], terms: list[str], defined: Defined) -> None:
    if not defined.is_table:
        for line in lines:
            index, term = parts(r"a\((-?\d+)\) = (-?\d+) is .*\.", line)
            require(int(index) >= defined.offset, "its example would lie before its first term")
            expect(f"the example a({index})", term, terms[int(index) - defined.offset])
        return
    shown = [[*map(residue, re.findall(r"-?\d+", line))] for line in lines[1:-1]]
    rows = [row for _, row in defined.rows(len(defined.prepended) + sum(map(len, shown)))]
    if "antidiagonals" in defined.fields["reading"]:  # Cell j of row i is on antidiagonal i + j.
        is_ascending = defined.fields.get("direction") != "descending"
        rows = [[row[-1 - i if is_ascending else i] for row in rows[i:]] for i in range(len(rows))]
    require(shown == rows, "its example would not show its first rows")
