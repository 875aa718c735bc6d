"""Count games under other rules: weighted steals, no stealing back, or gifts that start open.

Each count is L[q p^n]/n! for two polynomials p and q, where L is the linear map y^k -> k!.
See docs/proofs.md#other-rules.
"""

from functools import lru_cache
from math import comb, factorial

from flint import fmpq, fmpq_poly, fmpz


def blocks(sigma: int, weight: int = 1, *, steal_back: bool = True) -> fmpq_poly:
    """Return the polynomial p, the exponential generating function of one gift's actions.

    A gift is unwrapped once, and then stolen c <= sigma times (docs/proofs.md#other-rules):

        p = y + sum_{c=1..sigma} weight^c y^(c+1)/(c+1)!

    To forbid stealing back, use inclusion and exclusion. Glue g of the c - 1 pairs of successive
    steals together, which leaves c + 1 - g actions:

        p = y + sum_{c=1..sigma} sum_{g<c} (-1)^g C(c-1,g) weight^c y^(c+1-g)/(c+1-g)!

    FLINT prints y as x.

    >>> blocks(2, steal_back=False)
    1/6*x^3 + x
    """
    counts = [0, 1] + [0] * sigma  # counts[i] is the coefficient of y^i/i!.
    for c in range(1, sigma + 1):
        most_glued = 0 if steal_back else c - 1
        for g in range(most_glued + 1):
            counts[c + 1 - g] += (-1) ** g * comb(c - 1, g) * weight**c
    return fmpq_poly([fmpq(count, factorial(i)) for i, count in enumerate(counts)])


_cached_blocks = lru_cache(maxsize=64)(blocks)


def games(sigma: int, n: int, opened: int, weight: int, steal_back: bool) -> fmpz:
    """Count the games that start with n + 1 wrapped gifts and `opened` open ones.

    The gifts are unwrapped in order, and the last one ends the game. An open gift is never
    unwrapped, so it has one action fewer, and the factor p' in place of p. For sigma, n and
    opened >= 0, the count is (docs/proofs.md#other-rules):

        L[p^n p'^opened]/n!

    >>> games(2, 3, 0, 1, False), games(1, 1, 2, 1, True)
    (361, 30)
    """
    p = _cached_blocks(sigma, weight, steal_back=steal_back)
    product = p**n * p.derivative() ** opened
    coefficients = product.numer().coeffs()
    # Horner's rule: the sum of k! a_k is a_0 + 1 (a_1 + 2 (a_2 + 3 (...))).
    total = fmpz(0)
    for k in reversed(range(len(coefficients))):
        total = total * (k + 1) + coefficients[k]
    # FLINT's `/` is exact division, and raises an error if there is a remainder.
    return total / (product.denom() * fmpz.fac_ui(n))
