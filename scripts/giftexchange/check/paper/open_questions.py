"""Check the answers to the paper's open questions (i) to (iii) on the stored arrays.

Each answer is a set of identities, which are evaluated exactly for small sigma and n.
docs/questions.md states and proves them, and defines the notation that is used here.
"""

from collections.abc import Callable, Iterator
from itertools import islice, product
from math import comb, factorial, perm, prod
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Comparison, Group
from giftexchange.maths.roots import Roots

_Claims = Iterator[tuple[str, bool]]
"""The name of each identity, and whether it holds."""
_Rows = list[tuple[list[fmpz], fmpz]]
"""For each n, the row E(n,n), E(n,n+1), ... and G(n)."""

_W = fmpq_poly([0, 1])


def checks(stored: StoredArrays) -> Iterator[Comparison]:
    yield _row("Question (i)", _bessel, stored, sigmas=range(1, 6), ns=range(1, 6))
    yield _row("Question (ii)", _hypergeometric, stored, sigmas=range(1, 4), ns=range(4))
    yield _row("Question (iii)", _moves, stored, sigmas=range(2, 3), ns=range(2, 21))


def _row(
    place: str,
    claims: Callable[[int, int, _Rows], _Claims],
    stored: StoredArrays,
    sigmas: range,
    ns: range,
) -> Comparison:
    """Check one question's identities at every stored sigma in `sigmas` and n in `ns`.

    Return a single comparison, which names the first identity that fails, if any does.
    """
    row = Comparison(Group.PAPER_QUESTIONS, place, NOT_COVERED)
    checked_sigmas: list[int] = []
    last_n = 0
    for sigma in sigmas:
        rows = _first_rows(stored, sigma, ns.stop)
        for n in range(ns.start, len(rows)):
            for name, holds in claims(sigma, n, rows):
                if not holds:
                    detail = f"{name} fails on the stored arrays at σ = {sigma}, n = {n}."
                    return row._replace(status=DISAGREES, method="refuted", detail=detail)
        if len(rows) > ns.start:
            checked_sigmas.append(sigma)
            last_n = len(rows) - 1
    if not checked_sigmas:
        return row
    method = f"checked exactly for n ≤ {last_n}, σ = {', '.join(map(str, checked_sigmas))}"
    return row._replace(status=AGREES, method=method)


def _first_rows(stored: StoredArrays, sigma: int, count: int) -> _Rows:
    """Load the first `count` rows of E with their values of G, or as many as are stored."""
    pairs = zip(stored.e_rows(sigma), stored.g_values(sigma), strict=False)
    return [([fmpz(cell) for cell in cells], fmpz(g)) for cells, g in islice(pairs, count)]


def _p(sigma: int) -> fmpq_poly:
    """Return the polynomial p(y) = y + y^2/2! + ... + y^m/m!, where m = sigma + 1."""
    return fmpq_poly([0, *(fmpq(1, factorial(i)) for i in range(1, sigma + 2))])


def _bessel(sigma: int, n: int, rows: _Rows) -> _Claims:
    """Check the answer to question (i): the properties of the generalized Bessel polynomial Y_n.

    Some of the identities involve a nonzero root omega of p. They are checked modulo the polynomial
    p/y, which shows that they hold at every such root.
    """
    cells, g = rows[n]
    p = _p(sigma)
    modulus = p.right_shift(1)
    y_n = fmpq_poly(cells)
    degree = sigma * n
    yield "The value at 1", y_n(1) == g and y_n(0) == 1 and y_n.degree() == degree

    def exponential(power: int) -> fmpq_poly:
        """Return the coefficient of z^power in e^(omega z)."""
        return _W**power / factorial(power) % modulus

    residues = [[exponential(i + r + 1) for i in range(degree + 1)] for r in range(n)]
    matrix = fmpq_mat([[each[d] for each in row] for row in residues for d in range(sigma)])
    products = matrix * fmpq_mat([[cell] for cell in cells])
    yield "Orthogonality", all(entry == 0 for entry in products.entries())
    yield "Uniqueness", matrix.rank() == degree

    q = cells[::-1]
    gap = range(degree + 1, degree + n + 1)
    errors = (sum(c * exponential(power - i) for i, c in enumerate(q)) for power in gap)
    yield "The Padé property", all(error == 0 for error in errors)

    u = y_n.left_shift(n + 1)
    yield "The Rodrigues formula", factorial(n) * u == _applied(p**n, _W)
    left = _applied(p, u.right_shift(1))
    right = n * _applied(p.derivative(), u)
    yield "The differential equation", left == right


def _applied(operator: fmpq_poly, f: fmpq_poly) -> fmpq_poly:
    """Apply `operator`, a polynomial in theta = w^2 d/dw, to f."""
    total = fmpq_poly()
    for c in reversed(operator.coeffs()):
        total = _W**2 * total.derivative() + c * f
    return total


def _rising(a: int, i: int) -> int:
    """Return the rising factorial a (a+1) ... (a+i-1)."""
    return prod(range(a, a + i))


def _hypergeometric(sigma: int, n: int, rows: _Rows) -> _Claims:
    """Check the answer to question (ii): the hypergeometric formulas (a), (b) and (c)."""
    cells, g = rows[n]
    m = sigma + 1
    roots = Roots(_p(sigma).right_shift(1))

    def by_degree(arguments: list[Any]) -> list[Any]:
        """Return c_0, c_1, ...: the parts of each total degree in the product of (1 - x)^n.

        The product is over all x in `arguments`.
        """
        sums = [roots.zero] * (len(arguments) * n + 1)
        for indices in product(range(n + 1), repeat=len(arguments)):
            pairs = zip(arguments, indices, strict=True)
            term = prod(x**i * fmpq(_rising(-n, i), factorial(i)) for x, i in pairs)
            sums[sum(indices)] = roots.reduced(sums[sum(indices)] + term)
        return sums

    in_w = enumerate(by_degree(roots.inverses))
    yield "Formula (a)", [_rising(n + 1, d) * each for d, each in in_w] == cells

    terms = enumerate(by_degree([-omega for omega in roots.each]))
    humbert = sum(each / _rising(-m * n, d) for d, each in terms)
    yield "Formula (b)", humbert * fmpq(perm(m * n, sigma * n), factorial(m) ** n) == g

    sums = by_degree([roots.reduced(1 - roots.each[-1] * x) for x in roots.inverses[:-1]])
    power = roots.zero + 1
    for eta, cell in enumerate(cells):
        terms = enumerate(sums[: eta + 1])
        lauricella = sum(each * fmpq(_rising(-eta, d), _rising(-sigma * n, d)) for d, each in terms)
        factor = _rising(n + 1, eta) * comb(sigma * n, eta)
        yield "Formula (c)", roots.reduced(factor * power * lauricella) == cell
        power = roots.reduced(-power * roots.inverses[-1])


def _moves(sigma: int, n: int, rows: _Rows) -> _Claims:
    """Check the answer to question (iii): both sides of each bijection have the same size.

    The five moves and the lemma are checked at the index n - 1, and the paper's (30) at n.
    """

    def sizes(index: int) -> list[fmpz]:
        """Return the sizes of the sets S, P, T and O at this index.

        The labels of the marked block can be any of the labels, which gives the binomial factor.
        """
        cells = list(enumerate(rows[index][0], index))
        marked = [sum(comb(k + size, size) * e for k, e in cells) for size in (1, 2, 3)]
        return [*marked, sum((k + 1) * k * e for k, e in cells)]

    g = [value for _, value in rows]
    i = n - 1
    s, p, _, o = sizes(i)
    s1, p1, t1, _ = sizes(i - 1)
    yield "Move 1", g[i] == g[i - 1] + s1 + p1
    yield "Move 2", i * g[i] == s1 + p1 + t1
    yield "Move 3", s == g[i] + s1 + 2 * p1 + 3 * t1
    yield "Move 4", 2 * p == 2 * s + o
    yield "Move 5", 3 * i * s == o + 4 * p1 + 3 * t1
    yield "Lemma (I)", s + s1 == 3 * i * g[i] + g[i - 1]
    yield "Lemma (II)", 2 * g[n] == 3 * i * s + (9 * i + 1) * g[i] + 5 * g[i - 1]
    if n >= 4:
        weights = 9 * n**2 - 9 * n - 3, 9 * n**2 - 24 * n + 20, 12 * n - 25, 5
        yield "Equation (30)", 2 * g[n] == sum(c * g[n - j] for j, c in enumerate(weights, 1))
