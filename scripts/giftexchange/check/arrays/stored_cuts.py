"""Check every value in the Parquet file of a cut against the reference.

A cut is the values of a count along one line or over one triangle, and has its own file if the grid
does not contain it. The first few values of a cut of G or P are also checked by playing every game,
if there are few enough games.
"""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain, islice

from giftexchange.arrays import digits, parquet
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
from giftexchange.sequences.cuts import Cut, StoredCut

_MOST_PLAYED = 30


def check_cut(stored: StoredCut) -> list[Comparison]:
    """Check a cut's values as far as the settings ask for them, and that its file has them all."""
    return run_file_checks(stored.cut, _check_within_limits(stored))


def check_whole_file(cut: Cut) -> list[Comparison]:
    """Check every value in a cut's file, however far it goes."""
    return run_file_checks(cut, _check_values(cut, (g.to_pylist() for g in parquet.read(cut))))


def _check_within_limits(stored: StoredCut) -> Iterator[Comparison]:
    cut = stored.cut
    values = list(stored.read(cut.first))
    has_last_group = cut.first + len(values) > stored.last
    may_stop_early = len(values) > 0 and stored.stops_after(values[-1])
    if not has_last_group and not may_stop_early:
        raise UserError(f"{cut.path}: it ends too early. {RECOMPUTE_ADVICE}")
    yield from _check_values(cut, values)


def _check_values(cut: Cut, stored_groups: Iterable[list[str]]) -> Iterator[Comparison]:
    count = cut.count
    values = list(stored_groups)
    groups = [digits.block(group) for group in values]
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


def _signed_residue(value: str) -> int:
    """Reduce a decimal string, which may be negative, modulo the prime.

    Return -1 if the string has a leading zero, so that it cannot match the reference.
    """
    is_canonical = value == "0" or not value.lstrip("-").startswith("0")
    return modular.residue(Decimal(value)) % modular.PRIME if is_canonical else -1
