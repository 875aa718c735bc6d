"""Every stored value against an independent computation modulo a prime, and E against G."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice

from giftexchange.arrays import store
from giftexchange.arrays.parts import Cut, Part
from giftexchange.arrays.stored import Stored
from giftexchange.check.rows import AGREES, DISAGREES, Check, brief
from giftexchange.errors import UserError
from giftexchange.maths import modular
from giftexchange.maths.exact import unrounded
from giftexchange.progress import reporting

GROUP = "Stored values"
_METHOD = "checked modulo 2^61 - 1 against the generating function"
_CURE = "Delete the file and run again to recompute it."
_MOST_SHOWN = 20


def check_part(part: Part, stored: Stored) -> Iterator[Check]:
    """Check one file of E or G. For E, `stored` also holds the G that its rows must sum to."""
    reference = modular.Reference((part.sigma + 1) * part.last)
    groups = reporting(store.read(part, part.path), f"checking {part}", part.last - part.first + 1)
    sums: list[Decimal] = []
    if part.array == "E":
        residues = reference.e_rows(part.sigma, part.first, part.last)
    else:
        residues = ([g] for g in reference.g_values(part.sigma, part.first, part.last))
    try:
        yield from _compare(part, groups, residues, sums)
        if sums:
            yield _compare_sums(part, sums, stored)
    except UserError as error:
        yield Check(GROUP, str(part.path), DISAGREES, detail=str(error))


def check_cut(cut: Cut, reach: int, max_digits: int) -> Iterator[Check]:
    """Check one cut, and that it goes as far as the settings ask."""
    try:
        groups = list(store.read(cut, cut.path))
    except UserError as error:
        yield Check(GROUP, str(cut.path), DISAGREES, detail=str(error))
        return
    last = cut.first + len(groups) - 1
    if last < reach and not (groups and max(map(len, groups[-1])) > max_digits):
        yield Check(GROUP, str(cut.path), DISAGREES, detail=f"it ends too early. {_CURE}")
        return
    keys = list(islice(cut.groups(), len(groups)))
    if cut.kind == "sums":
        sums = modular.Reference(last).column_sums(cut.line.intercept, last)
        residues: Iterable[list[int]] = ([b] for b in sums)
    else:
        reference = modular.Reference(max((s + 1) * n for s, n in keys[-1]))
        residues = ([next(reference.g_values(s, n, n)) for s, n in group] for group in keys)
    yield from _compare(cut, groups, residues, [])


def _compare(
    table: Part | Cut,
    groups: Iterable[list[str]],
    residues: Iterable[list[int]],
    sums: list[Decimal],
) -> Iterator[Check]:
    """Compare each value with its residue, and add the sum of each row of E to `sums`."""
    count = wrong = 0
    pairs = zip(groups, residues, strict=True)
    for (values, expected), keys in zip(pairs, table.groups(), strict=False):
        count += len(values)
        numbers = list(map(Decimal, values))
        if len(table.columns) == 3:
            with unrounded():
                sums.append(sum(numbers, Decimal()))
        ours = map(modular.residue, numbers)
        for key, value, our, residue in zip(keys, values, ours, expected, strict=True):
            if our != residue or value.startswith("0"):
                wrong += 1
                if wrong <= _MOST_SHOWN:
                    detail = f"{table.path} holds a wrong value, {brief(value)}. {_CURE}"
                    place = _cell_name(table, key)
                    yield Check(GROUP, place, DISAGREES, _METHOD, str(residue), str(our), detail)
    detail = f"{wrong} of its {count} values disagree." if wrong else f"{count} values of {table}."
    status = DISAGREES if wrong else AGREES
    yield Check(GROUP, str(table.path), status, _METHOD, str(count), str(count - wrong), detail)


def _cell_name(table: Part | Cut, key: tuple[int, ...]) -> str:
    letter = {("n", "k"): "E", ("n",): "G", ("k",): "B"}[table.columns[1:]]
    return f"{letter}_{key[0]}({','.join(map(str, key[1:]))})"


def _compare_sums(part: Part, sums: list[Decimal], stored: Stored) -> Check:
    place, method = f"Row sums of {part}", f"checked for n ≤ {part.last}, exactly"
    pairs = zip(map(str, sums), stored.g_values(part.sigma, part.first), strict=False)
    for n, (total, g) in enumerate(pairs, part.first):
        if total != g:
            detail = f"row {n} of E does not sum to the stored G_{part.sigma}({n})."
            return Check("E against G", place, DISAGREES, method, g, total, detail)
    return Check("E against G", place, AGREES, method)
