"""Check the text of each output file before the file is saved.

To "read back" a text is to parse it and compare what it says with an independent source, usually
the reference, which computes every value a second time modulo a prime. No module here imports the
code that writes the texts, so a bug in that code cannot hide itself. Each checking function raises
`ReadBackError` at the first mistake that it finds.
"""

import re
from collections.abc import Callable
from pathlib import Path

from giftexchange.check.comparison import AGREES, DISAGREES, Comparison, Group, brief, brief_pair

MODULO = "modulo 2^61 - 1"


class ReadBackError(Exception):
    """A generated text is malformed or says something wrong."""


def check_file(path: Path, read: Callable[[], str], group: str = Group.WRITTEN) -> Comparison:
    """Call `read` to check the text for `path`, and return the result as a comparison.

    `read` either raises an error or returns a description of what it compared, which becomes the
    comparison's `method`.
    """
    try:
        return Comparison(group, str(path), AGREES, read(), about=str(path))
    except (ReadBackError, ValueError, LookupError, TypeError, ZeroDivisionError) as error:
        cause = error if isinstance(error, ReadBackError) else f"it cannot be read back ({error!r})"
        detail = f"{cause}. This is a fault of giftexchange: restore its code, or report it."
        return Comparison(group, str(path), DISAGREES, "read back", detail=detail, about=str(path))


def expect(what: str, found: object, wanted: object) -> None:
    """Raise `ReadBackError` if `found` is not `wanted`. `what` names the value in the message."""
    if found != wanted:
        written, right = brief_pair(found, wanted)
        raise ReadBackError(f"{what} would be written as {written}, but should be {right}")


def require(holds: object, problem: str) -> None:
    """Raise `ReadBackError` with the message `problem` unless `holds` is true."""
    if not holds:
        raise ReadBackError(problem)


def match_groups(pattern: str, text: str) -> tuple[str, ...]:
    """Match the whole text against a pattern and return the groups, or raise `ReadBackError`.

    An optional group that did not match is returned as "".
    """
    match = re.fullmatch(pattern, text, re.DOTALL | re.ASCII)
    if not match:
        raise ReadBackError(f"{brief(text)!r} does not have the expected form")
    return match.groups("")
