"""Small cases of what docs/proofs.md and docs/theorem.md state in prose."""

import subprocess
from itertools import pairwise, product
from math import comb, factorial, perm, prod

import pytest
from flint import fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly, fmpz_mat

from giftexchange import E, G
from giftexchange.maths import asymptotics, construction
from giftexchange.maths.construction import depth
from giftexchange.maths.recurrence import Recurrence, is_proved
from giftexchange.maths.variants import blocks
from support import need

Y = fmpq_poly([0, 1])
each_sigma = pytest.mark.parametrize("sigma", range(1, 7))


def laplace(f, t=1):
    return sum((c * factorial(k) * t**k for k, c in enumerate(f.coeffs())), fmpq(0))


def q_of(sigma):
    return fmpq_poly(blocks(sigma).coeffs()[::-1]) * factorial(sigma + 1)


def a(sigma, n, j):
    return factorial(j) * q_of(sigma).pow_trunc(n, j + 1)[j] / perm((sigma + 1) * n, j)


@each_sigma
def test_the_identities_of_p(sigma):
    p, m, t = blocks(sigma), sigma + 1, fmpq(3, 7)
    assert p.derivative() == 1 + p - Y**m / factorial(m)
    for f in (p, p**3 + 5, Y**sigma):
        assert t * laplace(f.derivative(), t) == laplace(f, t) - f(0)


@each_sigma
@pytest.mark.parametrize("t", [fmpq(1), fmpq(3, 7)])
def test_the_three_lines_of_the_moment_system(sigma, t):
    p, m = blocks(sigma), sigma + 1

    def v(n, j):
        return laplace(Y**j * p**n, t) / (factorial(n) * factorial(j)) if j >= 0 else 0

    for n, j in product(range(1, 5), range(m)):
        assert v(n, 0) == sum(E(sigma, n, k) * t**k for k in range(m * n + 1))
        u = v(n, j - 1) + sum(comb(high, j) * v(n - 1, high) for high in range(j, j + m))
        assert v(n, j) == t * u
        assert comb(j + m, m) * v(n - 1, j + m) == v(n, j - 1) + v(n - 1, j) + (n * t - 1) * u


@each_sigma
def test_the_terms_of_the_series_and_their_bounds(sigma):
    m = sigma + 1
    assert q_of(sigma).coeffs()[:2] == [1, m]
    assert all(c <= m**i for i, c in enumerate(q_of(sigma).coeffs()))
    for n in range(1, 9):
        terms = [a(sigma, n, j) for j in range(sigma * n + 1)]
        total = sum(term / factorial(j) for j, term in enumerate(terms))
        assert total == fmpq(G(sigma, n), E(sigma, n, m * n))
        for j, term in enumerate(terms):
            bottom, below_e = perm(m * n, j), fmpq(2718, 1000)
            assert term * bottom <= (m * m * n) ** j
            assert bottom >= fmpq((m * n) ** j * factorial(j), j**j) >= (m * n / below_e) ** j
            assert term <= (below_e * m) ** j


@pytest.mark.parametrize(("sigma", "n"), list(product(range(1, 5), range(2, 6))))
def test_the_steps_of_the_bound_on_the_ratio(sigma, n):
    m = sigma + 1
    terms = {
        d: fmpq(prod(perm(m, each) for each in d), perm(m * n, sum(d)))
        for d in product(range(m + 1), repeat=n)
    }
    for j in range(m * n):
        with_j = {d: term for d, term in terms.items() if sum(d) == j}
        cell = sum(term for d, term in with_j.items() if max(d) <= sigma)
        assert cell == fmpq(E(sigma, n, m * n - j), E(sigma, n, m * n))
        assert fmpq(comb(n, j), n**j) <= cell
        assert sum(with_j.values()) <= fmpq(comb(n + j - 1, j), n**j)
        raised = sum(term * sum((x + 1) * (m - x) for x in d) for d, term in with_j.items())
        next_sum = sum(term for d, term in terms.items() if sum(d) == j + 1)
        assert (j + 1) * next_sum == raised / (m * n - j)


def test_the_sums_for_how_long_a_game_lasts():
    assert sum(fmpq(comb(4, j), 4**j) for j in range(4)) == fmpq(39, 16)
    assert fmpq(4, 3) ** 4 - sum(fmpq(comb(3 + j, j), 4**j) for j in range(4)) < fmpq(1, 4)


def test_the_bound_on_the_terms_needs_its_factor_m():
    assert a(6, 1, 6) == 720 > fmpq(2719, 1000) ** 6


@pytest.mark.parametrize("sigma", range(1, 5))
def test_each_term_expands_with_polynomial_coefficients_and_remainder(sigma):
    expansions = [asymptotics._scaled_cell(sigma, j, 6) for j in range(17)]
    for r in range(7):
        differences = [expansion[r] for expansion in expansions]
        for _ in range(2 * r + 1):
            differences = [second - first for first, second in pairwise(differences)]
        assert not any(differences)
    for j, expansion in enumerate(expansions):
        assert j == 0 or sum(abs(expansion[i]) / j**i for i in range(7)) <= 6**j
        for n in (1, 2, 5, 30, 1000):
            term = a(sigma, n, j) if j <= sigma * n else 0
            bound = 8 * (3 * sigma + 3) ** j * fmpq(2 * j, n) ** 7
            assert abs(term - expansion(fmpq(1, n))) <= bound


def test_the_worked_case_of_the_theorem():
    s, tau = construction.RING.gens()
    _, h_1, h_2 = (row for row, _ in construction.derivatives(blocks(2)))
    assert [3 * c for c in h_1] == [s - tau - 1, s + 1]
    assert [9 * c for c in h_2] == [
        2 * s**3 + 3 * s**2 - 6 * s * tau - 4 * s + 4 * tau**2 + tau - 1,
        -(6 * s * tau + 4 * s + 3 * tau + 4),
    ]
    (a_1, b_1), (a_2, b_2) = h_1, h_2
    assert [minor * fmpq(-27, 2) for minor in (a_1 * b_2 - a_2 * b_1, -b_2, b_1)] == [
        s**4
        + (5 * s**3 + 3 * s**2 - 2 * s * tau**2 - 12 * s * tau - 5 * s + tau**2 - 6 * tau - 5) / 2,
        -(18 * s * tau + 12 * s + 9 * tau + 12) / 2,
        -(9 * s + 9) / 2,
    ]
    assert construction.monic("E", 2).terms[1, 3] == -fmpq_poly([2, -9, 9]) / 2
    _, terms, right_side = construction.equation(2)
    assert [(2 * term).coeffs() for term in (*terms, right_side)] == [
        [2, 3, -8, -11, -5],
        [0, 0, -18, -21, -12],
        [0, 0, 0, -9, -9],
        [2, 9, 9, 5],
    ]


@each_sigma
def test_one_step_climbs_stays_jumps_or_wraps(sigma):
    y, s, tau = fmpq_mpoly_ctx.get(("y", "s", "tau"), "lex").gens()
    p = sum(c * y**d for d, c in enumerate(blocks(sigma).coeffs()))
    for low in range(sigma):
        h = p * y**low
        while (split := divmod(h, p.derivative("y")))[0] != 0:
            h = s * split[0] - tau * split[0].derivative("y") + split[1]
        highest = {(1, 0): low + 1, (0, 1): low, (0, 0): sigma - 1, (2, 0): -(low < sigma - 1)}
        assert all(degree <= highest[tuple(factor)] for degree, *factor in h.monoms())


@pytest.mark.parametrize("sigma", range(1, 9))
def test_the_costs_of_the_paths(sigma):
    m, delta = sigma + 1, depth(sigma)
    for i in range(1, m + 1):
        assert sum(range(sigma - i + 1)) == comb(m - i, 2) < m + comb(max(sigma - i, 0), 2)
    for d, minor in enumerate(construction.relation(blocks(sigma)).minors):
        assert sum(range(m)) - d == delta - 1 - d
        for power, stays in minor.monoms():
            assert power >= comb(max(m - (delta - power - stays - d), 0), 2)


@pytest.mark.parametrize("sigma", range(1, 13))
def test_p_has_simple_roots_and_distinct_nonzero_critical_values(sigma):
    p, m = blocks(sigma), sigma + 1
    slope = p.derivative()
    assert [(f.degree(), power) for f, power in slope.factor()[1]] == [(sigma, 1)]
    assert p.gcd(slope) == 1
    assert p % slope == (Y**m / factorial(m) - 1) % slope
    powers = [p**d % slope for d in range(1, m)]
    assert fmpq_mat([[power[i] for i in range(sigma)] for power in powers]).det() != 0
    multiple = factorial(sigma) * (Y - sigma) * slope
    assert [multiple[i] for i in (m, sigma, 1)] == [1, 0, factorial(sigma) * (1 - sigma)]


def test_schurs_galois_groups():
    program = "print([polgalois(sum(i=0, s, x^i*s!/i!))[1] | s <- [2..7]])"
    result = subprocess.run([need("gp"), "-qf"], input=program, capture_output=True, text=True)
    assert result.stdout.strip() == str([factorial(s) // (1 + (s == 4)) for s in range(2, 8)])


@pytest.mark.parametrize("sigma", range(1, 4))
def test_g_has_no_recurrence_of_lower_degree_or_depth(sigma):
    def has_recurrence(order, degree):
        unknowns = list(product(range(order + 1), range(degree + 1)))
        ns = range(order, order + len(unknowns) + 5)
        matrix = fmpz_mat([[n**d * G(sigma, n - i) for i, d in unknowns] for n in ns])
        return matrix.rank() < len(unknowns)

    for n in range(30):
        assert G(sigma, n) >= E(sigma, n, (sigma + 1) * n) >= factorial(n) ** sigma
    assert not has_recurrence(2 * depth(sigma), sigma - 1)
    assert not has_recurrence(depth(sigma) - 1, sigma)
    assert has_recurrence(depth(sigma), sigma)


def test_summing_on_k_can_give_the_zero_recurrence():
    terms = construction.monic("E", 2).terms.items()
    times_one_less_t = [*terms, *(((i, j + 1), -c) for (i, j), c in terms)]
    assert is_proved(Recurrence.collecting("E", 2, times_one_less_t))
    assert all(sum(c for (row, _), c in times_one_less_t if row == i) == 0 for i in range(5))


@each_sigma
def test_the_papers_5_has_k_in_its_coefficients_and_is_shallower(sigma):
    for n, k in product(range(1, 5), range(1, 20)):
        earlier = (comb(k - 1, i) * E(sigma, n - 1, k - 1 - i) for i in range(min(sigma + 1, k)))
        assert E(sigma, n, k) == sum(earlier)
    assert (sigma + 1 < depth(sigma)) == (sigma >= 2)


@pytest.mark.parametrize("sigma", range(1, 11))
def test_the_form_of_the_recurrence_for_g(sigma):
    terms = construction.monic("G", sigma).terms
    assert terms[0, 0] == 1
    assert all(c.degree() <= min(sigma, depth(sigma) - i) for (i, _), c in terms.items())
    assert terms[depth(sigma), 0] != 0


@pytest.mark.slow
@pytest.mark.parametrize("sigma", range(11, 21))
def test_the_gcd_that_makes_the_depth_least(sigma):
    assert construction.is_least(construction.monic("G", sigma))
