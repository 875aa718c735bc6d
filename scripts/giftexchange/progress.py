"""Print progress lines for jobs that take a long time."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

_Item = TypeVar("_Item")
_SECONDS = 5.0


def with_progress(items: Iterable[_Item], doing: str, total: int) -> Iterator[_Item]:
    """Yield the items, and every few seconds print how many are done, under the label `doing`."""
    due = time.monotonic() + _SECONDS
    for done, item in enumerate(items, 1):
        yield item
        if time.monotonic() >= due:
            print(f"{doing}: {done} of {total}", file=sys.stderr, flush=True)
            due = time.monotonic() + _SECONDS
