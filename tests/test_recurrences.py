"""Each sequence's own recurrence, and the verdict on recurrences that are pasted from an entry."""

from dataclasses import replace
from itertools import islice

import pytest
from flint import fmpz
from hypothesis import given, settings
from hypothesis import strategies as st

from giftexchange.check import sequence_formulas
from giftexchange.errors import UserError
from giftexchange.formulas import plain
from giftexchange.maths.deciding import Claim
from giftexchange.sequences import pasted
from giftexchange.sequences.counts import NoSystem
from giftexchange.sequences.cuts import Extent
from giftexchange.sequences.fields import build

G1 = {"reading": "G row", "sigma": 1}
BESSEL = "(2*n-1)*a(n-1) + a(n-2)"
LINES = st.builds("{}n{:+}".format, st.integers(1, 2), st.integers(-3, 3))
SIGMAS = st.integers(0, 2)
READINGS = st.one_of(
    st.fixed_dictionaries(
        {"reading": st.sampled_from(["G row", "H"]), "sigma": SIGMAS},
        optional={"steal_back": st.booleans()},
    ),
    st.fixed_dictionaries({"reading": st.just("G column"), "n": st.integers(0, 2)}),
    st.fixed_dictionaries({"reading": st.just("G diagonal"), "sigma": SIGMAS, "n": LINES}),
    st.fixed_dictionaries(
        {"reading": st.just("G diagonal"), "sigma": LINES, "n": st.integers(1, 2)}
    ),
    st.fixed_dictionaries({"reading": st.just("E column sums"), "sigma": SIGMAS, "k": LINES}),
    st.fixed_dictionaries(
        {
            "reading": st.just("E diagonal"),
            "sigma": SIGMAS,
            "n": LINES,
            "k": st.builds("{}n{:+}".format, st.integers(1, 5), st.integers(-9, 9)),
        }
    ),
    st.fixed_dictionaries(
        {
            "reading": st.just("position"),
            "sigma": st.integers(0, 1),
            "n": LINES | st.integers(0, 3),
            "k": LINES | st.integers(0, 3),
        }
    ),
)
MODIFIERS = st.fixed_dictionaries(
    {},
    optional={
        "ordered": st.booleans(),
        "exact_size": st.booleans(),
        "steal_weight": st.integers(-2, 3),
        "shift": st.integers(-2, 3),
        "prepend": st.lists(st.integers(-5, 5), max_size=2),
        "times_factorial": st.booleans(),
        "partial_sums": st.booleans(),
    },
)


def terms_of(entry, count):
    """Read the terms as a b-file does, from the values that would be stored."""

    def groups(cut, first):
        return islice(Extent(cut, 10**6, 10**6).values(), first - cut.first, None)

    return list(islice(entry.read(groups), count))


def verdict(formula, fields=G1, *, has_system=True):
    entry = build("mine", fields | {"formulas": [formula]})
    own = entry.model().shortest() if has_system else None
    row = list(sequence_formulas.checks(entry, terms_of(entry, 40), own))[-1]
    assert row.place == "mine, formula 1"
    assert (row.status == "disagrees") == (row.method == "refuted")
    return row.detail or row.method


@settings(max_examples=150)
@given(READINGS, MODIFIERS)
def test_a_derived_recurrence_holds_from_where_it_says_and_no_earlier(reading, modifiers):
    entry = build("mine", reading | modifiers)
    try:
        if entry.seconds() > 0.03:
            return
    except NoSystem:
        return
    recurrence = entry.model().shortest()
    terms = dict(enumerate(map(fmpz, terms_of(entry, 36)), entry.offset))
    first = entry.offset + recurrence.order
    failures = list(Claim.of(recurrence).failures(terms.get, range(first, max(terms) + 1)))
    assert recurrence.valid_from == max(failures, default=first - 1) + 1


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        (G1 | {"offset": 1, "shift": -1}, "a(n) = (2*n - 3)*a(n-1) + a(n-2) for n >= 3."),
        (G1 | {"prepend": [5], "shift": -1}, "a(n) = (2*n - 3)*a(n-1) + a(n-2) for n >= 3."),
        (G1 | {"offset": -2, "shift": 2}, "a(n) = (2*n + 3)*a(n-1) + a(n-2) for n >= 0."),
        ({"reading": "E column sums", "sigma": 1}, "a(n) = a(n-1) + (n - 1)*a(n-2) for n >= 2."),
        ({"reading": "E diagonal", "sigma": 1, "k": "2n"}, "a(n) = (2*n - 1)*a(n-1) for n >= 1."),
        ({"reading": "E diagonal", "sigma": 1, "k": "3n-4"}, "a(n) = 0 for n >= 5."),
    ],
)
def test_known_recurrences(fields, text):
    assert plain.recurrence_text(build("mine", fields).model().shortest()) == text


def test_an_altered_recurrence_fails():
    entry = build("mine", G1)
    own = entry.model().shortest()
    altered = replace(own, terms=own.terms | {(2, 0): own.terms[2, 0] * 2})
    rows = [next(sequence_formulas.checks(entry, terms_of(entry, 9), r)) for r in (own, altered)]
    assert [row.status for row in rows] == ["agrees", "disagrees"]


@pytest.mark.parametrize(
    ("formula", "fields", "first"),
    [
        (
            "(n+1)*a(n) + (-7*n-2)*a(n-1) + 3*(5*n-3)*a(n-2) "
            "+ (-13*n+20)*a(n-3) + 2*(2*n-5)*a(n-4) = 0",
            {"reading": "G column", "n": 2, "offset": 1, "shift": -1},
            5,
        ),
        (
            "a(n) +2*(-2*n+1)*a(n-1) +2*(n-1)*(2*n-3)*a(n-2)=0",
            {"reading": "E column sums", "sigma": 1, "k": "2n"},
            2,
        ),
        ("a(n) = a(n-1) + 1", {"reading": "G column", "n": 1}, 1),
        (f"a(n) = {BESSEL}", G1 | {"prepend": [7, 7]}, 4),
    ],
)
def test_conjectures_are_proved(formula, fields, first):
    assert verdict(formula, fields) == f"proved for n ≥ {first}"


@pytest.mark.parametrize(
    ("formula", "first"),
    [
        (f"Conjecture: a(n) = {BESSEL}. - _A. Name_, Nov 24 2012", 2),
        ("D-finite with recurrence: a(n) +(-2n+1)a(n-1) -a(n-2)=0.", 2),
        (f"Conjecture: D-finite with recurrence a(n) = {BESSEL} for n>4 [From Name]", 5),
        (f"a(0) = 1, a(1) = 2; for n >= 2, a(n) = {BESSEL}", 2),
        ("a(n+2) = (2n+3) a(n+1) + a(n) (n>=0)", 0),
        ("n^2*a(n) − n(2n^2−n)a(n−1) = n**2*a(n−2), n ≥ 3", 3),
        (f"a(n) = ((n-5)*({BESSEL}))/(n-5), with a(1)=2", 2),
    ],
)
def test_spellings(formula, first):
    assert verdict(formula) == f"proved for n ≥ {first}"


def test_what_is_false_gets_its_first_counterexample():
    assert verdict("a(n) = (2*n-1)*a(n-1) + 2*a(n-2)").endswith("counterexample is n = 2.")
    assert verdict(f"a(n) = {BESSEL} for n >= 2", G1 | {"prepend": [7]}).endswith("n = 2.")
    assert verdict(f"a(n) = {BESSEL}, a(1) = 3") == "refuted: a(1) is 2, not 3."
    assert verdict(f"a(n) = {BESSEL}, a(99) = 3").startswith("refuted: a(99) is")


@pytest.mark.parametrize("last", [45, 200])
def test_fitting_every_stored_term_is_no_proof(last):
    zero = "*".join(f"(n-{i})" for i in range(last))
    assert verdict(f"a(n) = {BESSEL} + {zero}*a(n-1)").endswith(f"counterexample is n = {last}.")
    assert verdict(f"a(n) = {BESSEL} + {zero}").endswith(f"counterexample is n = {last}.")
    assert verdict(f"a(n) = {BESSEL} + {zero}", has_system=False).startswith("checked for n ≤ 39")


def test_a_line_that_is_zero_for_long_is_no_proof():
    fields = {"reading": "E diagonal", "sigma": 2, "k": "2n-150"}
    assert verdict("a(n) = 0", fields).endswith("counterexample is n = 150.")


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("a(n) = __import__('os').system('x')", "not understood"),
        ("a(n) = a(n-1)^2", "not linear"),
        ("a(n) = a(n-1)*a(n-2)", "not linear"),
        ("a(n) = 1/a(n-1)", "not linear"),
        ("a(n) = (-1)^n*a(n-1)", "exponent"),
        ("a(n) = n^99999999999*a(n-1)", "too large"),
        ("a(n) = ((9^999)^999)^999*a(n-1)", "too large"),
        ("a(n) = 1^(10^30)*a(n-1)", "too large"),
        ("a(n) = " + "n^999*" * 9 + "a(n-1)", "too large"),
        ("a(n) = a(n-10^9)", "must be a"),
        ("a(2n) = a(n)", "must be a"),
        ("a(n) = " + "(" * 5000, "nest too deeply"),
        ("a(n) = " + "1+" * 60000, "over 100000 characters"),
        ("a(n) = a(n-1)/(n-n)", "divides by zero"),
        ("a(n) = 1/2n*a(n-1)", "could be misread"),
        ("a(n) = a(n)", "no term"),
        ("a(n) = a(n-1) for n odd", "not understood"),
        ("a(n) = a(n-1). Also a(n) = 0", "more follows"),
        ("a(n) = a(n-1); a(n) = 0", "expected one recurrence"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_decided_is_refused(formula, message):
    with pytest.raises(UserError, match=message):
        pasted.formula(formula)
