"""Evaluate a claim symbolically, to prove an identity or to parse a recurrence.

A factorial, or a power with a variable exponent, becomes a new symbol times a rational function.
Those whose arguments differ by an integer share a symbol: if n! is s, then (n+1)! is (n+1) s. Each
distinct value of E or G gets a symbol of its own. If the two sides of an equation are equal as
rational functions of these symbols, then they are equal wherever both are defined.
"""

from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_poly

from giftexchange.check.paper.claims.expression import Evaluator
from giftexchange.maths import contiguity
from giftexchange.maths.rational import NAMES, Rational, factorial_ratio, lift, variable
from giftexchange.maths.recurrence import Recurrence

_VARIABLES = {name: variable(name) for name in NAMES}


class _Symbols:
    """Evaluates expressions as rational functions, and creates symbols as they are needed.

    `names` maps what each symbol stands for, such as ("E", -1, 0) for E(n-1,k), to its name.
    """

    def __init__(self, definitions: dict[str, str]) -> None:
        self.names: dict[tuple[Any, ...], str] = {}
        functions = {
            "fact": self._factorial,
            "power": self._power,
            "hyper": self._hypergeometric,
            "E": lambda n, k: self._symbol("E", _offset(n, "n"), _offset(k, "k")),
            "G": lambda n: self._symbol("G", _offset(n, "n"), 0),
        }
        self._evaluator = Evaluator(functions, definitions)

    def difference(self, equation: str) -> Rational:
        """Return the left side of "left == right" minus the right side."""
        left, right = (self._evaluator(side, **_VARIABLES) for side in equation.split("=="))
        return lift(left) - lift(right)

    def _symbol(self, *key: Any) -> Rational:
        """Return the symbol that stands for `key`, and create it if it is new."""
        if key not in self.names:
            self.names[key] = f"s{len(self.names)}"
        return variable(self.names[key])

    def _factorial(self, argument: Rational) -> Rational:
        base, shift = argument.split()  # For (2n+3)!, these are 2n and 3.
        return self._symbol("fact", str(base)) * factorial_ratio(Rational(base), shift)

    def _power(self, base: Any, exponent: Any) -> Rational:
        varying, constant = lift(exponent).split()
        power = lift(base) ** constant
        if varying.is_zero():
            return power
        return power * self._symbol("power", str(fmpq(base)), str(varying))

    def _hypergeometric(self, upper: list[Rational], lower: list[Rational], z: Any) -> Rational:
        """Express one of the paper's functions 2F1(a, b; c; z) in two symbols.

        They all have b = a + 1/2. With m = -2a and d = c - 1, the function is m! d! S(m,d), where

            S(m,d) = Sum_j (z/4)^j / ((m-2j)! (d+j)! j!).

        The paper writes eta for k - n. Its m is always 2n - eta minus a constant, and its d is
        eta - n plus a constant. Given those two constants, `contiguity.reduced` writes S(m,d) as a
        combination of two fixed series of this kind. Those two become symbols.
        """
        a, b = upper
        (c,) = lower
        if 2 * (b - a) != 1 or z != _VARIABLES["z"]:
            raise ArithmeticError("this is not one of the paper's hypergeometric functions")
        m = -2 * a
        d = c - 1
        subtracted_from_m = _constant(contiguity.N - m)  # N is 2n - eta.
        added_to_d = _constant(d - contiguity.Q)  # Q is eta - n.
        first_weight, second_weight = contiguity.reduced(subtracted_from_m, added_to_d)
        series = first_weight * self._symbol("S", 0) + second_weight * self._symbol("S", 1)
        return self._factorial(m) * self._factorial(d) * series


def _constant(value: Rational) -> int:
    """Return a constant as an int. Raise `ArithmeticError` if it is not a constant integer."""
    varying, constant = value.split()
    if not varying.is_zero():
        raise ArithmeticError(f"{value.top} was expected to be a constant")
    return constant


def _offset(argument: Rational, name: str) -> int:
    """Return the integer by which `argument` exceeds the variable `name`, such as -2 for n-2."""
    return _constant(argument - _VARIABLES[name])


def is_identity(equation: str, definitions: dict[str, str]) -> bool:
    """Return whether "left == right" is an exact symbolic identity.

    >>> is_identity("fact(n+1)*2^n == (n+1)*fact(n)*2^(n+1)/2", {})
    True
    """
    return _Symbols(definitions).difference(equation) == 0


def as_recurrence(equation: str, sigma: int) -> tuple[Recurrence, int]:
    """Parse a linear equation in E or G, and return (recurrence, lead).

    The leading term of the equation is at n + lead. The recurrence is shifted to put it at n.

    >>> as_recurrence("G(n+1) == n*G(n)", 1)
    (Recurrence(array='G', sigma=1, terms={(0, 0): 1, (1, 0): (-1)*x + 1}), 1)

    That result is G(n) + (1 - n) G(n-1) = 0. Its keys count steps back, and it prints n as x.
    """
    symbols = _Symbols({})
    difference = symbols.difference(equation).polynomial()
    if any(kind not in ("E", "G") for kind, *_ in symbols.names):  # Such as 2^n or n!.
        raise ArithmeticError("a coefficient is not a polynomial in n")
    if not symbols.names:
        raise ArithmeticError("the equation has no E or G")
    # The keys are (array, offset of n, offset of k), so the largest is that of the leading term.
    array, lead_n, lead_k = max(symbols.names)
    terms = {}
    for (_, n_offset, k_offset), name in symbols.names.items():
        # The equation is linear, so the derivative by a symbol is that symbol's coefficient.
        coefficient = _shifted_polynomial(difference.derivative(name), lead_n)
        if coefficient != 0:
            terms[lead_n - n_offset, lead_k - k_offset] = coefficient
    without_symbols = difference.subs(dict.fromkeys(symbols.names.values(), 0))
    if not without_symbols.is_zero():
        raise ArithmeticError("the equation has a term without E or G")
    return Recurrence(array, sigma, terms), lead_n


def _shifted_polynomial(coefficient: fmpq_mpoly, lead: int) -> fmpq_poly:
    """Return c(n - lead) for a coefficient c(n). Raise `ArithmeticError` if c has other symbols."""
    shifted_n = fmpq_poly([-lead, 1])
    shifted = fmpq_poly()
    for powers, factor in coefficient.terms():
        degree = powers[NAMES.index("n")]
        if sum(powers) != degree:
            raise ArithmeticError("a coefficient is not a polynomial in n")
        shifted += factor * shifted_n**degree
    return shifted
