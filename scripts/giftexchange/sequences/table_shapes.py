"""Describe a flattened table T(n,k) in formulas, for an entry's definition and its program.

The entry's indices n and k can differ from the rows and columns of the array that it reads. The
entry gives its first row a number of its own, normally the offset. In a triangle its k always
increases along a row, even if the array's columns are read backwards.

This module translates the entry's indices into the array's. It computes with `Index` objects, which
are formulas and not numbers: N, K, J and D are the variables n, k, j and d, so N + 1 is "n+1".

>>> from giftexchange.sequences.fields import build
>>> fields = {"reading": "E triangle", "sigma": 1, "first_row": 2, "offset": 1}
>>> shape = of(build("x", fields | {"direction": "descending"}))
>>> shape.ranges, [str(index) for index in shape.place]
('0 <= k <= 2*n+2, n >= 1', ['1', 'n+1', '2*n-k+2'])

This entry calls the array's row 2 its row 1, so its row n is the array's row n + 1. That row is
read from its last column, 2n + 2, down to column 0. So T(n,k) = E_1(n+1, 2n-k+2).
"""

from typing import NamedTuple

from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import D, Index, J, K, N, Place
from giftexchange.sequences.readings.flattened import Antidiagonals, Flattened


class PariLoop(NamedTuple):
    """The PARI/GP loop over one row or antidiagonal of a table, which has the number d."""

    arguments: str
    """The arguments of T, such as "d,k"."""
    range: str
    """Such as "k <- [0..d]"."""
    first_d: int


class PartialSum(NamedTuple):
    """The sum of a table's cells up to T(n,k), along its row or antidiagonal, over an index j."""

    first_j: Index
    last_j: Index
    place: Place
    """The arguments of the count for summand j."""


class TableShape(NamedTuple):
    """The layout of a table T(n,k) in the entry's own indices."""

    kind: str
    """How the table is read, such as "Triangle read by rows"."""
    ranges: str
    """The ranges of the indices, such as "0 <= k <= n, n >= 0"."""
    place: Place
    """The arguments of the count for T(n,k)."""
    partial_sum: PartialSum
    loop: PariLoop
    filtered: bool = False
    """Whether zeros within `ranges` are left out."""


class _RowOfTriangle(NamedTuple):
    """One row of a triangle. Its cell k is in the array's column `column_at_k_zero + step * k`."""

    first_k: Index
    last_k: Index
    column_at_k_zero: Index
    step: int

    def array_column(self, k: Index) -> Index:
        return self.column_at_k_zero + k * self.step


def of(entry: Entry) -> TableShape | None:
    """Return the entry's layout as a table T(n,k), or None if the entry is not a table."""
    if isinstance(entry.reading, Antidiagonals):
        return _square_array(entry.reading, first_n=entry.first_row_number)
    if isinstance(entry.reading, Flattened):
        return _triangle(entry.reading, first_n=entry.first_row_number)
    return None


def _triangle(reading: Flattened, first_n: int) -> TableShape:
    """Describe a triangle. The entry's row `first_n` is the array's row `reading.first`."""
    row_shift = reading.first - first_n
    array_row = N + row_shift
    row = _row_of_triangle(reading, array_row)
    row_d = _row_of_triangle(reading, D + row_shift)  # The program writes d for n.
    summand = reading.place(array_row, row.array_column(J))
    return TableShape(
        kind="Triangle read by rows",
        ranges=f"{row.first_k} <= k <= {row.last_k}, n >= {first_n}",
        place=reading.place(array_row, row.array_column(K)),
        partial_sum=PartialSum(first_j=row.first_k, last_j=K, place=summand),
        loop=PariLoop("d,k", f"k <- [{row_d.first_k}..{row_d.last_k}]", first_d=first_n),
        filtered=not reading.zeros and not reading.drops_only_leading_zeros,
    )


def _row_of_triangle(reading: Flattened, array_row: Index) -> _RowOfTriangle:
    """Work out how the entry numbers the cells that it reads from this row of the array."""
    last_column = array_row.substituted_into(reading.last_column)
    first_column = Index(reading.first_column)
    if reading.drops_only_leading_zeros:  # Row n of E is 0 before column n.
        first_column = array_row

    if reading.direction == "ascending" and not reading.drops_only_leading_zeros:
        # The entry's k is simply the array's column.
        return _RowOfTriangle(first_column, last_column, column_at_k_zero=Index(0), step=1)
    # Otherwise k counts the cells that are read, from 0.
    last_k = last_column - first_column
    if reading.direction == "ascending":
        return _RowOfTriangle(Index(0), last_k, column_at_k_zero=first_column, step=1)
    return _RowOfTriangle(Index(0), last_k, column_at_k_zero=last_column, step=-1)


def _square_array(reading: Antidiagonals, first_n: int) -> TableShape:
    """Describe a square array. The entry's row `first_n` is the array's row `reading.first_row`.

    The entry's k is the array's column, and its antidiagonal d has the cells with n + k = d. So if
    one index of a cell on the antidiagonal of T(n,k) is j, then the other is n + k - j.
    """
    row_shift = reading.first_row - first_n
    first_k = reading.first_column
    first_d = first_n + first_k

    def place_of(n: Index, k: Index) -> Place:
        return reading.place(n + row_shift, k)

    if reading.direction == "ascending":  # The cells come in the order of k.
        partial_sum = PartialSum(first_j=Index(first_k), last_j=K, place=place_of(N + K - J, J))
        loop = PariLoop("d-k,k", f"k <- [{first_k}..{D - first_n}]", first_d)
    else:  # The cells come in the order of n.
        partial_sum = PartialSum(first_j=Index(first_n), last_j=N, place=place_of(J, N + K - J))
        loop = PariLoop("n,d-n", f"n <- [{first_n}..{D - first_k}]", first_d)
    return TableShape(
        kind=f"Array read by {reading.direction} antidiagonals",
        ranges=f"n >= {first_n}, k >= {first_k}",
        place=place_of(N, K),
        partial_sum=partial_sum,
        loop=loop,
    )
