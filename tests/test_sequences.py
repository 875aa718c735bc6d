"""The vocabulary of sequences, against definitions written out with the library's E, G and H."""

from itertools import accumulate, islice
from math import factorial

import pytest

from giftexchange import E, G, H
from giftexchange.maths import asymptotics, construction
from giftexchange.oeis import bfile, catalogue, draft, readings, submission
from support import settings_from

N = range(7)


def entry_of(fields, name="mine"):
    return catalogue.entries(settings_from(f"sequences={{{name}: {{{fields}}}}}"))[0]


@pytest.mark.parametrize(
    ("fields", "offset", "expected"),
    [
        ("reading: G row, sigma: 3, offset: 1, shift: 1", 1, [G(3, n + 2) for n in N]),
        ("reading: G row, sigma: 1, shift: -2", 2, [G(1, n) for n in N]),
        ("reading: G row, sigma: 2, times_factorial: yes", 0, [factorial(n) * G(2, n) for n in N]),
        ("reading: G row, sigma: 2, partial_sums: true", 0, accumulate(G(2, n) for n in N)),
        ("reading: G column, n: 3, prepend: [-1, 0], shift: -2", 0, [-1, 0, G(0, 3), G(1, 3)]),
        ("reading: G diagonal, sigma: 2n-3", 2, [G(2 * n + 1, n + 2) for n in N]),
        ("reading: H, sigma: 2", 1, [H(2, n + 1) for n in N]),
        ("reading: E row sums, sigma: 2", 0, [sum(E(2, n, k) for k in range(20)) for n in N]),
        ("reading: E column sums, sigma: 3", 0, [sum(E(3, n, k) for n in N) for k in N]),
        ("reading: E diagonal, sigma: 2, k: 3n", 0, [E(2, n, 3 * n) for n in N]),
        ("reading: E diagonal, sigma: 2, k: n+4, offset: 2", 2, [E(2, n + 2, n + 6) for n in N]),
        ("reading: E diagonal, sigma: 1, k: 2*n-1", 0, [E(1, n, 2 * n - 1) for n in N]),
        (
            "reading: G antidiagonals, first_row: 1, first_column: 2, offset: 1",
            1,
            [G(d - n, n) for d in range(3, 8) for n in range(2, d)],
        ),
        (
            "reading: E triangle, sigma: 2, first_row: 1, first_column: 1, direction: descending",
            1,
            [E(2, n, k) for n in N for k in range(3 * n, 0, -1)],
        ),
        (
            "reading: E triangle, sigma: 2, by: k, zeros: false",
            0,
            [E(2, n, k) for k in range(12) for n in range(k + 1) if E(2, n, k)],
        ),
        (
            "reading: E triangle, sigma: 3, by: k, first_row: 1, first_column: 1, "
            "times_factorial: yes",
            1,
            [factorial(n) * E(3, n, k) for k in N for n in range(1, k + 1)],
        ),
        (
            "reading: E triangle, sigma: 1, zeros: no, partial_sums: yes",
            0,
            [sum(E(1, n, j) for j in range(k + 1)) for n in N for k in range(n, 2 * n + 1)],
        ),
    ],
)
def test_readings(stored, fields, offset, expected):
    entry, expected = entry_of(fields), list(expected)
    assert entry.offset == offset
    assert list(map(int, islice(readings.terms(entry, stored), len(expected)))) == expected


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("reading: E row, sigma: 2, n: 3, offset: 2", [E(2, 3, k) for k in range(2, 10)]),
        ("reading: E column, sigma: 2, k: 6, offset: 1", [E(2, n, 6) for n in range(1, 7)]),
    ],
)
def test_finite_readings_end(stored, fields, expected):
    selected = bfile.select(entry_of(fields), stored, 1000, 1000)
    assert list(map(int, selected.terms)) == expected
    assert "%K A______ nonn,fini,full\n" in draft.text(selected, "", {}, {})


@pytest.mark.parametrize(
    ("digits", "terms", "count", "limit"),
    [
        (1000, 15, 15, "bfile_max_terms"),
        (1000, 14, 10, "bfile_max_terms"),
        (2, 99, 10, "bfile_max_digits"),
    ],
)
def test_a_bfile_ends_on_a_whole_row(stored, digits, terms, count, limit):
    entry = entry_of("reading: E triangle, sigma: 1, zeros: false")
    selected = bfile.select(entry, stored, digits, terms)
    assert (len(selected.terms), selected.limit) == (count, limit)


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
    selected = bfile.select(plan.entry(f"b{name[1:]}"), stored, 1000, terms)
    note = submission.note(selected, plan.settings)
    assert note.standing == standing
    assert link in note.link_line


def test_a_draft_has_data_offsets_keywords_and_the_proved_formula(stored):
    selected = bfile.select(entry_of("reading: G row, sigma: 1, title: Größe"), stored, 1000, 99)
    derived = {"G1": construction.monic("G", 1)}, {1: asymptotics.coefficients(1)}
    lines = [line.split(" ", 2) for line in draft.text(selected, "", *derived).splitlines()]
    data = "".join(line[2] for line in lines if line[0] in ("%S", "%T", "%U"))
    assert 200 < len(data) <= 260
    assert data == ",".join(str(G(1, n)) for n in range(data.count(",") + 1))
    fields = [(line[0], line[-1]) for line in lines]
    assert {("%O", "0,2"), ("%K", "nonn"), ("%N", "Grosse")} <= set(fields)
    assert ("%F", "a(n) = (2*n - 1)*a(n-1) + a(n-2) for n >= 2.") in fields


@pytest.mark.parametrize(("by", "keyword", "offsets"), [("k", "tabl", "0,9"), ("n", "tabf", "0,8")])
def test_a_draft_of_a_triangle(stored, by, keyword, offsets):
    selected = bfile.select(entry_of(f"reading: E triangle, sigma: 1, by: {by}"), stored, 1000, 99)
    assert f"nonn,{keyword}\n%O A______ {offsets}\n" in draft.text(selected, "", {}, {})
