"""Check the definition and the notation in a b-file's header or in a draft.

Their formulas are evaluated from the text, and the results are compared with the reference.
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

_GIVEN = r"((?:; a\(-?\d+\) = -?\d+)*)\."
_TRIANGLE = r"Triangle read by rows: T\(n,k\) = (.*), (\S+) <= k <= (\S+), n >= (-?\d+)"
_ARRAY = r"Array read by (a|de)scending antidiagonals: T\(n,k\) = (.*), n >= (-?\d+), k >= (\d+)"
_PLACES = {"E": (2, 3, 7), "B": (2, 5), "G": (2, 3)}  # Test arguments, with sigma first.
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
    symbol = "W" if _changed(reference) else reference.letter
    names = {symbol: partial(reference.counts, reference.letter), "!": reference.counts.factorial}
    text, given = match_groups(f"([^;]*){_GIVEN}", as_calls(text))
    if after := re.search(r", after (\d+) other terms?(?=: )", text):
        expect("the terms before its table", int(after[1]), len(reference.prepended))
        text = text.replace(after[0], "")
    pairs = re.findall(r"a\((-?\d+)\) = (-?\d+)", given)
    first = reference.offset + len(pairs)
    expect("the given indices", [int(i) for i, _ in pairs], [*range(reference.offset, first)])
    if text.startswith("a(n)"):
        formula, start = match_groups(r"a\(n\) = (.*?)(?: for n >= (-?\d+))?", text)
        expect("the start of the formula", int(start or reference.offset), first)
        terms: Iterator[int] = (value(formula, names | {"n": n}) for n in count(first))
    else:
        numbers = [number for number, _ in reference.rows(len(wanted))]
        expect("the first row", int(re.findall(r"n >= (-?\d+)", text)[0]), reference.first_row)
        terms = _table(text, names, max(numbers, default=0) + 1)
    found = chain((residue(term) for _, term in pairs), terms)
    require(
        list(islice(found, len(wanted))) == wanted, "its definition would not give its own terms"
    )


def check_notation(text: str, reference: ReferenceSequence) -> None:
    """Check the sentence that explains the symbol used in the definition.

    If the sentence defines the symbol through E_s(n,k), evaluate it at one set of arguments.
    Otherwise it is in words, which must mention exactly the rules that differ from the paper's.
    """
    changed = _changed(reference)
    if text.startswith("E_s(n,k) counts"):
        start = r"E_s\(n,k\) counts the partitions of a k-set into n blocks of size at most s\+1"
        letters, formula = match_groups(
            rf"{start}(?:, and \w_s\(([nk,]+)\) = (.*?)(?:, with E_\{{-2\}} = 0)?)?\.", text
        )
        place, names = _PLACES[reference.letter], {"E": partial(ReferenceCounts({}), "E")}
        at = dict(zip(["s", *(letters or "n,k").split(",")], place, strict=True))
        found = value(
            as_calls(formula or "E_s(n,k)"), names | at | {"!": ReferenceCounts({}).factorial}
        )
        require(found == reference.counts(reference.letter, *place), "its notation would be wrong")
        return
    said = {key for key, phrase in _PHRASES.items() if phrase in text}
    expect("the rules", said, changed.keys() - {"steal_weight"})
    expect("whether it is a number of games", "number of" in text, "steal_weight" not in changed)
    weights = re.findall(r"weight by (-?\d+)", text) or ["1"]
    expect("the weight of a steal", weights, [str(changed.get("steal_weight", 1))])


def _changed(reference: ReferenceSequence) -> dict[str, Any]:
    """Return the sequence's rules of the game that differ from the paper's."""
    paper = {"ordered": False, "exact_size": False, "steal_back": True, "steal_weight": 1}
    return {key: given for key, given in reference.fields.items() if paper.get(key, given) != given}


def as_calls(text: str) -> str:
    """Rewrite subscripts as first arguments, so that G_{n-1}(k) becomes G(n-1,k)."""
    return re.sub(r"\b([A-Zp])_(?:(\w+)|\{([^}]*)\})('?)\(", r"\1\4(\2\3,", text)


def _table(text: str, names: dict[str, Any], rows: int) -> Iterator[int]:
    """Evaluate the definition of a triangle or array, and yield its cells in the stated order.

    Stop before the row or antidiagonal whose number is `rows`.
    """
    text, condition = match_groups(r"(.*?)(?:, where (.*) is not 0)?", text)
    if text.startswith("Triangle"):
        formula, low, high, first = match_groups(_TRIANGLE, text)
        cells = (
            (n, k)
            for n in range(int(first), rows)
            for k in range(signed(value(low, {"n": n})), signed(value(high, {"n": n})) + 1)
        )
    else:
        way, formula, first, column = match_groups(_ARRAY, text)
        cells = (
            (int(first) + step - j, int(column) + j)
            for step in range(rows - int(first))
            for j in range(step + 1)[:: 1 if way == "a" else -1]
        )
    for n, k in cells:
        if not condition or value(condition, names | {"n": n, "k": k}):
            yield value(formula, names | {"n": n, "k": k})
