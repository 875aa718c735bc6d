"""Keep results/ true to the settings: what they no longer call for is set aside, not deleted."""

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain, count
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays.parts import KEY_COLUMNS, Part
from giftexchange.errors import UserError

_OUR_NAMES = {
    layout.ARRAYS / "E": r"sigma.*\.parquet",
    layout.ARRAYS / "G": r"sigma.*\.parquet",
    layout.CUTS: r"[a-zA-Z]+_[\w+-]+\.parquet",
    layout.BFILES: r"(b\d{6}|new(-[a-z0-9-]*)?)\.txt",
    layout.DRAFTS: r"new(-[a-z0-9-]*)?\.txt",
    layout.TABLES: r"table\d+\.tex",
    layout.RECURRENCES: r"([AEG]\d+(-short)?|new(-[a-z0-9-]*)?)\.(json|tex|txt)",
    layout.EQUATIONS: r"G\d+\.(json|tex|txt)",
    layout.ASYMPTOTICS: r"G\d+\.(json|tex|txt)",
}


def refuse_foreign_arrays() -> None:
    """Stop at a file that pandas would read as part of an array, but that no job would check."""
    for array in KEY_COLUMNS:
        for path in sorted((layout.ARRAYS / array).glob("[!._]*")):
            part = Part.named(path)
            if not part or part.path != path:
                raise UserError(
                    f"{path}: giftexchange did not write this. Move it out of the folder."
                )


def outdated(wanted: Iterable[Path]) -> list[Path]:
    keep = set(wanted)
    return sorted(
        path
        for folder, pattern in _OUR_NAMES.items()
        for path in folder.glob("*")
        if path not in keep and re.fullmatch(pattern, path.name)
    )


def free_name(path: Path, content: bytes | None) -> Path:
    """Name a place in results/set-aside/ that is empty, or that holds this very content."""
    first = layout.SET_ASIDE / path.relative_to(layout.RESULTS)
    places = chain([first], (first.with_stem(f"{first.stem}.{n}") for n in count(2)))
    return next(p for p in places if content is None or not p.exists() or p.read_bytes() == content)


def set_aside(path: Path) -> Path:
    """Move a file to results/set-aside/. Only an array replaces another."""
    place = free_name(path, None if layout.is_internal(path) else path.read_bytes())
    place.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileNotFoundError):  # Another job has just moved it.
        path.replace(place)
    return place


def make_way(part: Part) -> None:
    """Set aside the files that share cells with a new part, so that no cell is ever there twice."""
    for path in part.path.parent.glob(f"sigma{part.sigma:03}_*.parquet"):
        old = Part.named(path)
        if old and old != part and old.first <= part.last and part.first <= old.last:
            set_aside(path)
