"""Do arithmetic with rational functions of several variables, which python-flint does not wrap.

The paper's symbolic identities are decided with these (docs/proofs.md#the-two-proofs-of-theorem-6).
"""

from math import prod
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx

NAMES = ("z", "n", "eta", "k", "c")
_SPARES = tuple(f"s{i}" for i in range(64))
RING = fmpq_mpoly_ctx.get(NAMES + _SPARES)
"""Polynomials in the paper's variables, and in spare symbols that callers give a meaning."""

_ZERO = RING.constant(0)


class Rational:
    """A quotient top/bottom of polynomials in lowest terms, where `bottom` is monic.

    The other operand of +, -, *, / or == may also be a number or a polynomial of `RING`.

    >>> n = variable("n")
    >>> (n**2 - 1) / (n - 1) == n + 1
    True
    """

    def __init__(self, top: Any, bottom: Any = 1) -> None:
        top, bottom = _ZERO + top, _ZERO + bottom  # This turns a number into a polynomial.
        if not bottom.is_one():
            common = top.gcd(bottom) * bottom.leading_coefficient()
            top, bottom = top / common, bottom / common
        self.top: fmpq_mpoly = top
        self.bottom: fmpq_mpoly = bottom

    def __add__(self, other: Any) -> "Rational":
        other = lift(other)
        common = self.bottom.gcd(other.bottom)
        only_ours = self.bottom / common
        only_theirs = other.bottom / common
        return Rational(self.top * only_theirs + other.top * only_ours, self.bottom * only_theirs)

    def __mul__(self, other: Any) -> "Rational":
        other = lift(other)
        return Rational(self.top * other.top, self.bottom * other.bottom)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Rational":
        return self * -1

    def __sub__(self, other: Any) -> "Rational":
        return self + -lift(other)

    def __rsub__(self, other: Any) -> "Rational":
        return lift(other) - self

    def __truediv__(self, other: Any) -> "Rational":
        return self * lift(other) ** -1

    def __rtruediv__(self, other: Any) -> "Rational":
        return lift(other) / self

    def __pow__(self, exponent: int) -> "Rational":
        if exponent < 0:
            return Rational(self.bottom**-exponent, self.top**-exponent)
        return Rational(self.top**exponent, self.bottom**exponent)

    def __eq__(self, other: object) -> bool:
        return bool((self - other).top.is_zero())

    def polynomial(self) -> fmpq_mpoly:
        """Convert to a polynomial. Raise ArithmeticError if there is a denominator."""
        if not self.bottom.is_one():
            raise ArithmeticError("a rational function was expected to be a polynomial")
        return self.top

    def split(self) -> tuple[fmpq_mpoly, int]:
        """Separate a polynomial's variable part from its constant, which must be an integer."""
        no_variables = (0,) * RING.nvars()
        constant = self.polynomial()[no_variables]
        return self.top - constant, integer(constant)


def lift(value: Any) -> Rational:
    """Convert a number or a polynomial to a `Rational`, and leave a `Rational` as it is."""
    return value if isinstance(value, Rational) else Rational(value)


def variable(name: str) -> Rational:
    """Return the variable of `RING` that has this name."""
    return Rational(RING.gen(RING.variable_to_index(name)))


def integer(value: Any) -> int:
    """Convert a rational number to an int. Raise ArithmeticError if it is not an integer."""
    whole = int(value)
    if whole != value:
        raise ArithmeticError(f"{value} was expected to be an integer")
    return whole


def factorial_ratio(x: Rational, shift: int) -> Rational:
    """Return (x + shift)!/x!, which is (x+1) (x+2) ... (x+shift) for shift >= 0.

    >>> n = variable("n")
    >>> factorial_ratio(n, -2) == 1 / (n * (n - 1))
    True
    """
    if shift < 0:
        return 1 / factorial_ratio(x + shift, -shift)
    return prod((x + i for i in range(1, shift + 1)), start=Rational(1))
