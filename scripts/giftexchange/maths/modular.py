"""Compute E, G and the other counts modulo a prime, straight from the generating function.

This is the reference for every stored value, so it shares no code or recurrence with the fast
paths. With m = sigma + 1 and p(y) = y + y^2/2! + ... + y^m/m!, it uses

    E(n,k) = (k!/n!) [y^k] p(y)^n

and sums of that. L is the linear map y^k -> k!. See docs/proofs.md#the-reference. For other rules,
`games` also uses the derivative p', and another p if stealing back is forbidden.

In FLINT, f.right_shift(s) drops the terms below y^s and divides by y^s, and f.mul_low(g, s) is the
product f g without its terms from y^s on.
"""

from collections.abc import Iterator
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from functools import cached_property
from itertools import accumulate
from operator import mul

from flint import nmod_poly

PRIME = 2**61 - 1

# How many terms of L one product sums. A rough choice with no recorded measurement, which affects
# only the speed.
_RUN_LENGTH = 48

_UNROUNDED = Context(prec=MAX_PREC, Emax=MAX_EMAX)


def residue(value: Decimal) -> int:
    """Reduce a number of any length. A `Decimal` is both parsed and reduced in linear time.

    A changed digit alters the value by d 10^j with 0 < |d| < 10, so it always shows. The result has
    the sign of `value`.

    >>> residue(Decimal(5 * PRIME + 7))
    7
    """
    return int(_UNROUNDED.remainder(value, PRIME))


class Reference:
    """The residues of all cells whose k is at most `k_max`.

    Each method says how large `k_max` must be. They do not check it.
    """

    def __init__(self, k_max: int) -> None:
        self._factorials = list(accumulate(range(1, k_max + 1), _times, initial=1))
        # One inversion is enough, because 1/(k-1)! = k/k!.
        last_inverse = pow(self._factorials[-1], -1, PRIME)
        descending = list(accumulate(range(k_max, 0, -1), _times, initial=last_inverse))
        self._inverse_factorials = descending[::-1]
        self._exp_minus_one = nmod_poly([0, *self._inverse_factorials[1:]], PRIME)
        self._reversed_factorials = nmod_poly(self._factorials[::-1], PRIME)
        self._series_of_column_sums: dict[tuple[int, int, bool], nmod_poly] = {}

    def factorial(self, k: int) -> int:
        return self._factorials[k]

    def e_rows(self, sigma: int, first: int, last: int) -> Iterator[list[int]]:
        """Yield E(n,n), ..., E(n,mn) for n = first, ..., last. This needs k_max >= m last.

            E(n,k) = (k!/n!) [y^(k-n)] (p/y)^n

        >>> list(Reference(6).e_rows(2, 2, 2))
        [[1, 3, 7, 10, 10]]
        """
        p_over_y = self._p(sigma).right_shift(1)
        power = p_over_y**first
        for n in range(first, last + 1):
            coefficients = (power * self._inverse_factorials[n]).coeffs()
            cells = map(mul, coefficients, self._factorials[n:])
            yield list(map(int, cells))
            power *= p_over_y

    def g_values(self, sigma: int, first: int, last: int) -> Iterator[int]:
        """Yield G(n) = L[p^n]/n! for n = first, ..., last. This needs k_max >= m last.

        Let K = m last and R = sum_{k=0..K} k! y^(K-k). A product with R pairs the coefficient of
        y^k with k!, so (docs/proofs.md#the-reference):

            n! G(n) = [y^K] R p^n

        We form R p^first once. The remaining factor p^(n-first) has degree at most K - m first, so
        only the coefficients of y^(m first), ..., y^K in R p^first can reach y^K.

        >>> list(Reference(12).g_values(2, 1, 4))
        [3, 31, 842, 45296]
        """
        m = sigma + 1
        p = self._p(sigma)
        k_max = len(self._factorials) - 1
        last_k = m * last
        r = self._reversed_factorials.right_shift(k_max - last_k)
        window = r.mul_low(p**first, last_k + 1).right_shift(m * first)
        coefficients = _top_coefficients(window, p, m, last - first + 1)
        for n, n_factorial_times_g in enumerate(coefficients, first):
            yield _times(n_factorial_times_g, self._inverse_factorials[n])

    def cell(self, sigma: int, n: int, k: int, weight: int = 1, *, ordered: bool = False) -> int:
        """Return E(n,k), times the weight of its k - n steals, and times n! if `ordered`.

        This needs k_max >= k. It uses the formula of `e_rows`, with p(weight y)/weight for p.
        """
        if not n <= k <= (sigma + 1) * n:
            return 0
        if n == 0:
            return 1
        steals = k - n
        p_over_y = self._p(min(sigma, steals), weight).right_shift(1)
        coefficient = int(p_over_y.pow_trunc(n, steals + 1)[steals])
        with_ordered_blocks = _times(coefficient, self._factorials[k])
        if ordered:
            return with_ordered_blocks
        return _times(with_ordered_blocks, self._inverse_factorials[n])

    def games(self, sigma: int, n: int, opened: int, weight: int, steal_back: bool) -> int:
        """Return L[p^n p'^opened]/n! (docs/proofs.md#other-rules).

        This needs k_max >= max(n, m n + sigma opened), and k_max >= m if any gift is open. FLINT
        sums L in runs of `_RUN_LENGTH` terms, each as one coefficient of a product, as in
        `g_values`.

        >>> Reference(6).games(2, 2, 0, 1, steal_back=False)
        15
        """
        p = self._p(sigma, weight) if steal_back else self._p_without_stealing_back(sigma, weight)
        not_yet_summed = p**n * p.derivative() ** opened
        runs = not_yet_summed.degree() // _RUN_LENGTH + 1
        total = 0
        for factorials in self._reversed_runs_of_factorials[:runs]:
            product = factorials.mul_low(not_yet_summed, _RUN_LENGTH)
            total += int(product[_RUN_LENGTH - 1])
            not_yet_summed = not_yet_summed.right_shift(_RUN_LENGTH)
        return _times(total, self._inverse_factorials[n])

    @cached_property
    def _reversed_runs_of_factorials(self) -> list[nmod_poly]:
        """Each sum_{i<s} (k+i)! y^(s-1-i) for k = 0, s, 2s, ..., with s = `_RUN_LENGTH`."""
        padded = self._factorials + [0] * _RUN_LENGTH
        runs = []
        for k in range(0, len(self._factorials), _RUN_LENGTH):
            run = padded[k : k + _RUN_LENGTH]
            runs.append(nmod_poly(run[::-1], PRIME))
        return runs

    def column_sum(self, sigma: int, k: int, weight: int = 1, *, ordered: bool = False) -> int:
        """Return B(k), the sum of `cell` over n. This needs k_max >= k.

        Summing p^n/n!, or p^n if `ordered`, gives (docs/proofs.md#the-column-sums):

            B(k) = k! [y^k] exp(p)
            B(k) = k! [y^k] 1/(1-p)    if ordered

        >>> Reference(5).column_sum(1, 5)
        26
        """
        length = len(self._factorials)
        key = (min(sigma, length), weight, ordered)  # Any larger sigma gives the same p.
        if key not in self._series_of_column_sums:
            p = self._p(sigma, weight)
            series = nmod_poly([], PRIME)
            # Horner's rule in p. The n factors p still to come raise each degree by at least n.
            for n in reversed(range(length)):
                coefficient = 1 if ordered else self._inverse_factorials[n]
                series = series.mul_low(p, length - n) + coefficient
            self._series_of_column_sums[key] = series
        return _times(self._factorials[k], int(self._series_of_column_sums[key][k]))

    def _p(self, sigma: int, weight: int = 1) -> nmod_poly:
        """Return p(weight y)/weight, up to y^k_max. The weight may be zero."""
        p = self._exp_minus_one.truncate(sigma + 2)
        if weight == 1:
            return p
        p_over_y = p.right_shift(1)
        weight_times_y = nmod_poly([0, weight % PRIME], PRIME)
        return p_over_y(weight_times_y).left_shift(1)

    def _p_without_stealing_back(self, sigma: int, weight: int) -> nmod_poly:
        """Return p = y + s_1 + ... + s_sigma, where s_c stands for a gift that is stolen c times.

        A gift with i actions has the term y^i/i!. One more steal makes that y^(i+1)/(i+1)!, which
        is its integral from 0. We subtract the games in which this steal directly follows the
        gift's previous steal. There the two count as one action, so the term stays as it was
        (docs/proofs.md#other-rules):

            s_1 = weight integral(y),    s_{c+1} = weight (integral(s_c) - s_c)

        For sigma = -1, no block is allowed, and p = 0. `check.reference_counts` needs that case for
        `exact_size`, which subtracts the count at sigma - 1.
        """
        if sigma < 0:
            return nmod_poly([], PRIME)
        p = nmod_poly([0, 1], PRIME)
        s_c = p.integral() * weight
        for _ in range(sigma):
            p += s_c
            s_c = (s_c.integral() - s_c) * weight
        return p


def _times(a: int, b: int) -> int:
    return a * b % PRIME


def _top_coefficients(window: nmod_poly, p: nmod_poly, m: int, count: int) -> Iterator[int]:
    """Yield [y^top] window p^j for j = 0, ..., count - 1, where top = m (count - 1).

    p must have degree at most m, so the values for j < c depend only on the m (c - 1) + 1
    coefficients of `window` that end at y^top. Each half of the j is therefore the same problem
    with a window of half the length: the first for `window`, and the second for window p^half.
    """
    if count == 1:
        yield int(window[0])
        return
    top = m * (count - 1)
    half = count // 2
    first_window = window.right_shift(m * (count - half))
    yield from _top_coefficients(first_window, p, m, half)
    second_window = window.mul_low(p**half, top + 1).right_shift(m * half)
    yield from _top_coefficients(second_window, p, m, count - half)
