"""Every sentence about a sequence is true of its terms, for random readings and modifiers.

A name is read literally, and what it describes is listed by brute force.
"""

import re
from collections import Counter
from functools import cache
from math import factorial
from random import Random

import pytest
import yaml

from giftexchange.check.entries import offset_hints
from giftexchange.errors import UserError
from giftexchange.maths import game
from giftexchange.products.sequence import SequenceFiles
from giftexchange.sequences.fields import build
from support import own_request, random_fields

SEEDS = pytest.mark.parametrize("seed", range(6))
TOTAL = r"(?:the )?(?P<total>[Nn]umber of|[Ss]um of the weights of the) "
PARTITIONS = re.compile(
    rf"{TOTAL}(?P<ordered>ordered )?partitions of a set of (?P<k>\S+) labels? into (?:(?P<n>\S+) )?"
    r"blocks?(?: of size at most (?P<most>[^\s,]+)|, the largest of size (?P<exact>[^\s,]+)"
    r"(?P<none> \(taken as 0 if there is no block\))?)"
    r"(?:, where each label but the least of its block multiplies the weight by (?P<weight>\S+))?"
)
GAMES = re.compile(
    rf"{TOTAL}(?:gift exchange games with (?P<gifts>\S+) gifts?|ways to finish a gift exchange "
    r"game from (?P<opened>\S+) opened gifts? and (?P<wrapped>\S+) wrapped ones?), where the "
    r"gifts are unwrapped in order(?:,| and) each gift is stolen at most (?P<most>\S+) times?"
    r"(?:(?:,| and) some gift (?:other than the last|that is open before the last unwrapping) is "
    r"stolen exactly (?P<exact>\S+) times?)?(?P<back>(?:,| and) no gift is stolen straight back)?"
    r"(?: and each steal multiplies the weight by (?P<weight>\S+))?"
)


class TooMany(Exception):
    """They cannot be listed quickly."""


@cache
def block_sizes(labels):
    """Count the partitions of so many labels by the sizes of their blocks."""
    if labels <= 0:
        return Counter([()] if labels == 0 else [])
    found = Counter()
    for sizes, ways in block_sizes(labels - 1).items():
        for i in range(len(sizes) + 1):
            found[tuple(sorted([*sizes[:i], sum(sizes[i : i + 1]) + 1, *sizes[i + 1 :]]))] += ways
    return found


def partitions(said, number):
    if number("k") > 20:
        raise TooMany
    for sizes, ways in block_sizes(number("k")).items():
        largest = max(sizes, default=0 if said["none"] or said["most"] else None)
        fits = largest <= number("most") if said["most"] else largest == number("exact")
        if fits and (not said["n"] or len(sizes) == number("n")):
            yield ways * factorial(len(sizes) if said["ordered"] else 0), sum(sizes) - len(sizes)


def games(said, number):
    opened = number("opened") if said["opened"] else 0
    wrapped = number("gifts" if said["gifts"] else "wrapped")
    if wrapped and (number("most") + 1) * (wrapped + opened - 1) > 8:
        raise TooMany
    rules = {"pool_in_order": True, "steal_back": not said["back"], "opened": opened}
    for actions in game.scenarios(number("most"), wrapped + opened, **rules):
        taken = Counter(gift for _, gift in actions)
        last = wrapped + opened if wrapped else 0
        steals = [taken[gift] - (gift > opened) for gift in range(1, last)]
        if not said["exact"] or number("exact") in steals:
            yield 1, sum(steals)


def literally(words, **indices):
    if total := re.fullmatch(r"(?:the s|S)um over (\w)=(.*?)\.\.(\S+) of (.*)", words):
        first, last = (eval(end, indices) for end in total.group(2, 3))
        return sum(literally(total[4], **indices | {total[1]: i}) for i in range(first, last + 1))
    if factor := re.fullmatch(r"(\S+)! times (.*)", words):
        return factorial(eval(factor[1], indices)) * literally(factor[2], **indices)
    said = PARTITIONS.fullmatch(words) or GAMES.fullmatch(words)
    assert said, words
    assert said["total"].endswith("umber of") == (not said["weight"]), words
    listed = partitions if said.re is PARTITIONS else games
    things = listed(said, lambda name: eval(said[name], indices))
    return sum(ways * int(said["weight"] or 1) ** steals for ways, steals in things)


def sequences(seed, wanted):
    """Yield the fields, the b-file and the draft of sequences whose own checks all agree."""
    random = Random(seed)
    while wanted:
        fields = random_fields(random)
        try:
            request, sources = own_request(
                fields, n_max=9, column_reach=9, bfile_max_terms=60, sequence_recurrence_seconds=0
            )
        except UserError:
            continue
        sequence, entry = SequenceFiles(request, sources), request.entry
        texts, checks = sequence.build([])
        assert {check.status for check in checks} == {"agrees"}, (fields, checks)
        wanted -= 1
        yield entry, texts[entry.path], texts[entry.draft_path]


def field(draft, code):
    return re.findall(rf"^%{code} A_+ (.*)", draft, re.MULTILINE)


def places(header):
    """Yield the n and k of each term of a table, as its header orders them."""
    if ranges := re.search(r"(\S+) <= k <= (\S+), n >= (-?\d+)", header):
        for n in range(int(ranges[3]), 12):
            low, high = (eval(end, {"n": n}) for end in ranges.group(1, 2))
            yield from ({"n": n, "k": k} for k in range(low, high + 1))
        return
    row, column = map(int, re.search(r"n >= (-?\d+), k >= (\d+)", header).groups())
    for step in range(9):
        for j in range(step + 1)[:: -1 if "descending" in header else 1]:
            yield {"n": row + step - j, "k": column + j}


@SEEDS
@pytest.mark.slow
def test_the_offset_header_and_link_line_agree_and_the_name_gives_the_terms(folder, seed):
    compared = examples = 0
    for entry, bfile, draft in sequences(seed, 50):
        pairs = [[*map(int, line.split())] for line in re.findall(r"^-?\d.*", bfile, re.MULTILINE)]
        header, (name,) = bfile.splitlines()[1], field(draft, "N")
        if not pairs:
            continue
        firsts = [field(draft, "O")[0].partition(",")[0]]
        if "Add to that entry instead" not in draft:  # Otherwise it has no link line.
            firsts.append(re.search(r"n = (-?\d+)\.\.", field(draft, "H")[0])[1])
        firsts += (
            re.findall(r"n >= (-?\d+)", header) if entry.flattened and not entry.prepend else []
        )
        assert {int(first) for first in firsts} == {pairs[0][0]}, entry.given
        words, read = (
            re.sub(r"^.*(a\(n\)|: T\(n,k\)) is |\.$", "", name),
            pairs[len(entry.prepend) :],
        )
        assert bool(entry.prepend) == bool(re.search("For n >= |, after ", name))
        where = places(header) if entry.flattened else ({"n": n} for n, _ in read)
        if re.search("without zeros|is not 0", name):
            cell = re.sub(r"the sum over \S+ of ", "", words).replace("j", "k")
            where = (place for place in where if literally(cell, **place))
        try:
            for (_, term), place in zip(read[:12], where, strict=False):
                assert literally(words, **place) == term, (name, place)
                compared += 1
            for term, words in re.findall(r"^%e A_+ a\(.*?\) = (\S+) is (.*)\.$", draft, re.M):
                assert literally(words) == int(term), words
                examples += 1
        except TooMany:
            pass
    assert compared > 200
    assert examples >= 5


@SEEDS
@pytest.mark.slow
def test_following_a_hint_gives_the_users_terms_at_the_users_indices(folder, seed):
    random, followed = Random(seed), 0
    for entry, bfile, draft in sequences(seed + 100, 50):
        ours = re.findall(r"^-?\d+ (.*)", bfile, re.MULTILINE)
        row = len(re.findall(r"-?\d+", "".join(field(draft, "e")[1:2]))) or 1
        theirs = random.choice([ours[row:], ours[row:], ours[2:], ["5", *ours]])[:6]
        fields = entry.given | {"terms": ",".join(theirs)}
        name = "A999999" if "offset" in fields or random.random() < 0.3 else "mine"
        if theirs == ours[: len(theirs)]:
            continue
        cure = offset_hints.advice(build(name, fields))
        assert '"offset: ' not in cure
        assert name == "mine" or "offset" in fields or 'own as "offset"' in cure
        for way in cure.split(", or with ") if "would agree" in cure else []:
            changed = fields | yaml.safe_load("\n".join(re.findall(r'"(.*?)"', way)))
            text = ", ".join(f"{k}: {v}" for k, v in changed.items() if k != "terms")
            settings = dict.fromkeys(["n_max", "column_reach", "diagonal_reach"], 24)
            lines = SequenceFiles(*own_request(text, name, **settings)).bfile.lines
            assert lines[: len(theirs)] == [f"{i} {t}" for i, t in enumerate(theirs, entry.offset)]
            followed += 1
    assert followed >= 5
