"""Define `Comparison`, the result of one comparison, and save and load lists of comparisons.

A comparison tests one thing, such as a number in the paper or all the values in a file, and is one
row of checks.parquet. Its status is one of these:

    agrees       the test passed
    erratum      the paper is wrong here, in exactly the way that errata.yaml says
    disagrees    the test failed, and so does the run
    not covered  the test was not made, usually because the grid is too small

Each job saves its comparisons as JSON, and later jobs load them to write the reports.
"""

import json
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from giftexchange import files

AGREES, ERRATUM, DISAGREES, NOT_COVERED = STATUSES = (
    "agrees",
    "erratum",
    "disagrees",
    "not covered",
)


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
    """The result of one comparison, and one row of checks.parquet."""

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
    """The path of the file to blame for a disagreement, if any. Left out of checks.parquet."""


def compare(group: str, place: str, expected: object, computed: object, method: str) -> Comparison:
    """Compare two values as strings. If `computed` is None, the status is "not covered"."""
    if computed is None:
        return Comparison(group, place, NOT_COVERED, expected=str(expected))
    if str(expected) == str(computed):
        return Comparison(group, place, AGREES, method, str(expected), str(computed))
    detail = f"expected {brief(expected)}, but we have {brief(computed)}."
    return Comparison(group, place, DISAGREES, method, str(expected), str(computed), detail)


def brief(value: object) -> str:
    """Shorten a long number for a message.

    >>> brief(10**99)
    '(100 characters) 1000000000000000000000000000000000000000…'
    """
    text = str(value)
    return text if len(text) <= 70 else f"({len(text)} characters) {text[:40]}…"


def disagreeing(checks: Iterable[Comparison]) -> list[Comparison]:
    return [check for check in checks if check.status == DISAGREES]


def save(path: Path, checks: Iterable[Comparison]) -> None:
    files.write_text(path, json.dumps(list(checks)))


def load(paths: Iterable[Path]) -> list[Comparison]:
    """Load the comparisons from files that `save` wrote, as one list."""
    return [Comparison(*row) for path in paths for row in files.read_json(path)]
