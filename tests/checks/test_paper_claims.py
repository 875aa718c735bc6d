"""Every check of the paper can fail, and an erratum excuses only what it describes."""

import copy
import re
from fractions import Fraction
from itertools import chain
from math import factorial

import pytest

from giftexchange import G, published
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.formulas import against_arrays
from giftexchange.check.paper import errata, open_questions, printed_numbers
from giftexchange.check.paper.claims import all_claims
from giftexchange.errors import UserError
from giftexchange.formulas.names import Formula
from giftexchange.maths import asymptotics, construction
from support import change_digit, write

STATEMENTS = [c["place"] for c in published.paper("claims") if "statement" in c]


@pytest.fixture
def paper(monkeypatch):
    """The paper's data, which the test may change."""
    names = ("claims", "conjectures", "definitions", "errata", "numbers", "tables")
    data = {name: copy.deepcopy(published.paper(name)) for name in names}
    monkeypatch.setattr(published, "paper", data.__getitem__)
    return data


def at(items, place):
    return next(item for item in items if item["place"] == place)


def status_of(checks, place):
    return next(check.status for check in checks if check.place == place)


def audited(paper, stored, place):
    paper["claims"].sort(key=lambda claim: claim["place"] != place)
    return status_of(all_claims.checks(stored, construction.monic("E", 2)), place)


@pytest.mark.parametrize("place", STATEMENTS)
def test_a_claim_fails_once_it_is_altered(paper, stored, place):
    claim = at(paper["claims"], place)
    claim["statement"] = re.sub(r"(=+)\s+", r"\1 2*", claim["statement"], count=1)
    if place == "Equation (35)":  # Its right side is 0.
        claim["statement"] = f"2*{claim['statement']}"
    assert audited(paper, stored, place) == "disagrees"


@pytest.mark.parametrize("statement", ["n % 2 == 0", "~n == 0", "n == n for n != 1"])
def test_a_claim_with_an_unsupported_operator_is_refused(paper, stored, statement):
    claim = next(claim for claim in paper["claims"] if claim["kind"] == "values")
    claim["statement"] = statement
    with pytest.raises(UserError, match="has no meaning here"):
        audited(paper, stored, claim["place"])


def test_a_sum_fails_once_its_table_is_altered(paper, stored):
    table = at(paper["claims"], "Table 11")
    table["statement"] = table["statement"].replace("29*E", "28*E")
    assert audited(paper, stored, "Table 11 sums to (41)") == "disagrees"


@pytest.mark.parametrize(
    ("key", "value"),
    [("correct", "- 7*(n+3)*E(n+2,k+1)"), ("printed", "+ 8*n"), ("counterexample", "at n = 3")],
)
def test_an_erratum_of_a_formula_must_fit(paper, stored, key, value):
    assert audited(paper, stored, "Equation (35)") == "erratum"
    at(paper["errata"], "Equation (35)")[key] = value
    assert audited(paper, stored, "Equation (35)") == "disagrees"


NO_COUNTEREXAMPLE = "the symbolic proof fails, but no counterexample was found"
ZERO_UP_TO_12 = "*".join(f"(n-{i})" for i in range(13))
UNPROVED = [
    # This is true, but the symbolic proof does not know that 4^n is (2^n)^2.
    ("identity", "4^n == 2^n*2^n", NO_COUNTEREXAMPLE),
    # These are false, but only beyond the points that are searched.
    ("identity", f"{ZERO_UP_TO_12} == 0", NO_COUNTEREXAMPLE),
    ("annihilates", f"C(0,0,0) = {ZERO_UP_TO_12}", NO_COUNTEREXAMPLE),
    ("recurrence", f"G(n) == (2*n-1+{ZERO_UP_TO_12})*G(n-1) + G(n-2)", NO_COUNTEREXAMPLE),
    # These are true, but are not in the form that the proof needs.
    ("recurrence", "G(n)/(n+1) == ((2*n-1)*G(n-1) + G(n-2))/(n+1)", "it cannot be evaluated"),
    ("recurrence", "2^n*G(n) == 2^n*((2*n-1)*G(n-1) + G(n-2))", "it cannot be evaluated"),
    ("recurrence", "fact(n)*G(n) == fact(n)*((2*n-1)*G(n-1) + G(n-2))", "it cannot be evaluated"),
    ("recurrence", "n == n", "it cannot be evaluated"),
    ("values", "fact(n-1) == fact(n-1)", "it cannot be evaluated"),
    ("values", "G(n)/n == G(n)/n", "it cannot be evaluated"),
    # These are true, but only the first coefficients of a power series are known.
    ("values", "exp(x) == exp(x)", "it cannot be evaluated"),
    ("values", "0 == x - x", "it cannot be evaluated"),
]


def decided(paper, stored, kind, statement):
    """Return the comparison for a paper that makes only this claim, at the place "X"."""
    claim = {"place": "X", "kind": kind, "sigma": [1], "n_max": 12, "statement": statement}
    paper["claims"] = [claim]
    (row,) = all_claims.checks(stored, None)
    return row


@pytest.mark.parametrize(("kind", "statement", "reason"), UNPROVED)
def test_an_unproved_claim_fails_but_is_not_called_refuted(paper, stored, kind, statement, reason):
    row = decided(paper, stored, kind, statement)
    assert (row.status, row.method) == ("disagrees", "not proved")
    assert row.detail.startswith(f"As printed, it is not proved: {reason}")


@pytest.mark.parametrize(
    ("kind", "statement"),
    [
        ("identity", "4^n == 2^n"),
        ("recurrence", "G(n) == G(n-1)"),
        ("values", "G(n) == 1"),
        ("values", "x == 2*x"),
    ],
)
def test_a_claim_with_a_counterexample_is_refuted(paper, stored, kind, statement):
    row = decided(paper, stored, kind, statement)
    assert (row.status, row.method) == ("disagrees", "refuted")
    assert row.detail.startswith("As printed, at n = ")


@pytest.mark.parametrize(
    "where",
    [{"place": "X", "counterexample": NO_COUNTEREXAMPLE}, {"place": "Y", "explains": ["X"]}],
)
def test_an_unproved_claim_confirms_no_erratum(paper, stored, where):
    paper["errata"] = [where | {"printed": "2^n*2^n", "correct": "4^n"}]
    row = decided(paper, stored, "identity", "4^n == 2^n*2^n")
    assert (row.status, row.method) == ("disagrees", "not proved")


def test_an_unproved_correction_fails_but_is_not_called_refuted(paper, stored):
    paper["errata"] = [{"place": "Y", "explains": ["X"], "printed": "3^n", "correct": "2^n*2^n"}]
    row = decided(paper, stored, "identity", "4^n == 3^n")
    assert (row.status, row.method) == ("disagrees", "refuted as printed; as corrected, not proved")
    assert row.detail.endswith(f"As corrected, it is not proved: {NO_COUNTEREXAMPLE}.")


def test_an_erratum_of_a_true_formula_fails(paper, stored):
    paper["errata"].append({"place": "Equation (41)", "printed": "58", "correct": "58"})
    assert audited(paper, stored, "Equation (41)") == "disagrees"


def test_an_erratum_of_a_value_must_fit_and_still_be_needed(paper, stored):
    place = "Table 3, E_1(8,13)"
    assert status_of(printed_numbers.checks(stored), place) == "erratum"
    at(paper["errata"], place)["correct"] = "270271"
    assert status_of(printed_numbers.checks(stored), place) == "disagrees"
    at(paper["errata"], place)["correct"] = "270270"
    paper["tables"]["E"][0]["rows"][8][13] = 270270
    assert status_of(printed_numbers.checks(stored), place) == "disagrees"


def test_an_erratum_at_an_unknown_place_fails(paper, stored):
    paper["errata"] = [paper["errata"][0], {"place": "Table 12"}]
    checks = list(printed_numbers.checks(stored))
    assert [check.place for check in errata.unknown_places(checks)] == ["Table 12"]


def test_nothing_agrees_with_an_empty_grid():
    checks = [
        *all_claims.checks(StoredArrays([]), None),
        *against_arrays.checks(StoredArrays([]), {}),
    ]
    assert {check.status for check in checks} == {"not covered"}


def test_checks_of_derived_formulas_can_fail(paper, stored):
    made = {Formula(array, 2): construction.monic(array, 2) for array in "GE"}
    series, equation = asymptotics.coefficients(2), construction.equation(2)
    made |= {Formula("series", 2): series, Formula("equation", 2): equation}

    def wrong():
        return {c.place for c in against_arrays.checks(stored, made) if c.status == "disagrees"}

    assert not wrong()
    made[Formula("equation", 2)] = equation._replace(right_side=equation.right_side + 1)
    assert wrong() == {"Equation G2, on the stored values"}
    made[Formula("equation", 2)] = equation._replace(terms=[c * c for c in equation.terms])
    e2 = made[Formula("E", 2)].terms
    e2[1, 4] = e2[1, 3] ** 2
    series[6] += 1
    paper["numbers"]["depths"][2] = 5
    assert wrong() == {
        "Recurrence E2",
        "Recurrence E2, on the stored values",
        "Series G2 solves the recurrence",
        "Table 2, depth of G_2",
        "Table 2, depth of E_2",
        "Conjecture on degrees, E2",
        "Sharp bound on j, E2",
        "Recurrence E2, least depth within the degree bound",
        "Equation G2 gives the recurrence",
        "Equation G2, on the stored values",
    }


def grid(sigmas, n_max, triangle_n_max):
    parts = [Part("G", sigma, 0, n_max) for sigma in sigmas]
    parts += [Part("E", sigma, 0, triangle_n_max) for sigma in sigmas]
    write(*parts)
    return StoredArrays(part.path for part in parts)


def by_place(stored):
    rows = [*all_claims.checks(stored, None), *open_questions.checks(stored)]
    return {row.place: row for row in rows}


def test_theorem_4_is_checked_for_every_sigma_from_1_on(folder):
    rows = by_place(grid([0, 12, 150], 50, 1))
    theorem = rows["Theorem 4, equation (24)"]
    assert (theorem.status, theorem.method) == ("agrees", "checked for n ≤ 50, σ = 12, 150")
    assert rows["Theorem 4, equation (24), ratio at σ = 12, n = 50"].computed == "1.0093947"


def test_theorem_4_fails_on_a_wrong_value_at_a_large_sigma(folder):
    stored = grid([12], 50, 1)
    change_digit(Part("G", 12, 0, 50).path, 50)
    assert by_place(stored)["Theorem 4, equation (24)"].status == "disagrees"


@pytest.mark.parametrize("sigma", [1, 2, 3, 12, 100])
@pytest.mark.parametrize("n", [2, 3, 4, 10, 20])
def test_the_bounds_that_the_manual_proves_for_the_ratio(sigma, n):
    m = sigma + 1
    longest_games = factorial(m * n) // (factorial(n) * factorial(m) ** n)
    least, most = Fraction(n + 1, n) ** n, Fraction(n, n - 1) ** n
    assert least <= Fraction(G(sigma, n), longest_games) <= most
    e = Fraction(int(asymptotics.EULER.p), int(asymptotics.EULER.q))
    assert n < 3 or 1 - Fraction(1, n) <= least / e < most / e <= 1 + Fraction(1, n)


def test_the_general_claims_are_checked_at_a_large_sigma(paper, folder):
    stored = grid([12], 12, 12)
    rows = by_place(stored)
    general = [claim["place"] for claim in paper["claims"] if "sigma" not in claim]
    unchecked = [place for place in general if "σ = 12" not in rows[place].method]
    assert unchecked == ["Theorem 1, equation (2)"]
    assert "too long to check" in rows[unchecked[0]].detail
    assert rows["Equation (23)"].method == "checked for n ≤ 3, σ = 12"
    assert rows["Question (i)"].status == "agrees"

    change_digit(Part("E", 12, 0, 12).path, 20)
    rows = by_place(stored)
    assert {rows[place].status for place in ("Equation (4)", "Question (i)")} == {"disagrees"}


def test_the_method_says_that_a_large_sigma_is_checked_for_fewer_n(folder):
    method = by_place(grid([0, 12], 4, 4))["Equation (23)"].method
    assert method == "checked for n ≤ 4, σ = 0, 12, where (sigma+1)*n <= 40"


def test_more_rows_are_not_advised_for_a_claim_that_excludes_sigma_0(folder):
    row = by_place(grid([0], 3, 3))["Theorem 2(i), equation (5)"]
    assert row.detail == 'It is outside the grid. Include 1 in "sigma".'


def test_each_uncovered_check_of_a_formula_names_the_setting_to_change(folder):
    derived = {
        Formula("G", 2): construction.monic("G", 2),
        Formula("series", 2): asymptotics.coefficients(2),
    }
    rows = against_arrays.checks(grid([1, 2], 3, 3), derived)
    reasons = {row.place: row.detail for row in rows if row.status == "not covered"}
    assert all(reasons.values())
    for place, advice in {
        "Recurrence G2, on the stored values": 'Raise "n_max" to at least 4.',
        "Series G2, on the stored values": 'Raise "n_max" to at least 50.',
        "Table 2, depth of E_2": 'Raise "e_recurrence_sigma_max" to at least 2.',
        "Table 2, depth of G_4": 'Include 4 in "sigma".',
        "Conjecture on degrees": 'Raise "e_recurrence_sigma_max" to at least 1.',
    }.items():
        assert reasons[place].endswith(advice)


@pytest.mark.parametrize(
    ("place", "sigma", "before", "advice", "after"),
    [
        ("Table 3, E_1(8,13)", 1, (3, 3), '"n_max" to at least 8', (8, 8)),
        ("Table 3, E_1(8,13)", 1, (8, 3), '"triangle_n_max" to at least 8', (8, 8)),
        ("Table 3, E_1(8,13)", 1, (5, 3), '"triangle_n_max" and "n_max" to at least 8', (8, 8)),
        ("Theorem 4, equation (24)", 12, (9, 0), '"n_max" to at least 10', (10, 0)),
        ("Equation (42)", 4, (5, 0), '"n_max" to at least 34', (34, 0)),
        ("Question (iii)", 2, (1, 1), '"n_max" to at least 20', (20, 20)),
        ("H_0(7)", 0, (3, 0), '"n_max" to at least 6', (6, 0)),
    ],
)
def test_following_the_advice_covers_a_comparison(folder, place, sigma, before, advice, after):
    def row_on(sizes):
        stored = grid([sigma], *sizes)
        rows = chain(
            open_questions.checks(stored),
            all_claims.checks(stored, None),
            printed_numbers.checks(stored),
        )
        return next(row for row in rows if row.place == place)

    assert row_on(before).detail == f"It is outside the grid. Raise {advice}."
    assert row_on(after).status in ("agrees", "erratum")
