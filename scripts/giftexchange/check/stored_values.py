"""Every stored value against an independent computation modulo a prime, and E against G."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain, islice

import pyarrow as pa

from giftexchange.arrays import digits, parquet
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import Stored
from giftexchange.check.comparison import AGREES, DISAGREES, Check, brief, compare
from giftexchange.errors import UserError
from giftexchange.maths import modular
from giftexchange.progress import reporting
from giftexchange.sequences.cuts import Cut, Extent
from giftexchange.wording import counted

GROUP = "Stored values"
_METHOD = "checked modulo 2^61 - 1 against the generating function"
_CURE = "Delete the file and run again to recompute it."
_MOST_SHOWN = 20
_MOST_PLAYED = 30


def check_part(part: Part, stored: Stored) -> list[Check]:
    """Check one file of E or G. For E, `stored` also holds the G that its rows must sum to."""
    return _about(part, _check_part(part, stored))


def check_cut(extent: Extent) -> list[Check]:
    """Check one cut, and that it goes as far as the settings ask."""
    return _about(extent.cut, _check_cut(extent))


def _about(table: Part | Cut, checks: Iterator[Check]) -> list[Check]:
    found: list[Check] = []
    try:
        found += checks
    except UserError as error:
        found = [row for row in found if row.place != str(table.path)]
        found.append(Check(GROUP, str(table.path), DISAGREES, detail=str(error)))
    return [row._replace(about=str(table.path)) for row in found]


def _check_part(part: Part, stored: Stored) -> Iterator[Check]:
    reference = modular.Reference((part.sigma + 1) * part.last)
    groups = reporting(parquet.read(part), f"checking {part}", part.last - part.first + 1)
    sums: list[str] = []

    def residues(block: pa.Array) -> list[int]:
        ours, total = digits.residues_and_total(block)
        sums.extend([total] if part.array == "E" else [])
        for place in digits.zero_led(block):
            ours[place] = -1
        return ours

    if part.array == "E":
        expected = reference.e_rows(part.sigma, part.first, part.last)
    else:
        expected = ([g] for g in reference.g_values(part.sigma, part.first, part.last))
    yield from _compare(part, part.array, ((g, residues(g)) for g in groups), expected)
    if sums:
        yield _compare_sums(part, sums, stored)


def _check_cut(extent: Extent) -> Iterator[Check]:
    cut, count = extent.cut, extent.cut.count
    groups = list(parquet.read(cut))
    values = [group.to_pylist() for group in groups]
    if cut.first + len(groups) <= extent.last and not (groups and extent.ends_with(values[-1])):
        raise UserError(f"{cut.path}: it ends too early. {_CURE}")
    keys = [cut.group(cut.first + i) for i in range(len(groups))]
    reference = modular.Reference(max(count.labels(*key) for key in chain(*keys)) + 1)
    expected = ([count.residue(reference, *key) for key in group] for group in keys)
    ours = ([*map(_signed_residue, group)] for group in values)
    yield from _compare(cut, count.symbol, zip(groups, ours, strict=True), expected)
    for key, value in islice(zip(chain(*keys), chain(*values), strict=True), _MOST_PLAYED):
        if (played := count.played(*key)) is not None:
            place = f"{_cell_name(count.symbol, key)} in {cut.name}"
            yield compare("The game", place, played, value, "compared with a brute-force player")


def _signed_residue(value: str) -> int:
    is_canonical = value == "0" or not value.lstrip("-").startswith("0")
    return modular.residue(Decimal(value)) % modular.PRIME if is_canonical else -1


def _compare(
    table: Part | Cut,
    letter: str,
    groups: Iterable[tuple[pa.Array, list[int]]],
    reference: Iterable[list[int]],
) -> Iterator[Check]:
    """Compare the residues of each group of values with those of the reference."""
    count = wrong = 0
    for index, ((values, ours), expected) in enumerate(zip(groups, reference, strict=True)):
        count += len(values)
        places = [] if ours == expected else [i for i, r in enumerate(ours) if r != expected[i]]
        for i in places[: max(0, _MOST_SHOWN - wrong)]:
            keys = next(islice(table.groups(), index, None))
            place = _cell_name(letter, tuple(column[i] for column in keys))
            detail = f"{table.path} holds a wrong value, {brief(values[i].as_py())}. {_CURE}"
            yield Check(GROUP, place, DISAGREES, _METHOD, str(expected[i]), str(ours[i]), detail)
        wrong += len(places)
    detail = f"{counted(count, 'value')}{f', {wrong} of them wrong. {_CURE}' if wrong else '.'}"
    status = DISAGREES if wrong else AGREES
    yield Check(GROUP, str(table.path), status, _METHOD, str(count), str(count - wrong), detail)


def _cell_name(letter: str, key: tuple[int, ...]) -> str:
    return f"{letter}_{key[0]}({','.join(map(str, key[1:]))})"


def _compare_sums(part: Part, sums: list[str], stored: Stored) -> Check:
    place, method = f"Row sums of {part}", f"checked for n ≤ {part.last}, exactly"
    pairs = zip(sums, stored.g_values(part.sigma, part.first), strict=False)
    for n, (total, g) in enumerate(pairs, part.first):
        if total != g:
            detail = f"row {n} of E does not sum to the stored G_{part.sigma}({n})."
            return Check("E against G", place, DISAGREES, method, g, total, detail)
    return Check("E against G", place, AGREES, method)
