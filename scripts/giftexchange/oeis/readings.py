"""Read a sequence from the stored arrays, as far as they go."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice
from typing import NamedTuple

from giftexchange.arrays.stored import Stored, cell
from giftexchange.maths.exact import unrounded
from giftexchange.oeis.entry import Entry

_Cells = list[tuple[int, str]]
"""The cells of one row of a flattened array, each with its n."""


class Row(NamedTuple):
    """Terms that a b-file keeps together. A plain sequence has one term a row."""

    number: int | None  # None for prepended terms.
    terms: list[str]


def rows(entry: Entry, stored: Stored) -> Iterator[Row]:
    prepended = (Row(None, [str(term)]) for term in entry.prepend)
    return chain(prepended, (_flattened if entry.flattened else _plain)(entry, stored))


def terms(entry: Entry, stored: Stored) -> Iterator[str]:
    """Yield a(offset), a(offset + 1), ..."""
    return chain.from_iterable(row.terms for row in rows(entry, stored))


def _plain(entry: Entry, stored: Stored) -> Iterator[Row]:
    values = _line(entry, stored)
    if entry.times_factorial:
        values = (_times_factorial(i, value) for i, value in enumerate(values, entry.first_index))
    if entry.partial_sums:
        values = _partial_sums(values)
    return (Row(i, [value]) for i, value in enumerate(values, entry.first_index))


def _line(entry: Entry, stored: Stored) -> Iterator[str]:
    sigma, start = entry.sigma.intercept, entry.start
    if entry.cut:
        return chain.from_iterable(stored.cut(entry.cut, start))
    if entry.reading == "H":
        values = enumerate(stored.g_values(sigma, start - 1), start)
        return (_times_factorial(n, value) for n, value in values)
    if entry.array == "G":
        return stored.g_values(sigma, start)
    if entry.reading == "E row":
        row = next(stored.e_rows(sigma, entry.n))
        return (cell(row, entry.n, k) for k in range(start, entry.n + len(row)))
    cells = (cell(r, n, entry.k.at(n)) for n, r in enumerate(stored.e_rows(sigma, start), start))
    return islice(cells, entry.k.intercept + 1 - start) if entry.finite else cells


def _flattened(entry: Entry, stored: Stored) -> Iterator[Row]:
    read = _antidiagonals if entry.cut else _by_n if entry.by == "n" else _by_k
    for number, cells in enumerate(read(entry, stored), entry.offset if entry.cut else entry.start):
        if entry.direction == "descending":
            cells.reverse()
        values = (_times_factorial(n, v) if entry.times_factorial else v for n, v in cells)
        if cells:
            yield Row(number, list(_partial_sums(values) if entry.partial_sums else values))


def _antidiagonals(entry: Entry, stored: Stored) -> Iterator[_Cells]:
    assert entry.cut
    for group in stored.cut(entry.cut, entry.start):
        yield list(enumerate(group))[entry.first_column : len(group) - entry.first_row]


def _by_n(entry: Entry, stored: Stored) -> Iterator[_Cells]:
    for n, row in enumerate(stored.e_rows(entry.sigma.intercept, entry.start), entry.start):
        first = max(entry.first_column, 0 if entry.zeros else n)
        yield [(n, cell(row, n, k)) for k in range(first, n + len(row))]


def _by_k(entry: Entry, stored: Stored) -> Iterator[_Cells]:
    """Column k is complete once row n = k is read, so only unfinished columns are held."""
    sigma = entry.sigma.intercept
    last = stored.last("E", sigma)
    columns: dict[int, dict[int, str]] = defaultdict(dict)
    for n, row in enumerate(stored.e_rows(sigma)):
        for k, value in zip(range(n, last + 1), row, strict=False):
            columns[k][n] = value
        column = columns.pop(n)
        if n >= entry.start:
            first = max(entry.first_column, 0 if entry.zeros else min(column))
            yield [(i, column.get(i, "0")) for i in range(first, n + 1)]


def _times_factorial(n: int, value: str) -> str:
    from gmpy2 import fac, mpz  # A tenth of a b-file job's time, and seldom needed.

    return str(fac(n) * mpz(value))


def _partial_sums(values: Iterator[str]) -> Iterator[str]:
    total = Decimal()
    for value in values:
        with unrounded():
            total += Decimal(value)
        yield str(total)
