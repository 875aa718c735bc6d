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
from giftexchange.maths import moments, triangle

_TERMS_PER_BLOCK = 32


def blocks(part: Part) -> Iterator[pa.Array]:
    """Yield the part's values in blocks: one row of E, or a few terms of G, at a time.

    A part of G must start at n = 0.
    """
    sigma, first, last = part.sigma, part.first, part.last
    if part.array == "E" and kernel.native:
        return starmap(digits.from_buffers, recurrences.e_rows(sigma, first, last))
    if part.array == "E":
        return map(digits.block, islice(triangle.row_digits(sigma, first), last - first + 1))
    if kernel.native and sigma <= recurrences.LAST_SIGMA:
        return starmap(digits.from_buffers, recurrences.g_blocks(sigma, last, _TERMS_PER_BLOCK))
    terms = moments.digits(sigma, last)
    return (digits.block(islice(terms, _TERMS_PER_BLOCK)) for _ in range(block_count(part)))


def block_count(part: Part) -> int:
    """Return how many blocks `blocks` yields for this part."""
    return len(range(part.first, part.last + 1, 1 if part.array == "E" else _TERMS_PER_BLOCK))
