"""Compute G(n) for a large n without computing each earlier term. `cells.G` relies on this.

v(n) is the vector of moments that moments.py defines. Its first element is G(n).
"""

from itertools import islice
from math import lcm

from flint import fmpq_poly, fmpz_mat
from gmpy2 import divexact, mpz

from giftexchange.maths.moments import states, stepper

_STEPS_A_LEAF = 16


def jump(sigma: int, n: int, w: list[mpz], far: int) -> list[mpz]:
    """Return v(far) from w = v(n), by multiplying the steps' matrices as a balanced tree.

    >>> from giftexchange.maths.moments import values
    >>> int(jump(2, 0, [mpz(1)] * 3, 37)[0] - next(islice(values(2), 37, None)))
    0
    """
    m, step = sigma + 1, stepper(sigma, lambda c: fmpq_poly([c]))
    columns = [[fmpq_poly([int(i == j)]) for i in range(m)] for j in range(m)]
    for i in range(_STEPS_A_LEAF):
        columns = [step(column, fmpq_poly([n + i, _STEPS_A_LEAF])) for column in columns]
    scale = lcm(*(int(entry.denom()) for column in columns for entry in column))
    entries = [(column[i] * scale).numer() for i in range(m) for column in columns]

    def product(first: int, stop: int) -> fmpz_mat:
        if stop - first == 1:
            return fmpz_mat(m, m, [entry(first) for entry in entries])
        middle = (first + stop) // 2
        return product(middle, stop) * product(first, middle)

    leaves, rest = divmod(far - n, _STEPS_A_LEAF)
    vector, done = fmpz_mat(m, 1, [*map(int, w)]), 0
    for stop in sorted({leaves * i // 4 for i in range(5)} - {0}):  # The top products cost most.
        vector, done = product(done, stop) * vector, stop
    w = [divexact(int(entry), mpz(scale) ** leaves) for entry in vector.entries()]
    return next(islice(states(sigma, far - rest, w), rest, None))
