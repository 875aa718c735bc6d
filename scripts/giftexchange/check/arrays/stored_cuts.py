"""Every value of a cut against the reference, and its first games against a player."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice

from giftexchange.arrays import parquet
from giftexchange.check.arrays.stored_values import CURE, about, cell_name, compare_residues
from giftexchange.check.comparison import Check, Group, compare
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.errors import UserError
from giftexchange.maths import modular
from giftexchange.sequences.cuts import StoredCut

_MOST_PLAYED = 30


def check_cut(stored: StoredCut) -> list[Check]:
    """Check one cut, and that it goes as far as the settings ask."""
    return about(stored.cut, _check_cut(stored))


def _check_cut(stored: StoredCut) -> Iterator[Check]:
    cut, count = stored.cut, stored.cut.count
    groups = list(parquet.read(cut))
    values = [group.to_pylist() for group in groups]
    if cut.first + len(groups) <= stored.last and not (groups and stored.ends_with(values[-1])):
        raise UserError(f"{cut.path}: it ends too early. {CURE}")
    if cut.first + len(groups) > stored.last + 1:
        raise UserError(f"{cut.path}: it goes further than the settings say. {CURE}")
    keys = [cut.group(cut.first + i) for i in range(len(groups))]
    counts = ReferenceCounts(count.rules._asdict(), whole_rows=bool(cut.array))
    expected = [[counts(count.letter, *key) for key in group] for group in keys[::-1]][::-1]
    ours = ([*map(_signed_residue, group)] for group in values)
    yield from compare_residues(cut, count.symbol, zip(groups, ours, strict=True), expected)
    for key, value in islice(zip(chain(*keys), chain(*values), strict=True), _MOST_PLAYED):
        if (played := counts.played(count.letter, *key)) is not None:
            place = f"{cell_name(count.symbol, key)} in {cut.name}"
            yield compare(Group.GAME, place, played, value, "compared with a brute-force player")


def _signed_residue(value: str) -> int:
    is_canonical = value == "0" or not value.lstrip("-").startswith("0")
    return modular.residue(Decimal(value)) % modular.PRIME if is_canonical else -1
