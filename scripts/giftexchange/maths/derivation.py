"""Find recurrences from values of E and G, with no depth or coefficient given in advance.

Each candidate term n^d X(n-i,k-j) is a column of values. The columns are ordered by the least
depth (or degree) that admits them, and the first one that depends on its predecessors gives the
recurrence. Independence modulo a prime implies independence over the rationals, so nothing
shallower exists. The recurrence is lifted from several primes, and returned only once proved.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import islice
from math import isqrt
from random import Random

from flint import fmpq, fmpq_poly, nmod_mat
from gmpy2 import next_prime

from giftexchange.maths import moments, triangle
from giftexchange.maths.recurrence import Recurrence, is_proved

_Term = tuple[int, int, int]
"""The term n^d X(n-i,k-j), as (i, j, d)."""

_SURPLUS = 10  # Equations beyond the number of unknowns.
_SAFETY = 2**32  # How far below the modulus a lifted fraction must be to look genuine.


def monic(array: str, sigma: int) -> Recurrence:
    """Return the recurrence of least depth with leading coefficient 1, within the degree bounds.

    >>> monic("G", 1).terms
    {(0, 0): 1, (1, 0): (-2)*x + 1, (2, 0): (-1)}
    """
    recurrence = _first_recurrence(array, sigma, lambda depth: _monic_terms(array, sigma, depth))
    if recurrence.terms.get((0, 0)) != 1:
        raise ArithmeticError(f"the first recurrence of {array}_{sigma} lacks its leading term")
    return recurrence


def short(sigma: int) -> Recurrence:
    """Return the recurrence for G of order sigma + 1 whose coefficients have the least degree.

    Its leading coefficient has coprime integer coefficients.

    >>> short(2).terms[0, 0]
    x + (-2)
    """
    terms = _first_recurrence(
        "G", sigma, lambda top: [(i, 0, d) for d in range(top + 1) for i in range(sigma + 2)]
    ).terms
    return Recurrence("G", sigma, {key: c * terms[0, 0].denom() for key, c in terms.items()})


def excludes(array: str, sigma: int, depth: int) -> bool:
    """Tell whether the values rule out every recurrence of this depth within the degree bounds."""
    terms = _monic_terms(array, sigma, depth)
    return _Equations(array, sigma, terms).dependency(len(terms), next(_primes())) is None


def _monic_terms(array: str, sigma: int, depth: int) -> list[_Term]:
    """The bounds are deg c_i <= min(sigma, depth - i) and deg c_ij <= min(sigma, j - i)."""
    terms = [(0, 0, 0)]
    for level in range(1, depth + 1):
        for i in range(1, level + 1):
            if array == "E":
                terms += [(i, level, d) for d in range(min(sigma, level - i) + 1)]
            elif level - i <= sigma:
                terms.append((i, 0, level - i))
    return terms


class _Equations:
    """The values of some terms at a few more cells than there are terms."""

    def __init__(self, array: str, sigma: int, terms: list[_Term]) -> None:
        self._terms = terms
        first, size = max(i for i, _, _ in terms), len(terms) + _SURPLUS
        if array == "G":
            self._cells = [(n, 0) for n in range(first, first + size)]
            values = islice(moments.values(sigma), first + size)
            self._values = {(n, 0): g for n, g in enumerate(values)}
        else:
            rows = enumerate(islice(triangle.rows(sigma), 2 * (first + sigma + _SURPLUS)))
            self._values = {(n, k): e for n, row in rows for k, e in enumerate(row, n)}
            cells = [cell for cell in self._values if cell[0] >= first]
            # Cells near the edges of the triangle repeat each other's equations.
            cells.sort(key=lambda cell: abs(2 * cell[1] / max(cell[0], 1) - sigma - 2))
            self._cells = Random(0).sample(cells[: 2 * size], size)

    def dependency(self, count: int, prime: int) -> list[int] | None:
        """Return the first linear dependency among the first `count` terms, modulo the prime."""
        terms, cells = self._terms[:count], self._cells[: count + _SURPLUS]
        residues = defaultdict(int, {cell: int(v % prime) for cell, v in self._values.items()})
        degrees = range(max(d for _, _, d in terms) + 1)
        shifts = list({(i, j) for i, j, _ in terms})
        places = [(shifts.index((i, j)), d) for i, j, d in terms]
        entries: list[int] = []
        for n, k in cells:
            values = [residues[n - i, k - j] for i, j in shifts]
            powers = [pow(n, d, prime) for d in degrees]
            entries += [values[shift] * powers[d] % prime for shift, d in places]
        echelon, _ = nmod_mat(len(cells), count, entries, prime).rref()
        free = next((c for c in range(count) if echelon[c, c] == 0), None)
        return None if free is None else [*(int(-echelon[r, free]) for r in range(free)), 1]


def _first_recurrence(array: str, sigma: int, up_to: Callable[[int], list[_Term]]) -> Recurrence:
    level, found = 0, None
    while found is None:
        level += 1 + level // 3
        terms = up_to(level)
        equations = _Equations(array, sigma, terms)
        found = equations.dependency(len(terms), next(_primes()))
    terms = terms[: len(found)]
    lead = max((c for c, term in enumerate(terms) if term[0] == 0 and found[c]), default=-1)
    lifted, modulus = [0] * len(terms), 1
    for prime in _primes():
        residues = found if modulus == 1 else equations.dependency(len(terms), prime)
        if residues is None or len(residues) != len(terms):
            break
        scale, inverse = pow(residues[lead], -1, prime), pow(modulus, -1, prime)
        lifted = [
            old + modulus * ((new * scale - old) * inverse % prime)
            for old, new in zip(lifted, residues, strict=True)
        ]
        modulus *= prime
        if fractions := _fractions(lifted, modulus):
            recurrence = _assemble(array, sigma, terms, fractions)
            if is_proved(recurrence):
                return recurrence
            break
    raise ArithmeticError(f"a recurrence fits the values of {array}_{sigma} but was not proved")


def _primes() -> Iterator[int]:
    prime = 2**59
    while True:
        prime = int(next_prime(prime))
        yield prime


def _fractions(residues: list[int], modulus: int) -> list[fmpq] | None:
    """Recover small fractions by Euclid's algorithm, or None if the modulus is still too small.

    The denominators are much alike, so each is tried first on the next residue.
    """
    fractions, common, root = [], 1, isqrt(modulus)
    for residue in residues:
        top, bottom = (residue * common + modulus // 2) % modulus - modulus // 2, 1
        if abs(top) * _SAFETY > modulus:
            top, before, bottom_before = top % modulus, modulus, 0
            while top > root:
                quotient = before // top
                before, top = top, before - quotient * top
                bottom_before, bottom = bottom, bottom_before - quotient * bottom
            if abs(top * bottom) * _SAFETY > modulus:
                return None
        common *= bottom
        fractions.append(fmpq(top, common))
    return fractions


def _assemble(array: str, sigma: int, terms: list[_Term], fractions: list[fmpq]) -> Recurrence:
    pairs = zip(terms, fractions, strict=True)
    monomials = (((i, j), fmpq_poly([0] * d + [fraction])) for (i, j, d), fraction in pairs)
    return Recurrence.collecting(array, sigma, monomials)
