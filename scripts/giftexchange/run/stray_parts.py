"""Keep each stored array whole: its rows go from 0 to the last, and each is stored once.

A part is *stray* if it duplicates rows, or comes after a gap. That happens when the user lowers
`n_max` and later parts of E stay behind, deletes a part, or copies an old part back. A run sets
aside the stray parts of E and G for each sigma that it works on, whatever its target is.

These functions look only at the file names that are on the disk, so it does not matter how the
folder came to be as it is. The working directory must be the one with results/.
"""

from collections.abc import Collection, Iterable
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays.parts import Part
from giftexchange.run import result_files


def set_aside(outputs: Iterable[Path], planned: Collection[Part]) -> None:
    """Set aside the stray parts of each sigma that a run works on.

    `outputs` are those of all the jobs that the run's targets depend on, whether or not they exist
    yet. `planned` are the parts that the settings require.
    """
    needed_by_array = _by_array(outputs)
    sigmas = {sigma for _, sigma in needed_by_array}
    planned_parts = set(planned)
    for (array, sigma), stored in stored_parts().items():
        if sigma not in sigmas:
            continue
        needed = needed_by_array.get((array, sigma), set())
        kept = _unbroken_rows(stored | needed, needed, planned_parts)
        if needed:
            # The run makes this array for its settings, so the array must end where they say.
            last_needed = max(part.last for part in needed)
            kept = [part for part in kept if part.first <= last_needed or part in planned_parts]
        strays = stored - needed - set(kept)
        result_files.set_aside_if_generated(sorted(part.path for part in strays))


def find() -> dict[int, Path]:
    """Return one stray part for each sigma whose stored E or G is not whole."""
    found = {}
    for (_, sigma), stored in stored_parts().items():
        strays = stored - set(_unbroken_rows(stored, needed=(), planned=()))
        if strays:
            found[sigma] = min(part.path for part in strays)
    return found


def sigmas_among(paths: Iterable[Path]) -> set[int]:
    """Return the sigma of each path that is a part of E or G."""
    return {sigma for _, sigma in _by_array(paths)}


def stored_parts() -> dict[tuple[str, int], set[Part]]:
    """Return the parts that are on the disk, under keys such as ("E", 9)."""
    return _by_array(layout.ARRAYS.glob("[EG]/sigma*.parquet"))


def _by_array(paths: Iterable[Path]) -> dict[tuple[str, int], set[Part]]:
    """Group the parts among these paths by array and sigma. Other paths are ignored."""
    groups: dict[tuple[str, int], set[Part]] = {}
    for path in paths:
        if part := Part.named(path):
            groups.setdefault((part.array, part.sigma), set()).add(part)
    return groups


def _unbroken_rows(
    parts: set[Part], needed: Collection[Part], planned: Collection[Part]
) -> list[Part]:
    """Choose parts of one array and sigma that start at row 0 and follow on from each other.

    Where several parts start at the same row, a `needed` one is preferred, then a `planned` one,
    and then the longest.
    """
    chosen: list[Part] = []
    next_row = 0
    while candidates := [part for part in parts if part.first == next_row <= part.last]:
        best = max(candidates, key=lambda part: (part in needed, part in planned, part.last))
        chosen.append(best)
        next_row = best.last + 1
    return chosen
