"""Define `UserError`, for problems that the user can fix, and helpers that report such errors."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager


class UserError(ValueError):
    """Bad input. Each line of the message gives the file or setting, the problem and the fix."""


def quoted(text: str) -> str:
    """Quote the user's text for a message, escaped and shortened to 40 characters.

    >>> quoted("7" * 50)
    '"7777777777777777777777777777777777777777…"'
    """
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:40])
    return f'"{shown}{"…" if len(text) > 40 else ""}"'


def error_message(error: UserError | OSError) -> str:
    """Return the message to show the user for an error: what went wrong and what to do.

    >>> error_message(PermissionError(13, "", "results/logs"))
    'results/logs: Permission denied. Fix that, then run again.'
    """
    if isinstance(error, UserError):
        return str(error)
    cause = os.strerror(error.errno) if error.errno else error
    return f"{error.filename or 'results'}: {cause}. Fix that, then run again."


@contextmanager
def exit_on_user_error() -> Iterator[None]:
    """On a `UserError` or `OSError`, print its message with no traceback and exit with status 1."""
    try:
        yield
    except (UserError, OSError) as error:
        sys.exit(error_message(error))


@contextmanager
def error_prefix(source: object) -> Iterator[None]:
    """Put `source`, the name of a file or setting, before each line of any `UserError` raised."""
    try:
        yield
    except UserError as error:
        raise UserError("\n".join(f"{source}: {line}" for line in str(error).split("\n"))) from None


@contextmanager
def collecting_user_errors() -> Iterator[Callable[[object], AbstractContextManager[None]]]:
    """Collect several user errors, and raise them as one `UserError` at the end of the block.

    `each` works like `error_prefix`, except that it saves the error and lets the loop continue:

        with collecting_user_errors() as each:
            for path in paths:
                with each(path):
                    read(path)
    """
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
