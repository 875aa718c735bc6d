"""Progress lines for jobs that turn out to be long."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

_Item = TypeVar("_Item")
_SECONDS = 5.0


def reporting(items: Iterable[_Item], doing: str, total: int) -> Iterator[_Item]:
    """Pass the items on, and say every few seconds how many are done."""
    due = time.monotonic() + _SECONDS
    for done, item in enumerate(items, 1):
        yield item
        if time.monotonic() >= due:
            print(f"{doing}: {done} of {total}", file=sys.stderr, flush=True)
            due = time.monotonic() + _SECONDS
