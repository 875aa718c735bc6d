"""Find out how much a b-file or a table holds, so that a run can tell when one gets smaller."""

import re
from collections.abc import Iterable
from pathlib import Path

from giftexchange import layout
from giftexchange.latex import measuring
from giftexchange.run import records

Extent = range | set[str]
"""The indices of a b-file, or the headings of what a LaTeX file shows."""


def before_overwriting(outputs: Iterable[Path]) -> dict[Path, Extent]:
    """Return the extent of each b-file and table among these outputs that exists.

    An edited table is left out, because its headings may be the user's, and a copy of it is kept.
    """
    found = {}
    for path in outputs:
        if path.suffix == ".tex" and records.is_known_to_be_modified(path):
            continue
        if extent := of(path):
            found[path] = extent
    return found


def of(path: Path) -> Extent | None:
    """Return the extent of a b-file or a table, or None for any other file or a missing one."""
    try:
        if path.parent == layout.BFILES and path.suffix == ".txt":
            return _indices(path.read_bytes())
        if layout.TABLES in path.parents and path.suffix == ".tex":
            return measuring.headings(path.read_text("utf-8", "replace"))
    except OSError:
        pass
    return None


def _indices(bfile: bytes) -> range:
    r"""Return the range from the first index of a b-file to its last.

    >>> _indices(b"# A comment\n-1 5\n0 7\n1 9\n\n")
    range(-1, 2)
    """
    indices = re.findall(rb"^(-?\d{1,18}) -?\d", bfile, re.MULTILINE)
    if not indices:
        return range(0)
    return range(int(indices[0]), int(indices[-1]) + 1)
