"""Define `Comparison`, the result of one comparison, and save and load lists of comparisons.

A comparison tests one thing, such as a number in the paper or all the values in a file, and is one
row of checks.parquet. Its status is one of these:

    agrees       the test passed
    erratum      the paper is wrong here, in exactly the way that errata.yaml says
    disagrees    the test failed, and so does the run
    not covered  the test was not made, usually because the grid is too small; `detail` says why

Each job saves its comparisons as JSON, and later jobs load them to write the reports.
"""

import json
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from giftexchange import files

AGREES = "agrees"
ERRATUM = "erratum"
DISAGREES = "disagrees"
NOT_COVERED = "not covered"
STATUSES = (AGREES, ERRATUM, DISAGREES, NOT_COVERED)

_LONGEST = 70  # A message shortens a value that has more characters than this.
_SHOWN = 40  # How many of its first characters are then shown.
_CONTEXT = 10  # How many characters are shown on each side of a difference that comes later.


class Group(StrEnum):
    """The subject of a comparison: the values of the column `group` in checks.parquet."""

    STORED = "Stored values"
    ROW_SUMS = "E against G"
    GAME = "The game"
    BFILES = "b-files"
    WRITTEN = "Written text"
    OEIS_OFFSETS = "OEIS: offsets"
    OEIS_TERMS = "OEIS: terms"
    OEIS_CHECKSUMS = "OEIS: b-file checksums"
    YOUR_TERMS = "Your terms"
    YOUR_BFILES = "Your b-files"
    PASTED = "Formulas of entries"
    SEQUENCE_RECURRENCES = "Recurrences of sequences"
    DERIVED = "Derived formulas"
    PAPER_TEXT = "Paper: text"
    PAPER_CAPTIONS = "Paper: captions"
    PAPER_TABLES = "Paper: Tables 3 to 8"
    PAPER_CONJECTURES = "Paper: Table 2 and conjectures"
    PAPER_FORMULAS = "Paper: formulas"
    PAPER_RATIOS = "Paper: ratios"
    PAPER_QUESTIONS = "Paper: open questions"
    ERRATA = "Errata"


class Comparison(NamedTuple):
    """The result of one comparison. The fields up to `detail` are one row of checks.parquet."""

    group: str
    place: str
    """What was compared, such as "Table 3, E_1(8,13)" or the path of a file."""
    status: str
    method: str = ""
    """How it was compared, such as "proved" or "checked for n ≤ 30"."""
    expected: str = ""
    """The value according to the paper, the OEIS or another independent source."""
    computed: str = ""
    """The value according to the pipeline."""
    detail: str = ""
    """A message for the user, such as what is wrong and how to fix it."""
    about: str = ""
    """The path of the file to blame for a disagreement, if any."""
    source: str = ""
    """For a pasted formula, the name of its sequence. For a ratio, the place of its claim.

    A ratio is the quotient of the two sides of an asymptotic formula in the paper, at one n.
    """
    formula_number: int | None = None
    """For a pasted formula, its position in the sequence's `formulas`, counted from 1."""
    sigma: int | None = None
    """For a ratio, the sigma at which it is taken."""
    n: int | None = None
    """For a ratio, the n at which it is taken."""


def compare(
    group: str, place: str, expected: object, computed: object, method: str, why_missing: str = ""
) -> Comparison:
    """Compare two values as strings.

    If `computed` is None, the status is "not covered", and `why_missing` is the reason.
    """
    if computed is None:
        return Comparison(group, place, NOT_COVERED, expected=str(expected), detail=why_missing)
    row = Comparison(group, place, AGREES, method, expected=str(expected), computed=str(computed))
    if row.expected == row.computed:
        return row
    theirs, ours = brief_pair(expected, computed)
    return row._replace(status=DISAGREES, detail=f"expected {theirs}, but we have {ours}.")


def brief(value: object) -> str:
    """Shorten a long number for a message.

    >>> brief(10**99)
    '(100 characters) 1000000000000000000000000000000000000000…'
    """
    text = str(value)
    return text if len(text) <= _LONGEST else f"({len(text)} characters) {text[:_SHOWN]}…"


def first_difference(first: str, second: str) -> int:
    """Return the index of the first character at which two different texts differ."""
    differences = (i for i, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differences, min(len(first), len(second)))


def brief_pair(first: object, second: object) -> tuple[str, str]:
    """Shorten two different numbers for a message, so that their first difference shows.

    >>> brief_pair(10**99, 10**99 + 10**20)
    ('(100 characters) …000000000000000000000…', '(100 characters) …000000000010000000000…')
    """
    first_text = str(first)
    second_text = str(second)
    position = first_difference(first_text, second_text)
    if position < _SHOWN or max(len(first_text), len(second_text)) <= _LONGEST:
        return brief(first), brief(second)
    return _around(first_text, position), _around(second_text, position)


def _around(text: str, position: int) -> str:
    """Shorten a text to its length and the characters near `position`."""
    start = position - _CONTEXT
    stop = position + _CONTEXT + 1
    ellipsis = "…" if stop < len(text) else ""
    return f"({len(text)} characters) …{text[start:stop]}{ellipsis}"


def disagreeing(checks: Iterable[Comparison]) -> list[Comparison]:
    return [check for check in checks if check.status == DISAGREES]


def save(path: Path, checks: Iterable[Comparison]) -> None:
    files.write_text(path, json.dumps(list(checks)))


def load(paths: Iterable[Path]) -> list[Comparison]:
    """Load the comparisons from files that `save` wrote, as one list."""
    return [Comparison(*row) for path in paths for row in files.read_json(path)]
