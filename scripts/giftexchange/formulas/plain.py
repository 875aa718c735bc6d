"""Recurrences and series as plain text in the style of the OEIS."""

from collections.abc import Iterable

from flint import fmpq, fmpq_poly

from giftexchange.maths.recurrence import Recurrence

LETTERS = {"G": "a", "E": "T"}
"""What the OEIS calls a sequence and a triangle."""


def recurrence_lines(recurrence: Recurrence, name: str) -> list[str]:
    """Write the recurrence with one term of its right side a line, calling the array `name`.

    >>> from giftexchange.maths.construction import monic
    >>> recurrence_lines(monic("G", 1), "a")
    ['a(n) = (2*n - 1)*a(n-1)', '+ a(n-2)']
    """
    terms = []
    for (i, j), coefficient in recurrence.terms.items():
        n, k = f"n-{i}" if i else "n", f"k-{j}" if j else "k"
        cell = f"{name}({n},{k})" if recurrence.array == "E" else f"{name}({n})"
        terms.append(_term(-coefficient if i else coefficient, cell))
    left, first, *rest = terms
    return [f"{joined([left])} = {joined([first])}", *rest]


def recurrence_text(recurrence: Recurrence, name: str | None = None) -> str:
    lines = recurrence_lines(recurrence, name or LETTERS[recurrence.array])
    return f"{' '.join(lines)} for n >= {recurrence.order}."


def series_factor(series: list[fmpq]) -> str:
    """Write 1 + c_1/n + c_2/n^2 + ...

    >>> series_factor([fmpq(1), fmpq(-1, 4), fmpq(3)])
    '1 - 1/(4*n) + 3/n^2 + O(1/n^3)'
    """
    terms = []
    for r, c in enumerate(series):
        bottom = monomial(c.q, {"n": r})[2:]
        bottom = "" if bottom == "1" else f"/({bottom})" if "*" in bottom else f"/{bottom}"
        terms += [f"{_sign(c)} {abs(c.p)}{bottom}"] if c else []
    return f"{joined(terms)} + O(1/n^{len(series)})"


def series_text(sigma: int, series: list[fmpq]) -> str:
    m = sigma + 1
    return f"a(n) = exp(1)*({m}*n)!/(n!*{m}!^n) * ({series_factor(series)})."


def monomial(coefficient: fmpq, powers: dict[str, int]) -> str:
    """Write a monomial, with its sign in front.

    >>> monomial(fmpq(-3), {"n": 2, "z": 0, "k": 1}), monomial(fmpq(1), {"n": 1})
    ('- 3*n^2*k', '+ n')
    """
    factors = [name if d == 1 else f"{name}^{d}" for name, d in powers.items() if d]
    if abs(coefficient) != 1 or not factors:
        factors.insert(0, str(abs(coefficient)))
    return f"{_sign(coefficient)} {'*'.join(factors)}"


def joined(signed_terms: Iterable[str]) -> str:
    text = " ".join(signed_terms)
    return text[2:] if text.startswith("+") else f"-{text[2:]}"


def _term(coefficient: fmpq_poly, cell: str) -> str:
    sign = _sign(coefficient.leading_coefficient())
    top = coefficient.numer() * (1 if sign == "+" else -1)
    monomials = [monomial(c, {"n": d}) for d, c in reversed(list(enumerate(top.coeffs()))) if c]
    factor = f"({joined(monomials)})*" if monomials[1:] else f"{joined(monomials)}*"
    bottom = "" if coefficient.denom() == 1 else f"/{coefficient.denom()}"
    return f"{sign} {'' if top == 1 else factor}{cell}{bottom}"


def _sign(number: fmpq) -> str:
    return "-" if number < 0 else "+"


def caption(name: str, recurrence: Recurrence) -> str:
    """Say which of the derived recurrences this is, after the name of its array."""
    if name.endswith("-short"):
        return f"short recurrence, of order {recurrence.order}"
    return f"recurrence with leading coefficient 1, of least depth {recurrence.depth}"
