"""Check the definition and the notation in a b-file's header or in a draft.

Their formulas are evaluated from the text, and the results are compared with the reference. A
definition has one of three forms, and ends with any prepended terms:

    a(n) = G_{n-1}(3) for n >= 1; a(0) = 0.
    Triangle read by rows: T(n,k) = E_2(n,k), 0 <= k <= 3*n, n >= 0.
    Array read by descending antidiagonals: T(n,k) = G_{n-1}(k), n >= 1, k >= 0.

The notation is a sentence that explains the symbol in the definition. That symbol is E, B, G or P
under the paper's rules of the game, and W under any others.
"""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, count, islice
from typing import Any

from giftexchange.check.read_back import expect, match_groups, require
from giftexchange.check.read_back.expressions import residue, signed, value
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.check.reference_sequence import ReferenceSequence

_TERMS = 30
"""How many terms are evaluated from the written definition."""

_PREPENDED = r"((?:; a\(-?\d+\) = -?\d+)*)\."
_TRIANGLE = r"Triangle read by rows: T\(n,k\) = (.*), (\S+) <= k <= (\S+), n >= (-?\d+)"
_ARRAY = r"Array read by (a|de)scending antidiagonals: T\(n,k\) = (.*), n >= (-?\d+), k >= (\d+)"
_SUBSCRIPTED = re.compile(
    r"\b(?P<symbol>[A-Zp])_(?:(?P<plain>\w+)|\{(?P<in_braces>[^}]*)\})(?P<prime>'?)\("
)
_TEST_ARGUMENTS = {"E": (2, 3, 7), "B": (2, 5), "G": (2, 3)}  # Sigma comes first.
_PAPER_RULES = {"ordered": False, "exact_size": False, "steal_back": True, "steal_weight": 1}
_PHRASES = {
    "ordered": "n! times",
    "exact_size": "exactly s times",
    "steal_back": "no gift is stolen straight back",
}
"""The words that the notation must contain if, and only if, each rule differs from the paper's."""


def check_definition(text: str, reference: ReferenceSequence, length: int) -> None:
    """Check that a written definition gives the first terms of the sequence.

    `length` is the number of terms in the b-file. At most `_TERMS` of them are compared.
    """
    wanted = reference.terms(min(length, _TERMS))
    symbol = "W" if _changed_rules(reference) else reference.letter
    names = {symbol: partial(reference.counts, reference.letter), "!": reference.counts.factorial}
    definition, prepended_text = match_groups(f"([^;]*){_PREPENDED}", as_calls(text))
    # A table with prepended terms says "Triangle read by rows, after 2 other terms: ...".
    remark = re.search(r", after (\d+) other terms?(?=: )", definition)
    if remark:
        expect("the terms before its table", int(remark[1]), len(reference.prepended))
        definition = definition.replace(remark[0], "")
    prepended = _given_terms(prepended_text, reference.offset)
    if definition.startswith("a(n)"):
        computed = _terms_of_formula(definition, names, reference.offset, len(prepended))
    else:
        row_numbers = [number for number, _ in reference.rows(len(wanted))]
        first_row = int(re.findall(r"n >= (-?\d+)", definition)[0])
        expect("the first row", first_row, reference.first_row_number)
        computed = _terms_of_table(definition, names, stop=max(row_numbers, default=0) + 1)
    terms = chain(map(residue, prepended), computed)
    found = list(islice(terms, len(wanted)))
    require(found == wanted, "its definition would not give its own terms")


def check_notation(text: str, reference: ReferenceSequence) -> None:
    """Check the sentence that explains the symbol used in the definition.

    If the sentence defines the symbol through E_s(n,k), evaluate it at one set of arguments.
    Otherwise it is in words, which must mention exactly the rules that differ from the paper's.
    """
    if text.startswith("E_s(n,k) counts"):
        _check_notation_by_formula(text, reference)
    else:
        _check_notation_in_words(text, reference)


def as_calls(text: str) -> str:
    """Rewrite subscripts as first arguments.

    >>> as_calls("G_{n-1}(k) + E_2(n,k) + p_s'(x)")
    "G(n-1,k) + E(2,n,k) + p'(s,x)"
    """

    def as_call(match: re.Match[str]) -> str:
        subscript = match["plain"] or match["in_braces"]
        return f"{match['symbol']}{match['prime']}({subscript},"

    return _SUBSCRIPTED.sub(as_call, text)


def _check_notation_by_formula(text: str, reference: ReferenceSequence) -> None:
    """Evaluate a sentence that defines E_s(n,k), and perhaps another symbol in terms of it.

    An example is "E_s(n,k) counts the ..., and G_s(n) = Sum_{k=n..(s+1)*n} E_s(n,k)."
    """
    meaning_of_e = r"E_s\(n,k\) counts the partitions of a k-set into n blocks of size at most s\+1"
    other_symbol = r", and \w_s\((?P<arguments>[nk,]+)\) = (?P<formula>.*?)"
    convention = r", with E_\{-2\} = 0"  # `exact_size` can need sigma - 1 where sigma is -1.
    arguments, formula = match_groups(
        rf"{meaning_of_e}(?:{other_symbol}(?:{convention})?)?\.", text
    )
    variables = ["s", *(arguments or "n,k").split(",")]
    place = _TEST_ARGUMENTS[reference.letter]
    paper_counts = ReferenceCounts({})
    names: dict[str, Any] = dict(zip(variables, place, strict=True))
    names["E"] = partial(paper_counts, "E")
    names["!"] = paper_counts.factorial
    found = value(as_calls(formula or "E_s(n,k)"), names)
    require(found == reference.counts(reference.letter, *place), "its notation would be wrong")


def _check_notation_in_words(text: str, reference: ReferenceSequence) -> None:
    """Check that a sentence mentions exactly the rules that differ from the paper's."""
    changed = _changed_rules(reference)
    mentioned = {key for key, phrase in _PHRASES.items() if phrase in text}
    expect("the rules", mentioned, changed.keys() - {"steal_weight"})
    # With weights, the text says "the sum of the weights of" in place of "the number of".
    expect("whether it is a number of games", "number of" in text, "steal_weight" not in changed)
    weights = re.findall(r"weight by (-?\d+)", text) or ["1"]
    expect("the weight of a steal", weights, [str(changed.get("steal_weight", 1))])


def _changed_rules(reference: ReferenceSequence) -> dict[str, Any]:
    """Return the sequence's rules of the game that differ from the paper's."""
    return {
        key: given
        for key, given in reference.fields.items()
        if key in _PAPER_RULES and given != _PAPER_RULES[key]
    }


def _given_terms(text: str, offset: int) -> list[str]:
    """Return the terms in a text like "; a(0) = 1; a(1) = 5", and check their indices."""
    pairs = re.findall(r"a\((-?\d+)\) = (-?\d+)", text)
    indices = [int(index) for index, _ in pairs]
    expect("the given indices", indices, list(range(offset, offset + len(pairs))))
    return [term for _, term in pairs]


def _terms_of_formula(text: str, names: dict[str, Any], offset: int, given: int) -> Iterator[int]:
    """Return the terms of "a(n) = ...", which must start just after the `given` first terms."""
    formula, start = match_groups(r"a\(n\) = (.*?)(?: for n >= (-?\d+))?", text)
    first = offset + given
    expect("the start of the formula", int(start) if start else offset, first)
    return (value(formula, names | {"n": n}) for n in count(first))


def _terms_of_table(text: str, names: dict[str, Any], stop: int) -> Iterator[int]:
    """Evaluate the definition of a triangle or array, and yield its cells in the stated order.

    Stop before the row or antidiagonal whose number is `stop`.
    """
    text, condition = match_groups(r"(.*?)(?:, where (.*) is not 0)?", text)
    if text.startswith("Triangle"):
        formula, least_k, last_k, first_row = match_groups(_TRIANGLE, text)
        cells = _triangle_cells(range(int(first_row), stop), least_k, last_k)
    else:
        prefix, formula, first_row, first_column = match_groups(_ARRAY, text)
        is_ascending = prefix == "a"
        cells = _array_cells(int(first_row), int(first_column), stop, is_ascending)
    for n, k in cells:
        at_cell = names | {"n": n, "k": k}
        if not condition or value(condition, at_cell) != 0:
            yield value(formula, at_cell)


def _triangle_cells(rows: range, least_k: str, last_k: str) -> Iterator[tuple[int, int]]:
    """Yield the (n, k) of a triangle's cells. The two limits on k are formulas in n."""
    for n in rows:
        least = signed(value(least_k, {"n": n}))
        last = signed(value(last_k, {"n": n}))
        for k in range(least, last + 1):
            yield n, k


def _array_cells(
    first_row: int, first_column: int, stop: int, is_ascending: bool
) -> Iterator[tuple[int, int]]:
    """Yield the (n, k) of an array's cells, on the antidiagonals that start before row `stop`."""
    for step in range(stop - first_row):
        cells = [(first_row + step - j, first_column + j) for j in range(step + 1)]
        yield from cells if is_ascending else reversed(cells)
