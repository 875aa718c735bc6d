"""Compute G(n) for a large n without computing each earlier term. `walks.g` relies on this.

v(n) is the vector of moments that moments.py defines. Its first element is G(n). One step is
v(n) = M(n) v(n-1), for a matrix M of polynomials in n. So (docs/proofs.md#computing-g):

    v(far) = M(far) ... M(n+2) M(n+1) v(n)

We multiply the matrices as a balanced tree, because fast multiplication of integers works best on
factors of equal size. Each leaf of the tree is the product of `_STEPS_A_LEAF` matrices.
"""

from itertools import islice, pairwise
from math import lcm

from flint import fmpq_poly, fmpz_mat, fmpz_poly
from gmpy2 import divexact, mpz

from giftexchange.maths.moments import states, stepper

# These two are rough choices with no recorded measurement. They affect only the speed, which
# `make bench` shows in its row for G(2, 100000).
_STEPS_A_LEAF = 16
_TREES = 4  # The products near a root cost most, so we apply several smaller trees to v in turn.


def jump(sigma: int, n: int, v: list[mpz], far: int) -> list[mpz]:
    """Return v(far), given v = v(n) and far >= n.

    >>> from giftexchange.maths.moments import values
    >>> int(jump(2, 0, [mpz(1)] * 3, 37)[0] - next(islice(values(2), 37, None)))
    0
    """
    m = sigma + 1
    leaves, steps_left = divmod(far - n, _STEPS_A_LEAF)
    leaf_entries, denominator = _leaf(sigma, n)

    def product(first: int, stop: int) -> fmpz_mat:
        """Multiply the leaves first, ..., stop - 1, with the later ones on the left."""
        if stop - first == 1:
            return fmpz_mat(m, m, [entry(first) for entry in leaf_entries])
        middle = (first + stop) // 2
        return product(middle, stop) * product(first, middle)

    vector = fmpz_mat(m, 1, [int(moment) for moment in v])
    boundaries = [leaves * i // _TREES for i in range(_TREES + 1)]
    for first, stop in pairwise(boundaries):
        if first < stop:
            vector = product(first, stop) * vector
    # The division is exact, because the moments are integers.
    all_denominators = mpz(denominator) ** leaves
    v = [divexact(int(entry), all_denominators) for entry in vector.entries()]
    last_states = states(sigma, far - steps_left, v)
    return next(islice(last_states, steps_left, None))


def _leaf(sigma: int, n: int) -> tuple[list[fmpz_poly], int]:
    """Return the matrix that takes v(n + s x) to v(n + s x + s), where s = `_STEPS_A_LEAF`.

    Its entries are polynomials in x, the number of the leaf. The result is their numerators, row
    by row, and their common denominator. Column j is what s steps make of the j-th unit vector.
    """
    m = sigma + 1
    # `stepper` works on polynomials too. It divides only by constants, where `//` drops nothing.
    step = stepper(sigma, lambda constant: fmpq_poly([constant]))
    start = fmpq_poly([n, _STEPS_A_LEAF])  # n + s x
    columns = []
    for j in range(m):
        column = [fmpq_poly([1 if i == j else 0]) for i in range(m)]
        for steps_taken in range(_STEPS_A_LEAF):
            # `step(v, i)` takes v(i) to v(i+1), so it applies M(i+1).
            column = step(column, start + steps_taken)
        columns.append(column)
    entries = [column[i] for i in range(m) for column in columns]
    denominator = lcm(*(int(entry.denom()) for entry in entries))
    return [(entry * denominator).numer() for entry in entries], denominator
