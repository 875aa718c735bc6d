"""Parse a b-file that the user has downloaded, typed, or printed with a program.

The parser accepts comments, blank lines, plus signs, leading zeros, terminal colours and continued
lines. Anything else that is not an index and a term raises a `UserError` that says what to fix.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from giftexchange import files
from giftexchange.errors import UserError, quoted

_MAX_MEGABYTES = 500
_MAX_LINES = 5_000_000
_DATA = re.compile(r"([+-]?[0-9]{1,18})\s+([+-]?)([0-9]+)")
_INVISIBLE = re.compile(r"\u200b|\x1b\[[0-9;]*m")  # A zero-width space, or a terminal colour.
_COMMON_MISTAKES = {
    r"version \S*git-lfs": 'this is a Git LFS pointer. Run "git lfs pull" to get the b-file.',
    r"<|\{\\rtf": "this is a saved HTML page or rich text. Save the b-file as plain text.",
    r"\S+\s+[\d.,]+ ?E[+-]?\d+$": "the term is rounded. Write every digit, as an integer.",
}
"""Patterns for lines that show a common mistake, each with its error message."""


class Term(NamedTuple):
    """One term a(n) of a b-file."""

    line: int
    """The number of the line on which the term starts, counting from 1."""
    n: int
    digits: str
    """The value in decimal, with any minus sign and without leading zeros."""


def read(path: Path) -> list[Term]:
    """Return the terms of a b-file, whose indices must be consecutive."""
    if path.is_file() and path.stat().st_size > _MAX_MEGABYTES * 1e6:
        raise UserError(f"{path}: it has over {_MAX_MEGABYTES} MB. Compare only its first terms.")
    terms: list[Term] = []
    for number, content in _contents(path):
        match = _DATA.fullmatch(content)
        if not match:
            raise UserError(f"{path} line {number}: {_diagnose(content)}")
        index = int(match[1])
        if terms and index != terms[-1].n + 1:
            cause = "a gap" if index > terms[-1].n else "a repeat or a step back"
            raise UserError(
                f"{path} line {number}: index {index} follows {terms[-1].n}, which is {cause}. "
                "Make the indices consecutive."
            )
        terms.append(Term(number, index, _normalised(sign=match[2], digits=match[3])))
    if not terms:
        raise UserError(f'{path}: it has no terms. A b-file has lines such as "0 1".')
    return terms


def _normalised(sign: str, digits: str) -> str:
    """Write an integer without a plus sign or leading zeros, and 0 without any sign."""
    digits = digits.lstrip("0")
    if not digits:
        return "0"
    return f"-{digits}" if sign == "-" else digits


def _contents(path: Path) -> Iterator[tuple[int, str]]:
    """Yield the number and the text of each data line, without comments.

    A line that ends in a backslash is joined to the next, because Maple prints long terms that way.
    """
    text = files.read_user_text(path).text
    if text.count("\n") > _MAX_LINES:
        raise UserError(f"{path}: it has over {_MAX_LINES} lines. Compare only its first terms.")
    first = 0
    pieces: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        content = _INVISIBLE.sub("", line).partition("#")[0].replace("−", "-").strip()
        if not content:
            continue
        if not pieces:
            first = number
        pieces.append(content.removesuffix("\\"))
        if not content.endswith("\\"):
            yield first, "".join(pieces)
            pieces = []
    if pieces:
        raise UserError(f"{path} line {first}: the file ends after a backslash. Finish the term.")


def _diagnose(content: str) -> str:
    """Return the error message for a line that is not an index and a term."""
    for pattern, message in _COMMON_MISTAKES.items():
        if re.match(pattern, content, re.IGNORECASE):
            return message
    return (
        f"{quoted(content)} is not an index, a space and an integer. "
        'Write one whole term a line, and start comments with "#".'
    )
