"""The recurrences of maths/triangle.py and maths/moments.py, as the kernel runs them.

Each yields blocks of values as Arrow's two buffers: the offsets, and the digits.
"""

from array import array
from collections.abc import Iterator
from decimal import Decimal
from math import comb

import gmpy2

from giftexchange import kernel
from giftexchange.maths import triangle

LAST_SIGMA = 30
"""Up to here every weight of the moment system fits one limb."""


def e_rows(sigma: int, first: int, last: int) -> Iterator[tuple[bytes, bytes]]:
    native, m = kernel.native, sigma + 1
    row = native.parse([*map(str, triangle.lone_row(sigma, first, Decimal))])
    binomials = native.parse([str(gmpy2.comb(k, m)) for k in range(first + m, m * last)])
    yield native.digits(row)
    for n in range(first + 1, last + 1):
        skip = n - 1 - first if sigma else 0
        row = native.next_row(row, n, sigma, binomials, skip)
        yield native.digits(row)


def g_blocks(sigma: int, last: int, size: int) -> Iterator[tuple[bytes, bytes]]:
    native, program = kernel.native, _program(sigma)
    state = native.parse(["1"] * (sigma + 1))
    for n in range(0, last + 1, size):
        state, values = native.iterate(program, state, n + 1, min(size, last + 1 - n))
        yield native.digits(values)


def _program(sigma: int) -> bytes:
    """Spell out one step of the moment system. Register l holds w_l, and 2m + j holds v_j."""
    m, words = sigma + 1, array("q")

    def assign(target: int, terms: list[tuple[int, int, int]], divisor: int = 1) -> None:
        """Set `target` to the sum of (a + b n) register over the terms (a, b, register)."""
        words.extend([target, divisor, len(terms), *(word for term in terms for word in term)])

    for j in range(m):
        v = 2 * m + j
        before = [(1, 0, v - 1)] if j else []
        assign(v, [*before, *((comb(high, j), 0, high) for high in range(j, j + m))])
        if j < sigma:
            assign(j + m, [*before, (1, 0, j), (-1, 1, v)], comb(j + m, m))
    return words.tobytes()
