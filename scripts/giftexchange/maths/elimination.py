"""Find a linear dependence among vectors of polynomials, without forming fractions.

Both functions read the vectors one at a time, and stop at the first that depends on the earlier
ones. So the vectors may come from an endless generator. They must have the same length, which is at
least 1. If they run out first, ArithmeticError is raised. See docs/proofs.md#the-first-dependence.
"""

from collections.abc import Iterable
from functools import reduce
from itertools import zip_longest
from typing import Any, NamedTuple

from flint import fmpq_poly, fmpz, fmpz_poly


class _Pivot(NamedTuple):
    """A reduced row, and the column that it eliminates from all later rows."""

    column: int
    row: list[Any]


def first_dependence(vectors: Iterable[list[Any]]) -> list[Any]:
    """Return weights c_0, ..., c_r that make the first r + 1 vectors sum to zero, for the least r.

    The entries must be FLINT's integers or polynomials, whose `/` is exact division. Python's
    integers will not do, because their `/` rounds to a float.

    This is Bareiss's elimination (docs/proofs.md#the-first-dependence). Step s uses the reduced
    vector number s, whose pivot d_s is its entry in the column k_s. With d_{-1} = 1, it replaces
    each entry of a later row that is not in the columns k_0, ..., k_s:

        row[i] <- (d_s row[i] - row[k_s] pivot_row[i]) / d_{s-1}

    Every entry stays a minor, so each division is exact. The weight c_j is (-1)^(r-j) times the
    minor of the columns k_0, ..., k_{r-1} without vector j.

    >>> first_dependence([[fmpz(2), fmpz(0)], [fmpz(1), fmpz(3)], [fmpz(0), fmpz(1)]])
    [1, -2, 6]
    """
    pivots: list[_Pivot] = []
    for vector in vectors:
        row = list(vector)
        free_columns = list(range(len(row)))
        last_pivot = row[0] ** 0  # The number 1, in the type of the entries.
        for column, pivot_row in pivots:
            free_columns.remove(column)  # row[column] keeps its value, which `_weights` needs.
            pivot = pivot_row[column]
            for i in free_columns:
                row[i] = (pivot * row[i] - row[column] * pivot_row[i]) / last_pivot
            last_pivot = pivot
        nonzero_columns = [i for i in free_columns if row[i] != 0]
        if not nonzero_columns:
            return _weights(pivots, row, last_pivot)
        pivots.append(_Pivot(nonzero_columns[0], row))
    raise ArithmeticError("the vectors are independent")


def _weights(pivots: list[_Pivot], last_row: list[Any], last_pivot: Any) -> list[Any]:
    """Return the weights of `first_dependence`, by back substitution from c_r = d_{r-1}.

    The steps before step s are linear, and send the vectors before number s to zero. Each later
    row still has the entry in column k_s that those steps gave it. So for s = r - 1, ..., 0:

        c_s d_s + sum_{j>s} c_j row_j[k_s] = 0
    """
    later_rows = [last_row]
    weights = [last_pivot]
    for column, pivot_row in reversed(pivots):
        total = sum(weight * row[column] for weight, row in zip(weights, later_rows, strict=True))
        weights.append(-total / pivot_row[column])
        later_rows.append(pivot_row)
    return weights[::-1]


def first_dependence_cancelling(vectors: Iterable[list[fmpq_poly]]) -> list[fmpq_poly]:
    """Return the weights of `first_dependence` up to a factor, dividing out gcds at each step.

    This is faster when the vectors have been cleared of large denominators, which the minors then
    share. Otherwise the gcds cost more than they save. Timed once, it was four times as fast for
    column 5 of G, and three times as slow for `families.short(10)`.

    Each row has extra entries at its end. They are the weights with which the vectors add up to
    that row. When the rest of a row has become zero, they are the answer.
    """
    pivots: list[_Pivot] = []
    for vector in vectors:
        denominator = reduce(fmpz.lcm, (entry.denom() for entry in vector))
        entries = [(entry * denominator).numer() for entry in vector]
        weights = [fmpz_poly()] * len(pivots) + [fmpz_poly([denominator])]
        row = entries + weights
        for pivot in pivots:
            row = _eliminated(row, pivot)
        nonzero_columns = [column for column in range(len(vector)) if row[column] != 0]
        if not nonzero_columns:
            return [fmpq_poly(weight) for weight in row[len(vector) :]]
        pivots.append(_Pivot(nonzero_columns[0], row))
    raise ArithmeticError("the vectors are independent")


def _eliminated(row: list[fmpz_poly], pivot: _Pivot) -> list[fmpz_poly]:
    """Return a combination of two rows that is zero in the pivot's column, in lowest terms."""
    common = pivot.row[pivot.column].gcd(row[pivot.column])
    row_factor = pivot.row[pivot.column] / common
    pivot_factor = row[pivot.column] / common
    pairs = zip_longest(row, pivot.row, fillvalue=0)  # An earlier row has fewer weights.
    combined = [row_factor * ours - pivot_factor * theirs for ours, theirs in pairs]
    content = reduce(fmpz_poly.gcd, sorted(combined, key=len))  # Short entries first, for speed.
    return [entry / content for entry in combined]
