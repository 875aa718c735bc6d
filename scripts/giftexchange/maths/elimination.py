"""Find a linear dependence among vectors of polynomials, without forming fractions."""

from collections.abc import Iterable
from functools import reduce
from itertools import zip_longest
from typing import Any

from flint import fmpq_poly, fmpz, fmpz_poly


def first_dependence(vectors: Iterable[list[Any]]) -> list[Any]:
    """Return weights c_0, ..., c_r that make the first r + 1 vectors sum to zero, for the least r.

    This is Bareiss's elimination. Every entry stays a minor, so each division is exact, and the
    weights are the minors of order r with alternating signs.

    >>> first_dependence([[fmpz(2), fmpz(0)], [fmpz(1), fmpz(3)], [fmpz(0), fmpz(1)]])
    [1, -2, 6]
    """
    pivots: dict[int, list[Any]] = {}
    for vector in vectors:
        row, minor, free = list(vector), vector[0] ** 0, list(range(len(vector)))
        for column, pivot in pivots.items():
            free.remove(column)
            for i in free:
                row[i] = (pivot[column] * row[i] - row[column] * pivot[i]) / minor
            minor = pivot[column]
        if nonzero := [i for i in free if row[i] != 0]:
            pivots[nonzero[0]] = row
            continue
        rows, weights = [row], [minor]
        for column, pivot in reversed(pivots.items()):
            total = sum(weight * later[column] for weight, later in zip(weights, rows, strict=True))
            rows.append(pivot)
            weights.append(-total / pivot[column])
        return weights[::-1]
    raise ArithmeticError("the vectors are independent")


def first_dependence_cancelling(vectors: Iterable[list[fmpq_poly]]) -> list[fmpq_poly]:
    """Return the weights of `first_dependence` up to a factor, dividing out gcds at each step.

    This is faster when the vectors have been cleared of large denominators, which the minors then
    share: for column 5 of G it is ten times as fast. Otherwise it is five times as slow.
    """
    pivots: list[tuple[int, list[fmpz_poly]]] = []
    for vector in vectors:
        scale = reduce(fmpz.lcm, (entry.denom() for entry in vector))
        row = [(entry * scale).numer() for entry in vector]
        # The added entries keep track of which combination of the vectors the row has become.
        row += [*[fmpz_poly()] * len(pivots), fmpz_poly([scale])]
        for column, pivot in pivots:
            common = pivot[column].gcd(row[column])
            top, here = pivot[column] / common, row[column] / common
            row = [top * a - here * b for a, b in zip_longest(row, pivot, fillvalue=0)]
            common = reduce(fmpz_poly.gcd, sorted(row, key=len))
            row = [entry / common for entry in row]
        nonzero = [column for column in range(len(vector)) if row[column] != 0]
        if not nonzero:
            return [*map(fmpq_poly, row[len(vector) :])]
        pivots.append((nonzero[0], row))
    raise ArithmeticError("the vectors are independent")
