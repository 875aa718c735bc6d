"""Compute rows of E, and its column sums.

E(n,k) counts the partitions of k labels into n blocks of at most m = sigma + 1 labels. A row is the
list E(n,n), ..., E(n,mn), since every other cell is zero. Throughout, sigma >= 0, n >= 0 and
p(y) = y + y^2/2! + ... + y^m/m!. The argument `number` is the type to compute with (see exact.py).

There are two recurrences (docs/proofs.md#the-rows-of-e). The first gives a row from the row above,
and `rows` uses it. The second stays within one row, and `rightward` and `leftward` use it.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, count, islice, repeat
from operator import mul, sub

from gmpy2 import comb, fac, mpz

from giftexchange.maths.exact import Whole, WholeType, unrounded


def rows(sigma: int, first: int = 0, number: WholeType = mpz) -> Iterator[list[Whole]]:
    """Yield the rows n = first, first + 1, ..., at two products a cell.

    Label k joins one of the n blocks or starts its own. The third term removes the cases in which
    it joins a block that has m labels already: there are C(k-1,m) choices of those labels, and the
    other k - 1 - m form n - 1 blocks (docs/proofs.md#the-rows-of-e).

        E(n,k) = n E(n,k-1) + E(n-1,k-1) - C(k-1,m) E(n-1,k-1-m)

    >>> [[int(e) for e in cells] for cells in islice(rows(2), 3)]
    [[1], [1, 1, 1], [1, 3, 7, 10, 10]]
    """
    m = sigma + 1
    zero = number(0)
    cells = lone_row(sigma, first, number)
    # For row n, these are C(k-1,m) for k = n + m, ..., mn + 1. The row does not use the last one.
    # It is there so that `popleft` has something to remove even if the row uses none.
    binomials: deque[Whole] = deque()
    further_binomials = _binomials(first + m, m, number)
    for n in count(first + 1):
        yield cells
        above = cells
        with unrounded():
            binomials.extend(islice(further_binomials, len(above) - len(binomials)))
            # The second and the third term of the recurrence, for k = n, ..., mn.
            own_block = chain(above, repeat(zero, sigma))
            overfull = chain(repeat(zero, m), map(mul, binomials, above[:-1]))
            blocks = number(n)
            cell = zero
            cells = []
            for from_above in map(sub, own_block, overfull):
                cell = blocks * cell + from_above
                cells.append(cell)
        binomials.popleft()


def _binomials(first: int, m: int, number: WholeType) -> Iterator[Whole]:
    """Yield C(first,m), C(first+1,m), ... for first >= m, by C(k,m) = C(k-1,m) k/(k-m)."""
    binomial = number(int(comb(first, m)))
    for k in count(first + 1):
        yield binomial
        binomial = binomial * k // (k - m)


def lone_row(sigma: int, n: int, number: WholeType = mpz) -> list[Whole]:
    """Return row n without any earlier row, by going `rightward` from E(n,n) = 1.

    >>> [int(e) for e in lone_row(2, 3)]
    [1, 6, 25, 75, 175, 280, 280]
    """
    first_cell = number(1)
    with unrounded():
        return [first_cell, *rightward(sigma, n, n + 1, [first_cell], number)]


def rightward(
    sigma: int, n: int, first: int, before: Sequence[Whole], number: WholeType = mpz
) -> Iterator[Whole]:
    """Yield E(n,first), ..., E(n,mn) for first > n, at sigma products a cell.

    The row's exponential generating function f = p^n/n! satisfies p f' = n p' f, which says
    (docs/proofs.md#the-rows-of-e):

        (k-n) E(n,k) = sum_{i=1..sigma} (n C(k,i) - C(k,i+1)) E(n,k-i)

    `before` ends with E(n,first-1). It must have at least sigma cells, or start with E(n,n).
    With `Decimal`, the caller must read the cells within `unrounded`.
    """
    window = deque(before, maxlen=sigma)  # ..., E(n,k-2), E(n,k-1)
    for k in range(first, (sigma + 1) * n + 1):
        weights = _weights(n, k, 1, len(window))
        if number is not mpz:
            weights = [number(int(weight)) for weight in weights]
        cell = sum(map(mul, weights, reversed(window))) // (k - n)
        window.append(cell)
        yield cell


def leftward(sigma: int, n: int, first: int, after: Sequence[mpz]) -> Iterator[mpz]:
    """Yield E(n,first), E(n,first-1), ..., E(n,n), at sigma products a cell.

    This solves the recurrence of `rightward` for its leftmost cell, E(n,k-sigma). With
    c_i = n C(k,i) - C(k,i+1), so that c_0 = n - k, it reads (docs/proofs.md#the-rows-of-e):

        -c_sigma E(n,k-sigma) = sum_{i=0..sigma-1} c_i E(n,k-i)

    The divisor c_sigma = C(k,sigma) (mn - (k-sigma))/m is positive for each cell left of E(n,mn).

    `after` runs leftward too, and ends with E(n,first+1). It must have at least sigma cells, or
    start with E(n,mn). If it is empty, `first` must be mn, where E(n,mn) = (mn)!/(n! m!^n).

    >>> [int(e) for e in leftward(2, 3, 9, [])]
    [280, 280, 175, 75, 25, 6, 1]
    """
    m = sigma + 1
    window = deque(after, maxlen=sigma)  # ..., E(n,column+2), E(n,column+1)
    for column in range(first, n - 1, -1):
        if window:
            weights = _weights(n, column + sigma, sigma - len(window), sigma)
            weight_of_cell = weights.pop()
            cell = sum(map(mul, weights, window)) // -weight_of_cell
        else:
            cell = fac(m * n) // (fac(n) * fac(m) ** n)
        window.append(cell)
        yield cell


def _weights(n: int, k: int, first: int, last: int) -> list[mpz]:
    """Return n C(k,i) - C(k,i+1) for i = first, ..., last."""
    weights = []
    binomial = comb(k, first)
    for i in range(first, last + 1):
        next_binomial = comb(k, i + 1)
        weights.append(n * binomial - next_binomial)
        binomial = next_binomial
    return weights


def row(sigma: int, n: int) -> list[mpz]:
    """Return row n, by the method that takes fewer products.

    All the rows up to n take about sigma n^2 products, and row n alone takes sigma^2 n.
    """
    if n <= sigma:
        return next(islice(rows(sigma), n, None))
    return lone_row(sigma, n)


def row_digits(sigma: int, first: int = 0) -> Iterator[Iterator[str]]:
    """Yield the rows from `first` on as decimal strings. Printing dominates, so use `Decimal`.

    >>> list(next(row_digits(1, 3)))
    ['1', '6', '15', '15']
    """
    return (map(str, cells) for cells in rows(sigma, first, Decimal))


def column_sums(sigma: int, weight: int = 1, ordered: bool = False) -> Iterator[mpz]:
    """Yield B(0), B(1), ...: the partitions of k labels into blocks of at most sigma + 1.

    A block of i + 1 labels stands for i steals, and counts weight^i times. Remove the block that
    holds label k, or the first block if the blocks are `ordered` (docs/proofs.md#the-column-sums):

        B(k) = sum_{i=0..sigma} C(k-1,i) weight^i B(k-1-i)
        B(k) = sum_{i=0..sigma} C(k,i+1) weight^i B(k-1-i)    if ordered

    >>> [int(b) for b in islice(column_sums(1), 6)]
    [1, 1, 2, 4, 10, 26]
    """
    latest_first = deque([mpz(1)], maxlen=sigma + 1)  # B(k-1), B(k-2), ...
    for k in count(1):
        yield latest_first[0]
        total = mpz(0)
        for i, earlier_sum in enumerate(latest_first):
            block_choices = comb(k, i + 1) if ordered else comb(k - 1, i)
            total += block_choices * weight**i * earlier_sum
        latest_first.appendleft(total)
