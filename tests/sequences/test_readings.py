"""The vocabulary of sequences, against definitions written out with the library's E, G and H."""

import json
from itertools import accumulate, islice
from math import factorial

import pytest

from giftexchange import E, G, H
from giftexchange.check.arrays import stored_cuts
from giftexchange.check.entries import published_terms
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.maths import game
from giftexchange.maths.modular import PRIME
from giftexchange.oeis import bfile, comments
from giftexchange.sequences import catalogue
from giftexchange.sequences.readings import flattened
from support import (
    ROOT,
    change_digit,
    own_entry,
    own_request,
    plan_from,
    reader_of,
    request_named,
    write_cuts,
)

N = range(7)


def sums(sigma, k, cell=lambda n, k: 1):
    return sum(cell(n, k) * E(sigma, n, k) for n in range(k + 1)) if sigma >= 0 else int(k == 0)


def ordering(n, k):
    return factorial(n)


def played(sigma, wrapped, opened=0, **rules):
    games = game.scenarios(sigma, wrapped + opened, pool_in_order=True, opened=opened, **rules)
    return len(list(games))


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
        ("reading: G diagonal, sigma: 2, n: 2n+1", 0, [G(2, 2 * n + 1) for n in N]),
        ("reading: G column, n: 3, ordered: yes", 0, [6 * G(s, 3) for s in N]),
        ("reading: G column, n: 2, exact_size: yes", 0, [1, *(G(s + 1, 2) - G(s, 2) for s in N)]),
        ("reading: G row, sigma: 1, steal_weight: -1", 0, [1, 0, 1, -5, 36, -329]),
        (
            "reading: G row, sigma: 3, steal_weight: 2",
            0,
            [sum(2 ** (k - n) * E(3, n, k) for k in range(n, 30)) for n in N],
        ),
        ("reading: G row, sigma: 2, steal_back: no", 0, [1, 2, 15, 361, 18501, 1617876]),
        ("reading: G row, sigma: 3, steal_back: no", 0, [1, 2, 23, 2712, 1125496, 1045665476]),
        (
            "reading: H, sigma: 2, steal_back: no",
            1,
            [factorial(n) * played(2, n, steal_back=False) for n in range(1, 5)],
        ),
        ("reading: G column, n: 2, steal_back: no", 0, [played(s, 3, steal_back=False) for s in N]),
        ("reading: position, sigma: 2, n: 2, k: n", 0, [played(2, 2, k) for k in range(3)]),
        ("reading: position, sigma: 3, k: 1", 0, [played(3, n, 1) for n in range(3)]),
        (
            "reading: position antidiagonals, sigma: 2, steal_back: no",
            0,
            [played(2, d - k, k, steal_back=False) for d in range(4) for k in range(d + 1)],
        ),
        ("reading: E diagonal, sigma: n, n: 2n, k: 3n+1", 0, [E(n, 2 * n, 3 * n + 1) for n in N]),
        ("reading: E diagonal, sigma: 9, n: n-2, k: n", 2, [E(9, n, n + 2) for n in N]),
        ("reading: E column sums, sigma: n, k: 2n", 0, [sums(n, 2 * n) for n in N]),
        ("reading: E column sums, sigma: 3, ordered: yes", 0, [sums(3, k, ordering) for k in N]),
        (
            "reading: E column sums, sigma: 2, steal_weight: -2",
            0,
            [sums(2, k, lambda n, k: (-2) ** (k - n)) for k in N],
        ),
        (
            "reading: E column sums triangle, exact_size: yes, first_row: 1, first_column: 1",
            1,
            [sums(s, k) - sums(s - 1, k) for k in N for s in range(k)],
        ),
        (
            "reading: E column sums antidiagonals, first_column: 1",
            0,
            [sums(h - 1, d - h) for d in N for h in range(1, d + 1)],
        ),
        (
            "reading: E triangle, sigma: 7, by: k, ordered: yes, exact_size: yes",
            0,
            [factorial(n) * (E(7, n, k) - E(6, n, k)) for k in range(12) for n in range(k + 1)],
        ),
        (
            "reading: E row, sigma: 2, n: 2, steal_weight: 3",
            0,
            [0, 0, *(3**j * E(2, 2, 2 + j) for j in range(5))],
        ),
    ],
)
def test_readings(stored, fields, offset, expected):
    (request, _), expected = own_request(fields), list(expected)
    entry = request.entry
    assert ReferenceSequence(entry.given).terms(len(expected)) == [
        term % PRIME for term in expected
    ]
    assert entry.offset == offset
    assert list(map(int, islice(entry.read(reader_of(request).groups), len(expected)))) == expected
    if cut := request.stored_cut:
        assert {check.status for check in stored_cuts.check_cut(cut)} == {"agrees"}
        change_digit(cut.cut.path, -1, -1)
        assert "disagrees" in {check.status for check in stored_cuts.check_cut(cut)}


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("reading: E row, sigma: 2, n: 3, offset: 2", [E(2, 3, k) for k in range(2, 10)]),
        ("reading: E column, sigma: 2, k: 6, offset: 1", [E(2, n, 6) for n in range(1, 7)]),
    ],
)
def test_finite_readings_end(stored, fields, expected):
    selected = bfile.select(own_entry(fields), stored.groups, 1000, 1000)
    assert list(map(int, selected.terms)) == expected
    assert selected.complete


@pytest.mark.parametrize("change", ["offset: 2", "shift: 1", "prepend: [4]", "steal_weight: 2"])
def test_a_header_with_no_record_is_recognised_by_its_form(stored, change):
    request, _ = own_request(f"reading: G row, sigma: 2, {change}")
    header = bfile.select(request.entry, reader_of(request).groups, 1000, 9).header
    assert comments.lines_like_a_header(["# a(n) = mine", *header, "# Mine"]) == header
    assert comments.lines_like_a_header([*header[:2], "# Mine", header[2]]) == header[1:]


def test_columns_beyond_those_held_are_read_again(stored, monkeypatch):
    entry = own_entry("reading: E triangle, sigma: 2, by: k")
    monkeypatch.setattr(flattened, "_COLUMNS_HELD", 5)
    expected = [str(E(2, n, k)) for k in range(41) for n in range(k + 1)]
    assert list(entry.read(stored.groups)) == expected


def test_the_neighbours_have_their_terms_and_checksums(folder, monkeypatch):
    monkeypatch.setattr(catalogue, "_LEAST_STORED", 0)
    known = json.loads((ROOT / "tests/data/neighbours.json").read_text())["entries"]
    plan = plan_from(configfiles=[ROOT / "tests/data/neighbours.yaml"])
    assert len(known) == 13
    for request in (request_named(plan, name) for name in known):
        entry = request.entry
        write_cuts(request.stored_cut)
        lines = bfile.select(
            entry, reader_of(request).groups, 1000, plan.settings.bfile_max_terms
        ).lines
        checks = list(published_terms.against_snapshot(entry.name, lines, known))
        assert {check.status for check in checks} == {"agrees"}, entry.name
        assert list(entry.terms) == known[entry.name]["terms"][: len(entry.terms)]


def test_a_diagonal_of_e_goes_as_far_as_the_triangle_would(folder):
    request, _ = own_request("reading: E diagonal, sigma: 2, k: n+1", n_max=200)
    assert request.stored_cut.last == 125
