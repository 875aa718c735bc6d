"""The recurrences for E and G, as the kernel runs them. recurrences.c has their loops.

The notation is that of docs/proofs.md, with m = sigma + 1. The modules `triangle` and `moments`
compute the same in Python.

`e_rows` and `g_blocks` need `kernel.native`. They yield blocks of values, each as the two buffers
of an Arrow array of strings: the offsets, and the digits.
"""

from array import array
from collections.abc import Iterator
from decimal import Decimal
from math import comb
from typing import NamedTuple

import gmpy2

from giftexchange import kernel
from giftexchange.maths import triangle

LAST_SIGMA = 30
"""The largest sigma for which the kernel computes G. Beyond it, `arrays.compute` uses `moments`.

The kernel refuses a factor of 10^18 or more. The largest binomial factor in the moment system is
C(2 sigma, sigma), which is about 1.2 * 10^17 here, and first passes 10^18 at sigma = 32.
"""


def e_rows(sigma: int, first: int, last: int) -> Iterator[tuple[bytes, bytes]]:
    """Yield the rows n = first..last of E, for 0 <= first <= last. Row n is E(n,n), ..., E(n,mn).

    Python computes the first row, and the kernel computes each further row from the one before
    (docs/proofs.md#the-rows-of-e):

        E(n,k) = n E(n,k-1) + E(n-1,k-1) - C(k-1,m) E(n-1,k-1-m)
    """
    native = kernel.native
    m = sigma + 1
    row = native.parse([str(cell) for cell in triangle.lone_row(sigma, first, Decimal)])
    yield native.digits(row)

    # Row n needs C(k-1,m) for k - 1 = n - 1 + m, ..., mn - 1. One list serves all the rows, and
    # each row skips one more of its items. gmpy2's integers print at any length, unlike Python's.
    binomials = native.parse([str(gmpy2.comb(top, m)) for top in range(first + m, m * last)])
    for n in range(first + 1, last + 1):
        skip = n - 1 - first
        row = native.next_row(row, n, sigma, binomials, skip)
        yield native.digits(row)


def g_blocks(sigma: int, last: int, size: int) -> Iterator[tuple[bytes, bytes]]:
    """Yield G(0), ..., G(last) in blocks of `size` terms, for sigma <= LAST_SIGMA.

    The state at n is the moments v_0(n), ..., v_sigma(n) of docs/proofs.md#computing-g. Then
    G(n) = v_0(n), and every v_j(0) is 1.
    """
    native = kernel.native
    program = _moment_program(sigma)
    state = native.parse(["1"] * (sigma + 1))
    for n in range(0, last + 1, size):
        steps = min(size, last + 1 - n)
        # From the state at n, this returns the state at n + steps, and G(n), ..., G(n + steps - 1).
        state, values = native.iterate(program, state, n + 1, steps)
        yield native.digits(values)


class _Term(NamedTuple):
    """(constant + slope * n) times the register `source`, as ProgramTerm in recurrences.c."""

    constant: int
    slope: int
    source: int


def _moment_program(sigma: int) -> bytes:
    """Return the program that computes v = v(n) from w = v(n-1), for `native.iterate`.

    With v_{-1} = 0, the equations are (docs/proofs.md#computing-g):

        v_j = v_{j-1} + sum_{l=j..j+sigma} C(l,j) w_l
        C(j+m,m) w_{j+m} = v_{j-1} + w_j + (n-1) v_j

    The program takes both lines for j = 0, ..., sigma in turn. The state has only w_0..w_sigma,
    and the second line supplies w_{j+m} just before v_{j+1} needs it. So the last j omits that
    line. Its division is exact, because w_l = sum_k C(k+l,l) E(n-1,k) is an integer.
    """
    m = sigma + 1
    w = range(2 * m)  # w[l] is the register of w_l.
    v = range(2 * m, 3 * m)  # v[j] is the register of v_j.
    program = b""
    for j in range(m):
        previous_v = [_Term(1, 0, v[j - 1])] if j > 0 else []
        binomial_sum = [_Term(comb(top, j), 0, w[top]) for top in range(j, j + m)]
        program += _assignment(v[j], previous_v + binomial_sum)
        if j < sigma:
            right_side = [*previous_v, _Term(1, 0, w[j]), _Term(-1, 1, v[j])]
            program += _assignment(w[j + m], right_side, divisor=comb(j + m, m))
    return program


def _assignment(target: int, terms: list[_Term], divisor: int = 1) -> bytes:
    """Encode "target = sum(terms) / divisor" in words of 64 bits, as recurrences.c reads it."""
    words = array("q", [target, divisor, len(terms)])
    for term in terms:
        words.extend(term)
    return words.tobytes()
