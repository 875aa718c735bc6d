"""The value of a formula in plain text, modulo a prime.

A name that has no given meaning stands for a fixed pseudo-random number, and a call of one for
another at each argument. So two formulas have the same value if they say the same, however they
are arranged, and otherwise only by a chance of about one in 10^15.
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
    """Read an integer that has no plus sign, no leading zero and no other mark."""
    return int(fmpz(*match_groups(r"(0|-?[1-9][0-9]*)", term)) % PRIME)


def signed(value: int) -> int:
    """Return the integer nearest to 0 that has this residue, as an index is."""
    return (value + PRIME // 2) % PRIME - PRIME // 2


def value(text: str, names: Mapping[str, Any] | None = None) -> int:
    """Evaluate a formula. `names` may give numbers, and functions such as "!" of whole numbers.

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
    def __init__(self, text: str, names: Mapping[str, Any]) -> None:
        self._tokens, self._names = ["", *reversed(_TOKENS.findall(text))], names

    def sum(self) -> int:
        total = 0 if self._tokens[-1] in ("+", "-") else self._product()
        while sign := self._take("+", "-"):
            total += self._product() * (1 if sign == "+" else -1)
        return total % PRIME

    def close(self, token: str) -> None:
        found = self._tokens.pop()
        require(found == token, f"a formula has {found or 'no more'!r} out of place")

    def _take(self, *tokens: str) -> str:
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
        if name in self._names:
            return int(self._names[name](*map(signed, arguments)))
        digest = hashlib.sha256(repr((name, arguments)).encode()).digest()
        return int.from_bytes(digest) % PRIME
