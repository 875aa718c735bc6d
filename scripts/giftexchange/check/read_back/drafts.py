"""Check the text of a draft, which is a proposed OEIS entry for a new sequence.

The draft is compared with the reference, with the sequence's b-file, which is already checked, and
with the JSON of the proved formulas.

Each line of a draft starts with the code of its field: %S, %T and %U for the data, %N for the name,
%C for a comment, %H for a link, %F for a formula, %e for the example, %K for the keywords and %O
for the offsets. The messages say "would", because a draft that fails is never saved as a result.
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
_LEAST_DATA_TERMS = 4
_MOST_DATA_CHARACTERS = 260
_ALL_TERMS = 10**9  # More terms than are ever read.
_SMALL_RESIDUES = (0, 1, PRIME - 1)  # Those of 0, 1 and -1.
# How much work to spend on searching beyond the b-file for a term other than 0, 1 and -1. It is in
# the units of `estimated_work`, and pays for at most 1000 values. The draft's writer has twice this
# budget, so it should find any term that is found here.
_SEARCH_BUDGET = 10**7
_METHOD = (
    "read back: its data, offsets, keywords, link line, formulas and example, against the b-file, "
    "the definition and the JSON of each formula"
)


def check_draft(
    text: str,
    *,
    terms: list[str],
    link_line: str,
    reference: ReferenceSequence,
    formula_jsons: Mapping[str, Any],
) -> str:
    """Check the fields of a draft, and return a description of what was compared.

    `terms` are the terms of the b-file. `link_line` is the b-file's link line, or "" if the draft
    should have none. `formula_jsons` has the JSON of the formulas that the draft may quote, under
    the keys "recurrence" and "series".
    """
    fields = _parse_fields(text)
    _check_data("".join(fields["S"] + fields["T"] + fields["U"]), terms)
    _check_offsets(fields["O"][0], terms, reference)
    _check_keywords(fields["K"][0], terms, reference)
    links = [link for link in fields["H"] if "/b______.txt" in link]
    expect("the link lines", links, [link_line] if link_line else [])
    definition, *proved_formulas = fields["F"]
    _check_definition(definition, fields, len(terms), reference)
    _check_proved_formulas(proved_formulas, formula_jsons, reference)
    if reference.is_table:
        _check_example_rows(fields["e"], reference)
    else:
        _check_example_terms(fields["e"], terms, reference.offset)
    return _METHOD


def _parse_fields(text: str) -> dict[str, list[str]]:
    """Map each field's code, such as "F", to its lines. A missing field has an empty list."""
    fields: dict[str, list[str]] = defaultdict(list)
    for line in text.splitlines():
        code, content = match_groups(r"%(\w) A______ ?([ -~]*)", line)
        fields[code].append(content)
    return fields


def _check_data(data: str, terms: list[str]) -> None:
    """Check that the data is the start of the b-file, and is neither too short nor too long."""
    least = min(_LEAST_DATA_TERMS, len(terms))
    count = max(data.count(",") + 1, least)
    expect("the data", data, ",".join(terms[:count]))
    fits = len(data.replace(",", ", ")) <= _MOST_DATA_CHARACTERS
    require(
        fits or count <= _LEAST_DATA_TERMS,
        f"its data would have over {_MOST_DATA_CHARACTERS} characters, counting spaces",
    )


def _check_keywords(text: str, terms: list[str], reference: ReferenceSequence) -> None:
    """Check the %K field: "nonn" or "sign", and then the keywords for the sequence's shape."""
    sign, *keywords = text.split(",")
    require(sign in _signs(terms, reference), f'it would have the keyword "{sign}"')
    expect("the keywords", keywords, _shape(len(terms), reference))


def _check_definition(
    line: str, fields: Mapping[str, list[str]], length: int, reference: ReferenceSequence
) -> None:
    """Check the first %F line, which defines the sequence and then the symbol that it uses.

    `length` is the number of terms in the b-file.
    """
    definition, closed_form = match_groups(r"(.*\.) Here (.*)\.", line)
    closed_forms.check_symbol(closed_form, reference)
    if length > 0:
        order = _read_by_phrase(fields) if reference.is_table else ""
        definitions.check_definition(order + definition, reference, length)


def _check_proved_formulas(
    lines: list[str], formula_jsons: Mapping[str, Any], reference: ReferenceSequence
) -> None:
    """Check the other %F lines against their JSON, and that an array's recurrence applies."""
    for line in lines:
        if line.endswith(": see the link."):  # The formula is too long for the draft.
            continue
        is_series = "exp(1)" in line  # No recurrence has this factor.
        formulas.check_text(line, formula_jsons["series" if is_series else "recurrence"])
    recurrence = formula_jsons.get("recurrence")
    if recurrence and recurrence["array"] in ("E", "G"):
        _check_array(recurrence["array"], recurrence["sigma"], reference)


def _read_by_phrase(fields: Mapping[str, list[str]]) -> str:
    """Return a phrase such as "Triangle read by rows: ", and check the example's heading.

    The phrase comes from the generated name. That name is in the %N field, or in a %C field if the
    user has given a title.
    """
    pattern = r"(?P<kind>\w+) read by (?:\w+ antidiagonals|rows)"
    matches = [re.match(pattern, line) for line in fields["N"] + fields["C"]]
    phrase = [match for match in matches if match][-1]
    expect("the start of the example", fields["e"][0], f"{phrase['kind']} begins:")
    return f"{phrase[0]}: "


def _check_array(array: str, sigma: int, reference: ReferenceSequence) -> None:
    """Check that the sequence begins like the array "E" or "G" for this sigma, from n = 0.

    Only then may the draft quote the array's recurrence.
    """
    counts = ReferenceCounts({})
    rows = []
    for n in range(_ROWS_TRIED):
        if array == "E":
            rows.append([counts("E", sigma, n, k) for k in range((sigma + 1) * n + 1)])
        else:
            rows.append([counts("G", sigma, n)])
    length = sum(len(row) for row in rows)
    is_array = not reference.prepended and list(reference.rows(length)) == list(enumerate(rows))
    require(is_array, f"it would be given the recurrence of {array}_{sigma}")


def _check_offsets(text: str, terms: list[str], reference: ReferenceSequence) -> None:
    """Check the two numbers in the %O field.

    The first is the offset. The second is the position, counting from 1, of the first term whose
    absolute value exceeds 1. That term may lie beyond the end of the b-file. If there is no such
    term the number is 1, which can be checked only as far as `_SEARCH_BUDGET` allows.
    """
    (second_number,) = match_groups(r"-?\d+,(\d+)", text)
    claimed_position = int(second_number)
    if claimed_position <= len(terms):
        position = _first_nontrivial_position([residue(term) for term in terms])
    else:
        position = _first_nontrivial_position(reference.terms(claimed_position))
    if claimed_position == 1 and position is None:  # Here the 1 claims that no term is larger.
        further = reference.terms_within_budget(_SEARCH_BUDGET, free_terms=len(terms))
        position = _first_nontrivial_position(further)
    expect("the offsets", text, f"{reference.offset},{position or 1}")


def _first_nontrivial_position(residues: list[int]) -> int | None:
    """Return the position, counting from 1, of the first term other than 0, 1 and -1, if any."""
    for position, term in enumerate(residues, 1):
        if term not in _SMALL_RESIDUES:
            return position
    return None


def _signs(terms: list[str], reference: ReferenceSequence) -> list[str]:
    """List which of the keywords "nonn" and "sign" could be right.

    A term beyond the end of the b-file can be negative only if `steal_weight` is negative.
    """
    if any(term.startswith("-") for term in terms) or any(term < 0 for term in reference.prepended):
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
    return ["tabl"] if _is_regular(reference) else ["tabf"]


def _is_regular(reference: ReferenceSequence) -> bool:
    """Return whether a table has rows of 1, 2, 3, ... terms.

    If the first computed row has 3 terms, there must be 1 + 2 prepended terms for the earlier rows.
    """
    first_rows = islice(reference.rows(_ALL_TERMS), _ROWS_TRIED)
    first_length, *later_lengths = [len(row) for _, row in first_rows]
    cells_in_earlier_rows = sum(range(first_length))
    starts_regularly = len(reference.prepended) == cells_in_earlier_rows
    grows_by_one = later_lengths == list(range(first_length + 1, first_length + _ROWS_TRIED))
    # With "by: k" and "zeros: false", later rows omit more and more zeros. Such a triangle is
    # irregular, even if the few rows that are tried here look regular.
    loses_cells = reference.fields.get("by") == "k" and not reference.fields.get("zeros", True)
    return starts_regularly and grows_by_one and not loses_cells


def _check_example_terms(lines: list[str], terms: list[str], offset: int) -> None:
    """Check the %e lines of a sequence that is not a table. Each line explains one term."""
    for line in lines:
        index, term = match_groups(r"a\((-?\d+)\) = (-?\d+) is .*\.", line)
        require(int(index) >= offset, "its example would lie before its first term")
        expect(f"the example a({index})", term, terms[int(index) - offset])


def _check_example_rows(lines: list[str], reference: ReferenceSequence) -> None:
    """Check the %e lines of a table, which are a heading, the first rows and an ellipsis."""
    shown = [[residue(term) for term in re.findall(r"-?\d+", line)] for line in lines[1:-1]]
    length = len(reference.prepended) + sum(len(row) for row in shown)
    rows = [row for _, row in reference.rows(length)]
    if reference.is_by_antidiagonals:
        rows = _rows_from_antidiagonals(rows, reference.fields.get("direction") == "descending")
    require(shown == rows, "its example would not show its first rows")


def _rows_from_antidiagonals(
    antidiagonals: list[list[int]], is_descending: bool
) -> list[list[int]]:
    """Rearrange the first antidiagonals of an array into the beginnings of its rows."""
    if not is_descending:
        antidiagonals = [cells[::-1] for cells in antidiagonals]
    # Each antidiagonal now starts in the top row, so its item i is in row i.
    return [[cells[i] for cells in antidiagonals[i:]] for i in range(len(antidiagonals))]
