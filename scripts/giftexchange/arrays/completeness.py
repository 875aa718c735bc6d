"""Find what is missing or duplicated among the cells that `load` has read, and word the warnings.

A cell is a tuple of its keys and its value, such as (sigma, n, k, digits).
"""

from collections.abc import Collection, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import pandas as pd

from giftexchange.arrays import parquet
from giftexchange.arrays.parts import KEY_COLUMNS
from giftexchange.errors import UserError
from giftexchange.wording import as_ranges

Cell = tuple[Any, ...]

_MOST_NAMED = 20  # How many missing values of sigma a warning names.


def without_duplicates(cells_by_file: dict[Path, list[Cell]]) -> tuple[list[Cell], list[str]]:
    """Return the cells in order, each once, and a warning for each pair of files that overlap.

    Raise `UserError` if two files have different values for one cell.
    """
    first_seen: dict[tuple[int, ...], tuple[Cell, Path]] = {}
    overlaps: dict[tuple[Path, Path], int] = {}  # The sigma that both files hold.
    for path, cells in cells_by_file.items():
        for cell in cells:
            keys = cell[:-1]
            if keys not in first_seen:
                first_seen[keys] = cell, path
                continue
            earlier_cell, earlier_path = first_seen[keys]
            if earlier_cell != cell:
                raise UserError(
                    f"{earlier_path} and {path} have different values at {keys}. Move both out of "
                    'the folder, and run the target "arrays".'
                )
            overlaps[earlier_path, path] = keys[0]
    warnings = [
        f"{one} and {other} hold some of the same cells. The frame has each once, but pandas would "
        f'read them twice. Run the target "arrays" for sigma = {sigma} to remove one file.'
        for (one, other), sigma in overlaps.items()
    ]
    return sorted(cell for cell, _ in first_seen.values()), warnings


def gap_warnings(
    frame: pd.DataFrame,
    array: str,
    paths: list[Path],
    sigmas: Collection[int] | None,
    n_max: int | None,
) -> Iterator[str]:
    """Yield a warning for the missing values of sigma, and one for the missing rows, if any.

    `frame` has what was loaded from `paths`. `sigmas` and `n_max` are what the caller asked for,
    and None stands for all that is stored.
    """
    folder = paths[0].parent
    rows_by_sigma = _complete_rows(frame, array)
    if sigmas is None:
        may_lack_a_sigma = n_max is not None
    else:
        may_lack_a_sigma = any(sigma not in rows_by_sigma for sigma in sigmas)
    if may_lack_a_sigma:
        stored = {sigma for path in paths for sigma in parquet.sigmas(path, KEY_COLUMNS[array])}
        yield from _missing_sigmas(sigmas or (), stored, folder)
        # A sigma whose stored rows all come after n_max is absent from the frame.
        for sigma in stored:
            if sigmas is None or sigma in sigmas:
                rows_by_sigma.setdefault(sigma, [])

    if n_max is None:
        last_by_sigma = frame.groupby("sigma")["n"].max().to_dict()
    else:
        last_by_sigma = dict.fromkeys(rows_by_sigma, n_max)
    yield from _missing_rows(rows_by_sigma, last_by_sigma, array, folder)


def _complete_rows(frame: pd.DataFrame, array: str) -> dict[int, list[int]]:
    """Return, for each sigma in the frame, the n of which the frame has every cell, in order."""
    rows: dict[int, list[int]] = {}
    for (sigma, n), size in frame.groupby(["sigma", "n"]).size().to_dict().items():
        rows.setdefault(sigma, [])
        if array == "G" or size == sigma * n + 1:
            rows[sigma].append(n)
    return rows


def _missing_sigmas(wanted: Collection[int], stored: set[int], folder: Path) -> Iterator[str]:
    """Yield a warning if a wanted sigma is not stored."""
    missing = list(islice((sigma for sigma in wanted if sigma not in stored), _MOST_NAMED + 1))
    if missing:
        more = " and others" if len(missing) > _MOST_NAMED else ""
        yield (
            f"{folder} has only sigma = {as_ranges(stored)}, so the frame lacks sigma = "
            f'{as_ranges(missing[:_MOST_NAMED])}{more}. Add what you need to the setting "sigma", '
            'and run the target "arrays".'
        )


def _missing_rows(
    rows_by_sigma: dict[int, list[int]], last_by_sigma: dict[int, int], array: str, folder: Path
) -> Iterator[str]:
    """Yield a warning if a sigma lacks any row from 0 to its last."""
    sigmas_by_gaps: dict[str, list[int]] = {}
    last_needed = 0
    for sigma, rows in sorted(rows_by_sigma.items()):
        if gaps := _gaps(rows, last_by_sigma[sigma]):
            sigmas_by_gaps.setdefault(gaps, []).append(sigma)
            last_needed = max(last_needed, last_by_sigma[sigma])
    if not sigmas_by_gaps:
        return
    missing = " and ".join(
        f"n = {gaps} for sigma = {as_ranges(sigmas)}" for gaps, sigmas in sigmas_by_gaps.items()
    )
    settings = 'setting "n_max"' if array == "G" else 'settings "triangle_n_max" and "n_max"'
    yield (
        f"{folder} lacks {missing}, and so does the frame. "
        f'Run the target "arrays" for that sigma, with the {settings} at {last_needed} or more.'
    )


def _gaps(rows: list[int], last: int) -> str:
    """List the numbers from 0 to `last` that are not among the sorted `rows`.

    >>> _gaps([0, 1, 3, 7], 10**6)
    '2, 4..6, 8..1000000'
    """
    gaps = []
    first_missing = 0
    for row in [*rows, last + 1]:
        if row == first_missing + 1:
            gaps.append(str(first_missing))
        elif row > first_missing:
            gaps.append(f"{first_missing}..{row - 1}")
        first_missing = row + 1
    return ", ".join(gaps)
