"""What goes to the OEIS: link lines, definitions and drafts."""

import re

import pytest

from giftexchange import G
from giftexchange.arrays.reader import Stored
from giftexchange.formulas.names import Formula
from giftexchange.maths import asymptotics, construction
from giftexchange.oeis import bfile, draft, submission
from giftexchange.sequences.fields import build
from giftexchange.sequences.readings import READINGS
from support import entry_named, own_entry, write, write_cuts


def drafted(fields, stored, derived=None, digits=1000):
    plan, entry = own_entry(fields)
    write_cuts(plan)
    selected, prospect = bfile.select(entry, stored.groups, digits, 99), plan.prospects[entry]
    own = None if prospect.no_recurrence else entry.model().shortest()
    return draft.text(selected, submission.note(selected, prospect), own, derived or {})


def data_of(text):
    return "".join(re.findall(r"^%[STU] A_+ (.*)", text, re.MULTILINE))


@pytest.mark.parametrize(
    ("name", "terms", "standing", "link"),
    [
        ("A144510", 6, "shorter", "Antidiagonals n = 1..3, flattened"),
        ("A144643", 1326, "same", "Rows n = 0..25 of the triangle, flattened"),
        ("A144643", 2000, "longer", "Rows n = 0..30 of the triangle, flattened"),
        ("A144662", 9, "new", '"/A144662/b144662.txt">Table of n, a(n) for n = 0..8</a>'),
    ],
)
def test_submission_notes(plan, stored, name, terms, standing, link):
    entry = entry_named(plan, name)
    note = submission.note(bfile.select(entry, stored.groups, 1000, terms), plan.prospects[entry])
    assert note.standing == standing
    assert link in note.link_line


def test_a_draft_has_data_offsets_keywords_and_the_proved_formula(stored):
    derived = {Formula("series", 1): asymptotics.coefficients(1)}
    text = drafted("reading: G row, sigma: 1, title: Größe", stored, derived)
    data = data_of(text)
    assert 200 < len(data) <= 260
    assert data == ",".join(str(G(1, n)) for n in range(data.count(",") + 1))
    fields = [(line[:2], line[11:]) for line in text.splitlines()]
    assert {("%O", "0,2"), ("%K", "nonn"), ("%N", "Grosse")} <= set(fields)
    assert ("%F", "a(n) = (2*n - 1)*a(n-1) + a(n-2) for n >= 2.") in fields
    assert all(word in text for word in ("exp(1)", "Verify", "your own words", submission.POLICY))


@pytest.mark.parametrize(("by", "keyword", "offsets"), [("k", "tabl", "0,9"), ("n", "tabf", "0,8")])
def test_a_draft_of_a_triangle(stored, by, keyword, offsets):
    derived = {Formula("E", 1): construction.monic("E", 1)}
    text = drafted(f"reading: E triangle, sigma: 1, by: {by}", stored, derived)
    assert f"nonn,{keyword}\n%O A______ {offsets}\n" in text
    assert f"T(n,k) = E_1({'k,n' if by == 'k' else 'n,k'}), n >= 0," in text
    assert "Rows n = 0.." in text
    assert "%F A______ E_1(n,k) = E_1(n-2,k-2)" in text.replace("(2*n - 1)*E_1(n-1,k-2) + ", "")


def test_a_draft_has_four_terms_or_says_how_to_get_them(stored):
    assert data_of(drafted("reading: G column, n: 60", stored)).count(",") == 3
    short = drafted("reading: G column, n: 60", stored, digits=200)
    assert 'needs 4 terms. Raise "bfile_max_digits"' in short


@pytest.mark.parametrize(
    "fields", ["reading: E row, sigma: 2, n: 12", "reading: E column, sigma: 2, k: 6"]
)
def test_a_complete_sequence_says_so(stored, fields):
    text = drafted(fields, stored)
    assert "%K A______ nonn,fini,full\n" in text
    assert "</a> (complete sequence)\n" in text
    assert "nonn,fini\n" in drafted(fields, stored, digits=1)


def test_a_long_formula_is_linked(folder):
    (part,) = own_entry("reading: G row, sigma: 6")[0].parts
    write(part)
    text = drafted("reading: G row, sigma: 6", Stored([part.path]))
    assert max(map(len, text.splitlines())) < 1000
    assert "Upload results/recurrences/new-mine.txt as a______.txt" in text
    assert '<a href="/A______/a______.txt">Recurrence</a>' in text


@pytest.mark.parametrize(
    "modifier", [None, "ordered", "exact_size", "steal_weight", "partial_sums"]
)
@pytest.mark.parametrize("reading", READINGS)
def test_every_symbol_is_defined_and_every_sum_has_limits(reading, modifier):
    kind = READINGS[reading]
    fields = {"reading": reading} | dict.fromkeys(kind.numbers + kind.lines, 2)
    entry = build("mine", fields | ({modifier: 2} if modifier else {}))
    notation = entry.reading.count.notation
    for letter in re.findall(r"\b([A-Z])_", entry.definition + notation):
        assert re.search(rf"{letter}_s\([nk,]+\) (=|counts|is) ", notation)
    assert not re.search(r"Sum_(?!\{\w=[^}]+\.\.[^}]+\})", entry.definition + notation)
