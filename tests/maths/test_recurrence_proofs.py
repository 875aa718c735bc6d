"""Derivation and proof: right for what is true, and unwilling for anything near it."""

from dataclasses import replace
from fractions import Fraction
from math import factorial

import pytest
from flint import fmpq, fmpq_poly

from giftexchange import E, G, layout, published
from giftexchange.check.paper.claims import symbolic
from giftexchange.formulas import storage
from giftexchange.maths import asymptotics, construction, contiguity, families
from giftexchange.maths.recurrence import Recurrence, is_proved


@pytest.mark.parametrize("sigma", range(5))
@pytest.mark.parametrize("kind", ["G", "E", "short"])
def test_the_prover_rejects_any_one_changed_coefficient(kind, sigma):
    recurrence = families.short(sigma) if kind == "short" else construction.monic(kind, sigma)
    assert is_proved(recurrence)
    for key, coefficient in recurrence.terms.items():
        for power in range(coefficient.degree() + 2):
            changed = coefficient + fmpq_poly([0] * power + [fmpq(1, 7)])
            assert not is_proved(replace(recurrence, terms=recurrence.terms | {key: changed}))


def test_agreement_on_many_terms_is_no_proof():
    recurrence, zero_up_to_60 = construction.monic("G", 1), fmpq_poly([1])
    for n in range(61):
        zero_up_to_60 *= fmpq_poly([-n, 1])
    terms = recurrence.terms | {(1, 0): recurrence.terms[1, 0] + zero_up_to_60}
    assert not is_proved(replace(recurrence, terms=terms))


def test_a_proved_recurrence_for_e_holds_on_values():
    terms = construction.monic("E", 3).terms.items()
    for n, k in [(7, 7), (7, 20), (9, 36), (12, 30)]:
        assert sum(c(n) * E(3, n - i, k - j) for (i, j), c in terms) == 0


@pytest.mark.parametrize("array", "GE")
@pytest.mark.parametrize("sigma", range(5))
def test_the_depth_is_the_least_within_the_degree_bound(array, sigma):
    recurrence = construction.monic(array, sigma)
    assert construction.is_least(recurrence)
    terms = recurrence.terms.items()
    shifted = [((i + 1, j + (array == "E")), c(fmpq_poly([-1, 1]))) for (i, j), c in terms]
    deeper = Recurrence.collecting(array, sigma, [*terms, *shifted])
    assert is_proved(deeper)
    assert not construction.is_least(deeper)


def test_beyond_the_degree_bound_g3_has_depth_5():
    shallow = storage.read(layout.DATA / "depth-five.json")
    assert (shallow.depth, shallow.terms[0, 0].degree()) == (5, 0)
    assert is_proved(shallow)
    assert not construction.is_least(shallow)
    assert sum(c(9) * G(3, 9 - i) for (i, _), c in shallow.terms.items()) == 0


def test_the_short_recurrence_for_sigma_2_is_the_papers():
    claim = next(c for c in published.paper("claims") if c["place"] == "Equation (36)")
    printed, _ = symbolic.as_recurrence(claim["statement"].partition(" for ")[0], 2)
    assert families.short(2) == printed


@pytest.mark.parametrize("sigma", range(1, 5))
def test_only_the_derived_series_solves_the_recurrence(sigma):
    series, recurrence = asymptotics.coefficients(sigma), construction.monic("G", sigma)
    assert asymptotics.satisfies(series, recurrence)
    for r in range(1, len(series)):
        changed = [c + fmpq(i == r, 10**9) for i, c in enumerate(series)]
        assert not asymptotics.satisfies(changed, recurrence)


@pytest.mark.parametrize(("lower_n", "raise_q"), [(0, 0), (0, -1), (2, 1), (5, 2), (8, 4)])
def test_contiguity_agrees_with_the_sums(lower_n, raise_q):
    n, eta, z = 20, 25, 7

    def s(big_n, c):
        parts = ((j, factorial(big_n - 2 * j) * factorial(c + j)) for j in range(big_n // 2 + 1))
        return sum(Fraction(z**j, 4**j * bottom * factorial(j)) for j, bottom in parts)

    def at(polynomial):
        return Fraction(str(polynomial.subs({"n": n, "eta": eta, "z": z})))

    a, b = (at(x.top) / at(x.bottom) for x in contiguity.reduced(lower_n, raise_q))
    assert a * s(15, 9) + b * s(14, 9) == s(15 - lower_n, 5 + raise_q)
