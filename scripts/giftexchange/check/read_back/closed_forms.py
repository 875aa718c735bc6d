"""Check the formula that defines a draft's symbol, such as G_s(n).

The formula gives the symbol as a coefficient of a series, or as an integral:

    E_s(n,k) is the coefficient of x^k/k! in p_s(x)^n/n!, and p_s(x) = Sum_{c=0..s} x^(c+1)/(c+1)!
    G_s(n) = Integral_{x=0..oo} exp(-x)*p_s(x)^n/n! dx, and p_s(x) = Sum_{c=0..s} x^(c+1)/(c+1)!

With `exact_size`, such a formula defines U, which is the count without that modifier. The text then
starts with a difference, such as "W_s(n) = U_s(n) - U_{s-1}(n), ".

The check gives s, n and k small values, so that the series or the integrand becomes a polynomial in
x. It computes the coefficient or the integral from that, and compares it with the reference.
"""

from math import comb, factorial
from typing import Any

from flint import nmod_mat, nmod_poly

from giftexchange.check.read_back import match_groups, require
from giftexchange.check.read_back.definitions import as_calls
from giftexchange.check.read_back.expressions import value
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.maths.modular import PRIME

_TEST_ARGUMENTS = {"E": (3, 5, 11), "B": (3, 5), "G": (3, 5), "P": (3, 5, 2)}
"""The arguments at which each count is compared, starting with sigma.

They all differ, so that a formula with one letter in place of another gives a wrong value.
"""
_MAX_DEGREE = 22
"""The highest degree in x at those arguments: that of p_3(x)^4*p_3'(x)^2, in the formula for P."""

_DIFFERENCE = r"\w_s\([nk,]+\) = (?P<difference>U_s\S+ - U_\S+), "
_SYMBOL = r"\w_s\((?P<arguments>[nk,]+)\)"
# A table that starts at sigma = -1 also defines U at sigma = -2, which `exact_size` subtracts.
_COEFFICIENT = r"is the coefficient of x\^k/k! in (?P<series>.*?)(?:, U_\{-2\} = 0)?"
_INTEGRAL = (
    r"= Integral_\{x=0..oo\} exp\(-x\)\*(?P<integrand>.*) dx(?: for n >= 1 and 1 for n = 0)?"
)
_P_FORMULA = r"p_s\(x\) = (?P<p_formula>.*)"
_FORM = rf"(?:{_DIFFERENCE})?{_SYMBOL} (?:{_COEFFICIENT}|{_INTEGRAL}), and {_P_FORMULA}"

_FUNCTIONS: dict[str, Any] = {
    "!": factorial,
    "max": max,
    "binomial": lambda n, k: 1 if k == 0 else comb(n, k),
}


def check_symbol(text: str, reference: ReferenceSequence) -> None:
    """Evaluate the formula in `text`, and check that it gives the reference's value."""
    difference, arguments, series, integrand, p_formula = match_groups(_FORM, text)
    variables = ["s", *arguments.split(",")]

    def evaluate(*values: int) -> int:
        """Return the coefficient or the integral, with these values for the `variables`."""
        names = _names(dict(zip(variables, values, strict=True)), p_formula)
        coefficients = _polynomial(as_calls(series or integrand), names).coeffs()
        # Item i is the coefficient of x^i/i!. It is also the integral of exp(-x) times that term.
        scaled = [int(coefficient) * factorial(i) for i, coefficient in enumerate(coefficients)]
        if integrand:
            return sum(scaled) % PRIME
        k = names["k"]
        return scaled[k] % PRIME if k < len(scaled) else 0

    test_arguments = _TEST_ARGUMENTS[reference.letter]
    if difference:
        known = dict(zip(variables, test_arguments, strict=True))
        found = value(as_calls(difference), {**known, "U": evaluate})
    else:
        found = evaluate(*test_arguments)
    expected = reference.counts(reference.letter, *test_arguments)
    require(found == expected, "its formula would be wrong")


def _names(variables: dict[str, int], p_formula: str) -> dict[str, Any]:
    """Return the variables and functions that a formula may use. `p_formula` defines p_s(x)."""
    names = _FUNCTIONS | variables
    p = _polynomial(p_formula, names)
    names["p"] = lambda _sigma, x: p(x)
    names["p'"] = lambda _sigma, x: p.derivative()(x)
    # Only the coefficient of x^k is needed, so the series of exp can stop at the power k.
    names["exp"] = lambda y: value("Sum_{j=0..k} y^j/j!", names | {"y": y % PRIME})
    return names


def _polynomial(text: str, names: dict[str, Any]) -> nmod_poly:
    """Convert a formula to a polynomial in x, by interpolating its values at x = 0, 1, 2, ..."""
    xs = range(_MAX_DEGREE + 1)
    degrees = range(_MAX_DEGREE + 1)
    powers = nmod_mat([[pow(x, degree, PRIME) for degree in degrees] for x in xs], PRIME)
    values = nmod_mat([[value(text, names | {"x": x})] for x in xs], PRIME)
    return nmod_poly(powers.solve(values).entries(), PRIME)
