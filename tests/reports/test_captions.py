"""The read-back of a caption refuses an OEIS entry that is cited for the wrong values."""

import re
from itertools import combinations

import pytest

from giftexchange.check.read_back import ReadBackError
from giftexchange.check.read_back import citations as read_back
from giftexchange.latex import citations

SIGMAS, NS = range(9), range(6)


def written(number):
    """Return the sentence that names the entries of a table, without LaTeX's dollar signs."""
    text = citations.of_g(8, SIGMAS, NS) if number == 8 else citations.of_e(number, number - 2)
    return text.replace("$", "").replace(r"\sigma", "sigma")


def is_accepted(number, sentence):
    caption = f"The table. {sentence}"
    try:
        if number == 8:
            read_back.check_g(caption, SIGMAS, NS)
        else:
            read_back.check_e(number, caption, number - 2)
    except ReadBackError:
        return False
    return True


@pytest.mark.parametrize("number", range(3, 9))
def test_two_entries_cannot_swap_unless_both_are_the_whole_array(number):
    sentence = written(number)
    assert is_accepted(number, sentence)
    whole_array = sentence.partition(";")[0]
    pairs = combinations(re.findall(r"A\d{6}", sentence), 2)
    swaps = [(first, second) for first, second in pairs if second not in whole_array]
    assert len(swaps) >= 7
    for first, second in swaps:
        swapped = sentence.replace(first, "@").replace(second, first).replace("@", second)
        assert not is_accepted(number, swapped), swapped


@pytest.mark.parametrize(
    ("number", "right", "wrong"),
    [
        (6, "A110038", "A148092"),  # The column sums for sigma = 4 and 5 agree up to k = 5.
        (7, "A148092", "A229224"),
        (6, "A151338", "A151511"),  # This is the triangle for sigma = 5.
        (8, "A144510", "A147984"),  # Each term of a column, a row or the diagonal is a cell of G.
        (8, "A144510", "A144508"),
        (8, "A144510", "A281901"),
    ],
)
def test_a_similar_entry_cannot_be_added(number, right, wrong):
    assert not is_accepted(number, written(number).replace(right, f"{right}, {wrong}"))
