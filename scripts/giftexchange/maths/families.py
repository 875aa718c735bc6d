"""The systems of the counts. Here L is the linear map y^k -> k!, and n is the running index."""

from math import prod

from flint import fmpq_poly

from giftexchange.maths.construction import blocks
from giftexchange.maths.recurrence import Recurrence
from giftexchange.maths.systems import ONE, Form, N, System, combine

_Y = fmpq_poly([0, 1])


def moment_system(q: fmpq_poly, powers: list[tuple[fmpq_poly, fmpq_poly]]) -> System:
    """Return the system of L[q F], where F is the product of f^e(n) over the pairs (f, e).

    The state is L[y^j F] for j < deg W, where W is the product of the f, and of y if that makes
    W(0) = 0. Then L[g] = L[g'] for g = y^i W F, which rewrites each higher moment.
    """
    if all(f[0] for f, _ in powers):
        powers = [*powers, (_Y, fmpq_poly())]
    w = prod((f for f, _ in powers), start=ONE)
    size = w.degree()
    moments = [Form.of(j) for j in range(size)]

    def reduced(polynomial: fmpq_poly) -> Form:
        for i in range(len(moments) - size, polynomial.degree() + 1 - size):
            parts = [(e + 1, _Y**i * f.derivative() * (w / f)) for f, e in powers]
            parts += [(i, (_Y**i * w).right_shift(1)), (-1, _Y**i * w)]
            weights = (sum(e * part[j] for e, part in parts) / w[size] for j in range(i + size))
            moments.append(combine(zip(weights, moments, strict=True)))
        return combine(zip(polynomial.coeffs(), moments, strict=False))

    growth = prod((f ** int(e[1].p) for f, e in powers), start=ONE)
    return System(reduced(q), {j: reduced(_Y**j * growth) for j in range(size)})


def short(sigma: int) -> Recurrence:
    """Return the recurrence for G of order sigma + 1: the first dependence of the moments' forms.

    >>> short(2).terms[0, 0]
    x + (-2)
    """
    coefficients, _ = moment_system(ONE, [(blocks(sigma), N)]).times(1, N + 1).recurrence()
    return Recurrence.collecting("G", sigma, (((i, 0), c) for i, c in enumerate(coefficients)))
