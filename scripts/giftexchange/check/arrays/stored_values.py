"""Check every stored value of E and G against the reference, and the row sums of E against G.

The reference is an independent computation modulo a prime. The row sums are compared exactly.
"""

from collections.abc import Iterable, Iterator
from itertools import islice

from giftexchange.arrays import digits, parquet
from giftexchange.arrays.arrow import pa
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, Comparison, Group, brief, disagreeing
from giftexchange.errors import UserError
from giftexchange.maths import modular
from giftexchange.progress import with_progress
from giftexchange.wording import counted

_METHOD = "checked modulo 2^61 - 1 against the generating function"
RECOMPUTE_ADVICE = "Delete the file and run again to recompute it."
_MOST_SHOWN = 20


def check_rows(rows: Part, stored: StoredArrays) -> list[Comparison]:
    """Check some rows of E or G, whichever files in `stored` hold them.

    If every value is right, the comparisons do not depend on how the rows are divided into files.
    The rows of E are then also summed, and compared with any values of G that `stored` has.
    """
    sums: list[str] = []
    by_file: list[Comparison] = []
    for file, rows_in_file in stored.files_of(rows):
        by_file += run_file_checks(file, _check_file(file, rows_in_file, sums))
    if wrong := disagreeing(by_file):
        return wrong
    count = sum(int(row.computed) for row in by_file)
    checks = [_totals(str(rows), count, wrong=0)]
    if sums:
        checks.append(_compare_sums(rows, sums, stored))
    return checks


def run_file_checks(table: parquet.ArrayFile, checks: Iterator[Comparison]) -> list[Comparison]:
    """Run the checks of one file, and set `about` to the file's path in each comparison.

    If the checks raise a `UserError`, as they do for an unreadable file, report it as a
    disagreement.
    """
    found: list[Comparison] = []
    try:
        for row in checks:  # Keep the rows that come before an error.
            found.append(row)
    except UserError as error:
        # The error replaces any comparison for the whole file.
        found = [row for row in found if row.place != str(table.path)]
        found.append(Comparison(Group.STORED, str(table.path), DISAGREES, detail=str(error)))
    return [row._replace(about=str(table.path)) for row in found]


def _check_file(file: Part, part: Part, sums: list[str]) -> Iterator[Comparison]:
    """Check the rows `part` of one file. The sum of each row of E is appended to `sums`."""
    reference = modular.Reference((part.sigma + 1) * part.last)
    row_count = part.last - part.first + 1
    groups = with_progress(parquet.read_rows(file, part), f"checking {part}", row_count)
    if part.array == "E":
        expected = reference.e_rows(part.sigma, part.first, part.last)
    else:
        expected = ([g] for g in reference.g_values(part.sigma, part.first, part.last))

    def groups_with_residues() -> Iterator[tuple[pa.Array, list[int]]]:
        """Yield each group with its residues. Collect its sum too, to read the file only once."""
        for group in groups:
            residues, total = digits.residues_and_total(group)
            if part.array == "E":
                sums.append(total)
            for position in digits.leading_zero_positions(group):
                residues[position] = -1  # No residue is negative, so this counts as a wrong value.
            yield group, residues

    skipped = part.first - file.first
    yield from compare_residues(file, part.array, groups_with_residues(), expected, skipped)


def compare_residues(
    table: parquet.ArrayFile,
    letter: str,
    groups: Iterable[tuple[pa.Array, list[int]]],
    reference: Iterable[list[int]],
    skipped_groups: int = 0,
) -> Iterator[Comparison]:
    """Compare a file's values with the reference, modulo the prime.

    `groups` gives each group of stored values after the first `skipped_groups`, along with their
    residues. `reference` gives the correct residues for the same groups. Yield a comparison for
    each of the first `_MOST_SHOWN` wrong values, and then one for all of them, in which `expected`
    is the number of values and `computed` is the number of correct ones.
    """
    count = 0
    wrong = 0
    for index, ((values, ours), expected) in enumerate(zip(groups, reference, strict=True)):
        count += len(values)
        if ours == expected:
            continue
        wrong_positions = [i for i, residue in enumerate(ours) if residue != expected[i]]
        still_to_show = max(0, _MOST_SHOWN - wrong)
        for i in wrong_positions[:still_to_show]:
            value = brief(values[i].as_py())
            yield Comparison(
                group=Group.STORED,
                place=cell_name(letter, _key_at(table, skipped_groups + index, i)),
                status=DISAGREES,
                method=_METHOD,
                expected=str(expected[i]),
                computed=str(ours[i]),
                detail=f"{table.path} holds a wrong value, {value}. {RECOMPUTE_ADVICE}",
            )
        wrong += len(wrong_positions)
    yield _totals(str(table.path), count, wrong)


def _key_at(table: parquet.ArrayFile, group_index: int, position: int) -> tuple[int, ...]:
    """Return the key, such as (sigma, n, k), of the value at this position in a group of a file."""
    key_columns = next(islice(table.groups(), group_index, None))
    return tuple(column[position] for column in key_columns)


def _totals(place: str, count: int, wrong: int) -> Comparison:
    """Return the comparison for `count` values, of which `wrong` are wrong."""
    if wrong:
        detail = f"{counted(count, 'value')}, {wrong} of them wrong. {RECOMPUTE_ADVICE}"
    else:
        detail = f"{counted(count, 'value')}."
    return Comparison(
        group=Group.STORED,
        place=place,
        status=DISAGREES if wrong else AGREES,
        method=_METHOD,
        expected=str(count),
        computed=str(count - wrong),
        detail=detail,
    )


def cell_name(letter: str, key: tuple[int, ...]) -> str:
    """Format a key such as (1, 8, 13), whose first item is sigma, as "E_1(8,13)"."""
    sigma, *arguments = key
    return f"{letter}_{sigma}({','.join(map(str, arguments))})"


def _compare_sums(part: Part, sums: list[str], stored: StoredArrays) -> Comparison:
    """Compare the row sums of a part of E with the stored values of G."""
    place = f"Row sums of {part}"
    method = f"checked for n ≤ {part.last}, exactly"
    pairs = zip(sums, stored.g_values(part.sigma, part.first), strict=False)
    try:
        for n, (total, g) in enumerate(pairs, part.first):
            if total != g:
                detail = f"row {n} of E does not sum to the stored G_{part.sigma}({n})."
                return Comparison(Group.ROW_SUMS, place, DISAGREES, method, g, total, detail)
    except UserError as error:  # A file of G is damaged.
        return Comparison(Group.ROW_SUMS, place, DISAGREES, method, detail=str(error))
    return Comparison(Group.ROW_SUMS, place, AGREES, method)
