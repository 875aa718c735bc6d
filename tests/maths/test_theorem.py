"""The steps of the proof in docs/theorem.md, and the construction on other polynomials p."""

from math import comb, factorial

import pytest
from flint import fmpq, fmpq_poly
from hypothesis import given
from hypothesis import strategies as st

from giftexchange import G
from giftexchange.maths import construction
from giftexchange.maths.construction import depth
from giftexchange.maths.recurrence import is_proved
from giftexchange.maths.variants import blocks

SIGMAS = range(1, 7)
POLYNOMIALS = st.builds(
    lambda low, top: fmpq_poly([0, *low, top]) / 6,
    st.lists(st.integers(-9, 9), min_size=1, max_size=3),
    st.integers(-9, 9).filter(bool),
)


def weight(polynomial, sigma):
    return max((sigma * a + (sigma + 1) * b for a, b in polynomial.monoms()), default=-1)


def last_j(sigma, i):
    return depth(sigma) - comb(max(sigma + 1 - i, 0), 2)


def cell(p, n, k):
    return (p**n)[k] * factorial(k) / factorial(n) if k >= 0 else 0


def right_side(equation, values):
    series, total = fmpq_poly(values), fmpq_poly()
    for term in equation.terms:
        total, series = total + term * series, series.derivative()
    return total.truncate(len(values))


@pytest.mark.parametrize("sigma", SIGMAS)
def test_the_weights(sigma):
    m = sigma + 1
    for d, (row, boundary) in enumerate(construction.derivatives(blocks(sigma))):
        assert all(weight(a, sigma) <= m * d - power for power, a in enumerate(row) if a != 0)
        assert all(a >= 1 for a, _ in boundary.monoms())
    for d, minor in enumerate(construction.relation(blocks(sigma)).minors):
        assert weight(minor, sigma) <= sigma * depth(sigma) - m * d


@pytest.mark.parametrize("sigma", SIGMAS)
def test_the_leading_constant(sigma):
    lead = construction.relation(blocks(sigma)).minors[0][depth(sigma), 0]
    assert abs(lead) == fmpq(factorial(sigma), (sigma + 1) ** (depth(sigma) - 1))


@pytest.mark.parametrize("sigma", range(1, 5))
def test_the_boundary_polynomial_is_what_the_first_rows_leave_over(sigma):
    delta, p = depth(sigma), blocks(sigma)
    minors, boundary = construction.relation(p)
    terms = construction.monic("E", sigma).terms.items()
    left_over = {
        (n, k): sum(c(n) * cell(p, n - i, k - j) for (i, j), c in terms if i <= n)
        for n in range(delta + 2)
        for k in range((sigma + 1) * n + 1)
    }
    lead = minors[0][delta, 0]
    expected = {(delta - a - b, delta - a): c / lead for (a, b), c in boundary.terms()}
    assert {key: value for key, value in left_over.items() if value} == expected
    assert max(n for n, _ in expected) < delta


@pytest.mark.parametrize("sigma", SIGMAS)
def test_the_sharp_bound_is_attained_in_every_row(sigma):
    terms = construction.monic("E", sigma).terms
    for i in range(1, depth(sigma) + 1):
        assert max(j for row, j in terms if row == i) == min(last_j(sigma, i), (sigma + 1) * i)


@pytest.mark.parametrize("sigma", [*SIGMAS, 10])
def test_the_differential_equation(sigma):
    equation = construction.equation(sigma)
    assert len(equation.terms) == sigma + 1
    values = [G(sigma, n) for n in range(depth(sigma) + 5)]
    assert right_side(equation, values) == equation.right_side
    assert is_proved(equation.recurrence())
    assert construction.is_least(equation.recurrence())


@given(POLYNOMIALS)
def test_the_construction_serves_any_polynomial(p):
    sigma = p.degree() - 1
    recurrence, delta = construction.monic("E", sigma, p), depth(sigma)
    assert recurrence.terms[0, 0] == 1
    for (i, j), c in list(recurrence.terms.items())[1:]:
        assert 1 <= i <= j <= last_j(sigma, i)
        assert c.degree() <= min(sigma, j - i)
    for n in (delta, delta + 1):
        for k in range((sigma + 1) * n + 1):
            assert sum(c(n) * cell(p, n - i, k - j) for (i, j), c in recurrence.terms.items()) == 0
    equation = construction.equation(sigma, p)
    sums = [sum(cell(p, n, k) for k in range((sigma + 1) * n + 1)) for n in range(delta + 3)]
    assert right_side(equation, sums) == equation.right_side
    assert equation.recurrence() == recurrence.summed()
