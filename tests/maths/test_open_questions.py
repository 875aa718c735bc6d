"""docs/questions.md: the five moves on the real sets, and the rows that a run gives the answers."""

import re
from collections import Counter
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import pytest
from flint import fmpq_poly

from giftexchange import E, G, published
from giftexchange.arrays.parts import Part
from giftexchange.check.paper import open_questions
from giftexchange.check.paper.claims import symbolic
from giftexchange.maths import construction
from support import ROOT, change_digit


class Partition(NamedTuple):
    blocks: tuple
    marked: tuple = ()
    star: int = 0

    @property
    def largest(self):
        return sum(map(len, [*self.blocks, self.marked]))

    def holding(self, label):
        return next(block for block in self.blocks if label in block)

    def marking(self, block):
        """Join an unmarked block to the marked one, which may be empty."""
        others = tuple(other for other in self.blocks if other != block)
        return Partition(others, tuple(sorted(self.marked + block)))

    def without(self, x):
        def lowered(block):
            return tuple(label - (label > x) for label in block if label != x)

        return Partition(tuple(map(lowered, self.blocks)), lowered(self.marked))

    def __str__(self):
        def spelled(block):
            text = "".join(f"{label}{'*' * (label == self.star)}" for label in block)
            return f"[{text}]" if block == self.marked else text

        return " ".join(map(spelled, sorted(filter(None, [*self.blocks, self.marked]))))


def splits(labels, n):
    """Yield the partitions into n blocks of at most three labels."""
    if not n <= len(labels) <= 3 * n:
        return
    if not labels:
        yield ()
    for size in range(3 if labels else 0):
        for others in combinations(labels[1:], size):
            rest = [label for label in labels[1:] if label not in others]
            yield from (((labels[0], *others), *blocks) for blocks in splits(rest, n - 1))


@cache
def members(letter, n):
    if letter == "O":
        stars = ((s, label) for s in members("S", n) for block in s.blocks for label in block)
        return [s._replace(star=label) for s, label in stars]
    size = "ASPT".index(letter)
    return [
        Partition(blocks, marked)
        for k in range(size, size + 3 * n + 1)
        for marked in combinations(range(1, k + 1), size)
        for blocks in splits([x for x in range(1, k + 1) if x not in marked], n)
    ]


# Each move takes a member and the number of its copy, and returns the same two things.
def move_1(a, _):
    return a.marking(a.holding(a.largest)).without(a.largest), 1


def move_2(a, copy):
    return a.marking(a.blocks[copy - 1]), 1


def move_3(s, _):
    (x,), a = s.marked, s.without(s.marked[0])
    return (a, 1) if x == s.largest else (a.marking(a.holding(x)), a.holding(x).index(x) + 1)


def move_4(p, copy):
    x = p.marked[copy - 1]
    if x == p.largest or x + 1 in p.marked:
        return p.without(x), 1 if x == p.largest else 2
    return p.without(x)._replace(star=x), 1


def move_5(s, copy):
    block, seat = s.blocks[(copy - 1) // 3], (copy - 1) % 3
    if seat < len(block):
        return s._replace(star=block[seat]), 1
    joined = s.marking(block)
    return joined, (seat - len(block)) * len(joined.marked) + joined.marked.index(*s.marked) + 1


MOVES = {
    move_1: ("1A", "1A' 1S' 1P'"),
    move_2: ("nA", "1S' 1P' 1T'"),
    move_3: ("1S", "1A 1S' 2P' 3T'"),
    move_4: ("2P", "2S 1O"),
    move_5: ("3nS", "1O 4P' 3T'"),
}


def union(text, n):
    for number, times_n, letter, prime in re.findall(r"(\d?)(n?)([A-Z])('?)", text):
        copies = int(number or 1) * (n if times_n else 1)
        yield from product(members(letter, n - len(prime)), range(1, copies + 1))


@pytest.mark.parametrize("n", [1, 2, 3])
@pytest.mark.parametrize("move", MOVES)
def test_each_move_is_a_bijection(move, n):
    left, right = MOVES[move]
    images = Counter(move(*member) for member in union(left, n))
    assert len(members("A", n)) == G(2, n)
    assert images == dict.fromkeys(union(right, n), 1)


def test_the_examples_on_the_page():
    page = (ROOT / "docs/questions.md").read_text()
    rows = re.findall(r"^\| (\d) \| `(.*?)` \|.*\| `(.*?)` \|", page, re.MULTILINE)
    spelled = {str(x): x for x in (*members("A", 3), *members("S", 2), *members("P", 2))}
    copies = []
    for (number, before, after), copy in zip(rows, [1, 2, 1, 1, 2, 3], strict=True):
        image, image_copy = [*MOVES][int(number) - 1](spelled[before], copy)
        assert str(image) == after
        copies.append(image_copy)
    assert copies == [1, 1, 1, 1, 1, 2]


class Sets(Counter):
    """How many copies there are of each set. No step may use copies that are not there."""

    def trade(self, times, given, taken):
        self.subtract({name: times * copies for name, copies in given.items()})
        assert times >= 0 <= min(self.values())
        self.update({name: times * copies for name, copies in taken.items()})

    def lemma_1(self, times, n):
        assert n >= 1
        self.trade(times, {("S", n): 1, ("S", n - 1): 1}, {("A", n): 3 * n, ("A", n - 1): 1})

    def lemma_2(self, times, n):
        assert n >= 1
        taken = {("S", n): 3 * n, ("A", n): 9 * n + 1, ("A", n - 1): 5}
        self.trade(times, {("A", n + 1): 2}, taken)


@pytest.mark.parametrize("n", range(4, 12))
def test_the_lemma_gives_30_with_nothing_subtracted(n):
    sets = Sets({("A", n): 2})
    for times, index in ((1, n - 1), (2, n - 2), (1, n - 3)):
        sets.lemma_2(times, index)
    assert [sets["A", n - i] for i in range(1, 5)] == [9 * n - 12, 18 * n - 31, 9 * n - 16, 5]
    sets.lemma_1(3 * (n - 1), n - 1)
    sets.lemma_1(3 * (n - 3), n - 2)
    terms = construction.monic("G", 2).terms.items()
    assert dict(+sets) == {("A", n - i): -2 * c(n) for (i, _), c in terms if i}


@pytest.mark.parametrize("n", range(3, 12))
def test_the_lemma_gives_36_with_nothing_subtracted(n):
    sets = Sets({("A", n): 2 * (n - 2)})
    sets.lemma_2(n - 2, n - 1)
    sets.lemma_2(n - 1, n - 2)
    sets.lemma_1(3 * (n - 1) * (n - 2), n - 1)
    claim = next(c for c in published.paper("claims") if c["place"] == "Equation (36)")
    terms = symbolic.as_recurrence(claim["statement"].partition(" for ")[0], 2)[0].terms
    scale = -2 * (n - 2) / terms[0, 0](n)
    assert dict(+sets) == {("A", n - i): scale * c(n) for (i, _), c in terms.items() if i}


@pytest.mark.parametrize("n", range(8))
def test_for_sigma_1_the_polynomial_solves_bessels_equation(n):
    y, w = fmpq_poly([E(1, n, k) for k in range(n, 2 * n + 1)]), fmpq_poly([0, 1])
    assert w**2 * y.derivative().derivative() + (2 * w + 2) * y.derivative() == n * (n + 1) * y


def test_the_default_run_has_a_row_for_each_question(default_run):
    rows = default_run.checks("agrees").set_index("place").method
    assert [rows[f"Question ({number})"] for number in ("i", "ii", "iii")] == [
        "checked exactly for n ≤ 5, σ = 1, 2, 3, 4, 5",
        "checked exactly for n ≤ 3, σ = 1, 2, 3",
        "checked exactly for n ≤ 20, σ = 2",
    ]


@pytest.mark.parametrize(("array", "row"), [("E", 6), ("E", 12), ("G", 3)])
def test_one_wrong_value_refutes_each_question(stored, array, row):
    assert [check.status for check in open_questions.checks(stored)] == ["agrees"] * 3
    change_digit(Part(array, 2, 0, 40).path, row)
    assert [check.status for check in open_questions.checks(stored)] == ["disagrees"] * 3
