"""Linear dependence among vectors of polynomials, with no fraction on the way."""

from collections.abc import Iterable
from typing import Any


def first_dependence(vectors: Iterable[list[Any]]) -> list[Any]:
    """Return weights c_0, ..., c_r that make the first r + 1 vectors sum to zero, for the least r.

    This is Bareiss's elimination. Every entry stays a minor, so each division is exact, and the
    weights are the minors of order r with alternating signs.

    >>> from flint import fmpz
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
