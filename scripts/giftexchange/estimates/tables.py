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
    """The digits that computing the hardest value stores or processes."""
    file_bytes: float


def size(table: Table) -> TableSize:
    """Estimate the size of a table from a few of its values.

    Before any `transpose`, a row is one sigma of G or one n of E.
    """
    if table.array == "G":
        rows, columns = table.sigma, table.n
        filled_rows = rows
    else:
        rows, columns = table.n, table.columns_of_e
        filled_rows = _rows_that_reach_the_columns(table)

    values = 0.0
    digits = 0.0
    sampled_rows = _samples(filled_rows)
    for row in sampled_rows:
        in_row = table.nonzero_ks(row) if table.array == "E" else columns
        lengths = [_digits(table, row, column) for column in _samples(in_row)]
        if lengths:
            values_like_these = count(in_row) * count(filled_rows) / len(sampled_rows)
            values += values_like_these
            digits += values_like_these * sum(lengths) / len(lengths)
    if table.layout == "grid":
        values = count(rows) * count(columns)

    # The last nonzero value of a row is taken for its largest.
    sampled_rows.append(filled_rows[-1][-1])
    row_ends = [(row, _last_column(table, row)) for row in sampled_rows]
    if table.transpose:
        widths = [_digits(table, row, _last_column(table, row)) for row in _samples(rows)]
        rows, columns = columns, rows
    else:
        widths = [
            max(_digits(table, row, column) for row in sampled_rows) for column in _samples(columns)
        ]
    return TableSize(
        values=values,
        digits=digits,
        longest=max(_digits(table, *cell) for cell in row_ends),
        rows=count(rows),
        width=count(columns) * sum(widths) / len(widths),
        columns=count(columns),
        work=max(_work(table, *cell) for cell in row_ends),
        file_bytes=_BYTES_PER_DIGIT[table.layout] * digits
        + _BYTES_PER_VALUE[table.layout] * values,
    )


def _rows_that_reach_the_columns(table: Table) -> list[range]:
    """Return the rows of E without those that end before the first k, or start after the last."""
    columns = table.columns_of_e
    largest_block = table.sigma[0][0] + 1
    first_n = -(-columns[0][0] // largest_block)  # The quotient is rounded up.
    last_n = columns[-1][-1]
    shared = (range(max(ns.start, first_n), min(ns.stop, last_n + 1)) for ns in table.n)
    return [ns for ns in shared if ns]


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
