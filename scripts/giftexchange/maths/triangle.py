"""E(n,k): the partitions of k labels into n blocks of at most m = sigma + 1 labels.

A row is the list E(n,n), ..., E(n,mn). Throughout, p(y) = y + y^2/2! + ... + y^m/m!.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import accumulate, chain, count, islice, repeat
from operator import mul, sub

from gmpy2 import comb, fac, mpz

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
    with unrounded():
        return [number(1), *rightward(sigma, n, n + 1, [number(1)], number)]


def _weights(n: int, k: int, first: int, last: int) -> list[mpz]:
    """Return n C(k,i) - C(k,i+1) for i = first..last."""
    binomials = [*map(comb, repeat(k), range(first, last + 2))]
    return [*map(sub, map(mul, repeat(n), binomials), binomials[1:])]


def rightward(
    sigma: int, n: int, first: int, before: Sequence[Whole], number: WholeType = mpz
) -> Iterator[Whole]:
    """Yield E(n,first), ..., E(n,mn) by the relation of `lone_row`, from the cells just before."""
    window = deque(before, maxlen=sigma)
    for k in range(first, (sigma + 1) * n + 1):
        weights = _weights(n, k, 1, len(window))
        if number is not mpz:
            weights = [number(int(weight)) for weight in weights]
        window.append(sum(map(mul, reversed(window), weights)) // (k - n))
        yield window[-1]


def leftward(sigma: int, n: int, first: int, after: Sequence[mpz]) -> Iterator[mpz]:
    """Yield E(n,first), E(n,first-1), ..., E(n,n), by solving that relation for its last cell.

    `after` ends with E(n,first+1). With no cell there, the start is E(n,mn) = (mn)!/(n! m!^n).

    >>> [int(e) for e in leftward(2, 3, 9, [])]
    [280, 280, 175, 75, 25, 6, 1]
    """
    window = deque(after, maxlen=sigma)
    for low in range(first, n - 1, -1):
        if window:
            weights = _weights(n, low + sigma, sigma - len(window), sigma)  # At i = 0 it is n - k.
            cell = sum(map(mul, weights, window)) // -weights[-1]
        else:
            cell = fac(low) // (fac(n) * fac(sigma + 1) ** n)
        window.append(cell)
        yield cell


def row(sigma: int, n: int) -> list[mpz]:
    """Return row n by the cheaper way: sigma n^2 products from the top, or sigma^2 n alone."""
    return next(islice(rows(sigma), n, None)) if n <= sigma else lone_row(sigma, n)


def row_digits(sigma: int, first: int = 0) -> Iterator[Iterator[str]]:
    """Yield the rows from `first` on as decimal strings. Printing dominates, so use `Decimal`.

    >>> list(next(row_digits(1, 3)))
    ['1', '6', '15', '15']
    """
    return (map(str, cells) for cells in rows(sigma, first, Decimal))


def column_sums(sigma: int, weight: int = 1, ordered: bool = False) -> Iterator[mpz]:
    """Yield B(0), B(1), ...: the partitions of k labels into blocks of at most sigma + 1.

    Removing the block that holds k leaves B(k) = sum_i C(k-1, i) B(k-1-i). If the blocks
    are ordered, remove the first one, which gives C(k, i+1). Each such block has i steals.

    >>> [int(b) for b in islice(column_sums(1), 6)]
    [1, 1, 2, 4, 10, 26]
    """
    latest_first = deque([mpz(1)], maxlen=sigma + 1)
    for k in count(1):
        yield latest_first[0]
        ways = (comb(k, i + 1) if ordered else comb(k - 1, i) for i in count())
        terms = enumerate(zip(latest_first, ways, strict=False))
        latest_first.appendleft(sum(way * weight**i * b for i, (b, way) in terms))
