"""E and G in loops: the same values in any order, in bounded memory, and under threads."""

import re
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from itertools import islice
from math import comb, factorial
from random import Random

import pytest
import yaml
from gmpy2 import mpz
from hypothesis import given
from hypothesis import strategies as st

import giftexchange
from giftexchange import E, G, H
from giftexchange.maths import jumps, modular, moments, triangle, walks
from support import ROOT

ORDERS = {
    "rows": lambda cell: cell,
    "columns": lambda cell: cell[::-1],
    "backwards": lambda cell: (-cell[0], -cell[1]),
    "each row backwards": lambda cell: (cell[0], -cell[1]),
    "diagonals": lambda cell: (cell[1] - cell[0], cell[0]),
    "random": lambda cell: Random(cell[0] * 1000 + cell[1]).random(),
}


@pytest.fixture(params=[walks.MOST_BYTES, 30_000], ids=["roomy", "cramped"])
def memory(request, monkeypatch):
    monkeypatch.setattr(walks, "_walks", {})
    monkeypatch.setattr(walks, "_bytes", 0)
    monkeypatch.setattr(walks, "_MOST_AHEAD", 8)
    monkeypatch.setattr(walks, "MOST_BYTES", request.param)
    yield
    assert sum(walk.size for walk in walks._walks.values()) == walks._bytes <= request.param


def triangle_of(sigma, last):
    rows = enumerate(islice(triangle.rows(sigma), last + 1))
    return {(n, k): e for n, row in rows for k, e in enumerate(row, n)}


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize(("sigma", "last"), [(0, 9), (1, 40), (3, 30), (25, 6)])
def test_cells_in_any_order(memory, order, sigma, last):
    expected = triangle_of(sigma, last)
    assert {cell: E(sigma, *cell) for cell in sorted(expected, key=ORDERS[order])} == expected


@pytest.mark.parametrize("sigma", [0, 1, 3])
def test_terms_in_any_order(memory, monkeypatch, sigma):
    monkeypatch.setattr(walks, "_TREE_FROM", 20)
    expected = list(islice(moments.values(sigma), 200))
    for ns in (range(200), range(199, -1, -1), Random(1).sample(range(200), 40)):
        assert [G(sigma, n) for n in ns] == [expected[n] for n in ns]


def test_threads_share_the_walks(memory):
    expected, g = triangle_of(2, 25), list(islice(moments.values(2), 26))

    def work(seed):
        cells = Random(seed).sample(sorted(expected), len(expected))
        return all(E(2, n, k) == expected[n, k] and G(2, n) == g[n] for n, k in cells)

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(4)))


@given(st.integers(0, 6), st.integers(0, 20), st.integers(0, 90))
def test_a_jump_lands_where_the_steps_do(sigma, n, distance):
    states = list(islice(moments.states(sigma, 0, [mpz(1)] * (sigma + 1)), n + distance + 1))
    assert jumps.jump(sigma, n, states[n], n + distance) == states[-1]


def test_the_ends_of_a_long_row_do_not_cost_the_row(memory):
    n = 20000
    assert E(2, n, n + 1) == comb(n + 1, 2)
    assert E(2, n, 3 * n) == E(2, n, 3 * n - 1) == factorial(3 * n) // (factorial(n) * 6**n)
    assert E(2, n, n + 4) % modular.PRIME == modular.Reference(n + 4).cell(2, n, n + 4)
    assert sum(len(walk.values) for walk in walks._walks.values()) < 30


def test_a_vast_sigma_sets_no_limit():
    assert E(10**30, 3, 10) == E(9, 3, 10) == 9330


def test_a_far_term():
    reference = modular.Reference(3 * 6000)
    assert G(2, 6000) % modular.PRIME == next(reference.g_values(2, 6000, 6000))


def test_the_package_the_changelog_and_the_citation_have_one_version():
    newest_release = re.search(r"^## (.*)", (ROOT / "CHANGELOG.md").read_text(), re.MULTILINE)[1]
    cited = yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"]
    assert giftexchange.__version__ == metadata.version("giftexchange") == newest_release == cited


@pytest.mark.parametrize(
    ("function", "arguments"),
    [(E, (1, 10**12, 2 * 10**12)), (G, (1, 10**12)), (G, (10**12, 2)), (H, (0, 10**12))],
)
def test_a_vast_value_raises_an_exception(function, arguments):
    with pytest.raises(OverflowError, match="billions of digits"):
        function(*arguments)
