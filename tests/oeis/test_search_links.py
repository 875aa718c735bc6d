"""The link that searches the OEIS has terms that tell a new sequence from its neighbours."""

import random

import pytest

from giftexchange import G
from giftexchange.errors import UserError
from giftexchange.oeis.bfile import count_in_data
from giftexchange.products.sequence import SequenceFiles
from support import own_request, plan_from, random_fields, terms_of


def note_of(fields, **settings):
    return SequenceFiles(*own_request(fields, **settings)).note


def data_of(fields):
    """Return the terms that an entry for this sequence would show, without their signs."""
    plan = plan_from("sigma=0..40", "n_max=20", f"sequences={{mine: {{{fields}}}}}")
    terms = terms_of(plan.known[0], 90 if "triangle" in fields else 40)
    return [term.lstrip("-") for term in terms[: count_in_data(terms)]]


def is_found(note, fields):
    query = note.search.removeprefix("https://oeis.org/search?q=")
    return f",{query}," in f",{','.join(data_of(fields))},"


@pytest.mark.parametrize(
    ("reading", "sigma"),
    [
        ("E triangle", 12),
        ("E triangle", 30),
        ("E triangle, zeros: false", 12),
        ("E triangle, steal_weight: -1", 12),
        ("E triangle, by: k", 7),
        ("E row, n: 3", 12),
        ("E column, k: 18", 12),
        ("E diagonal, k: 2n", 10),
        ("E column sums", 12),
        ("E column sums, ordered: true", 12),
        ("G row", 12),
    ],
)
def test_only_this_sigma_has_the_terms_of_the_link(folder, reading, sigma):
    def fields(sigma):
        return f"reading: {reading}, sigma: {sigma}"

    note = note_of(fields(sigma), sigma=sigma, n_max=20)
    found = [each for each in range(sigma - 2, sigma + 3) if is_found(note, fields(each))]
    assert found == [sigma]
    assert "With sigma" not in note.search_advice


@pytest.mark.parametrize(
    ("fields", "sigma", "alike"),
    [
        ("reading: E triangle, by: k, sigma: 14", 14, "13 or 15"),
        ("reading: E diagonal, k: n+4, sigma: 4", 4, "5"),
        ("reading: E diagonal, k: n+2, sigma: n+5", 4, "n+4 or n+6"),
    ],
)
def test_the_advice_says_when_no_terms_in_the_data_can_tell(folder, fields, sigma, alike):
    note = note_of(fields, sigma=sigma, n_max=20)
    assert is_found(note, fields)
    assert f"With sigma = {alike} you get the terms of this search too" in note.search_advice


def test_a_sequence_in_which_sigma_varies_gets_a_link(folder):
    note = note_of("reading: G diagonal, sigma: n, n: n+1")
    assert note.search.startswith(f"https://oeis.org/search?q={G(2, 3)},{G(3, 4)},")
    assert note.alike == []


def test_any_new_sequence_gets_a_link(folder):
    generator, links = random.Random(1), 0
    for _ in range(15):
        try:
            note = note_of(random_fields(generator), sigma="0..3", n_max=12)
        except UserError:
            continue
        assert bool(note.search) == (note.status.word == "new")
        links += bool(note.search)
    assert links >= 5
