"""The values that fill each part and cut, as groups of decimal strings."""

from collections.abc import Iterable, Iterator
from itertools import islice

from gmpy2 import mpz

from giftexchange.arrays.parts import Cut, Part
from giftexchange.maths import cells, moments, triangle


def part_values(part: Part) -> Iterator[Iterable[str]]:
    if part.array == "E":
        return islice(triangle.row_digits(part.sigma, part.first), part.last - part.first + 1)
    return ([value] for value in islice(moments.digits(part.sigma, part.last), part.first, None))


def cut_values(cut: Cut, reach: int, max_digits: int) -> Iterator[list[str]]:
    """Go up to index `reach`, or through the first group that is too long for a b-file."""
    if cut.kind == "sums":
        groups = ([str(value)] for value in triangle.column_sums(cut.line.intercept))
    else:
        groups = ([str(mpz(cells.G(*key))) for key in keys] for keys in cut.groups())
    for group in islice(groups, max(0, reach + 1 - cut.first)):
        yield group
        if max(map(len, group)) > max_digits:
            return
