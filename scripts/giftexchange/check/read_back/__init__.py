"""Read back the text of each product, as a stranger would, before the file takes its name.

No module here imports a writer. A reader raises `ReadBackError` at the first thing that is wrong.
"""

import re
from collections.abc import Callable
from pathlib import Path

from giftexchange.check.comparison import AGREES, DISAGREES, Check, Group, brief

MODULO = "modulo 2^61 - 1"


class ReadBackError(Exception):
    """The text does not say what it should."""


def check_file(path: Path, read: Callable[[], str], group: str = Group.WRITTEN) -> Check:
    """Give a file its row of the check. `read` returns the method: what it really compared."""
    try:
        return Check(group, str(path), AGREES, read(), about=str(path))
    except (ReadBackError, ValueError, LookupError, TypeError, ZeroDivisionError) as error:
        cause = error if isinstance(error, ReadBackError) else f"it cannot be read back ({error!r})"
        detail = f"{cause}. This is a fault of giftexchange: restore its code, or report it."
        return Check(group, str(path), DISAGREES, "read back", detail=detail, about=str(path))


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise ReadBackError(
            f"{what} would be written as {brief(found)}, but should be {brief(wanted)}"
        )


def require(holds: object, problem: str) -> None:
    if not holds:
        raise ReadBackError(problem)


def match_groups(pattern: str, text: str) -> tuple[str, ...]:
    """Return the groups of a pattern that the whole text must match."""
    match = re.fullmatch(pattern, text, re.DOTALL | re.ASCII)
    if not match:
        raise ReadBackError(f"{brief(text)!r} does not have the expected form")
    return match.groups("")
