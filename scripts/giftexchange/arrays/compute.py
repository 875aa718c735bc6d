"""Compute the values of one part of E or G, as blocks of decimal strings.

The kernel (the optional C module) does the work where it can. Otherwise Python does.
"""

from collections.abc import Iterator
from itertools import islice, starmap

from giftexchange import kernel
from giftexchange.arrays import digits
from giftexchange.arrays.arrow import pa
from giftexchange.arrays.parts import Part
from giftexchange.kernel import recurrences
from giftexchange.maths import cells, moments, triangle

_TERMS_PER_BLOCK = 32


def blocks(part: Part) -> Iterator[pa.Array]:
    """Yield the part's values in blocks: one row of E, or a few terms of G, at a time."""
    sigma, first, last = part.sigma, part.first, part.last
    if part.array == "G":
        return _without_first_values(_g_from_zero(sigma, last), first)
    if kernel.native:
        return starmap(digits.from_buffers, recurrences.e_rows(sigma, first, last))
    return map(digits.block, islice(triangle.row_digits(sigma, first), last - first + 1))


def block_count(part: Part) -> int:
    """Return how many blocks `blocks` yields for this part."""
    if part.array == "E":
        return part.last - part.first + 1
    return part.last // _TERMS_PER_BLOCK - part.first // _TERMS_PER_BLOCK + 1


def _g_from_zero(sigma: int, last: int) -> Iterator[pa.Array]:
    """Yield G(0), ..., G(last) in blocks, by the method that is fastest."""
    if sigma <= recurrences.LAST_SIGMA and kernel.native:
        return starmap(digits.from_buffers, recurrences.g_blocks(sigma, last, _TERMS_PER_BLOCK))
    if sigma > recurrences.LAST_SIGMA and cells.is_row_sum_faster(sigma, last):
        terms: Iterator[str] = (str(sum(row)) for row in islice(triangle.rows(sigma), last + 1))
    else:
        terms = moments.digits(sigma, last)
    starts = range(0, last + 1, _TERMS_PER_BLOCK)
    return (digits.block(islice(terms, _TERMS_PER_BLOCK)) for _ in starts)


def _without_first_values(blocks: Iterator[pa.Array], count: int) -> Iterator[pa.Array]:
    for block in blocks:
        if count < len(block):
            yield block[count:]
        count = max(0, count - len(block))
