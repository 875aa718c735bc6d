"""Choose the terms with which the user searches the OEIS for a new sequence.

The search sees only the data field of an entry, so the terms must come from there. For a large
sigma the first terms are those of every larger sigma, and often of a well-known sequence such as
the Bell numbers. So the terms are chosen to differ from those of the sequence's neighbours, which
have the same definition with sigma one lower or one higher.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from gmpy2 import mpz

from giftexchange.maths.modular import PRIME
from giftexchange.oeis.bfile import LEAST_DATA, count_in_data
from giftexchange.oeis.first_terms import count_nontrivial, is_nontrivial

_SEARCHED_TERMS = 6  # Not counting 0 and 1.
_LEAST_SEARCHED_TERMS = 3
_SKIPPED_TERMS = 2  # A search leaves these out if it can, because an entry may start differently.


class Search(NamedTuple):
    """A search of the OEIS."""

    address: str
    """The address of the search, or "" if no term is known."""
    alike: list[str]
    """The sigma of each neighbour that has the searched terms too."""


def searchable(terms: Sequence[str]) -> Sequence[str]:
    """Return the first terms, as far as the data field of an entry is sure to have them."""
    return terms[: max(LEAST_DATA, count_in_data(terms) - 1)]


def choose(terms: Sequence[str], neighbours: Mapping[str, Sequence[int]]) -> Search:
    """Return the search for a few consecutive `terms` that the fewest neighbours have.

    `neighbours` has the first terms of each neighbour modulo the prime, by its sigma.

    >>> terms = ["1", "0", "0", "1", "4", "-20", "90", "455", "2352", "13132", "76540", "1", "1"]
    >>> choose(terms, {}).address
    'https://oeis.org/search?q=4,20,90,455,2352,13132'
    >>> choose(terms, {"3": [4, 20, 90, 455, 2352, 13132, 76541]}).address
    'https://oeis.org/search?q=20,90,455,2352,13132,76540'
    """
    if not terms:
        return Search("", [])
    texts = {sigma: _comparable(residues) for sigma, residues in neighbours.items()}
    searches = []
    for searched in _candidates(searchable(terms)):
        text = _comparable(int(mpz(term) % PRIME) for term in searched)
        query = ",".join(term.lstrip("-") for term in searched)  # The search ignores signs.
        alike = [sigma for sigma in texts if text in texts[sigma]]
        searches.append(Search(f"https://oeis.org/search?q={query}", alike))
    return min(searches, key=lambda search: len(search.alike))


def _comparable(residues: Iterable[int]) -> str:
    """Write terms modulo the prime, without their signs, so that `in` finds a run of them."""
    return "".join(f"[{min(residue, PRIME - residue)}]" for residue in residues)


def _candidates(terms: Sequence[str]) -> Iterator[list[str]]:
    """Yield the runs of terms that could be searched for, the most suitable first.

    An early run is best, because the data of an entry may be short. Runs that start with 0 or 1, or
    at the very beginning, come last.
    """
    last_start = max(0, len(terms) - _LEAST_SEARCHED_TERMS)
    good_starts = [i for i in range(_SKIPPED_TERMS, last_start) if is_nontrivial(terms[i])]
    other_starts = [i for i in reversed(range(last_start + 1)) if i not in good_starts]
    for start in good_starts + other_starts:
        run: list[str] = []
        for term in terms[start:]:
            if count_nontrivial(run) >= _SEARCHED_TERMS:
                break
            run.append(term)
        yield run
