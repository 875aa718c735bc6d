"""Build a `System` (see systems.py) for each count that a sequence can be read from.

Here L is the linear map y^k -> k!, and n is the sequence's index. An argument that varies with n is
passed as a "line": a polynomial of degree 1 in n. docs/proofs.md derives each system.
"""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import comb, factorial, prod
from typing import Any

from flint import fmpq, fmpq_poly

from giftexchange.maths.recurrence import Recurrence
from giftexchange.maths.systems import CONSTANT, ONE, Form, N, System, combine
from giftexchange.maths.variants import blocks

_Y = fmpq_poly([0, 1])


def _moments(q: fmpq_poly, powers: list[tuple[fmpq_poly, fmpq_poly]]) -> System:
    """Return the system of L[q F], where F is the product of f^e(n) over the pairs (f, e).

    The state is L[y^j F] for j < deg W, where W is the product of the f, and of y if that makes
    W(0) = 0. Then L[g] = L[g'] for g = y^i W F, which rewrites each higher moment.
    """
    if all(f[0] for f, _ in powers):
        powers = [*powers, (_Y, fmpq_poly())]
    w = prod((f for f, _ in powers), start=ONE)
    size = w.degree()
    moments = [Form.of(j) for j in range(size)]

    def reduced(polynomial: fmpq_poly) -> Form:
        for i in range(len(moments) - size, polynomial.degree() + 1 - size):
            parts = [(e + 1, _Y**i * f.derivative() * (w / f)) for f, e in powers]
            parts += [(i, (_Y**i * w).right_shift(1)), (-1, _Y**i * w)]
            weights = (sum(e * part[j] for e, part in parts) / w[size] for j in range(i + size))
            moments.append(combine(zip(weights, moments, strict=True)))
        return combine(zip(polynomial.coeffs(), moments, strict=False))

    growth = prod((f ** _slope(e) for f, e in powers), start=ONE)
    return System(reduced(q), {j: reduced(_Y**j * growth) for j in range(size)})


def short(sigma: int) -> Recurrence:
    """Return the recurrence for G of order sigma + 1: the first dependence of the moments' forms.

    >>> short(2).terms[0, 0]
    x + (-2)
    """
    coefficients, _ = games(blocks(sigma), N, 0 * N).recurrence()
    return Recurrence.collecting("G", sigma, (((i, 0), c) for i, c in enumerate(coefficients)))


def _slope(line: fmpq_poly) -> int:
    return int(line[1].p)


def _natural_from(*lines: fmpq_poly) -> int:
    """Return the first n >= 0 from which none of the non-constant lines is negative."""
    return max([0, *(int((-line[0] / line[1]).ceil()) for line in lines if line[1])])


def rising(line: fmpq_poly) -> fmpq_poly:
    """Return line(n+1)!/line(n)!, as a polynomial in n."""
    return prod((line + i + 1 for i in range(_slope(line))), start=ONE)


def games(p: fmpq_poly, wrapped: fmpq_poly, opened: fmpq_poly) -> System:
    """Return the system of L[p^wrapped p'^opened]/wrapped!."""
    powers = [(p, wrapped), (p.derivative(), opened)]
    fixed = prod((f ** int(e[0].p) for f, e in powers if not _slope(e)), start=ONE)
    system = _moments(fixed, [(f, e) for f, e in powers if _slope(e)]).times(1, rising(wrapped))
    return system.starting(_natural_from(wrapped, opened))


def column(n: int, weight: int) -> System:
    """Return the system of n! G_sigma(n) for fixed n, with sigma as the index.

    Each steal is counted with the factor `weight`, which must not be zero.

    With u = y^m/m!, the state is K(a,b,0) for a + b <= n, where K(a,b,j) is the image of
    y^j u^a p^b under y^k -> k! weight^k. It rests on p' = 1 + p - u.
    """
    m = N + 1

    @cache
    def moment(a: int, b: int, j: int) -> Form:
        if b * weight == 1:
            ends = [(1, moment(a + 1, 0, j + 1)), (-1, moment(a, 0, j + 1))]
            return combine(ends).over(j + 1 + a * m)
        if j == 0:
            return Form.of((a, b))
        fewer = [(b, moment(a, b - 1, j)), (-b, moment(a + 1, b - 1, j))] if b else []
        return combine([(j + a * m, moment(a, b, j - 1)), *fewer]).over(fmpq(1, weight) - b)

    def raised(a: int, b: int) -> Form:
        terms = ((i, moment(a + i, b - i, a + i)) for i in range(b + 1))
        return combine((comb(b, i), form.over((m + 1) ** (a + i))) for i, form in terms)

    return System(moment(0, n, 0), {pair: raised(*pair) for pair in _pairs(n, weight)})


def column_values(n: int) -> Iterator[fmpq]:
    """Yield G_0(n), G_1(n), ... At sigma = 0, u = p = y, so K(a,b,0) = (a+b)!.

    >>> from itertools import islice
    >>> list(islice(column_values(3), 3))
    [1, 37, 842]
    """
    system = column(n, 1)
    start: Any = {pair: fmpq(factorial(sum(pair))) for pair in _pairs(n, 1)}
    return (value / factorial(n) for value in system.values(start))


def _pairs(n: int, weight: int) -> list[tuple[int, int]]:
    return [(a, b) for a, b in product(range(n + 1), repeat=2) if a + b <= n and b * weight != 1]


def column_sums(sigma: int, weight: int, *, ordered: bool) -> System:
    """Return the system of `triangle.column_sums`, whose state is B(n), ..., B(n+sigma)."""
    top, ways = N + sigma + ordered, ONE
    terms = []
    for i in range(sigma + 1):
        more = ways * (top - i) / (i + 1)
        terms.append(((more if ordered else ways) * weight**i, Form.of(sigma - i)))
        ways = more
    return System(Form.of(0), {i: Form.of(i + 1) for i in range(sigma)} | {sigma: combine(terms)})


def cells(p: fmpq_poly, n: fmpq_poly, k: fmpq_poly) -> System:
    """Return the system of E(n,k) = (k!/n!) [y^k] p^n along a line on which n is not constant."""
    m, power = p.degree(), p ** _slope(n)
    if not _slope(n) <= _slope(k) <= m * _slope(n):  # The line leaves the triangle.
        gap = n - k if _slope(k) < _slope(n) else k - m * n
        return System(Form({}), CONSTANT.step).starting(_natural_from(gap - 1))
    if _slope(k) == _slope(n):
        system = _along_an_edge(p.right_shift(1), n, int((k - n)[0].p))
    elif _slope(k) == m * _slope(n):
        system = _along_an_edge(fmpq_poly(p.coeffs()[::-1]), n, int((m * n - k)[0].p))
    else:
        window = _window(p, n, k, 2 - m - power.degree() + _slope(k), _slope(k) - _slope(n))
        indices = range(_slope(n), power.degree() + 1)
        step = {
            d: combine((power[i], window[d + _slope(k) - i]) for i in indices)
            for d in range(2 - m, 1)
        }
        system = System(window[0], step)
    return system.times(rising(k), rising(n)).starting(_natural_from(n, k))


def _along_an_edge(q: fmpq_poly, n: fmpq_poly, d: int) -> System:
    """Return the system of [y^d] q^n, which is q(0)^n times a polynomial in n."""
    rest, power, binomial, total = q / q[0] - 1, ONE, ONE, fmpq_poly()
    for s in range(d + 1):
        total += power[d] * binomial
        power, binomial = (power * rest).truncate(d + 1), binomial * (n - s) / (s + 1)
    return System(combine([(total, CONSTANT.value)]), CONSTANT.step).times(q[0] ** _slope(n))


def _window(p: fmpq_poly, n: fmpq_poly, k: fmpq_poly, low: int, high: int) -> dict[int, Form]:
    """Write [y^(k+d)] p^n for d = low..high in terms of those for d = 1-sigma..0.

    This uses the identity p f' = n p' f for f = p^n.
    """
    sigma = p.degree() - 1
    window = {d: Form.of(d) for d in range(1 - sigma, 1)}

    def solve(top: int, unknown: int) -> None:
        weights = {top - i: p[i + 1] * (k + top - i - n * (i + 1)) for i in range(sigma + 1)}
        divisor = -weights.pop(unknown)
        window[unknown] = combine((weight, window[d]) for d, weight in weights.items()).over(
            divisor
        )

    for d in range(1, high + 1):
        solve(d, d)
    for d in range(-sigma, low - 1, -1):
        solve(d + sigma, d)
    return window
