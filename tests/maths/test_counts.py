"""The fast paths against enumeration, the game and the generating function."""

import decimal
import sys
from collections import Counter
from itertools import islice

import pytest
from gmpy2 import mpz
from hypothesis import given
from hypothesis import strategies as st

from giftexchange import E, G, H
from giftexchange.maths import game, growth, modular, moments, triangle


def residue(digits):
    return modular.residue(decimal.Decimal(digits))


def set_partitions(k):
    if k == 0:
        yield []
        return
    for blocks in set_partitions(k - 1):
        yield [*blocks, [k]]
        for i, block in enumerate(blocks):
            yield [*blocks[:i], [*block, k], *blocks[i + 1 :]]


@pytest.mark.parametrize("sigma", range(5))
def test_e_and_column_sums_count_set_partitions(sigma):
    for k, column_sum in zip(range(9), triangle.column_sums(sigma), strict=False):
        counts = Counter(len(p) for p in set_partitions(k) if all(len(b) <= sigma + 1 for b in p))
        assert [E(sigma, n, k) for n in range(-1, 10)] == [counts[n] for n in range(-1, 10)]
        assert column_sum == counts.total()


@pytest.mark.parametrize(("sigma", "n"), [(0, 5), (1, 1), (1, 4), (2, 4), (4, 3), (30, 2)])
def test_h_and_g_count_games(sigma, n):
    assert H(sigma, n) == len(set(game.scenarios(sigma, n, pool_in_order=False)))
    assert G(sigma, n - 1) == len(set(game.scenarios(sigma, n, pool_in_order=True)))


@given(st.integers(0, 14), st.integers(0, 30), st.sampled_from([mpz, decimal.Decimal]))
def test_rows_can_start_anywhere_and_sum_to_the_moments(sigma, first, number):
    rows = [[int(e) for e in row] for row in islice(triangle.rows(sigma, first, number), 4)]
    assert rows == list(islice(triangle.rows(sigma), first, first + 4))
    sums = islice(moments.values(sigma, number), first, first + 4)
    assert [sum(row) for row in rows] == [int(g) for g in sums]


@given(st.integers(0, 12), st.integers(0, 25), st.integers(0, 9))
def test_fast_paths_match_the_generating_function(sigma, first, more):
    last = first + more
    reference = modular.Reference((sigma + 1) * last)
    rows = islice(triangle.row_digits(sigma, first), more + 1)
    assert [list(map(residue, r)) for r in rows] == list(reference.e_rows(sigma, first, last))
    values = list(moments.digits(sigma, last))[first:]
    assert list(map(residue, values)) == list(reference.g_values(sigma, first, last))
    sums = islice(triangle.column_sums(sigma), last + 1)
    assert [b % modular.PRIME for b in sums] == [
        reference.column_sum(sigma, k) for k in range(last + 1)
    ]


def test_huge_values_leave_the_callers_interpreter_alone():
    limit = sys.get_int_max_str_digits()
    with decimal.localcontext(prec=5):
        for text in moments.digits(2, 900):
            assert decimal.getcontext().prec == 5
            last = text
    assert len(last) > 4300
    assert type(G(2, 900)) is int
    assert G(2, 900) == mpz(last)
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: G(-1, 2), ValueError),
        (lambda: G(1, -1), ValueError),
        (lambda: H(1, 0), ValueError),
        (lambda: E(1, 2.5, 3), TypeError),
    ],
)
def test_bad_arguments_are_refused(call, error):
    with pytest.raises(error):
        call()


@pytest.mark.parametrize(("sigma", "last"), [(1, 200), (2, 150), (9, 60), (60, 10)])
def test_size_estimates_are_close(sigma, last):
    actual = sum(len(e) for row in islice(triangle.row_digits(sigma), last + 1) for e in row)
    estimate = growth.total(lambda n: growth.row_digits(sigma, n), 0, last)
    assert estimate == pytest.approx(actual, rel=0.2)
