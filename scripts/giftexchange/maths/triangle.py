"""E(n,k): the partitions of k labels into n blocks of at most m = sigma + 1 labels.

A row is the list E(n,n), ..., E(n,mn). Throughout, p(y) = y + y^2/2! + ... + y^m/m!.
"""

from collections import deque
from collections.abc import Iterator
from decimal import Decimal
from itertools import accumulate, chain, count, islice, repeat
from operator import mul, sub

from gmpy2 import comb, mpz

from giftexchange.maths.exact import Whole, WholeType, unrounded


def rows(sigma: int, first: int = 0, number: WholeType = mpz) -> Iterator[list[Whole]]:
    """Yield the rows n = first, first + 1, ..., at two products a cell.

    Label k joins one of the n blocks or starts its own, unless the block it joined was full:
    E(n,k) = n E(n,k-1) + E(n-1,k-1) - C(k-1,m) E(n-1,k-1-m).

    >>> [[int(e) for e in cells] for cells in islice(rows(2), 3)]
    [[1], [1, 1, 1], [1, 3, 7, 10, 10]]
    """
    m, zero = sigma + 1, number(0)
    cells = lone_row(sigma, first, number)
    binomials: deque[Whole] = deque()  # C(k-1,m) for k = n + m, ..., mn + 1
    further = _binomials(first + m, m, number)
    for n in count(first + 1):
        yield cells
        with unrounded():
            binomials += islice(further, sigma * (n - 1) + 1 - len(binomials))
            overfull = chain(repeat(zero, m), map(mul, binomials, cells[:-1]))
            gains = map(sub, chain(cells, repeat(zero, sigma)), overfull)
            blocks, cell = number(n), zero
            cells = [cell := blocks * cell + gain for gain in gains]
        binomials.popleft()


def _binomials(first: int, m: int, number: WholeType) -> Iterator[Whole]:
    """Yield C(first,m), C(first+1,m), ..."""
    start = number(int(comb(first, m)))
    return accumulate(count(first + 1), lambda last, k: last * k // (k - m), initial=start)


def lone_row(sigma: int, n: int, number: WholeType = mpz) -> list[Whole]:
    """Return row n without any earlier row, at sigma products a cell.

    The row's exponential generating function f = p^n/n! satisfies p f' = n p' f, that is
    (k-n) E(n,k) = sum_{i=1..sigma} (n C(k,i) - C(k,i+1)) E(n,k-i).

    >>> [int(e) for e in lone_row(2, 3)]
    [1, 6, 25, 75, 175, 280, 280]
    """
    cells = [number(1)]
    with unrounded():
        for k in range(n + 1, (sigma + 1) * n + 1):
            weights = (number(int(n * comb(k, i) - comb(k, i + 1))) for i in range(1, sigma + 1))
            cells.append(sum(map(mul, weights, reversed(cells))) // (k - n))
    return cells


def row(sigma: int, n: int) -> list[mpz]:
    """Return row n by the cheaper way: sigma n^2 products from the top, or sigma^2 n alone."""
    return next(islice(rows(sigma), n, None)) if n <= sigma else lone_row(sigma, n)


def row_digits(sigma: int, first: int = 0) -> Iterator[Iterator[str]]:
    """Yield the rows from `first` on as decimal strings. Printing dominates, so use `Decimal`.

    >>> list(next(row_digits(1, 3)))
    ['1', '6', '15', '15']
    """
    return (map(str, cells) for cells in rows(sigma, first, Decimal))


def column_sums(sigma: int) -> Iterator[mpz]:
    """Yield B(0), B(1), ...: the partitions of k labels into blocks of at most sigma + 1.

    Removing the block that holds k leaves B(k) = sum_i C(k-1, i) B(k-1-i).

    >>> [int(b) for b in islice(column_sums(1), 6)]
    [1, 1, 2, 4, 10, 26]
    """
    latest_first = deque([mpz(1)], maxlen=sigma + 1)
    for k in count(1):
        yield latest_first[0]
        latest_first.appendleft(sum(comb(k - 1, i) * b for i, b in enumerate(latest_first)))
