"""Each sequence's own recurrence."""

from dataclasses import replace
from pathlib import Path

import pytest
from flint import fmpz
from hypothesis import assume, given, reject, settings
from hypothesis import strategies as st

from giftexchange.check.formulas import before_saving
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.estimates import recurrences as estimates
from giftexchange.formulas import plain, storage
from giftexchange.maths.deciding import Claim
from giftexchange.sequences.fields import build
from support import G1, terms_of, verdict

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


@settings(max_examples=150)
@given(READINGS, MODIFIERS)
def test_a_derived_recurrence_holds_from_where_it_says_and_no_earlier(reading, modifiers):
    entry = build("mine", reading | modifiers)
    try:
        seconds = estimates.seconds(entry)
    except estimates.NoRecurrence:
        reject()  # Unlike `return`, this makes the test fail if it skips nearly every example.
    assume(seconds <= 0.03)
    recurrence = entry.model().shortest()
    terms = dict(enumerate(map(fmpz, terms_of(entry, 36)), entry.offset))
    first = entry.offset + recurrence.order
    failures = list(Claim.of(recurrence).failures(terms.get, range(first, max(terms) + 1)))
    assert recurrence.valid_from == max(failures, default=first - 1) + 1
    text = storage.recurrence_json(recurrence)
    assert (
        before_saving.check_sequence_recurrence(
            Path(), text, ReferenceSequence(entry.given), 36
        ).status
        == "agrees"
    )
    assert verdict(plain.recurrence_text(recurrence), reading | modifiers).startswith("proved")


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        (
            G1 | {"offset": 1, "shift": -1},
            "a(n) = (2*n - 3)*a(n-1) + a(n-2) for n >= 3, with a(1) = 1, a(2) = 2.",
        ),
        (
            G1 | {"prepend": [5], "shift": -1},
            "a(n) = (2*n - 3)*a(n-1) + a(n-2) for n >= 3, with a(0) = 5, a(1) = 1, a(2) = 2.",
        ),
        (
            G1 | {"offset": -2, "shift": 2},
            "a(n) = (2*n + 3)*a(n-1) + a(n-2) for n >= 0, with a(-2) = 1, a(-1) = 2.",
        ),
        (
            {"reading": "E column sums", "sigma": 1},
            "a(n) = a(n-1) + (n - 1)*a(n-2) for n >= 2, with a(0) = 1, a(1) = 1.",
        ),
        (
            {"reading": "E diagonal", "sigma": 1, "k": "2n-4", "offset": 4},
            "(n - 4)*a(n) = (n-2)*(2*n-5)*a(n-1) for n >= 5, with a(4) = 1.",
        ),
        (
            {"reading": "E diagonal", "sigma": 1, "k": "2n-4", "offset": 3},
            "(n - 4)*a(n) = (n-2)*(2*n-5)*a(n-1) for n >= 4, with a(3) = 0, a(4) = 1.",
        ),
        (
            {"reading": "E diagonal", "sigma": 1, "k": "3n-4", "offset": 3},
            "a(n) = 0 for n >= 5, with a(3) = 15, a(4) = 105.",
        ),
    ],
)
def test_known_recurrences(fields, text):
    assert plain.recurrence_text(build("mine", fields).model().shortest()) == text


def test_an_altered_recurrence_fails():
    own = build("mine", G1).model().shortest()
    variants = [
        own,
        replace(own, terms=own.terms | {(2, 0): own.terms[2, 0] * 2}),
        replace(own, initial={(0,): 1, (1,): 3}),
        replace(own, initial={(0,): 1}),
    ]
    rows = [
        before_saving.check_sequence_recurrence(
            Path(), storage.recurrence_json(r), ReferenceSequence(G1), 0
        )
        for r in variants
    ]
    assert [row.status for row in rows] == ["agrees", *["disagrees"] * 3]
