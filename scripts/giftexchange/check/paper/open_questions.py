"""Check the answers to the paper's open questions (i) to (iii) on the stored arrays.

Each answer is a set of identities, which are evaluated exactly for small sigma and n.
docs/questions.md proves them. Throughout, m = sigma + 1, p(y) = y + y^2/2! + ... + y^m/m!, and
omega is a nonzero root of p, of which there are sigma.
"""

from collections.abc import Callable, Iterator
from itertools import islice, product
from math import comb, factorial, prod
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Comparison, Group
from giftexchange.check.paper import coverage
from giftexchange.maths.roots import Roots

_Claims = Iterator[tuple[str, bool]]
"""The name of each identity, and whether it holds."""
_Rows = list[tuple[list[fmpz], fmpz]]
"""For each n, the row E(n,n), E(n,n+1), ... and G(n)."""

_MOST_SIGMAS = 5
_VARIABLE = fmpq_poly([0, 1])
"""The variable of a polynomial, which stands for w or for omega."""


def checks(stored: StoredArrays) -> Iterator[Comparison]:
    """Yield a comparison for each question.

    The first two answers hold for every sigma >= 1, but the time to check them grows quickly.
    """
    yield _check_question("Question (i)", _bessel, stored, sigmas=range(1, 21), ns=range(1, 6))
    yield _check_question("Question (ii)", _hypergeometric, stored, sigmas=range(1, 4), ns=range(4))
    yield _check_question("Question (iii)", _moves, stored, sigmas=range(2, 3), ns=range(2, 21))


def _check_question(
    place: str,
    claims: Callable[[int, int, _Rows], _Claims],
    stored: StoredArrays,
    sigmas: range,
    ns: range,
) -> Comparison:
    """Check one question's identities at the first few stored sigma in `sigmas`, and n in `ns`.

    Return a single comparison, which names the first identity that fails, if any does.
    """
    comparison = Comparison(Group.PAPER_QUESTIONS, place, NOT_COVERED)
    checked_sigmas: list[int] = []
    last_n = 0
    in_grid = [sigma for sigma in sigmas if sigma in stored.sigmas]
    if not in_grid:
        return comparison._replace(detail=coverage.lacks_sigma(sigmas[0]))
    for sigma in in_grid[:_MOST_SIGMAS]:
        rows = _first_rows(stored, sigma, ns.stop)
        for n in range(ns.start, len(rows)):
            for name, holds in claims(sigma, n, rows):
                if not holds:
                    detail = f"{name} fails on the stored arrays at σ = {sigma}, n = {n}."
                    return comparison._replace(status=DISAGREES, method="refuted", detail=detail)
        if len(rows) > ns.start:
            checked_sigmas.append(sigma)
            last_n = len(rows) - 1
    if not checked_sigmas:
        return comparison._replace(detail=coverage.lacks_rows(stored, "E", in_grid[0], ns[-1]))
    method = f"checked exactly for n ≤ {last_n}, σ = {', '.join(map(str, checked_sigmas))}"
    return comparison._replace(status=AGREES, method=method)


def _first_rows(stored: StoredArrays, sigma: int, count: int) -> _Rows:
    """Load the first `count` rows of E with their values of G, or as many as are stored."""
    pairs = zip(stored.e_rows(sigma), stored.g_values(sigma), strict=False)
    return [([fmpz(cell) for cell in cells], fmpz(g)) for cells, g in islice(pairs, count)]


def _p(sigma: int) -> fmpq_poly:
    """Return the polynomial p(y) = y + y^2/2! + ... + y^m/m!, where m = sigma + 1."""
    return fmpq_poly([0, *(fmpq(1, factorial(i)) for i in range(1, sigma + 2))])


def _bessel(sigma: int, n: int, rows: _Rows) -> _Claims:
    """Check the answer to question (i): the properties of the generalized Bessel polynomial.

    That polynomial is Y(w) = Sum_k E(n,k) w^(k-n), so its coefficients are the cells of row n.
    """
    cells, g = rows[n]
    y_n = fmpq_poly(cells)
    yield "The value at 1", y_n(1) == g and y_n(0) == 1 and y_n.degree() == sigma * n
    yield from _orthogonality(sigma, n, cells)
    yield "The Padé property", _has_pade_property(sigma, n, cells)

    # With U = w^(n+1) Y and the operator theta = w^2 d/dw, the last two identities are
    # n! U = p(theta)^n w, and p(theta) (U/w) = n p'(theta) U.
    p = _p(sigma)
    u = y_n.left_shift(n + 1)
    yield "The Rodrigues formula", factorial(n) * u == _applied(p**n, _VARIABLE)
    left = _applied(p, u.right_shift(1))
    right = n * _applied(p.derivative(), u)
    yield "The differential equation", left == right


def _exponential_coefficient(sigma: int, power: int) -> fmpq_poly:
    """Return omega^power/power!, the coefficient of z^power in exp(omega z).

    The result is a polynomial in omega, reduced modulo p(y)/y. So it has sigma coefficients, and a
    sum of such values is the zero polynomial exactly if it is 0 at every root omega.
    """
    return _VARIABLE**power / factorial(power) % _p(sigma).right_shift(1)


def _orthogonality(sigma: int, n: int, cells: list[fmpz]) -> _Claims:
    """Check that w^r Y(w) exp(omega/w) has the residue 0 for r < n, and that this determines Y.

    The residue is the sum over i of cells[i] omega^(i+r+1)/(i+r+1)!. Each r and each power of omega
    gives one linear equation for the cells. They fix Y up to a factor if their rank is its degree.
    """
    degree = sigma * n
    equations = []
    for r in range(n):
        weights = [_exponential_coefficient(sigma, i + r + 1) for i in range(degree + 1)]
        for power_of_omega in range(sigma):
            equations.append([weight[power_of_omega] for weight in weights])
    matrix = fmpq_mat(equations)
    residues = matrix * fmpq_mat([[cell] for cell in cells])
    yield "Orthogonality", all(residue == 0 for residue in residues.entries())
    yield "Uniqueness", matrix.rank() == degree


def _has_pade_property(sigma: int, n: int, cells: list[fmpz]) -> bool:
    """Return whether Q(z) exp(omega z) lacks the n powers of z that follow the degree of Q.

    Q is Y with its coefficients in reverse order.
    """
    q = cells[::-1]
    degree = sigma * n
    for power in range(degree + 1, degree + n + 1):
        coefficient = sum(c * _exponential_coefficient(sigma, power - i) for i, c in enumerate(q))
        if coefficient != 0:
            return False
    return True


def _applied(operator: fmpq_poly, f: fmpq_poly) -> fmpq_poly:
    """Apply `operator`, a polynomial in theta = w^2 d/dw, to f."""
    total = fmpq_poly()
    for c in reversed(operator.coeffs()):  # This is Horner's rule.
        total = _VARIABLE**2 * total.derivative() + c * f
    return total


def _rising(a: int, i: int) -> int:
    """Return the rising factorial a (a+1) ... (a+i-1)."""
    return prod(range(a, a + i))


def _hypergeometric(sigma: int, n: int, rows: _Rows) -> _Claims:
    """Check the answer to question (ii): the hypergeometric formulas (a), (b) and (c).

    They use all the roots omega at once. `Roots` has a symbol for each root and for its inverse,
    and reduces an expression by the relations among them. In the formulas, (a)_d is `_rising`, and
    c_d is item d of `_by_degree`.
    """
    cells, g = rows[n]
    roots = Roots(_p(sigma).right_shift(1))
    yield "Formula (a)", _row_by_formula_a(n, roots) == cells
    yield "Formula (b)", _g_by_formula_b(sigma, n, roots) == g
    yield "Formula (c)", _row_by_formula_c(sigma, n, roots) == cells


def _by_degree(xs: list[Any], n: int, roots: Roots) -> list[Any]:
    """Expand the product of (1 - x)^n over all x in `xs`, and return its parts by total degree."""
    parts = [roots.zero] * (len(xs) * n + 1)
    for exponents in product(range(n + 1), repeat=len(xs)):
        pairs = zip(xs, exponents, strict=True)
        term = prod(x**i * fmpq(_rising(-n, i), factorial(i)) for x, i in pairs)
        degree = sum(exponents)
        parts[degree] = roots.reduced(parts[degree] + term)
    return parts


def _row_by_formula_a(n: int, roots: Roots) -> list[Any]:
    """Compute E(n,n+d) = (n+1)_d c_d for each d, where the x are the 1/omega."""
    c = _by_degree(roots.inverses, n, roots)
    return [_rising(n + 1, d) * c_d for d, c_d in enumerate(c)]


def _g_by_formula_b(sigma: int, n: int, roots: Roots) -> Any:
    """Compute G(n) = (mn)!/(n! m!^n) Sum_d c_d/(-mn)_d, where the x are the -omega."""
    m = sigma + 1
    c = _by_degree([-omega for omega in roots.each], n, roots)
    series = sum(c_d / _rising(-m * n, d) for d, c_d in enumerate(c))
    return series * fmpq(factorial(m * n), factorial(n) * factorial(m) ** n)


def _row_by_formula_c(sigma: int, n: int, roots: Roots) -> list[Any]:
    """Compute E(n,n+eta) for each eta. With the last root called o, the formula is

        (n+1)_eta binomial(sigma n, eta) (-1/o)^eta Sum_{d=0..eta} c_d (-eta)_d/(-sigma n)_d,

    where the x are 1 - o/omega for each of the other roots.
    """
    xs = [roots.reduced(1 - roots.each[-1] * inverse) for inverse in roots.inverses[:-1]]
    c = _by_degree(xs, n, roots)
    row = []
    power = roots.zero + 1  # This is (-1/o)^eta.
    for eta in range(sigma * n + 1):
        series = sum(
            c_d * fmpq(_rising(-eta, d), _rising(-sigma * n, d))
            for d, c_d in enumerate(c[: eta + 1])
        )
        factor = _rising(n + 1, eta) * comb(sigma * n, eta)
        row.append(roots.reduced(factor * power * series))
        power = roots.reduced(-power * roots.inverses[-1])
    return row


def _moves(sigma: int, n: int, rows: _Rows) -> _Claims:
    """Check the answer to question (iii): both sides of each bijection have the same size.

    The five moves and the lemma are checked at the index n - 1, and the paper's (30) at n.
    """

    def sizes(index: int) -> list[fmpz]:
        """Return the sizes of the sets S, P, T and O at this index.

        Their members are partitions into `index` blocks and one further, marked block. In S, P and
        T that block is a single, a pair and a triple, and can have any of the labels. O is S with a
        star on one of the other labels.
        """
        cells = list(enumerate(rows[index][0], index))  # The pairs (k, E(index,k)).
        marked = [sum(comb(k + size, size) * e for k, e in cells) for size in (1, 2, 3)]
        return [*marked, sum((k + 1) * k * e for k, e in cells)]

    g = [value for _, value in rows]
    i = n - 1
    s, p, _, o = sizes(i)
    s_before, p_before, t_before, _ = sizes(i - 1)
    yield "Move 1", g[i] == g[i - 1] + s_before + p_before
    yield "Move 2", i * g[i] == s_before + p_before + t_before
    yield "Move 3", s == g[i] + s_before + 2 * p_before + 3 * t_before
    yield "Move 4", 2 * p == 2 * s + o
    yield "Move 5", 3 * i * s == o + 4 * p_before + 3 * t_before
    yield "Lemma (I)", s + s_before == 3 * i * g[i] + g[i - 1]
    yield "Lemma (II)", 2 * g[n] == 3 * i * s + (9 * i + 1) * g[i] + 5 * g[i - 1]
    if n >= 4:
        weights = 9 * n**2 - 9 * n - 3, 9 * n**2 - 24 * n + 20, 12 * n - 25, 5
        yield "Equation (30)", 2 * g[n] == sum(c * g[n - j] for j, c in enumerate(weights, 1))
