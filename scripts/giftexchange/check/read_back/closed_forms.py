"""Check the formula that defines a draft's symbol, such as G_s(n).

The formula gives the symbol as a coefficient or an integral. Its text is evaluated at one small set
of arguments, and the result is compared with the reference.
"""

from math import comb, factorial
from typing import Any

from flint import nmod_mat, nmod_poly

from giftexchange.check.read_back import match_groups, require
from giftexchange.check.read_back.definitions import as_calls
from giftexchange.check.read_back.expressions import value
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.maths.modular import PRIME

_PLACES = {"E": (3, 3, 7), "B": (3, 5), "G": (3, 3), "P": (3, 3, 2)}  # Sigma comes first.
_POINTS = range(21)  # Enough to interpolate any formula, as a polynomial in x, at `_PLACES`.
_FORM = (
    r"(?:\w_s\([nk,]+\) = (U_s\S+ - U_\S+), )?(\w)_s\(([nk,]+)\) "
    r"(?:is the coefficient of x\^k/k! in (.*?)(?:, U_\{-2\} = 0)?"
    r"|= Integral_\{x=0..oo\} exp\(-x\)\*(.*) dx(?: for n >= 1 and 1 for n = 0)?)"
    r", and p_s\(x\) = (.*)"
)
"""Matches the formula. The groups are: the symbol as a difference of two values of U, if it is one;
the letter that is then defined; its arguments; the series or else the integrand; and p_s(x)."""

_FUNCTIONS: dict[str, Any] = {
    "!": factorial,
    "max": max,
    "binomial": lambda n, k: 1 if k == 0 else comb(n, k),
}


def check_symbol(text: str, reference: ReferenceSequence) -> None:
    """Evaluate the formula in `text`, and check that it gives the reference's value."""
    difference, _, letters, series, integrand, block = match_groups(_FORM, text)
    variables = ["s", *letters.split(",")]
    place = _PLACES[reference.letter]

    def count(*arguments: int) -> int:
        names = _names(dict(zip(variables, arguments, strict=True)), block)
        coefficients = _polynomial(as_calls(series or integrand), names).coeffs()
        terms = [int(coefficient) * factorial(k) for k, coefficient in enumerate(coefficients)]
        if integrand:  # The integral of exp(-x)*x^k is k!.
            return sum(terms) % PRIME
        k = names["k"]
        return terms[k] % PRIME if k < len(terms) else 0

    at_place = dict(zip(variables, place, strict=True))
    found = value(as_calls(difference), {**at_place, "U": count}) if difference else count(*place)
    require(found == reference.counts(reference.letter, *place), "its formula would be wrong")


def _names(variables: dict[str, int], block: str) -> dict[str, Any]:
    """Return the variables and functions that a formula may use. `block` is the text of p_s(x)."""
    names = _FUNCTIONS | variables
    p = _polynomial(block, names)
    names["p"] = lambda _sigma, x: p(x)
    names["p'"] = lambda _sigma, x: p.derivative()(x)
    # Only the coefficient of x^k is needed, so the series of exp can stop at the power k.
    names["exp"] = lambda y: value("Sum_{j=0..k} y^j/j!", names | {"y": y % PRIME})
    return names


def _polynomial(text: str, names: dict[str, Any]) -> nmod_poly:
    """Convert a formula to a polynomial in x, by interpolating its values at `_POINTS`."""
    powers = nmod_mat([[pow(x, d, PRIME) for d in _POINTS] for x in _POINTS], PRIME)
    values = nmod_mat([[value(text, names | {"x": x})] for x in _POINTS], PRIME)
    return nmod_poly(powers.solve(values).entries(), PRIME)
