"""Estimate the size of a grid or a long table from its definition, however large it is."""

from bisect import bisect
from itertools import accumulate
from typing import NamedTuple

from giftexchange.config.numbers import count
from giftexchange.config.tables import Table
from giftexchange.estimates import values as value_estimates
from giftexchange.sequences.counts import Cell, Games

_SAMPLES = 8  # Along each index.

# The source of a table has separators between the digits, and markup around each value.
_BYTES_PER_DIGIT = {"grid": 1.02, "long": 1.2}
_BYTES_PER_VALUE = {"grid": 3, "long": 60}


class TableSize(NamedTuple):
    values: float
    """The number of values. A grid counts the zeros of E, and a long table leaves them out."""
    digits: float
    """The digits of all the values together."""
    longest: float
    """The digits of the longest value."""
    rows: int
    """The number of rows, if the table is set as a grid."""
    width: float
    """The digits across that grid, where each column is as wide as its longest value."""
    columns: int
    work: float
    """The `values.work` of the hardest value."""
    file_bytes: float


def size(table: Table) -> TableSize:
    """Estimate the size of a table from a few of its values."""
    if table.array == "G":
        rows, columns = table.sigma, table.n
    else:
        rows, columns = table.n, table.columns_of_e

    rows_per_sample = count(rows) / len(_samples(rows))
    values = 0.0
    digits = 0.0
    for row in _samples(rows):
        in_row = table.nonzero_ks(row) if table.array == "E" else columns
        lengths = [_digits(table, row, column) for column in _samples(in_row)]
        if lengths:
            values += rows_per_sample * count(in_row)
            digits += rows_per_sample * count(in_row) * sum(lengths) / len(lengths)
    if table.layout == "grid":
        values = count(rows) * count(columns)

    # The values grow with each index, until a row of E ends.
    hardest = [(row, _last_column(table, row)) for row in (*_samples(rows), rows[-1][-1])]
    if table.transpose:
        rows, columns = columns, rows
        widths = [_digits(table, row, _last_column(table, row)) for row in _samples(columns)]
    else:
        widths = [
            max(_digits(table, row, column) for row, _ in hardest) for column in _samples(columns)
        ]
    return TableSize(
        values=values,
        digits=digits,
        longest=max(_digits(table, *cell) for cell in hardest),
        rows=count(rows),
        width=count(columns) * sum(widths) / len(widths),
        columns=count(columns),
        work=max(_work(table, *cell) for cell in hardest),
        file_bytes=_BYTES_PER_DIGIT[table.layout] * digits
        + _BYTES_PER_VALUE[table.layout] * values,
    )


def _samples(spans: list[range]) -> list[int]:
    """Divide the numbers in some ranges into equal shares, and return the middle one of each."""
    starts = list(accumulate(map(len, spans), initial=0))
    total = starts[-1]
    shares = min(_SAMPLES, total)
    samples = []
    for share in range(shares):
        position = total * (2 * share + 1) // (2 * shares)
        span = bisect(starts, position) - 1
        samples.append(spans[span][position - starts[span]])
    return samples


def _last_column(table: Table, row: int) -> int:
    """Return the last n of a table of G, or the last k at which this row of E is not 0."""
    columns = table.nonzero_ks(row) if table.array == "E" else table.n
    return columns[-1][-1] if columns else 0


def _digits(table: Table, row: int, column: int) -> float:
    """Estimate the digits of the value at (n, k) in E, or at (sigma, n) in G."""
    if table.array == "E":
        return max(1, value_estimates.digits(Cell(), table.sigma[0][0], row, column))
    return max(1, value_estimates.digits(Games(), row, column))


def _work(table: Table, row: int, column: int) -> float:
    if table.array == "E":
        return value_estimates.work(Cell(), table.sigma[0][0], row, column)
    return value_estimates.work(Games(), row, column)
