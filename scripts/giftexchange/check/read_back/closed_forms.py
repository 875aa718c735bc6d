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
_KNOWN: dict[str, Any] = {
    "!": factorial,
    "max": max,
    "binomial": lambda n, k: comb(n, k) if k else 1,
}


def check_symbol(text: str, reference: ReferenceSequence) -> None:
    """Evaluate the formula in `text`, and check that it gives the reference's value."""
    difference, _, letters, series, integrand, block = match_groups(_FORM, text)
    letters_and_sigma, place = ["s", *letters.split(",")], _PLACES[reference.letter]

    def count(*at: int) -> int:
        names = _KNOWN | dict(zip(letters_and_sigma, at, strict=True))
        p = _polynomial(block, names)
        names |= {"p": lambda _, x: p(x), "p'": lambda _, x: p.derivative()(x)}
        names["exp"] = lambda y: value("Sum_{j=0..k} y^j/j!", names | {"y": y % PRIME})
        coefficients = _polynomial(as_calls(series or integrand), names).coeffs()
        # The integral of exp(-x)*x^k is k!, so the same terms serve both kinds of formula.
        terms = [int(c) * factorial(k) for k, c in enumerate(coefficients)]
        return sum(terms if integrand else terms[names["k"] :][:1]) % PRIME

    names = dict(zip(letters_and_sigma, place, strict=True))
    found = value(as_calls(difference), {**names, "U": count}) if difference else count(*place)
    require(found == reference.counts(reference.letter, *place), "its formula would be wrong")


def _polynomial(text: str, names: dict[str, Any]) -> nmod_poly:
    """Convert a formula to a polynomial in x, by interpolating its values at `_POINTS`."""
    powers = nmod_mat([[pow(x, d, PRIME) for d in _POINTS] for x in _POINTS], PRIME)
    values = nmod_mat([[value(text, names | {"x": x})] for x in _POINTS], PRIME)
    return nmod_poly(powers.solve(values).entries(), PRIME)
