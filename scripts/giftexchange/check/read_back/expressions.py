"""Evaluate a plain-text formula modulo a prime.

A variable with no given value gets a fixed pseudo-random value. An undefined function gets a
different one for each list of arguments. So equivalent formulas have the same value however they
are arranged, and different formulas have the same value with a chance of only about one in 10^15.
"""

import hashlib
import re
from collections.abc import Mapping
from typing import Any

from flint import fmpz

from giftexchange.check.read_back import match_groups, require
from giftexchange.maths.modular import PRIME

# A token is a number, a derivative such as A^(3), a name such as G_2 or A'', or one other
# character.
_TOKENS = re.compile(r"[0-9]+|A\^\(\d+\)|[A-Za-z]+(?:_\d+)?'*|\S")
_SUM = re.compile(r"Sum_\{(\w)=(.*?)\.\.(.*?)\} (.*)")


def residue(term: str) -> int:
    """Parse an integer and reduce it modulo the prime.

    A plus sign, a leading zero or any other extra character raises `ReadBackError`.
    """
    (digits,) = match_groups(r"(0|-?[1-9][0-9]*)", term)
    return int(fmpz(digits) % PRIME)


def signed(value: int) -> int:
    """Return the integer nearest to 0 that has this residue, to recover an index or an exponent."""
    return (value + PRIME // 2) % PRIME - PRIME // 2


def value(text: str, names: Mapping[str, Any] | None = None) -> int:
    """Evaluate a formula modulo the prime.

    `names` maps variables to numbers, and function names to functions of integers. The factorial
    has the name "!".

    >>> value("2*(n - 1)*a(n-1)/4") == value("a(n-1)*n/2 - a(-1+n)/2") != value("(n - 1)*a(n-1)")
    True
    >>> value("Sum_{i=1..n} i^2", {"n": 3})
    14
    """
    names = names or {}
    if match := _SUM.fullmatch(text):
        variable, lower_limit, upper_limit, summand = match.groups()
        first = signed(value(lower_limit, names))
        last = signed(value(upper_limit, names))
        return sum(value(summand, {**names, variable: i}) for i in range(first, last + 1)) % PRIME
    reader = _Reader(text, names)
    result = reader.sum()
    reader.expect_token("")
    return result


class _Reader:
    """A recursive-descent parser that evaluates a formula as it reads it.

    The tokens are kept on a stack, with the next one last. The token "" marks the end of the text.
    """

    def __init__(self, text: str, names: Mapping[str, Any]) -> None:
        self._tokens = ["", *reversed(_TOKENS.findall(text))]
        self._names = names

    def sum(self) -> int:
        total = 0 if self._tokens[-1] in ("+", "-") else self._product()
        while sign := self._take("+", "-"):
            if sign == "+":
                total += self._product()
            else:
                total -= self._product()
        return total % PRIME

    def expect_token(self, token: str) -> None:
        """Consume the next token, which must be `token`."""
        found = self._tokens.pop()
        require(found == token, f"a formula has {found or 'no more'!r} out of place")

    def _take(self, *tokens: str) -> str:
        """Consume and return the next token if it is one of `tokens`, or else return ""."""
        return self._tokens.pop() if self._tokens[-1] in tokens else ""

    def _product(self) -> int:
        product = self._power()
        while operator := self._take("*", "/"):
            factor = self._power()
            if operator == "/":
                factor = pow(factor, -1, PRIME)
            product = product * factor % PRIME
        return product

    def _power(self) -> int:
        base = self._atom()
        if self._take("!"):
            base = self._called("!", base)
        if self._take("^"):
            return pow(base, signed(self._atom()), PRIME)
        return base

    def _atom(self) -> int:
        """Read a number, a formula in parentheses, a function call or a variable."""
        token = self._tokens.pop()
        if token.isdigit():
            return int(fmpz(token) % PRIME)
        if token == "(":
            inner = self.sum()
            self.expect_token(")")
            return inner
        require(token[:1].isalpha(), f"a formula has {token!r} out of place")
        if self._take("("):
            return self._called(token, *self._arguments())
        if token in self._names:
            return int(self._names[token])
        return self._called(token)

    def _arguments(self) -> list[int]:
        """Read the arguments of a function call, and its closing parenthesis."""
        arguments = [self.sum()]
        while self._take(","):
            arguments.append(self.sum())
        self.expect_token(")")
        return arguments

    def _called(self, name: str, *arguments: int) -> int:
        """Call the function `name`. If it is undefined, return a hash of the name and arguments."""
        if name in self._names:
            return int(self._names[name](*map(signed, arguments)))
        digest = hashlib.sha256(repr((name, arguments)).encode()).digest()
        return int.from_bytes(digest) % PRIME
