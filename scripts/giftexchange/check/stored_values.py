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
    sums: list[str] = []
    if part.array == "E":
        residues = reference.e_rows(part.sigma, part.first, part.last)
        groups = _summing(groups, sums)
    else:
        residues = ([g] for g in reference.g_values(part.sigma, part.first, part.last))
    try:
        yield from _compare(part, groups, residues)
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
    yield from _compare(cut, groups, residues)


def _compare(
    table: Part | Cut, groups: Iterable[list[str]], residues: Iterable[list[int]]
) -> Iterator[Check]:
    count = wrong = 0
    for (values, expected), keys in zip(
        zip(groups, residues, strict=True), table.groups(), strict=False
    ):
        count += len(values)
        for key, value, residue in zip(keys, values, expected, strict=True):
            if modular.residue(value) != residue or value.startswith("0"):
                wrong += 1
                if wrong <= _MOST_SHOWN:
                    letter = "E" if len(key) == 3 else "G" if "n" in table.columns else "B"
                    cell = f"{letter}_{key[0]}({','.join(map(str, key[1:]))})"
                    detail = f"{table.path} holds a wrong value, {brief(value)}. {_CURE}"
                    found = str(modular.residue(value))
                    yield Check(GROUP, cell, DISAGREES, _METHOD, str(residue), found, detail)
    detail = f"{wrong} of its {count} values disagree." if wrong else f"{count} values of {table}."
    status = DISAGREES if wrong else AGREES
    yield Check(GROUP, str(table.path), status, _METHOD, str(count), str(count - wrong), detail)


def _summing(rows: Iterable[list[str]], sums: list[str]) -> Iterator[list[str]]:
    for row in rows:
        with unrounded():
            sums.append(str(sum(map(Decimal, row))))
        yield row


def _compare_sums(part: Part, sums: list[str], stored: Stored) -> Check:
    place, method = f"Row sums of {part}", f"checked for n ≤ {part.last}, exactly"
    pairs = zip(sums, stored.g_values(part.sigma, part.first), strict=False)
    for n, (total, g) in enumerate(pairs, part.first):
        if total != g:
            detail = f"row {n} of E does not sum to the stored G_{part.sigma}({n})."
            return Check("E against G", place, DISAGREES, method, g, total, detail)
    return Check("E against G", place, AGREES, method)
