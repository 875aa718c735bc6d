"""One comparison, and how the jobs of the check hand theirs on."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from giftexchange import files

AGREES, ERRATUM, DISAGREES, NOT_COVERED = STATUSES = (
    "agrees",
    "erratum",
    "disagrees",
    "not covered",
)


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


def save(path: Path, checks: Iterable[Check]) -> None:
    files.write_text(path, json.dumps(list(checks)))


def restore(paths: Iterable[Path]) -> list[Check]:
    return [Check(*row) for path in paths for row in files.read_json(path)]
