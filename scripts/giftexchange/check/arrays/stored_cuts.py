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
    about,
    cell_name,
    compare_residues,
)
from giftexchange.check.comparison import Comparison, Group, compare
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.errors import UserError
from giftexchange.maths import modular
from giftexchange.sequences.cuts import StoredCut

_MOST_PLAYED = 30


def check_cut(stored: StoredCut) -> list[Comparison]:
    """Check the values in a cut's file, and that the file ends where the settings say it should."""
    return about(stored.cut, _check_cut(stored))


def _check_cut(stored: StoredCut) -> Iterator[Comparison]:
    cut, count = stored.cut, stored.cut.count
    groups = list(parquet.read(cut))
    values = [group.to_pylist() for group in groups]
    if cut.first + len(groups) <= stored.last and not (groups and stored.stops_after(values[-1])):
        raise UserError(f"{cut.path}: it ends too early. {RECOMPUTE_ADVICE}")
    if cut.first + len(groups) > stored.last + 1:
        raise UserError(f"{cut.path}: it goes further than the settings say. {RECOMPUTE_ADVICE}")
    keys = [cut.group(cut.first + i) for i in range(len(groups))]
    counts = ReferenceCounts(count.rules._asdict(), whole_rows=bool(cut.array))
    # Work backwards, because the reference is fastest when the largest value comes first.
    expected = [[counts(count.letter, *key) for key in group] for group in keys[::-1]][::-1]
    ours = ([*map(_signed_residue, group)] for group in values)
    yield from compare_residues(cut, count.symbol, zip(groups, ours, strict=True), expected)
    for key, value in islice(zip(chain(*keys), chain(*values), strict=True), _MOST_PLAYED):
        if (played := counts.count_by_playing(count.letter, *key)) is not None:
            place = f"{cell_name(count.symbol, key)} in {cut.name}"
            yield compare(Group.GAME, place, played, value, "compared with a brute-force player")


def _signed_residue(value: str) -> int:
    """Reduce a decimal string, which may be negative, modulo the prime.

    Return -1 if the string has a leading zero, so that it cannot match the reference.
    """
    is_canonical = value == "0" or not value.lstrip("-").startswith("0")
    return modular.residue(Decimal(value)) % modular.PRIME if is_canonical else -1
