"""The error that is the user's to mend, and how it ends a program."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager


class UserError(ValueError):
    """Bad input. Each line of the message has the file or setting, the fault and the cure."""


def quoted(text: str) -> str:
    """Quote the user's text in a message, and show where it is cut.

    >>> quoted("7" * 50)
    '"7777777777777777777777777777777777777777…"'
    """
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:40])
    return f'"{shown}{"…" if text[40:] else ""}"'


def error_message(error: UserError | OSError) -> str:
    """Give the cause and the cure of an error, also of one that the system reports.

    >>> explained(PermissionError(13, "", "results/logs"))
    'results/logs: Permission denied. Mend that, then run again.'
    """
    if isinstance(error, UserError):
        return str(error)
    cause = os.strerror(error.errno) if error.errno else error
    return f"{error.filename}: {cause}. Mend that, then run again."


@contextmanager
def exit_on_user_error() -> Iterator[None]:
    """Print an error of the user's or of the disk without a traceback, and exit with status 1."""
    try:
        yield
    except (UserError, OSError) as error:
        sys.exit(error_message(error))


@contextmanager
def error_prefix(source: object) -> Iterator[None]:
    """Put the name of a file or setting in front of any `UserError`."""
    try:
        yield
    except UserError as error:
        raise UserError("\n".join(f"{source}: {line}" for line in str(error).split("\n"))) from None


@contextmanager
def collecting_user_errors() -> Iterator[Callable[[object], AbstractContextManager[None]]]:
    """Give a `naming` that goes on after an error. In the end, raise one with a line for each."""
    errors: list[str] = []

    @contextmanager
    def each(source: object) -> Iterator[None]:
        try:
            with error_prefix(source):
                yield
        except UserError as error:
            errors.append(str(error))

    yield each
    if errors:
        raise UserError("\n".join(errors))
