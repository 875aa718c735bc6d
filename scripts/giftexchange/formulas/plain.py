"""Write recurrences, equations and series as plain text in the style of the OEIS."""

from collections.abc import Iterable
from functools import lru_cache
from math import lcm
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from giftexchange.formulas.names import Formula
from giftexchange.maths.construction import Equation
from giftexchange.maths.recurrence import Recurrence

LETTERS = {"G": "a", "E": "T", "a": "a"}
"""The letter that the OEIS uses for each array: a(n) for a sequence, T(n,k) for a triangle."""

ZERO_ELSEWHERE = "and 0 elsewhere in these rows"


def lines(formula: Formula, content: Any) -> list[str]:
    """Write a formula of E or G as lines of text, using the array's own name, such as G_2.

    `content` is the `Recurrence`, the `Equation` or the coefficients of the series. A series takes
    one line, and the others take one line for each term.
    """
    if formula.kind == "series":
        return [series_factor(content)]
    if formula.kind == "equation":
        return equation_lines(content)
    return recurrence_lines(content, f"{formula.array}_{formula.sigma}")


def recurrence_lines(recurrence: Recurrence, name: str) -> list[str]:
    """Write a recurrence with one line for each term of its right side, calling the array `name`.

    >>> from giftexchange.maths.construction import monic
    >>> recurrence_lines(monic("G", 1), "a")
    ['a(n) = (2*n - 1)*a(n-1)', '+ a(n-2)']
    """
    terms = []
    for (i, j), coefficient in recurrence.terms.items():
        n = f"n-{i}" if i else "n"
        k = f"k-{j}" if j else "k"
        cell = f"{name}({n},{k})" if recurrence.array == "E" else f"{name}({n})"
        # The terms sum to 0. Those with i > 0 move to the right side, which changes their sign.
        terms.append(_term(-coefficient if i else coefficient, cell))
    left, *right = terms
    return [f"{joined([left])} = {joined(right[:1]) if right else 0}", *right[1:]]


def initial_lines(recurrence: Recurrence, name: str) -> list[str]:
    """Write each initial value of a recurrence, such as "a(0) = 1"."""
    pairs = recurrence.initial.items()
    return [f"{name}({','.join(map(str, at))}) = {fmpz(value)}" for at, value in pairs]


def recurrence_text(recurrence: Recurrence) -> str:
    """Write a recurrence as one OEIS formula line, with its range and initial values."""
    name = LETTERS[recurrence.array]
    clauses = [f"{' '.join(recurrence_lines(recurrence, name))} for n >= {recurrence.valid_from}"]
    if initial := initial_lines(recurrence, name):
        clauses += [f"with {initial[0]}", *initial[1:]]
        if recurrence.array == "E":
            clauses.append(ZERO_ELSEWHERE)
    return ", ".join(clauses) + "."


def equation_lines(equation: Equation) -> list[str]:
    """Write a differential equation with integer coefficients, one term on each line.

    >>> from giftexchange.maths.construction import equation
    >>> equation_lines(equation(1))
    ['(1 - x - x^2)*A(x)', "- 2*x^2*A'(x)", '= 1 + x']
    """
    polynomials = [*equation.terms, equation.right_side]
    scale = lcm(*(int(polynomial.denom()) for polynomial in polynomials))
    left = []
    for order, coefficient in enumerate(equation.terms):
        left.append(_term(scale * coefficient, _derivative(order), "x"))
    right = []
    for power, coefficient in enumerate((scale * equation.right_side).coeffs()):
        if coefficient != 0:
            right.append(monomial(coefficient, {"x": power}))
    first, *rest = left
    return [joined([first]), *rest, f"= {joined(right)}"]


def _derivative(order: int) -> str:
    """Write a derivative of A(x).

    >>> _derivative(0), _derivative(2), _derivative(4)
    ('A(x)', "A''(x)", 'A^(4)(x)')
    """
    if order >= 4:
        return f"A^({order})(x)"
    primes = "'" * order
    return f"A{primes}(x)"


def equation_text(equation: Equation) -> str:
    return f"G.f. A(x) satisfies {' '.join(equation_lines(equation))}."


def series_factor(series: list[fmpq]) -> str:
    """Write 1 + c_1/n + c_2/n^2 + ...

    >>> series_factor([fmpq(1), fmpq(-1, 4), fmpq(3)])
    '1 - 1/(4*n) + 3/n^2 + O(1/n^3)'
    """
    terms = []
    for r, c in enumerate(series):
        if c == 0:
            continue
        top = abs(c.numer())
        bottom = joined([monomial(c.denom(), {"n": r})])
        if "*" in bottom:
            bottom = f"({bottom})"
        fraction = str(top) if bottom == "1" else f"{top}/{bottom}"
        terms.append(f"{_sign(c)} {fraction}")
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
    """Join terms that start with "+ " or "- " into a sum, dropping a leading plus sign."""
    text = " ".join(signed_terms)
    return text[2:] if text.startswith("+") else f"-{text[2:]}"


def _term(coefficient: fmpq_poly, cell: str, variable: str = "n") -> str:
    """Write a signed coefficient times `cell`. Factor the coefficient unless that is longer.

    >>> _term(fmpq_poly([10, -9, 2]), "a(n)"), _term(fmpq_poly([1, 0, -1]), "a(n)")
    ('+ (n-2)*(2*n-5)*a(n)', '- (n^2 - 1)*a(n)')
    """
    _, first_coefficient = _monomials(coefficient.numer(), variable)[0]
    sign = _sign(first_coefficient)
    top = coefficient.numer() * (1 if sign == "+" else -1)
    expanded = _polynomial(top, variable)
    factored = _factored(tuple(top.coeffs()), variable)
    compact = expanded.replace(" ", "")
    use_factored = factored != compact and len(factored) <= len(compact)
    factor = "" if top == 1 else f"{factored if use_factored else expanded}*"
    bottom = "" if coefficient.denom() == 1 else f"/{coefficient.denom()}"
    return f"{sign} {factor}{cell}{bottom}"


def _monomials(polynomial: fmpz_poly, variable: str) -> list[tuple[int, fmpz]]:
    """List the nonzero (degree, coefficient) pairs in OEIS order: falling in n, rising in x."""
    rising = [(d, c) for d, c in enumerate(polynomial.coeffs()) if c]
    return rising[::-1] if variable == "n" else rising


def _polynomial(polynomial: fmpz_poly, variable: str) -> str:
    monomials = [monomial(c, {variable: d}) for d, c in _monomials(polynomial, variable)]
    return f"({joined(monomials)})" if len(monomials) > 1 else joined(monomials)


@lru_cache(maxsize=1024)  # Each recurrence is written twice, as plain text and as LaTeX.
def _factored(coefficients: tuple[fmpz, ...], variable: str) -> str:
    """Write a polynomial as a product of factors, each with a positive first monomial.

    The first monomial of the polynomial itself must be positive.
    """
    content, factors = fmpz_poly(list(coefficients)).factor()
    texts = [] if abs(content) == 1 else [str(abs(content))]
    for factor, power in sorted(factors, key=lambda pair: _rank(pair[0])):
        _, first_coefficient = _monomials(factor, variable)[0]
        positive = factor if first_coefficient > 0 else -factor
        text = _polynomial(positive, variable).replace(" ", "")
        texts.append(f"{text}^{power}" if power > 1 else text)
    return "*".join(texts)


def _rank(factor: fmpz_poly) -> list[fmpz]:
    """Return a sort key for a factor: its degree, then the sizes of its coefficients."""
    return [fmpz(factor.degree()), *map(abs, reversed(factor.coeffs()))]


def _sign(number: fmpq) -> str:
    return "-" if number < 0 else "+"
