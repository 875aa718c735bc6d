"""Parse an equation that is linear in the terms of a sequence, such as a(n) = n*a(n-1) + 1.

The text comes from the user, and is never run as code.
"""

import re
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz

from giftexchange.errors import UserError, quoted
from giftexchange.maths.deciding import Claim
from giftexchange.maths.systems import ONE, Form, N, combine

_MOST_DEGREE = 1000
_MOST_BITS = 20_000
_MOST_SHIFT = 100
_INDEX_LIMIT = 10**18
_MOST_NESTED = 40
_MOST_WORK = 2e9  # The total bits in the results of all products and sums.
_OVERHEAD_BITS = 64  # The work for each coefficient, besides its own bits.

_SPELLINGS = {"−": "-", "–": "-", "×": "*", "·": "*", "**": "^"}
_END = ""  # The token that stands for the end of the text.
_CONSTANT: Hashable = "constant"
_ONLY = "Only linear recurrences are decided"
_NO_FUNCTIONS = "no closed form or generating function, nor a coefficient with a function in it"
_TOKEN = re.compile(r"[0-9]+|\*\*|(?![an]+\b)[A-Za-z]+|\S")  # "na(n-1)" is n times a(n-1).
_CLOSED_FORM = re.compile(
    r"(?i:(?:[eo]\. ?)?g\. ?f\b)|(?:Sum|Product|Integral)_|[!~]|[A-Za-z]\w*\("
)
"""Matches the start of a generating function, a sum, a factorial or a function call."""


class Instance(NamedTuple):
    """A claim about specific terms, as in "a(3) = 37": the sum of weights[i] * a(i) is `value`."""

    text: str
    weights: dict[int, fmpq]
    value: fmpq


class Parser:
    """A recursive-descent parser for one equation, or a chain such as x = y = z.

    Each expression becomes a `Form`: a linear combination of the constant 1 and terms of the
    sequence, whose coefficients are rational functions of n. In a form, a(n+s) has the key s, and a
    specific term a(i) has the key (i,). The form's `top` maps each key to the numerator of its
    coefficient, and `bottom` is the common denominator.
    """

    def __init__(self, text: str) -> None:
        # The tokens and their positions are stacks, with the next token last.
        matches = list(_TOKEN.finditer(text))[::-1]
        self._tokens = [_END, *(_SPELLINGS.get(match[0], match[0]) for match in matches)]
        self._starts = [len(text), *(match.start() for match in matches)]
        self._text = text
        self._depth = 0
        self._work = 0.0
        self._divisors: list[fmpq_poly] = []
        self._keys: set[Hashable] = set()  # The key of every term written, even if it cancels.

    def equations(self) -> Iterator[Claim | Instance]:
        """Parse the text, and yield an equation between each earlier side and the last side.

        An equation in a(n+s) becomes a `Claim`, and one in specific terms becomes an `Instance`.
        """
        sides = self._sides()
        differences = [combine([(1, side), (-1, sides[-1])]) for side in sides[:-1]]
        if any(_single_terms(side) for side in sides):
            for difference in differences:
                yield self._instance(difference)
                yield from self._cancelled_single_terms(difference)
        else:
            # A side that is algebraically identical to the last one claims nothing, so skip it.
            nonzero = [difference for difference in differences if difference.top]
            for difference in nonzero or differences:
                yield self._claim(difference, is_chain=len(differences) > 1)
                yield from self._cancelled_single_terms(difference)

    def _sides(self) -> list[Form]:
        """Parse the whole text, which is two or more expressions with "=" between them."""
        sides = [self._sum()]
        self._expect("=")
        sides.append(self._sum())
        while self._take("="):
            sides.append(self._sum())
        self._expect(_END)
        return sides

    def _claim(self, difference: Form, *, is_chain: bool) -> Claim:
        """Return the recurrence that says that `difference` is 0."""
        shifts = _shifted_terms(difference)
        constant = _constant(difference)
        if not shifts:
            if is_chain and self._keys and constant != 0:
                raise UserError("two of its sides differ by a number or a function of n. Fix one.")
            raise UserError("no term of the sequence is left in it. Write one, such as a(n-1).")
        cancelled = tuple(key for key in self._keys - shifts.keys() if isinstance(key, int))
        return Claim(shifts, constant, tuple(self._divisors), cancelled)

    def _instance(self, difference: Form) -> Instance:
        """Return the equation in specific terms that says that `difference` is 0."""
        singles = _single_terms(difference)
        constant = _constant(difference)
        polynomials = [constant, difference.bottom, *singles.values()]
        if _shifted_terms(difference) or any(each.degree() > 0 for each in polynomials):
            raise UserError(f"{quoted(self._text)} mixes n with single terms. Keep them apart.")
        weights = {index: coefficient[0] for index, coefficient in singles.items()}
        return Instance(self._text, weights, -constant[0])

    def _cancelled_single_terms(self, difference: Form) -> Iterator[Instance]:
        """Yield an equation with weight 0 for the specific terms that cancel, if there are any.

        A term that the text names must exist, even where it cancels.
        """
        written = {key[0] for key in self._keys if isinstance(key, tuple)}
        cancelled = written - _single_terms(difference).keys()
        if cancelled:
            yield Instance(self._text, dict.fromkeys(sorted(cancelled), fmpq(0)), fmpq(0))

    def _take(self, *tokens: str) -> str:
        """Consume and return the next token if it is one of `tokens`. Otherwise return ""."""
        return self._tokens.pop() if self._tokens[-1] in tokens else ""

    def _expect(self, token: str) -> None:
        """Consume `token`, or raise `UserError`."""
        if self._tokens[-1] != token:
            rest = self._text[self._starts[len(self._tokens) - 1] :]
            is_closed = _CLOSED_FORM.match(rest) and not rest.startswith("a(")
            cause = f"{_ONLY}, and {_NO_FUNCTIONS}. " if is_closed else ""
            raise UserError(
                f"it is not understood at {quoted(rest) if rest else 'its end'}. {cause}Write an "
                "equation in a(n), a(n-1), ..., whose coefficients are made of n and whole numbers."
            )
        if token != _END:
            self._tokens.pop()

    def _sum(self) -> Form:
        """Parse a sum of products. The "+" or "-" before a product is read as its sign."""
        total = self._product()
        while self._tokens[-1] in ("+", "-"):
            total = self._bounded(combine([(1, total), (1, self._product())]))
        return total

    def _product(self) -> Form:
        """Parse factors that are joined by "*" or "/", or by nothing as in "2n"."""
        value = self._power()
        previous_operator = ""
        while True:
            operator = self._take("*", "/")
            if not operator and self._tokens[-1] not in ("n", "a", "("):
                return value
            if not operator and previous_operator == "/":
                raise UserError("a product after a / could be misread. Put it in parentheses.")
            factor = self._power()
            if operator == "/":
                factor = self._reciprocal(factor)
            value = self._times(value, factor)
            previous_operator = operator

    def _reciprocal(self, divisor: Form) -> Form:
        """Return 1 / divisor, and record the divisor if it depends on n."""
        if _has_terms(divisor):
            raise UserError(
                "it divides by a term of the sequence, so it is not linear as written. "
                "Multiply both sides by that term, as in a(n+1) = (2*n+1)*a(n)."
            )
        numerator = _constant(divisor)
        if numerator == 0:
            raise UserError("it divides by zero. Fix the divisor.")
        if numerator.degree() > 0:
            self._divisors.append(numerator)
        return Form({_CONSTANT: divisor.bottom}, numerator)

    def _power(self) -> Form:
        """Parse an atom, with any signs before it and any exponent after it."""
        sign = 1
        while token := self._take("+", "-"):
            if token == "-":
                sign = -sign
        value = self._atom()
        if self._take("^"):
            value = self._raised(value, self._whole(self._atom()))
        return self._bounded(combine([(sign, value)]))

    def _raised(self, base: Form, exponent: int) -> Form:
        """Return base^exponent. The size limits are checked before it is computed."""
        numerator = self._scalar(base)
        for part in (numerator, base.bottom):
            # Each factor adds the bits of a coefficient, plus log2 of the number of coefficients.
            bits = _bits(part) + max(part.length(), 1).bit_length() - 1
            self._refuse_beyond(exponent * part.degree(), exponent * max(bits, 1))
        return Form({_CONSTANT: numerator**exponent}, base.bottom**exponent)

    def _atom(self) -> Form:
        """Parse n, a number, a term a(...) or an expression in parentheses."""
        if self._take("n"):
            return Form({_CONSTANT: N})
        if self._tokens[-1].isascii() and self._tokens[-1].isdigit():
            return self._bounded(Form({_CONSTANT: ONE * fmpz(self._tokens.pop())}))
        if self._take("a"):
            return self._term(self._key(self._in_parentheses()))
        return self._in_parentheses()

    def _in_parentheses(self) -> Form:
        self._expect("(")
        self._depth += 1
        if self._depth > _MOST_NESTED:
            raise UserError("its parentheses nest too deeply. Multiply some of them out.")
        inner = self._sum()
        self._expect(")")
        self._depth -= 1
        return inner

    def _key(self, argument: Form) -> Hashable:
        """Return the key of the term a(argument): s for a(n+s), or (i,) for a(i)."""
        index = self._scalar(argument)
        intercept = index[0]
        if argument.bottom == 1 and intercept.q == 1:
            if index.degree() <= 0 and abs(intercept) < _INDEX_LIMIT:
                return (int(intercept.p),)
            if (index - N).degree() <= 0 and abs(intercept) <= _MOST_SHIFT:
                return int(intercept.p)
        raise UserError(f"a term must be a(n+s), with a whole |s| <= {_MOST_SHIFT}. Fix it.")

    def _term(self, key: Hashable) -> Form:
        self._keys.add(key)
        return Form.of(key)

    def _times(self, first: Form, second: Form) -> Form:
        if _has_terms(first):
            first, second = second, first
        quotient = Form(second.top, second.bottom * first.bottom)
        return self._bounded(combine([(self._scalar(first), quotient)]))

    @staticmethod
    def _scalar(value: Form) -> fmpq_poly:
        """Return the numerator of an expression, which must contain no term of the sequence."""
        if _has_terms(value):
            raise UserError(f"it is not linear in the terms of a. {_ONLY}.")
        return _constant(value)

    def _whole(self, value: Form) -> int:
        """Return an exponent as an int. Raise `UserError` unless it is a non-negative integer."""
        number = self._scalar(value)
        if value.bottom != 1 or number.degree() > 0 or number[0].q != 1 or number[0] < 0:
            raise UserError(
                f"an exponent is not a whole number, or is negative. {_ONLY}, with coefficients "
                "rational in n. Write 1/n for n^(-1)."
            )
        return int(number[0].p)

    def _bounded(self, value: Form) -> Form:
        """Add the value's size to the total work, check the size limits, and return the value."""
        for part in (value.bottom, *value.top.values()):
            self._work += part.length() * (_bits(part) + _OVERHEAD_BITS)
            self._refuse_beyond(part.degree(), _bits(part))
        return value

    def _refuse_beyond(self, degree: int, bits: int) -> None:
        if degree > _MOST_DEGREE or bits > _MOST_BITS or self._work > _MOST_WORK:
            raise UserError(
                f"it is too large. Keep to degree {_MOST_DEGREE}, and to numbers of "
                f"{_MOST_BITS * 3 // 10} digits."
            )


def _has_terms(form: Form) -> bool:
    """Return whether the form contains a term of the sequence."""
    return any(key != _CONSTANT for key in form.top)


def _constant(form: Form) -> fmpq_poly:
    """Return the part of the form's numerator that multiplies no term of the sequence."""
    return form.top.get(_CONSTANT, 0 * N)


def _shifted_terms(form: Form) -> dict[int, fmpq_poly]:
    """Return the coefficient of each a(n+s) in the form's numerator, by s."""
    return {key: coefficient for key, coefficient in form.top.items() if isinstance(key, int)}


def _single_terms(form: Form) -> dict[int, fmpq_poly]:
    """Return the coefficient of each specific term a(i) in the form's numerator, by i."""
    return {key[0]: coefficient for key, coefficient in form.top.items() if isinstance(key, tuple)}


def _bits(polynomial: fmpq_poly) -> int:
    return int(max(polynomial.numer().height_bits(), polynomial.denom().bit_length()))
