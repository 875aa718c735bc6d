"""A verdict's range is where both sides of a line, as they are written, exist and are equal.

Python itself evaluates each line here, in exact fractions.
"""

import re
from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from giftexchange.products.sequence import SequenceFiles
from giftexchange.sequences.fields import build
from support import G1, own_request, terms_of, verdict

BESSEL = "(2*n-1)*a(n-1) + a(n-2)"
TRIANGULAR = {"reading": "E diagonal", "sigma": 1, "k": "n+1", "offset": 0}
ENDS_IN_ZEROS = {"reading": "E diagonal", "sigma": 2, "k": 40}
LINES = [
    (G1, "a(n)", BESSEL),
    (G1 | {"prepend": [7]}, "a(n+1)", "(2*n+1)*a(n) + a(n-1)"),
    (TRIANGULAR, "a(n)", "a(n-1)*(n+1)/(n-1)"),
    (TRIANGULAR, "a(n)", "a(n-1) + n"),
    ({"reading": "E column sums", "sigma": 1, "offset": 3}, "a(n)", "a(n-1) + (n-1)*a(n-2)"),
    ({"reading": "E diagonal", "sigma": 1, "k": "2n-4"}, "a(n)", "(n-2)*(2*n-5)*a(n-1)/(n-4)"),
    (ENDS_IN_ZEROS, "a(n)", "17*a(n-1)"),
    (ENDS_IN_ZEROS | {"k": 2}, "a(n)", "3*a(n-1)"),
]
DISGUISES = [
    "{0} = {1}",
    "({0})/{d} = ({1})/{d}",
    "{0} = ({1})*{d}/{d}",
    "{0} + 1/{d} = {1} + 1/{d}",
    "{0} = {1} + 0/{d}",
    "{0}*{d} = ({1})/(1/{d})",
    "{0} = {1} + (1/{d})^0 - 1",
    "{0} = {1} + a(n-6) - a(n-6)",
    "{0} = {1} + 0*a(n+3)/{d}",
    "{1} = ({1})*{d}/{d} = {0}",
]
DIVISORS = [*(f"(n-{n})" for n in (0, 2, 5, 30, 39, 70)), "(2*n-7)", "(n^2+1)", "(n^2-13*n+36)"]
ERRORS = ["", "", "", "", " + 1", " + (n-9)*a(n-1)", " + a(n-1)/(n-3)"]
LAST = 110
EQUAL, UNEQUAL, NO_TERM, BY_ZERO = range(4)


def outcome(equation, terms, n):
    code = re.sub(r"\d+", r"F(\g<0>)", equation).replace("^", "**")
    names = {"F": Fraction, "a": terms.__getitem__, "n": Fraction(n)}
    try:
        sides = {eval(side, names) for side in code.split("=")}
    except ZeroDivisionError:
        return BY_ZERO
    except KeyError:
        return NO_TERM
    return EQUAL if len(sides) == 1 else UNEQUAL


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_a_verdict_is_true_of_the_text_as_it_is_written(seed):
    random, words = Random(seed), Counter()
    for _ in range(150):
        fields, left, right = random.choice(LINES)
        disguise, divisor = random.choice(DISGUISES), random.choice(DIVISORS)
        equation = disguise.format(left, right + random.choice(ERRORS), d=divisor)
        stated = random.choice([None, None, None, 1, 4, 9, 45])
        line = equation if stated is None else f"{equation} for n >= {stated}"
        entry = build("mine", fields)
        terms = dict(enumerate(map(Fraction, terms_of(entry, LAST + 9)), entry.offset))
        found = {n: outcome(equation, terms, n) for n in range(stated or -9, LAST)}
        failures = [n for n in found if found[n] == UNEQUAL]

        said = verdict(line, fields, has_system=random.random() < 0.7)
        words[word := said[:6]] += 1
        numbers = [*map(int, re.findall(r"-?\d+", said.partition(".")[0]))]
        if word == "refute":
            assert numbers == failures[:1], (line, said)
        elif word != "not co":
            first, last = (numbers[0], LAST - 1) if word == "proved" else numbers[::-1]
            assert {found[n] for n in range(first, last + 1)} == {EQUAL}, (line, said)
            assert found.get(first - 1) != EQUAL, f"{line} holds earlier than {said}"
            excused = [n for n in failures if n < first]
            assert len(excused) <= (4 if stated is None else 0), (line, said)
            assert not excused or any(terms[n] for n in range(excused[-1] + 1, LAST)), line
            gaps = [n for n in found if found[n] in (BY_ZERO, NO_TERM) and stated is not None]
            assert bool(gaps) == ("too wide" in said), (line, said)
            for n in (n for n in gaps if found[n] == BY_ZERO):
                assert re.search(rf"\b{n}\b[\d, ]* it divides by zero", said), (line, said)
    assert min(words[word] for word in ("proved", "checke", "refute")) >= 10


@pytest.mark.parametrize(
    ("line", "fields", "said"),
    [
        ("a(n) = a(n-1)*(n+1)/(n-1)", TRIANGULAR, "proved for n ≥ 2"),
        (
            "a(n) = a(n-1)*(n+1)/(n-1) for n >= 1",
            TRIANGULAR,
            "proved for n ≥ 2. The line's own range is too wide: at n = 1 it divides by zero.",
        ),
        (
            f"a(n) = {BESSEL} for n > 0",
            G1,
            "proved for n ≥ 2. The line's own range is too wide: at n = 1 there is no a(-1).",
        ),
        ("a(n) = 17*a(n-1)", ENDS_IN_ZEROS, "refuted: the first counterexample is n = 14."),
        ("a(n) = 17*a(n-1) for n > 41", ENDS_IN_ZEROS, "proved for n ≥ 42"),
        (
            "a(n) = 17*a(n-1) - 16*a(n-2)",
            ENDS_IN_ZEROS | {"partial_sums": True},
            "refuted: the first counterexample is n = 14.",
        ),
        (
            "a(n) = 5*(n-3)*a(n-1)",
            ENDS_IN_ZEROS | {"k": 2},
            "refuted: the first counterexample is n = 1.",
        ),
    ],
)
def test_known_verdicts(line, fields, said):
    assert verdict(line, fields) == said


def test_each_recurrence_of_a_line_has_its_own_checked_range():
    said = verdict(f"a(n) = {BESSEL}; a(n+1) = (2*n+1)*a(n) + a(n-1)", has_system=False)
    assert said.startswith("checked for n ≤ 39, from n = 2 and for n ≤ 38, from n = 1. A proof")


def test_a_single_term_must_exist_even_if_it_cancels():
    assert "lies beyond the terms" in verdict(f"a(n) = {BESSEL} + 0*a(-1)")
    assert verdict(f"a(n) = {BESSEL} + 0*a(1)") == "proved for n ≥ 2"


@pytest.mark.parametrize("given", ["terms", "b-file"])
def test_a_line_gets_no_verdict_while_the_terms_disagree(folder, given):
    fields = f"reading: G row, sigma: 1, offset: 0, shift: 1, formulas: ['a(n) = {BESSEL}']"
    (folder / "mine.txt").write_text("0 1\n1 2\n2 7\n3 37\n")
    if given == "terms":
        request = own_request(f"{fields}, terms: '1, 2, 7, 37'")
    else:
        request = own_request(fields, compare_bfiles="mine.txt")
    checks = SequenceFiles(*request).build([]).checks
    (wrong,) = (check for check in checks if check.status == "disagrees")
    assert "shift" in wrong.detail
    assert not [check for check in checks if "formula" in check.place]
