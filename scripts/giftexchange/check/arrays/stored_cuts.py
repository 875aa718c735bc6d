"""Check every value in the Parquet file of a cut against the reference.

A cut is the values of a count along one line or over one triangle, and has its own file if the grid
does not contain it. The first few values of a cut of G or P are also checked by playing every game,
if there are few enough games.
"""

from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice

from giftexchange.arrays import parquet
from giftexchange.check.arrays.stored_values import (
    RECOMPUTE_ADVICE,
    cell_name,
    compare_residues,
    run_file_checks,
)
from giftexchange.check.comparison import Comparison, Group, compare
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.errors import UserError
from giftexchange.maths import modular
from giftexchange.sequences.cuts import StoredCut

_MOST_PLAYED = 30


def check_cut(stored: StoredCut) -> list[Comparison]:
    """Check the values in a cut's file, and that the file ends where the settings say it should."""
    return run_file_checks(stored.cut, _check_cut(stored))


def _check_cut(stored: StoredCut) -> Iterator[Comparison]:
    cut = stored.cut
    count = cut.count
    groups = list(parquet.read(cut))
    values = [group.to_pylist() for group in groups]
    _check_end(stored, values)
    keys = [cut.group(cut.first + i) for i in range(len(groups))]
    counts = ReferenceCounts(count.rules._asdict(), whole_rows=bool(cut.array_letter))
    # Work backwards, because the reference is fastest when the largest value comes first.
    expected = [[counts(count.letter, *key) for key in group] for group in reversed(keys)]
    expected.reverse()
    residues = ([_signed_residue(value) for value in group] for group in values)
    yield from compare_residues(cut, count.symbol, zip(groups, residues, strict=True), expected)

    cells = zip(chain.from_iterable(keys), chain.from_iterable(values), strict=True)
    for key, value in islice(cells, _MOST_PLAYED):
        played = counts.count_by_playing(count.letter, *key)
        if played is not None:
            yield compare(
                Group.GAME,
                f"{cell_name(count.symbol, key)} in {cut.name}",
                expected=played,
                computed=value,
                method="compared with a brute-force player",
            )


def _check_end(stored: StoredCut, values: list[list[str]]) -> None:
    """Raise `UserError` unless a file with these groups of values ends where the settings say."""
    cut = stored.cut
    last = cut.first + len(values) - 1
    if last < stored.last:
        may_stop_early = len(values) > 0 and stored.stops_after(values[-1])
        if not may_stop_early:
            raise UserError(f"{cut.path}: it ends too early. {RECOMPUTE_ADVICE}")
    if last > stored.last:
        raise UserError(f"{cut.path}: it goes further than the settings say. {RECOMPUTE_ADVICE}")


def _signed_residue(value: str) -> int:
    """Reduce a decimal string, which may be negative, modulo the prime.

    Return -1 if the string has a leading zero, so that it cannot match the reference.
    """
    is_canonical = value == "0" or not value.lstrip("-").startswith("0")
    return modular.residue(Decimal(value)) % modular.PRIME if is_canonical else -1
