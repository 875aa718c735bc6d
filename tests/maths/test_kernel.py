"""The C kernel against Python's integers. with_sanitizers.sh also runs these under ASan."""

import os
from array import array
from itertools import accumulate, islice

import pytest
from gmpy2 import mpz
from hypothesis import example, given, settings
from hypothesis import strategies as st

from giftexchange import kernel
from giftexchange.arrays import compute, digits, parquet
from giftexchange.arrays.parts import Part
from giftexchange.kernel import recurrences
from giftexchange.maths import modular, moments, triangle

native = kernel.native
pytestmark = pytest.mark.skipif(
    not native and not os.environ.get("CI"), reason="the kernel is not built"
)

BASE = 10**18
NUMBERS = st.one_of(
    st.integers(0, 10**90),
    st.builds(lambda e, d: max(0, 10**e + d), st.integers(0, 400), st.integers(-2, 2)),
    st.builds(lambda e, d: max(0, BASE**e + d), st.integers(0, 9), st.integers(-2, 2)),
)
FACTORS = st.one_of(st.integers(1 - BASE, BASE - 1), st.sampled_from([BASE - 1, 1 - BASE, 0, 1]))


def numbers(values):
    """Convert integers to the kernel's list of numbers."""
    return native.parse([str(value) for value in values])


def values(capsule):
    """Convert the kernel's list of numbers to strings."""
    return digits.from_buffers(*native.digits(capsule)).to_pylist()


def buffers(texts):
    """Return Arrow's offsets and text for some byte strings."""
    return array("q", accumulate(map(len, texts), initial=0)), b"".join(texts)


def flat(blocks):
    return [value for block in blocks for value in block.to_pylist()]


def run(state, terms, divisor=1):
    """Return the sum of (constant + slope * 7) * state[source] over the terms, over the divisor.

    Each term is (constant, slope, source). The kernel runs this as a program of one assignment,
    whose target is the first number of the next state, for n = 7.
    """
    words = [2 * len(state), divisor, len(terms), *(word for term in terms for word in term)]
    after, before = native.iterate(array("q", words).tobytes(), numbers(state), 7, 1)
    assert values(before) == [str(state[0])]
    return int(values(after)[0])


@given(st.lists(NUMBERS))
def test_digits_come_back(some):
    assert values(numbers(some)) == [str(value) for value in some]


@settings(max_examples=300)
@given(st.lists(st.tuples(FACTORS, NUMBERS), min_size=1, max_size=40))
@example([(1, 10**360 - 1), (1, 1)])
@example([(1, 10**360), (-1, 1)])
@example([(BASE - 1, BASE**3 - 1)] * 40)
@example([(1 - BASE, BASE**3 - 1)] * 19 + [(BASE - 1, BASE**3 - 1)] * 19)
# Batches of exactly the largest load, 4 * BASE, with the largest limbs, and of either sign.
@example([(BASE - 1, BASE**3 - 1)] * 4 + [(4, BASE**3 - 1)])
@example([(1 - BASE, BASE**3 - 1)] * 4 + [(-4, BASE**3 - 1)] + [(BASE - 1, BASE**4 - 1)] * 4)
# Small factors, so that the number of terms ends a batch, and not their load.
@example([(1, BASE**3 - 1)] * 40)
def test_sums_of_products(pairs):
    state, total = [x for _, x in pairs], sum(factor * x for factor, x in pairs)
    sign = -1 if total < 0 else 1
    terms = [(sign * factor, 0, i) for i, (factor, _) in enumerate(pairs)]
    assert run(state, terms) == abs(total)
    if total:
        with pytest.raises(ArithmeticError, match="negative"):
            run(state, [(-a, b, i) for a, b, i in terms])


@settings(max_examples=200)
@given(NUMBERS, st.one_of(st.integers(2, 1000), st.integers(2, 2**63 - 1)))
@example(BASE**3 - 1, 2)
@example(BASE**3 - 1, 2**62)
@example(BASE**3 - 1, 2**63 - 1)
def test_division_is_exact_or_refused(quotient, divisor):
    assert run([quotient * divisor], [(-6, 1, 0)], divisor) == quotient
    with pytest.raises(ArithmeticError, match="not exact"):
        run([quotient * divisor + 1], [(1, 0, 0)], divisor)


@given(NUMBERS, NUMBERS, NUMBERS)
def test_multipliers_of_several_limbs(binomial, low, extra):
    # For sigma = 2, row 1 has three cells and row 2 has five. The last cell of row 1 is large
    # enough that no cell of row 2 is negative.
    above = [low, extra, binomial * (2 * low + extra)]
    row = values(native.next_row(numbers(above), 2, 2, numbers([binomial, 0]), 0))
    expected = list(accumulate([*above, -binomial * low, 0], lambda cell, gain: 2 * cell + gain))
    assert row == [str(cell) for cell in expected]


@given(st.integers(0, 14), st.integers(0, 30), st.integers(0, 5))
@example(0, 0, 9)
@example(0, 3, 9)
@example(300, 0, 4)
@example(120, 3, 2)
def test_rows_are_pythons(sigma, first, more):
    rows = islice(triangle.rows(sigma, first), more + 1)
    ours = flat(compute.blocks(Part("E", sigma, first, first + more)))
    assert ours == [str(cell) for row in rows for cell in row]


@given(st.integers(0, 33), st.integers(0, 70))
@example(0, 64)
@example(recurrences.LAST_SIGMA, 40)
@example(200, 3)
def test_moments_are_pythons(sigma, last):
    assert flat(compute.blocks(Part("G", sigma, 0, last))) == list(moments.digits(sigma, last))


@given(st.lists(NUMBERS), st.integers(0, 3))
@example([10**400 - 1] * 1000, 0)
@example([modular.PRIME, modular.PRIME**9, 0], 0)
def test_residues_and_totals(some, skip):
    block = digits.block(map(str, some)).slice(skip)
    residues, total = digits.residues_and_total(block)
    assert (residues, mpz(total)) == ([x % modular.PRIME for x in some[skip:]], sum(some[skip:]))
    assert total == str(mpz(total))


@given(st.lists(st.binary(max_size=3) | st.from_regex(rb"[0-9]{1,40}[/:0]?", fullmatch=True)))
def test_bytes_that_are_not_digits(texts):
    are_digits = all(text.isdigit() for text in texts)
    assert native.valid(*buffers(texts)) == are_digits
    if not are_digits:
        with pytest.raises(ValueError, match="not strings of digits"):
            native.residues_and_total(*buffers(texts))


@pytest.mark.parametrize("offsets", [[], [-1, 2], [0, 5], [0, 3, 2], [2, 2], [0, 2**62], [9, 1]])
def test_bad_offsets(offsets):
    assert not native.valid(array("q", offsets), b"1234")
    assert not native.valid(array("q", [0, 1]).tobytes()[:-1], b"1234")
    with pytest.raises(ValueError, match="not strings of digits"):
        native.residues_and_total(array("q", offsets), b"1234")


def iterate(words, state, steps=1):
    return native.iterate(array("q", words).tobytes(), numbers(state), 0, steps)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: native.parse(["12x"]), "not a string of digits"),
        (lambda: native.parse([""]), "not a string of digits"),
        (lambda: native.parse(["1\x002"]), "not a string of digits"),
        (lambda: native.digits("12"), "PyCapsule"),
        (lambda: native.next_row(numbers([1]), 2, 2, numbers([1, 1]), 0), "do not fit"),
        (lambda: native.next_row(numbers([1, 1, 1]), 2, 2, numbers([1, 1]), 1), "do not fit"),
        (lambda: native.next_row(numbers([1, 1, 1]), 2, 2, numbers([1, 1]), -1), "do not fit"),
        (lambda: native.next_row(numbers([1]), BASE, 0, numbers([]), 0), "do not fit"),
        (lambda: run([1], [(1, 0, 3)]), "a term"),
        (lambda: run([1], [(1, 0, -1)]), "a term"),
        (lambda: run([1], [(BASE, 0, 0)]), "a term"),
        (lambda: run([1], [(-BASE, 0, 0)]), "a term"),
        (lambda: run([1], [(0, 2**64 // 7 + 1, 0)]), "a term"),  # The factor is 5 modulo 2^64.
        (lambda: run([1], [(1, 0, 0)], 0), "an assignment"),
        (lambda: iterate([3, 1, 0], [1]), "an assignment"),
        (lambda: iterate([2, 1, 5], [1]), "an assignment"),
        (lambda: iterate([2, 1, -1], [1]), "an assignment"),
        (lambda: iterate([2, 1], [1]), "cut short"),
        (lambda: native.iterate(b"123", numbers([1]), 0, 1), "cut short"),
        (lambda: iterate([], []), "nothing to iterate"),
        (lambda: iterate([], [1], steps=-1), "nothing to iterate"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_only_strings_are_parsed():
    with pytest.raises(TypeError):
        native.parse([12])


@pytest.mark.parametrize("part", [Part("E", 3, 2, 90), Part("G", 2, 0, 1200)])
def test_the_files_are_the_same_either_way(folder, monkeypatch, part):
    parquet.write(part, compute.blocks(part))
    with_kernel = part.path.read_bytes()
    answers = [digits.residues_and_total(group) for group in parquet.read(part)]
    monkeypatch.setattr(kernel, "native", None)
    parquet.write(part, compute.blocks(part))
    assert part.path.read_bytes() == with_kernel
    assert [digits.residues_and_total(group) for group in parquet.read(part)] == answers
