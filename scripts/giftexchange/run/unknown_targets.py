"""Suggest the nearest real target for a mistyped one."""

import difflib
import re
from collections.abc import Collection
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays import stored_parts

_TARGET_OF_FOLDER = {
    layout.CUTS: "bfiles",  # It is inside the next folder, so it is tried first.
    layout.ARRAYS: "arrays",
    layout.BFILES: "bfiles",
    layout.TABLES: "tables",
}


def advice(target: str, names: Collection[str], paths: Collection[Path]) -> str:
    """Say that `target` is no target, and name the nearest of these rule `names` and `paths`.

    >>> advice("array", ["all", "arrays"], [])
    'there is no such target. Did you mean "arrays"?'
    """
    if array := re.fullmatch(r"[EG]_?(\d{1,9})", target, re.IGNORECASE):
        sigma = int(array[1])
        is_in_grid = ("G", sigma) in stored_parts.by_array(paths)
        nearest = "arrays" if is_in_grid else f"arrays --config sigma={sigma}"
    else:
        nearest = _nearest(Path(target), names, paths)
    return f'there is no such target. Did you mean "{nearest}"?'


def _nearest(typed: Path, names: Collection[str], paths: Collection[Path]) -> str:
    if typed.is_relative_to(Path.cwd()):
        typed = typed.relative_to(Path.cwd())

    if any(typed in path.parents for path in paths):  # It is a folder of results.
        for folder, name in _TARGET_OF_FOLDER.items():
            if typed.is_relative_to(folder):
                return name
        return "all"

    # A file may also be typed without its folder or its suffix. Case is ignored.
    target_of_spelling = {name.lower(): name for name in sorted(names, reverse=True)}
    for path in paths:
        for spelling in (str(path), path.name, path.stem):
            target_of_spelling.setdefault(spelling.lower(), str(path))
    (closest,) = difflib.get_close_matches(str(typed).lower(), target_of_spelling, n=1, cutoff=0)
    return target_of_spelling[closest]
