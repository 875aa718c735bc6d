"""E, G and the column sums modulo a prime, straight from the generating function.

This is the reference for every stored value, so it shares no code or recurrence with the fast
paths. With p(y) = y + y^2/2! + ... + y^m/m!, it uses only E(n,k) = (k!/n!) [y^k] p(y)^n.
"""

from collections.abc import Iterator
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from functools import cached_property
from itertools import accumulate
from operator import mul

from flint import nmod_poly

PRIME = 2**61 - 1

_WINDOW = 48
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
        last = pow(self._factorials[-1], -1, PRIME)
        self._inverses = list(accumulate(range(k_max, 0, -1), _times, initial=last))[::-1]
        self._exp_minus_one = nmod_poly([0, *self._inverses[1:]], PRIME)
        self._falling = nmod_poly(self._factorials[::-1], PRIME)
        self._sums: dict[tuple[int, int, bool], nmod_poly] = {}

    def factorial(self, k: int) -> int:
        return self._factorials[k]

    def e_rows(self, sigma: int, first: int, last: int) -> Iterator[list[int]]:
        """Yield E(n,n), ..., E(n,mn) for n = first, ..., last.

        >>> list(Reference(6).e_rows(2, 2, 2))
        [[1, 3, 7, 10, 10]]
        """
        p_over_y = self._p(sigma).right_shift(1)
        power = p_over_y**first
        for n in range(first, last + 1):
            cells = (power * self._inverses[n]).coeffs()
            yield list(map(int, map(mul, cells, self._factorials[n:])))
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

    def cell(self, sigma: int, n: int, k: int, weight: int = 1, *, ordered: bool = False) -> int:
        """Return E(n,k), times the weight of its k - n steals, and times n! if `ordered`."""
        if not n <= k <= (sigma + 1) * n:
            return 0
        power = (
            self._p(min(sigma, k - n), weight).right_shift(1).pow_trunc(n, k - n + 1) if n else [1]
        )
        return _times(int(power[k - n]) * self._factorials[k], 1 if ordered else self._inverses[n])

    def games(self, sigma: int, n: int, opened: int, weight: int, steal_back: bool) -> int:
        """Return the sum of k! [y^k] p^n p'^opened / n! over k.

        >>> Reference(6).games(2, 2, 0, 1, steal_back=False)
        15
        """
        p = self._p(sigma, weight) if steal_back else self._no_return(sigma, weight)
        rest, total = p**n * p.derivative() ** opened, 0
        for window in self._windows[: rest.degree() // _WINDOW + 1]:
            total += int(window.mul_low(rest, _WINDOW)[_WINDOW - 1])
            rest = rest.right_shift(_WINDOW)
        return _times(total, self._inverses[n])

    @cached_property
    def _windows(self) -> list[nmod_poly]:
        """Short runs of k!, reversed, so that one coefficient of a product is a sum over a run."""
        padded, starts = self._factorials + [0] * _WINDOW, range(0, len(self._factorials), _WINDOW)
        return [nmod_poly(padded[k : k + _WINDOW][::-1], PRIME) for k in starts]

    def column_sum(self, sigma: int, k: int, weight: int = 1, *, ordered: bool = False) -> int:
        """Return the sum of E(n,k) over n, which is k! [y^k] of exp(p), or of 1/(1-p) if `ordered`.

        >>> Reference(5).column_sum(1, 5)
        26
        """
        length = len(self._factorials)
        key = (min(sigma, length), weight, ordered)
        if key not in self._sums:
            p, series = self._p(sigma, weight), nmod_poly([], PRIME)
            for n in reversed(range(length)):
                series = series.mul_low(p, length - n) + (1 if ordered else self._inverses[n])
            self._sums[key] = series
        return _times(self._factorials[k], int(self._sums[key][k]))

    def _p(self, sigma: int, weight: int = 1) -> nmod_poly:
        p = self._exp_minus_one.truncate(sigma + 2)
        if weight == 1:
            return p
        return p.right_shift(1)(nmod_poly([0, weight % PRIME], PRIME)).left_shift(1)

    def _no_return(self, sigma: int, weight: int) -> nmod_poly:
        """Each further steal is anywhere later, which integrates, but not the very next action."""
        p = nmod_poly([0, int(sigma >= 0)], PRIME)
        steals = p.integral() * weight
        for _ in range(sigma):
            p += steals
            steals = (steals.integral() - steals) * weight
        return p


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
