"""A b-file is as long as its settings allow, and names the settings that would give more."""

import re
from random import Random

import pytest

from giftexchange import G
from giftexchange.errors import UserError
from giftexchange.products.sequence import SequenceFiles
from support import own_request, random_fields


def made(fields, **settings):
    """Return the sequence, once every comparison of its job has agreed."""
    settings = {"sequence_recurrence_seconds": 0} | settings
    request, sources = own_request(fields, **settings)
    sequence = SequenceFiles(request, sources)
    assert {check.status for check in sequence.build([])[1]} == {"agrees"}, (fields, settings)
    return sequence


@pytest.mark.parametrize(("first_row", "terms"), [(55, 21), (45, 136)])
def test_a_long_cell_that_is_not_read_ends_nothing(folder, first_row, terms):
    sequence = made(f"reading: G antidiagonals, first_row: {first_row}", diagonal_reach=60)
    cells = [G(first_row + d - k, k) for d in range(61 - first_row) for k in range(d + 1)]
    ours = [*map(int, sequence.bfile.terms)]
    assert ours == cells[: len(ours)]
    if sequence.note.ends_at == '"diagonal_reach"':
        assert len(ours) == terms
    else:
        assert max(cells[len(ours) : len(ours) + 16]) >= 10**1000


@pytest.mark.parametrize(
    ("fields", "settings", "terms", "ends_at"),
    [
        ("E triangle, sigma: 1, zeros: no", {"bfile_max_terms": 15}, 15, ["bfile_max_terms"]),
        ("E triangle, sigma: 1, zeros: no", {"bfile_max_terms": 14}, 10, ["bfile_max_terms"]),
        ("E triangle, sigma: 1, zeros: no", {"bfile_max_digits": 2}, 10, ["bfile_max_digits"]),
        ("G row, sigma: 1", {"bfile_max_terms": 41}, 41, ["n_max", "bfile_max_terms"]),
        ("E diagonal, sigma: 1, k: n", {}, 41, ["n_max"]),
        ("E diagonal, sigma: 1, k: 3n-9, shift: 10", {"bfile_max_digits": 1}, 31, ["n_max"]),
        ("G column, n: 9, shift: 9", {"bfile_max_digits": 5}, 0, ["bfile_max_digits"]),
    ],
)
def test_what_ends_a_bfile(stored, fields, settings, terms, ends_at):
    note = made(f"reading: {fields}", **settings).note
    assert (note.terms, re.findall(r'"(\w+)"', note.ends_at)) == (terms, ends_at)
    assert note.warning.startswith("Its b-file is empty. Raise") == (not terms)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_raising_the_settings_that_are_named_gives_more_or_names_another(folder, seed):
    random, lengthened = Random(seed), 0
    for _ in range(25):
        fields = random_fields(random)
        settings = {
            key: random.randint(4, 12)
            for key in ("n_max", "triangle_n_max", "column_reach", "diagonal_reach")
        } | {"bfile_max_digits": random.choice([1, 3, 9]), "bfile_max_terms": random.randint(1, 40)}
        try:
            first = made(fields, **settings)
        except UserError:
            continue
        before = first.note
        named = re.findall(r'"(\w+)"', before.ends_at)
        raised = {key: settings[key] + (500 if "bfile" in key else 2) for key in named}
        after = made(fields, **settings | raised).note
        # What the next row is like is not known before it is stored.
        is_hidden = set(re.findall(r"bfile\w+", after.ends_at)) - set(named)
        assert after.terms > before.terms or is_hidden or first.bfile.complete, (fields, settings)
        lengthened += after.terms > before.terms
    assert lengthened >= 15
