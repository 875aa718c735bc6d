"""The spellings, ranges and labels of a pasted recurrence, and what is refused."""

import re

import pytest
from flint import fmpz
from hypothesis import given, settings
from hypothesis import strategies as st

from giftexchange import G
from giftexchange.errors import UserError
from giftexchange.pasted import parsing
from support import G1, plan_from, verdict

BESSEL = "(2*n-1)*a(n-1) + a(n-2)"
LATER = "a(n+1) = (2*n+1)*a(n) + a(n-1)"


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
        (f"a(n) = ((n-5)*({BESSEL}))/(n-5), with a(1)=2", 6),
        (f"Recurrence relations: a(n) = {BESSEL}", 2),
        (f"Formulas: {LATER}; also a(n) = {BESSEL}, also for n >= 2", 2),
        (f"a(n) = {BESSEL}; Equivalently, the recurrence: {LATER} for n > 2", 3),
        (f"a(0) = 1, a(1) = 2; thereafter a(n) = {BESSEL}.", 2),
        (f"a(n) = {BESSEL} for n = 3, 4, ...", 3),
        (f"a(n) = {BESSEL} for n = 2, 3, 4, …. - _A. Name_ and _B. Näme_, Jan 01 2020", 2),
        (f"a(n) = {BESSEL}; e.g., a(3) = 37 = 5*7 + 2.", 2),
        (f"a(n) = {BESSEL}, e.g. a(3) = 5*a(2) + a(1) = 37 (End)", 2),
        (f"a(n) = {BESSEL} - R. J. Mathar, Nov 24 2012", 2),
        (f"a(n) = {BESSEL}. - R. J. Mathar", 2),
        (f"a(n) = {BESSEL} [From _A. Name_, Nov 24 2012]", 2),
        (f"a(n) = {BESSEL}. (Cf. the Maple program by A. Name.) - _B. Name_, Nov 24 2012", 2),
        (f"Three-term relation: a(n) = {BESSEL}.", 2),
        (f"This sequence satisfies a second-order linear recurrence: a(n) = {BESSEL}", 2),
        (f"For n>3: a(n) = {BESSEL}", 4),
        (f"a(n) = {BESSEL} with initial terms (1,2).", 2),
        (f"a(n) = {BESSEL}, with the initial values 1, 2, 7, for n >= 3", 3),
        (f"a(n) = {BESSEL}; initial conditions: a(0) = 1, a(1) = 2.", 2),
        (f"a(n) = {BESSEL}; {LATER}.", "2 and for n ≥ 1"),
        (f"a(n) = {BESSEL}; {LATER} for n >= 3.", 3),
        (f"a(n) = {BESSEL} for n > 4; {LATER} for n > 1", "5 and for n ≥ 2"),
        (f"{BESSEL} = a(n) = 2*a(n) - ({BESSEL})", 2),
    ],
)
def test_spellings(formula, first):
    assert verdict(formula) == f"proved for n ≥ {first}"


def test_what_is_false_gets_its_first_counterexample():
    assert verdict("a(n) = (2*n-1)*a(n-1) + 2*a(n-2)").endswith("counterexample is n = 2.")
    assert verdict(f"a(n) = {BESSEL} for n >= 2", G1 | {"prepend": [7]}).endswith("n = 2.")
    assert verdict(f"a(n) = {BESSEL}, a(1) = 3") == (
        "refuted: a(1) is 2, not 3. The recurrence itself is proved for n ≥ 2."
    )
    assert verdict(f"a(n) = {BESSEL}, a(0)=5, a(0)=1").startswith("refuted: a(0) is 1, not 5.")
    assert verdict(f"a(n) = {BESSEL}; e.g., a(3) = 37 = 5*7 + 3").startswith("refuted")
    assert verdict(f"a(0)=7, a(1)=7, a(n) = {BESSEL}", G1 | {"prepend": [7, 7]}).endswith("n = 2.")
    assert verdict(f"a(n) = {BESSEL}, a(99) = 3").startswith("refuted: a(99) is")


@pytest.mark.parametrize("given", ["a(5000)=7", "a(-1)=1"])
def test_an_initial_value_out_of_reach_leaves_no_verdict(given):
    said = verdict(f"a(n) = {BESSEL}, {given}")
    assert f'"{given}" lies beyond the terms that are known' in said
    assert "proved" not in said


EXTRA_TERMS = st.builds(
    "{} {}".format,
    st.sampled_from("+-−*/"),
    st.sampled_from(["Lucas(n)", "A000045(n)", "F", "R. J", "_x_", "2", "n", "a(n-1)", "[n=0]"])
    | st.from_regex(
        r"[A-Z][a-z]{0,6}(\(n\))?|\[[A-Za-z ]{1,9}\]|[2-9]\*a\(n-[1-5]\)", fullmatch=True
    ),
) | st.sampled_from(["[n>3]", "[Lucas]", "[except n=5]", "(mod 7)", "!", "^2"])
FALSE_VALUES = st.builds(
    lambda n, error, before: f"{before}a({n})={fmpz(G(1, max(0, min(n, 99))) + error)}",
    st.integers(-3, 60) | st.integers(100, 10**6),
    st.integers(-9, 9).filter(bool),
    st.sampled_from([", ", "; ", " with ", ", a(0)=1, ", "; e.g., ", ". "]),
)
TAILS = st.sampled_from(["", ".", " for n>1.", ", a(0)=1", ". - _A. Name_, Jan 01 2020", " (End)"])


FALSE_FIRST_TERMS = st.builds(
    lambda words, terms, brackets: words + brackets.format(", ".join(map(str, terms))),
    st.sampled_from([" with initial terms ", ", the initial values: ", "; initial condition "]),
    st.lists(st.sampled_from([1, 2, 7, 37, -1, 0]), min_size=1, max_size=4).filter(
        lambda terms: terms != [1, 2, 7, 37][: len(terms)]
    ),
    st.sampled_from(["({})", "[{}]", "{}"]),
)
FALSE_RECURRENCES = st.sampled_from(
    ["; a(n) = 2*a(n-1)", f"; {LATER} + 1", f"; {LATER} + a(n-2) for n > 5", " = 2*a(n-1)"]
)
LABELS = st.lists(
    st.sampled_from(["Three-term", "relation", "2nd order", "a", "linear", "Also", "of order 2"]),
    max_size=3,
).map(lambda words: " ".join(words) + ": " if words else "")
SIGNATURES = st.sampled_from(["", " - A. Name, Jan 01 2020"])


def is_accepted(line, fields=G1):
    try:
        return verdict(line, fields).startswith(("proved", "checked"))
    except UserError:
        return False


def test_the_true_recurrence_is_accepted_with_a_label_a_tail_and_a_signature():
    """Otherwise the next two tests would pass because every line is refused."""
    assert is_accepted(f"Three-term relation: a(n) = {BESSEL} for n>1. - A. Name, Jan 01 2020")


@settings(max_examples=600)
@given(
    LABELS,
    st.sampled_from(["", f"{LATER}; "]),
    EXTRA_TERMS | FALSE_VALUES | FALSE_FIRST_TERMS | FALSE_RECURRENCES,
    TAILS | st.just(f"; {LATER}"),
    SIGNATURES,
)
@pytest.mark.slow
def test_a_true_recurrence_with_anything_false_added_is_never_proved(
    label, before, addition, tail, signature
):
    assert not is_accepted(f"{label}{before}a(n) = {BESSEL} {addition}{tail}{signature}")


@settings(max_examples=200)
@given(
    LABELS,
    st.sampled_from(["Mod 7", "For odd n", "Not", "False", "Inverse", "Squares", "2", "-", "n"])
    | st.from_regex(r"[B-Z][b-z]{5}", fullmatch=True),
    st.sampled_from([": ", " ", ", "]),
)
def test_a_label_that_is_not_known_to_be_harmless_is_never_dropped(label, word, end):
    assert not is_accepted(f"{label.removesuffix(': ')} {word}{end}a(n) = {BESSEL}")


@pytest.mark.parametrize(
    "line",
    [
        f"for n >= 2, a(n) = {BESSEL}; {LATER}",
        f"{LATER} for n >= 3; a(n) = {BESSEL}",
        f"a(n) = {BESSEL}; {LATER} for n >= 9; initial terms 7, 7",
        f"a(n) = {BESSEL} for n >= 4; {LATER} for n >= 2",
    ],
)
def test_a_range_holds_for_each_recurrence_that_it_could_be_meant_for(line):
    """After two prepended terms, the first recurrence holds from n = 4 and the second from 3."""
    assert verdict(line, G1 | {"prepend": [7, 7]}).startswith("refuted")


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
        ("a(n) = a(n-1); almost a(n) = 0", 'not understood at "almost'),
        ("a(n) = a(n-1) never", 'not understood at "never'),
        (".5*a(n) = a(n-1)", r'not understood at "\.5'),
        ("a(n) = a(n-1) for n odd", r'not understood at "odd". Write'),
        ("a(n) = a(n-1). Also a(n) = 0", "more follows"),
        ("a(n) = a(n-1) if a(n) = 0", "two recurrences in one clause"),
        ("a(0) = 1", "no recurrence"),
        ("a(n) = a(n-1); a(n) = 0, n > 1; n > 2", "ranges could be misread"),
        ("a(n) = a(n-1) for n > 1, n > 2", "ranges could be misread"),
        ("Recurrence for odd n: a(n) = a(n-1)", 'label "Recurrence for odd n" could change'),
        ("Mod 7: a(n) = a(n-1)", 'label "Mod 7" could change'),
        ("a(n) = a(n-1) with initial terms (1,2) + 1", "not understood"),
        (f"a(n) = {BESSEL} - Lucas(n).", 'not understood at "Lucas'),
        (f"a(n) = {BESSEL} [n > 5]", r'at "\[n > 5\]"'),
        (f"a(n) = {BESSEL}. - Not for odd n", "more follows"),
        (f"a(n) = {BESSEL} for n = 2, 4, ...", "skips some n"),
        (f"a(n) = {BESSEL}, a(3) = 3 7", "not understood"),
        ("a(n) = a(n-1) + a(0)", "mixes n with single terms"),
        ("G.f.: 1/(1 - x)", r'at "G.f.: 1/\(1 - x\)". Only linear recurrences are decided'),
        ("a(n) = binomial(2*n, n)", "no closed form"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_decided_is_refused(formula, message):
    with pytest.raises(UserError, match=message):
        parsing.recurrences(formula, 0)


def test_every_unreadable_line_is_listed_with_its_own_cause(folder):
    lines = ["Odd n: a(n) = 0", "a(n) = 0", "a(n) = n!"]
    own = f"{{A001515: {{formulas: {lines}}}, A144416: {{formulas: [x]}}}}"
    with pytest.raises(UserError) as error:
        plan_from(f"sequences={own}")
    lines = str(error.value).splitlines()
    where = [
        re.match(r'--config: "sequences": "(\w+)": "formulas": formula (\d)', x) for x in lines
    ]
    assert [m.groups() for m in where] == [("A001515", "1"), ("A001515", "3"), ("A144416", "1")]
    assert ["closed form" in line for line in lines] == [False, True, False]
