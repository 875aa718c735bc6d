"""Keep each stored array whole: its rows go from 0 to the last, and each is stored once.

A part is *stray* if it duplicates rows, or comes after a gap that the run does not fill. A run
leaves no such part itself, even if it is killed. But a user may copy a part in, or delete one.

The working directory must be the one with results/.
"""

import glob
from collections.abc import Collection, Iterable
from pathlib import Path

from giftexchange import files, layout
from giftexchange.arrays import parquet, stored_parts
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.errors import UserError
from giftexchange.run import result_files


def remove(used_paths: Iterable[Path]) -> None:
    """Remove the stray parts of E and G for each sigma that a run works on.

    `used_paths` are the inputs and outputs of the run's jobs, whether or not they exist yet. A
    stray part is deleted if the parts that stay have all its values, and is otherwise set aside.
    """
    used = stored_parts.by_array(used_paths)
    sigmas = {sigma for _, sigma in used}
    for (array, sigma), stored in stored_parts.on_disk().items():
        if sigma not in sigmas:
            continue
        last_used = max((part.last for part in used.get((array, sigma), ())), default=-1)
        kept = stored.intersection(stored_parts.unbroken_parts(array, sigma, last_used, stored))
        for stray in stored - kept:
            if _is_duplicate(stray, kept):
                stray.path.unlink()
            else:
                result_files.set_aside(stray.path, result_files.STRAY)


def delete_unfinished_files(used_paths: Collection[Path]) -> None:
    """Delete the hidden files that a stopped run left, for the arrays and cuts in use.

    These are half-written files, and rows that were computed but not appended. A later job might
    never overwrite them, because the names of its files depend on the settings and the stored rows.
    """
    for array, sigma in stored_parts.by_array(used_paths):
        folder = layout.ARRAYS / array
        part_pattern = f"sigma{sigma:03}_*.parquet"
        pending_pattern = f".sigma{sigma:03}_*{layout.PENDING_SUFFIX}"
        files.delete_temporary_files(folder, part_pattern)
        files.delete_temporary_files(folder, pending_pattern)
        for path in folder.glob(pending_pattern):
            path.unlink()
    for path in used_paths:
        if path.parent == layout.CUTS:
            files.delete_temporary_files(layout.CUTS, glob.escape(path.name))


def _is_duplicate(stray: Part, kept: set[Part]) -> bool:
    """Return whether the `kept` parts have every value of the stray part."""
    sources = StoredArrays(part.path for part in kept).files_of(stray)
    kept_rows = (row for file, rows in sources for row in parquet.read_rows(file, rows))
    try:
        return all(row == next(kept_rows, None) for row in parquet.read(stray))
    except UserError:  # A file is damaged.
        return False
