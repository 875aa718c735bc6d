"""Small cases of the identities that the docstrings of maths/ quote from docs/proofs.md.

Both sides are computed from the definitions, and not by the function that uses the identity.
"""

from itertools import islice, product
from math import comb, factorial
from random import Random

import pytest
from flint import fmpq, fmpq_poly, fmpz, fmpz_mat

from giftexchange.maths import asymptotics, construction, elimination, families, variants
from giftexchange.maths.recurrence import Recurrence

Y = fmpq_poly([0, 1])
each_sigma = pytest.mark.parametrize("sigma", range(4))
each_weight = pytest.mark.parametrize("w", [1, 2, -1])


def p_of(sigma, w=1):
    return sum(w**c * Y ** (c + 1) / factorial(c + 1) for c in range(sigma + 1))


def laplace(f, w=1):
    return sum((c * factorial(k) * w**k for k, c in enumerate(f.coeffs())), fmpq(0))


def e(sigma, n, k):
    return (p_of(sigma) ** n)[k] * factorial(k) / factorial(n) if k >= 0 else 0


def k_of(sigma, w, a, b, j):
    u = Y ** (sigma + 1) / factorial(sigma + 1)
    return laplace(Y**j * u**a * p_of(sigma) ** b, w)


@each_sigma
def test_the_two_recurrences_for_the_rows_of_e(sigma):
    m = sigma + 1
    for n, k in product(range(1, 5), range(1, 18)):
        overfull = comb(k - 1, m) * e(sigma, n - 1, k - 1 - m)
        assert e(sigma, n, k) == n * e(sigma, n, k - 1) + e(sigma, n - 1, k - 1) - overfull
        terms = [(n * comb(k, i) - comb(k, i + 1)) * e(sigma, n, k - i) for i in range(1, m)]
        assert (k - n) * e(sigma, n, k) == sum(terms)


@each_sigma
def test_the_moments_are_sums_over_a_row(sigma):
    for n, j in product(range(4), range(5)):
        moment = laplace(Y**j * p_of(sigma) ** n) / (factorial(n) * factorial(j))
        assert moment == sum(comb(k + j, j) * e(sigma, n, k) for k in range((sigma + 1) * n + 1))


@each_weight
def test_the_two_formulas_for_no_stealing_back(w):
    s_c = w * Y.integral()
    for c in range(1, 7):
        glued = [comb(c - 1, g) * Y ** (c + 1 - g) / factorial(c + 1 - g) for g in range(c)]
        assert s_c == w**c * (sum(glued[::2]) - sum(glued[1::2]))
        s_c = w * (s_c.integral() - s_c)


@each_sigma
@each_weight
def test_the_recurrences_for_the_column_sums(sigma, w):
    unordered, ordered = [], []
    for k in range(8):
        cells = [e(sigma, n, k) * w ** (k - n) for n in range(k + 1)]
        unordered.append(sum(cells))
        ordered.append(sum(factorial(n) * cell for n, cell in enumerate(cells)))
    for k in range(1, 8):
        steals = range(min(sigma + 1, k))
        assert unordered[k] == sum(comb(k - 1, i) * w**i * unordered[k - 1 - i] for i in steals)
        assert ordered[k] == sum(comb(k, i + 1) * w**i * ordered[k - 1 - i] for i in steals)


@each_sigma
def test_the_relation_among_the_moments_of_the_games(sigma):
    p = p_of(sigma, 2)
    q = p.derivative()
    w = p * q
    for n, k, i in product(range(3), repeat=3):
        from_powers = (n + 1) * p.derivative() * q + (k + 1) * q.derivative() * p
        r_i = (Y**i).derivative() * w + Y**i * from_powers - Y**i * w
        assert r_i.degree() == i + w.degree()
        assert laplace(r_i * p**n * q**k) == 0


@each_sigma
@each_weight
def test_the_identities_for_a_column_of_g(sigma, w):
    m = sigma + 1

    def k(a, b, j):
        return k_of(sigma, w, a, b, j)

    for a, b, j in product(range(3), range(4), range(1, 4)):
        lower_b = b * (k(a, b - 1, j) - k(a + 1, b - 1, j)) if b > 0 else 0
        assert (fmpq(1, w) - b) * k(a, b, j) == (j + a * m) * k(a, b, j - 1) + lower_b
    for a, b in product(range(3), range(4)):
        terms = [comb(b, i) * k(a + i, b - i, a + i) / (m + 1) ** (a + i) for i in range(b + 1)]
        assert k_of(sigma + 1, w, a, b, 0) == sum(terms)


@each_weight
@pytest.mark.parametrize("n", range(5))
def test_the_state_and_the_value_of_a_column_of_g(n, w):
    pairs = {(a, b) for a, b in product(range(n + 1), repeat=2) if a + b <= n}
    if w == 1:
        pairs = {(a, b) for a, b in pairs if b != 1}
    system = families.column(n, w)
    assert set(system.step) == pairs
    values = system.values({(a, b): k_of(0, w, a, b, 0) for a, b in pairs})
    games = [variants.games(sigma, n, 0, w, True) for sigma in range(5)]
    assert list(islice(values, 5)) == [w**n * factorial(n) * g for g in games]


@each_sigma
def test_the_identities_for_a_line_through_e(sigma):
    p, m = p_of(sigma, 2), sigma + 1
    p_over_y, p_reversed = p.right_shift(1), fmpq_poly(p.coeffs()[::-1])
    for n, d in product(range(5), range(4)):
        for q, k in [(p_over_y, n + d), (p_reversed, m * n - d)]:
            terms = [comb(n, s) * ((q / q[0] - 1) ** s)[d] for s in range(d + 1)]
            assert (p**n)[k] == q[0] ** n * sum(terms)
    for n, k in product(range(5), range(18)):
        assert sum(p[i + 1] * (k - i - (i + 1) * n) * (p**n)[k - i] for i in range(m)) == 0


@pytest.mark.parametrize("r", range(1, 6))
def test_the_weights_of_the_first_dependence_are_signed_minors(r):
    random = Random(r)
    vectors = [[fmpz(random.randint(1, 999)) for _ in range(r)] for _ in range(r + 1)]
    minors = [fmpz_mat(vectors[:j] + vectors[j + 1 :]).det() for j in range(r + 1)]
    signed = [(-1) ** (r - j) * minor for j, minor in enumerate(minors)]
    assert elimination.first_dependence(vectors) == signed


@pytest.mark.parametrize("sigma", range(1, 4))
def test_the_ratio_of_the_last_cells(sigma):
    m = sigma + 1
    for n in range(1, 6):
        assert e(sigma, n, m * n) == comb(m * n - 1, sigma) * e(sigma, n - 1, m * (n - 1))


def test_a_series_cannot_be_judged_by_a_recurrence_of_too_high_a_degree():
    series = asymptotics.coefficients(2, 2)
    terms = construction.monic("G", 2).terms
    times_n = Recurrence("G", 2, {shift: Y * c for shift, c in terms.items()})
    for recurrence in (times_n, families.short(2)):
        with pytest.raises(ValueError, match="must have degree at most 0"):
            asymptotics.satisfies(series, recurrence)
