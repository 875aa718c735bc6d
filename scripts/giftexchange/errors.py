"""The error that is the user's to mend, and how it ends a program."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


class UserError(ValueError):
    """Bad input. The message is one line: the file or setting, what is wrong, and the cure."""


def quoted(text: str) -> str:
    """Quote the user's text in a message, and show where it is cut.

    >>> quoted("7" * 50)
    '"7777777777777777777777777777777777777777…"'
    """
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:40])
    return f'"{shown}{"…" if text[40:] else ""}"'


@contextmanager
def exit_on_user_error() -> Iterator[None]:
    """Print a `UserError` without a traceback, and exit with status 1."""
    try:
        yield
    except UserError as error:
        sys.exit(str(error))


@contextmanager
def naming(source: object) -> Iterator[None]:
    """Put the name of a file or setting in front of any `UserError`."""
    try:
        yield
    except UserError as error:
        raise UserError(f"{source}: {error}") from None
