"""Read back the text of each product, as a stranger would, before the file takes its name.

No module here imports a writer. A reader raises `Misread` at the first thing that is wrong.
"""

import re
from collections.abc import Callable
from pathlib import Path

from giftexchange.check.comparison import AGREES, DISAGREES, Check, Group, brief

MODULO = "modulo 2^61 - 1"


class Misread(Exception):
    """The text does not say what it should."""


def row(path: Path, read: Callable[[], str], group: str = Group.WRITTEN) -> Check:
    """Give a file its row of the check. `read` returns the method: what it really compared."""
    try:
        return Check(group, str(path), AGREES, read(), about=str(path))
    except (Misread, ValueError, LookupError, TypeError, ZeroDivisionError) as error:
        cause = error if isinstance(error, Misread) else f"it cannot be read back ({error!r})"
        detail = f"{cause}. This is a fault of giftexchange: restore its code, or report it."
        return Check(group, str(path), DISAGREES, "read back", detail=detail, about=str(path))


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise Misread(f"{what} would be written as {brief(found)}, but should be {brief(wanted)}")


def require(holds: object, problem: str) -> None:
    if not holds:
        raise Misread(problem)


def parts(pattern: str, text: str) -> tuple[str, ...]:
    """Return the groups of a pattern that the whole text must match."""
    match = re.fullmatch(pattern, text, re.DOTALL | re.ASCII)
    if not match:
        raise Misread(f"{brief(text)!r} does not have the expected form")
    return match.groups("")
