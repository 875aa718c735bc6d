"""Terms and linear recurrences as an OEIS entry spells them. The text is parsed, and never run."""

import re
from collections.abc import Hashable
from typing import NamedTuple

from flint import fmpq_poly, fmpz

from giftexchange.errors import UserError, quoted
from giftexchange.maths.deciding import Claim
from giftexchange.maths.systems import ONE, Form, N, combine

_MOST_CHARACTERS = 100_000
_MOST_DEGREE = 1000
_MOST_BITS = 20_000
_MOST_SHIFT = 100
_MOST_NESTED = 40
_MOST_WORK = 2e9  # Bits, over all products and sums together.

_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "≥": ">="})
_LEAD = re.compile(
    r"(%F A\d{6}|conjectur\w*|empirical\w*|d-finite|with|linear|recurrence|[\s:.,])*", re.I
)
_SIGNATURE = re.compile(r"\.(\s|$)|\s-+\s*(_|[A-Z])|\[|\((End|[Cc]onjectur)")
_RANGE = re.compile(r"\(?\s*n\s*(>=?)\s*(-?\d{1,9})\s*\)?")
_START = re.compile(r"((?:a\(-?\d{1,9}\)=)+)(-?\d+)")
_CLAUSES = re.compile(r"[,;]|\b(?:for|all|with|and|if|when|where|valid)\b|(?=\(\s*n\s*>)")
_CONSTANT: Hashable = "constant"


class Formula(NamedTuple):
    claim: Claim
    first: int | None
    """The first n of its stated range."""
    initial: dict[int, str]


def terms(text: str) -> tuple[str, ...]:
    """Read the data of an entry.

    >>> terms("1, 3, 31,\\n842, ...")
    ('1', '3', '31', '842')
    """
    words = text.translate(_SIGNS).rstrip(" .…,\n").replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"0|-?[1-9][0-9]*", word):
            raise UserError(f'{quoted(word)} is not an integer. Write terms as in "1, 3, 31".')
    return tuple(words)


def formula(text: str) -> Formula:
    """Read one recurrence, with its range and initial values.

    >>> formula("Conjecture: a(n) = 2n a(n-1) for n>1, with a(1)=2. - _A. Name_, Jan 01 2020")[1:]
    (2, {1: '2'})
    """
    if len(text) > _MOST_CHARACTERS:
        raise UserError(f"it has over {_MOST_CHARACTERS} characters. Give a shorter one.")
    text = " ".join(text.translate(_SIGNS).replace("**", "^").split())
    text = _LEAD.sub("", text, count=1)
    if signature := _SIGNATURE.search(text):
        text, rest = text[: signature.start()], text[signature.start() :]
        if re.search(r"a\(|[=<>]", rest):
            raise UserError(f"more follows it: {quoted(rest)}. Give one sentence an item.")
    initial: dict[int, str] = {}
    firsts, claims = [], []
    for clause in filter(None, map(str.strip, _CLAUSES.split(text))):
        if bound := _RANGE.fullmatch(clause):
            firsts.append(int(bound[2]) + (bound[1] == ">"))
        elif given := _START.fullmatch(clause.replace(" ", "")):
            initial |= dict.fromkeys(map(int, re.findall(r"-?\d+", given[1])), str(fmpz(given[2])))
        else:
            claims.append(_Parser(clause).claim())
    if len(claims) != 1 or len(firsts) > 1:
        raise UserError('expected one recurrence and at most one range, as in "a(n) = n*a(n-1)".')
    return Formula(claims[0], max(firsts, default=None), initial)


class _Parser:
    """Recursive descent. A value is a form in the a(n+s), by s, and in the constant 1."""

    def __init__(self, text: str) -> None:
        self._tokens = ["", *reversed(re.findall(r"[0-9]+|\S", text))]
        self._depth, self._work = 0, 0.0

    def claim(self) -> Claim:
        left = self._sum()
        self._expect("=")
        total = combine([(1, left), (-1, self._sum())])
        self._expect("")
        shifts = {s: c for s, c in total.top.items() if isinstance(s, int)}
        if not shifts:
            raise UserError("no term of the sequence is left in it. Write one, such as a(n-1).")
        return Claim(shifts, total.top.get(_CONSTANT, 0 * N), total.bottom)

    def _take(self, *tokens: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in tokens else ""

    def _expect(self, token: str) -> None:
        if self._tokens[-1] != token:
            rest = "".join(reversed(self._tokens))
            raise UserError(
                f"it is not understood at {quoted(rest) if rest else 'its end'}. Write an equation "
                "in a(n), a(n-1), ..., whose coefficients are made of n and whole numbers."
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
                other = Form({_CONSTANT: other.bottom}, self._scalar(other))
                if other.bottom == 0:
                    raise UserError("it divides by zero. Mend the divisor.")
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
        shift = self._scalar(inner) - N
        if (
            inner.bottom != 1
            or shift.degree() > 0
            or shift[0].q != 1
            or abs(shift[0]) > _MOST_SHIFT
        ):
            raise UserError(f"a term must be a(n+s), with a whole |s| <= {_MOST_SHIFT}. Mend it.")
        return Form.of(int(shift[0].p))

    def _times(self, first: Form, second: Form) -> Form:
        if first.top.keys() - {_CONSTANT}:
            first, second = second, first
        quotient = Form(second.top, second.bottom * first.bottom)
        return self._bounded(combine([(self._scalar(first), quotient)]))

    @staticmethod
    def _scalar(value: Form) -> fmpq_poly:
        if value.top.keys() - {_CONSTANT}:
            raise UserError("it is not linear in the terms of a. Only linear ones are decided.")
        return value.top.get(_CONSTANT, 0 * N)

    def _whole(self, value: Form) -> int:
        number = self._scalar(value)
        if value.bottom != 1 or number.degree() > 0 or number[0].q != 1 or number[0] < 0:
            raise UserError("an exponent is not a whole number. Use coefficients such as n^2.")
        return int(number[0].p)

    def _bounded(self, value: Form) -> Form:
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
