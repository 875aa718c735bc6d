"""Count games under other rules: weighted steals, no stealing back, or gifts that start open.

Each count is L[q p^n]/n! for two polynomials p and q, where L is the linear map y^k -> k!.
"""

from functools import lru_cache
from math import comb, factorial

from flint import fmpq, fmpq_poly, fmpz


def blocks(sigma: int, weight: int = 1, *, steal_back: bool = True) -> fmpq_poly:
    """Return the polynomial p, the exponential generating function of one gift's actions.

    Under the paper's rules, it is y + y^2/2! + ... + y^m/m!, where m = sigma + 1.

    A gift that is stolen c times gives weight^c y^(c+1)/(c+1)!. To forbid stealing back, use
    inclusion and exclusion: glue g of the c - 1 pairs of successive steals together, with sign.

    >>> blocks(2, steal_back=False)
    1/6*x^3 + x
    """
    actions = [0, 1, *[0] * sigma]
    for c in range(1, sigma + 1):
        for g in range(1 if steal_back else c):
            actions[c + 1 - g] += (-1) ** g * comb(c - 1, g) * weight**c
    return fmpq_poly([fmpq(ways, factorial(i)) for i, ways in enumerate(actions)])


def games(sigma: int, n: int, opened: int, weight: int, steal_back: bool) -> fmpz:
    """Count the games that start with n + 1 wrapped gifts and `opened` open ones.

    The open gifts contribute the factor q = p'^opened.

    >>> games(2, 3, 0, 1, False), games(1, 1, 2, 1, True)
    (361, 30)
    """
    p = _blocks(sigma, weight, steal_back=steal_back)
    product, total = p**n * p.derivative() ** opened, fmpz(0)
    coefficients = product.numer().coeffs()
    for k in reversed(range(len(coefficients))):
        total = total * (k + 1) + coefficients[k]
    return total / (product.denom() * fmpz.fac_ui(n))


_blocks = lru_cache(maxsize=64)(blocks)
