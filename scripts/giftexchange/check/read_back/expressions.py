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

_TOKENS = re.compile(r"[0-9]+|A\^\(\d+\)|[A-Za-z]+(?:_\d+)?'*|\S")
_SUM = re.compile(r"Sum_\{(\w)=(.*?)\.\.(.*?)\} (.*)")


def residue(term: str) -> int:
    """Parse an integer and reduce it modulo the prime.

    A plus sign, a leading zero or any other extra character raises `ReadBackError`.
    """
    return int(fmpz(*match_groups(r"(0|-?[1-9][0-9]*)", term)) % PRIME)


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
    if total := _SUM.fullmatch(text):
        first, last = (signed(value(end, names)) for end in total.group(2, 3))
        return sum(value(total[4], {**names, total[1]: i}) for i in range(first, last + 1)) % PRIME
    reader = _Reader(text, names)
    result = reader.sum()
    reader.close("")
    return result


class _Reader:
    """A recursive-descent parser that evaluates a formula as it reads it.

    The tokens are kept on a stack, with the next one last. The token "" marks the end of the text.
    """

    def __init__(self, text: str, names: Mapping[str, Any]) -> None:
        self._tokens, self._names = ["", *reversed(_TOKENS.findall(text))], names

    def sum(self) -> int:
        total = 0 if self._tokens[-1] in ("+", "-") else self._product()
        while sign := self._take("+", "-"):
            total += self._product() * (1 if sign == "+" else -1)
        return total % PRIME

    def close(self, token: str) -> None:
        """Consume the next token, which must be `token`."""
        found = self._tokens.pop()
        require(found == token, f"a formula has {found or 'no more'!r} out of place")

    def _take(self, *tokens: str) -> str:
        """Consume and return the next token if it is one of `tokens`, or else return ""."""
        return self._tokens.pop() if self._tokens[-1] in tokens else ""

    def _product(self) -> int:
        product = self._power()
        while operator := self._take("*", "/"):
            product = product * pow(self._power(), 1 if operator == "*" else -1, PRIME) % PRIME
        return product

    def _power(self) -> int:
        base = self._atom()
        if self._take("!"):
            base = self._called("!", base)
        return pow(base, signed(self._atom()), PRIME) if self._take("^") else base

    def _atom(self) -> int:
        token = self._tokens.pop()
        if token.isdigit():
            return int(fmpz(token) % PRIME)
        require(token == "(" or token[:1].isalpha(), f"a formula has {token!r} out of place")
        if token != "(" and not self._take("("):
            return int(self._names[token]) if token in self._names else self._called(token)
        arguments = [self.sum()]
        while token != "(" and self._take(","):
            arguments.append(self.sum())
        self.close(")")
        return arguments[0] if token == "(" else self._called(token, *arguments)

    def _called(self, name: str, *arguments: int) -> int:
        """Call the function `name`. If it is undefined, return a hash of the name and arguments."""
        if name in self._names:
            return int(self._names[name](*map(signed, arguments)))
        digest = hashlib.sha256(repr((name, arguments)).encode()).digest()
        return int.from_bytes(digest) % PRIME
