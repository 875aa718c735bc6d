"""Define the functions and variables for evaluating a claim with exact numbers.

The values of E and G come from the stored arrays.
"""

from collections.abc import Callable
from functools import cache
from itertools import count, islice
from math import comb, factorial, prod
from typing import Any

from flint import ctx, fmpq, fmpq_poly, fmpq_series, fmpz

from giftexchange.arrays.parts import cell
from giftexchange.arrays.reader import StoredArrays
from giftexchange.maths import enumeration, game
from giftexchange.maths.rational import integer

LAST_N = 30
"""The largest n at which a claim is checked, unless the claim has its own `n_max`."""

LOOK_AHEAD = 4
"""How far beyond n a claim may look, as in E(n+4,k)."""

_LAST_SIGMA_IN_FULL = 9


class NotStored(Exception):
    """The claim needs a value of E or G that is beyond the rows loaded from the grid."""


class Undefined(ArithmeticError):
    """An expression has no value at this point, such as the factorial of a negative number."""


def most_labels(n_max: int) -> int:
    """Return the limit on (sigma + 1) n, the last k of row n, for a claim with this `n_max`.

    The limit keeps the check of a large sigma about as quick as that of `_LAST_SIGMA_IN_FULL`.
    """
    return (_LAST_SIGMA_IN_FULL + 1) * n_max


def last_n(sigma: int, n_max: int) -> int:
    """Return the last n at which a claim with this `n_max` is checked for this sigma.

    >>> last_n(2, 8), last_n(9, 8), last_n(12, 8), last_n(80, 8)
    (8, 8, 6, 0)
    """
    return min(n_max, most_labels(n_max) // (sigma + 1))


def formal_variables(n: int) -> dict[str, Any]:
    """Return x as a power series and y as a polynomial, for claims about generating functions.

    x has enough precision for the coefficient of x^n. Flint's global limit on the precision of
    series is raised if necessary.
    """
    ctx.cap = max(ctx.cap, n + LOOK_AHEAD)
    return {"x": fmpq_series([0, 1], prec=n + LOOK_AHEAD), "y": fmpq_poly([0, 1])}


def functions(stored: StoredArrays, sigma: int) -> dict[str, Any]:
    """Return the functions that a claim can call at this sigma, by name, for an `Evaluator`."""
    row_count = last_n(sigma, LAST_N) + LOOK_AHEAD + 1
    rows = list(islice(stored.e_rows(sigma), row_count))
    values = list(islice(stored.g_values(sigma), row_count))

    @cache
    def e(n: int, k: int) -> fmpz:
        if n >= len(rows):
            raise NotStored
        return fmpz(cell(rows[n], n, k) if n >= 0 else 0)

    def g(n: int) -> fmpz:
        if n >= len(values):
            raise NotStored
        return fmpz(values[n] if n >= 0 else 0)

    def egf(last: fmpq) -> fmpq_series:
        terms = [fmpq(g(n), factorial(n)) for n in range(integer(last) + 1)]
        return fmpq_series(terms, prec=len(terms))

    of_integers: dict[str, Callable[..., Any]] = {
        "E": e,
        "G": g,
        "fact": _factorial,
        "binomial": _binomial,
        "games": lambda n: sum(1 for _ in game.scenarios(sigma, n, pool_in_order=True)),
        "partitions": enumeration.partitions,
        "sum_over_block_counts": lambda n, k: enumeration.sums_over_block_counts(sigma, n)[k],
        "sum_of_multinomials": lambda n: enumeration.sum_of_multinomials(sigma, n),
    }
    of_rationals = {name: _on_rationals(function) for name, function in of_integers.items()}
    return of_rationals | {
        "power": lambda base, exponent: base ** integer(exponent),
        "floor": lambda value: fmpq(value.floor()),
        "max": max,
        "min": min,
        "hyper": _hypergeometric,
        "egf": egf,
        "exp": fmpq_series.exp,
        "sqrt": fmpq_series.sqrt,
        "d": fmpq_series.derivative,
        "coefficient": lambda series, n: series[integer(n)],
    }


def _on_rationals(function: Callable[..., Any]) -> Callable[..., fmpq]:
    """Wrap a function of integers so that it takes and returns the evaluator's rationals."""
    return lambda *arguments: fmpq(function(*map(integer, arguments)))


def _factorial(n: int) -> fmpz:
    if n < 0:
        raise Undefined
    return fmpz.fac_ui(n)


def _binomial(top: int, bottom: int) -> int:
    if top >= 0:
        return comb(top, bottom)
    sign = -1 if bottom % 2 == 1 else 1
    return sign * comb(bottom - top - 1, bottom)


def _hypergeometric(upper: list[fmpq], lower: list[fmpq], z: fmpq) -> fmpq:
    """Sum a terminating hypergeometric series. Raise `Undefined` if it does not terminate."""
    if not any(a <= 0 and a == a.floor() for a in upper):
        raise Undefined
    total = fmpq(0)
    term = fmpq(1)
    for j in count():
        total += term
        term *= prod(a + j for a in upper) * z
        if term == 0:
            break
        term /= prod(b + j for b in lower) * (j + 1)
    return total
