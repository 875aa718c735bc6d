"""E, G and the column sums modulo a prime, straight from the generating function.

This is the reference for every stored value, so it shares no code or recurrence with the fast
paths. With p(y) = y + y^2/2! + ... + y^m/m!, it uses only E(n,k) = (k!/n!) [y^k] p(y)^n.
"""

from collections.abc import Iterator
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from itertools import accumulate

from flint import nmod_poly

PRIME = 2**61 - 1

_WIDE = Context(prec=MAX_PREC, Emax=MAX_EMAX)


def residue(value: Decimal) -> int:
    """Reduce a number of any length. A `Decimal` is both parsed and reduced in linear time.

    A changed digit alters the value by d 10^j with 0 < |d| < 10, so it always shows.

    >>> residue(Decimal(5 * PRIME + 7))
    7
    """
    return int(_WIDE.remainder(value, PRIME))


class Reference:
    """The residues of all cells whose k is at most `k_max`."""

    def __init__(self, k_max: int) -> None:
        self._factorials = list(accumulate(range(1, k_max + 1), _times, initial=1))
        self._inverses = [pow(factorial, -1, PRIME) for factorial in self._factorials]
        self._exp_minus_one = nmod_poly([0, *self._inverses[1:]], PRIME)
        self._falling = nmod_poly(self._factorials[::-1], PRIME)

    def e_rows(self, sigma: int, first: int, last: int) -> Iterator[list[int]]:
        """Yield E(n,n), ..., E(n,mn) for n = first, ..., last.

        >>> list(Reference(6).e_rows(2, 2, 2))
        [[1, 3, 7, 10, 10]]
        """
        p_over_y = self._p(sigma).right_shift(1)
        power = p_over_y**first
        for n in range(first, last + 1):
            cells = enumerate((power * self._inverses[n]).coeffs(), n)
            yield [_times(self._factorials[k], int(c)) for k, c in cells]
            power *= p_over_y

    def g_values(self, sigma: int, first: int, last: int) -> Iterator[int]:
        """Yield G(n) = sum_k E(n,k) for n = first, ..., last.

        With W = sum_k k! y^(K-k), the sum n! G(n) is the coefficient of y^K in W p^n.

        >>> list(Reference(12).g_values(2, 1, 4))
        [3, 31, 842, 45296]
        """
        m, p = sigma + 1, self._p(sigma)
        window = self._falling.right_shift(len(self._factorials) - 1 - m * last)
        window = window.mul_low(p**first, m * last + 1).right_shift(m * first)
        for n, top in enumerate(_top_coefficients(window, p, m, last - first + 1), first):
            yield _times(top, self._inverses[n])

    def column_sums(self, sigma: int, last: int) -> list[int]:
        """Return B(k) = sum_n E(n,k) = k! [y^k] exp(p) for k = 0, ..., last.

        >>> Reference(5).column_sums(1, 5)
        [1, 1, 2, 4, 10, 26]
        """
        p, series = self._p(sigma), nmod_poly([], PRIME)
        for n in range(last, -1, -1):
            series = series.mul_low(p, last - n + 1) + self._inverses[n]
        return [_times(self._factorials[k], int(series[k])) for k in range(last + 1)]

    def _p(self, sigma: int) -> nmod_poly:
        return self._exp_minus_one.truncate(sigma + 2)


def _times(a: int, b: int) -> int:
    return a * b % PRIME


def _top_coefficients(window: nmod_poly, p: nmod_poly, m: int, count: int) -> Iterator[int]:
    """Yield the coefficient of y^(m (count-1)) in window p^j for j < count, by halving."""
    if count == 1:
        yield int(window[0])
        return
    half = count // 2
    yield from _top_coefficients(window.right_shift(m * (count - half)), p, m, half)
    advanced = window.mul_low(p**half, m * (count - 1) + 1).right_shift(m * half)
    yield from _top_coefficients(advanced, p, m, count - half)
