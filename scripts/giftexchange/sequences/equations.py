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

SIGNS = {"−": "-", "–": "-", "×": "*", "·": "*"}

_MOST_DEGREE = 1000
_MOST_BITS = 20_000
_MOST_SHIFT = 100
_MOST_NESTED = 40
_MOST_WORK = 2e9  # The total bits in the results of all products and sums.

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
    specific term a(i) has the key (i,).
    """

    def __init__(self, text: str) -> None:
        found = list(_TOKEN.finditer(text))[::-1]
        self._tokens = ["", *((SIGNS | {"**": "^"}).get(match[0], match[0]) for match in found)]
        self._starts = [len(text), *(match.start() for match in found)]
        self._text, self._depth, self._work = text, 0, 0.0
        self._divisors: list[fmpq_poly] = []
        self._keys: set[Hashable] = set()  # The key of every term written, even if it cancels.

    def equations(self) -> Iterator[Claim | Instance]:
        """Parse the text, and yield an equation between each earlier side and the last side.

        An equation in a(n+s) becomes a `Claim`, and one in specific terms becomes an `Instance`.
        """
        sides = [self._sum()]
        self._expect("=")
        sides.append(self._sum())
        while self._take("="):
            sides.append(self._sum())
        self._expect("")
        is_example = any(isinstance(key, tuple) for side in sides for key in side.top)
        written = {key[0] for key in self._keys if isinstance(key, tuple)}
        totals = [combine([(1, side), (-1, sides[-1])]) for side in sides[:-1]]
        # Skip a side that is algebraically identical to the last one, because it claims nothing.
        for total in [total for total in totals if total.top or is_example] or totals:
            constant = total.top.pop(_CONSTANT, 0 * N)
            shifts = {s: c for s, c in total.top.items() if isinstance(s, int)}
            singles = {key[0]: c for key, c in total.top.items() if isinstance(key, tuple)}
            if not is_example and not shifts and totals[1:] and self._keys and constant != 0:
                raise UserError("two of its sides differ by a number or a function of n. Fix one.")
            if not is_example and not shifts:
                raise UserError("no term of the sequence is left in it. Write one, such as a(n-1).")
            if not is_example:
                cancelled = tuple(s for s in self._keys - shifts.keys() if isinstance(s, int))
                yield Claim(shifts, constant, tuple(self._divisors), cancelled)
            elif shifts or any(c.degree() > 0 for c in (constant, total.bottom, *singles.values())):
                raise UserError(f"{quoted(self._text)} mixes n with single terms. Keep them apart.")
            else:
                yield Instance(self._text, {i: c[0] for i, c in singles.items()}, -constant[0])
            if idle := written - singles.keys():  # A term must exist even where it cancels.
                yield Instance(self._text, dict.fromkeys(sorted(idle), fmpq(0)), fmpq(0))

    def _take(self, *tokens: str) -> str:
        """Consume and return the next token if it is one of `tokens`. Otherwise return ""."""
        return self._tokens.pop() if self._tokens[-1] in tokens else ""

    def _expect(self, token: str) -> None:
        """Consume `token`, or raise `UserError`. The token "" stands for the end of the text."""
        if self._tokens[-1] != token:
            rest = self._text[self._starts[len(self._tokens) - 1] :]
            is_closed = _CLOSED_FORM.match(rest) and not rest.startswith("a(")
            cause = f"{_ONLY}, and {_NO_FUNCTIONS}. " if is_closed else ""
            raise UserError(
                f"it is not understood at {quoted(rest) if rest else 'its end'}. {cause}Write an "
                "equation in a(n), a(n-1), ..., whose coefficients are made of n and whole numbers."
            )
        self._take(token or "nothing")

    def _sum(self) -> Form:
        total = self._product()
        while self._tokens[-1] in ("+", "-"):
            total = self._bounded(combine([(1, total), (1, self._product())]))
        return total

    def _product(self) -> Form:
        value, operator = self._power(), ""
        while True:
            divided, operator = operator == "/", self._take("*", "/")
            if not operator and self._tokens[-1] not in ("n", "a", "("):
                return value
            if divided and not operator:
                raise UserError("a product after a / could be misread. Put it in parentheses.")
            other = self._power()
            if operator == "/":
                if other.top.keys() - {_CONSTANT}:
                    raise UserError(
                        "it divides by a term of the sequence, so it is not linear as written. "
                        "Multiply both sides by that term, as in a(n+1) = (2*n+1)*a(n)."
                    )
                other = Form({_CONSTANT: other.bottom}, self._scalar(other))
                if other.bottom == 0:
                    raise UserError("it divides by zero. Fix the divisor.")
                self._divisors += [other.bottom] if other.bottom.degree() else []
            value = self._times(value, other)

    def _power(self) -> Form:
        sign = 1
        while token := self._take("+", "-"):
            sign *= -1 if token == "-" else 1
        value = self._atom()
        if self._take("^"):
            exponent, base = self._whole(self._atom()), self._scalar(value)
            for part in (base, value.bottom):
                bits = _bits(part) + max(part.length(), 1).bit_length() - 1
                self._refuse_beyond(exponent * part.degree(), exponent * max(bits, 1))
            value = Form({_CONSTANT: base**exponent}, value.bottom**exponent)
        return self._bounded(combine([(sign, value)]))

    def _atom(self) -> Form:
        if self._take("n"):
            return Form({_CONSTANT: N})
        if self._tokens[-1].isascii() and self._tokens[-1].isdigit():
            return self._bounded(Form({_CONSTANT: ONE * fmpz(self._tokens.pop())}))
        is_term = self._take("a")
        self._expect("(")
        self._depth += 1
        if self._depth > _MOST_NESTED:
            raise UserError("its parentheses nest too deeply. Multiply some of them out.")
        inner = self._sum()
        self._expect(")")
        self._depth -= 1
        if not is_term:
            return inner
        index = self._scalar(inner)
        if inner.bottom == 1 and index[0].q == 1:
            if index.degree() <= 0 and abs(index[0]) < 10**18:
                return self._term((int(index[0].p),))
            if (index - N).degree() <= 0 and abs(index[0]) <= _MOST_SHIFT:
                return self._term(int(index[0].p))
        raise UserError(f"a term must be a(n+s), with a whole |s| <= {_MOST_SHIFT}. Fix it.")

    def _term(self, key: Hashable) -> Form:
        self._keys.add(key)
        return Form.of(key)

    def _times(self, first: Form, second: Form) -> Form:
        if first.top.keys() - {_CONSTANT}:
            first, second = second, first
        quotient = Form(second.top, second.bottom * first.bottom)
        return self._bounded(combine([(self._scalar(first), quotient)]))

    @staticmethod
    def _scalar(value: Form) -> fmpq_poly:
        """Return the numerator of an expression, which must contain no term of the sequence."""
        if value.top.keys() - {_CONSTANT}:
            raise UserError(f"it is not linear in the terms of a. {_ONLY}.")
        return value.top.get(_CONSTANT, 0 * N)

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
            self._work += part.length() * (_bits(part) + 64)
            self._refuse_beyond(part.degree(), _bits(part))
        return value

    def _refuse_beyond(self, degree: int, bits: int) -> None:
        if degree > _MOST_DEGREE or bits > _MOST_BITS or self._work > _MOST_WORK:
            raise UserError(
                f"it is too large. Keep to degree {_MOST_DEGREE}, and to numbers of "
                f"{_MOST_BITS * 3 // 10} digits."
            )


def _bits(polynomial: fmpq_poly) -> int:
    return int(max(polynomial.numer().height_bits(), polynomial.denom().bit_length()))
