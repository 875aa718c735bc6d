"""One comparison, and how the jobs of the check hand theirs on."""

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
    """The values of the column `group`."""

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


class Check(NamedTuple):
    """A row of checks.parquet. `expected` is the reference, and `computed` is ours."""

    group: str
    place: str
    status: str
    method: str = ""
    expected: str = ""
    computed: str = ""
    detail: str = ""
    about: str = ""
    """The file that is wrong if this disagrees, where there is one. It is not a column."""


def compare(group: str, place: str, expected: object, computed: object, method: str) -> Check:
    """Compare two values as text. A `computed` of None is one that the grid does not reach."""
    if computed is None:
        return Check(group, place, NOT_COVERED, expected=str(expected))
    if str(expected) == str(computed):
        return Check(group, place, AGREES, method, str(expected), str(computed))
    detail = f"expected {brief(expected)}, but we have {brief(computed)}."
    return Check(group, place, DISAGREES, method, str(expected), str(computed), detail)


def brief(value: object) -> str:
    """Shorten a long number for a message.

    >>> brief(10**99)
    '(100 characters) 1000000000000000000000000000000000000000…'
    """
    text = str(value)
    return text if len(text) <= 70 else f"({len(text)} characters) {text[:40]}…"


def disagreeing(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.status == DISAGREES]


def save(path: Path, checks: Iterable[Check]) -> None:
    files.write_text(path, json.dumps(list(checks)))


def restore(paths: Iterable[Path]) -> list[Check]:
    return [Check(*row) for path in paths for row in files.read_json(path)]
