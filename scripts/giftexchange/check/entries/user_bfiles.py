"""Compare a b-file that the user supplies with the stored arrays.

The arrays are used because they may have more terms than the generated b-file.
"""

from collections.abc import Iterator
from itertools import islice, zip_longest
from pathlib import Path

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Comparison, Group, brief
from giftexchange.oeis import parsing
from giftexchange.oeis.submission import BFileNote
from giftexchange.sequences import catalogue
from giftexchange.sequences.entry import Entry
from giftexchange.wording import counted

_METHOD = "compared with the stored arrays"
_MOST_SHIFT = 10
_LEAST_EVIDENCE = 3  # How many distinct terms must match before a shift is reported.


def checks(path: Path, entry: Entry, stored: StoredArrays, note: BFileNote) -> Iterator[Comparison]:
    """Yield the comparisons for the user's b-file at `path`.

    A file that disagrees gets one comparison, which reports shifted indices or the first wrong
    term. Otherwise there is one for the terms that agree, and one for any terms beyond the stored
    arrays. `note` describes the generated b-file of the same sequence.
    """
    theirs = parsing.read(path)
    ours = _our_terms(theirs, entry, stored)
    reached = [term for term in theirs if term.n in ours or term.n < entry.offset or entry.finite]
    wrong = next((term for term in reached if ours.get(term.n) != term.digits), None)
    if wrong or not reached:
        shift = _shift(theirs, ours, entry.offset)
        if shift:
            detail = (
                f"the offset is shifted by {shift:+}: its a({entry.offset + max(shift, 0)}) is "
                f"a({entry.offset + max(-shift, 0)}) of {entry.name}, and so on. "
                f"{_shift_advice(entry, shift)}"
            )
            yield Comparison(Group.YOUR_BFILES, str(path), DISAGREES, _METHOD, detail=detail)
            return
    if wrong:
        our = ours.get(wrong.n, "")
        detail = _difference(wrong, our, entry)
        place = f"{path} line {wrong.line}"
        yield Comparison(Group.YOUR_BFILES, place, DISAGREES, _METHOD, wrong.digits, our, detail)
        return
    if reached:
        more = max(0, entry.offset + note.terms - 1 - theirs[-1].n)
        detail = (
            f"{counted(len(reached), 'term agrees', 'terms agree')} with {entry.name} "
            f"(n = {reached[0].n}..{reached[-1].n}); "
            f"{entry.path} has {more} more."
        )
        yield Comparison(Group.YOUR_BFILES, str(path), AGREES, _METHOD, detail=detail)
    if beyond := theirs[len(reached) :]:
        cure = note.storage_settings + (
            "" if entry.reading.cut.in_grid else ' and "bfile_max_digits"'
        )
        terms = counted(len(beyond), "term lies", "terms lie")
        detail = f"{terms} beyond the stored arrays. Raise {cure}."
        yield Comparison(
            Group.YOUR_BFILES, f"{path} from line {beyond[0].line}", NOT_COVERED, detail=detail
        )


def _our_terms(theirs: list[parsing.Term], entry: Entry, stored: StoredArrays) -> dict[int, str]:
    """Return the stored terms that are needed to check the user's terms, by index.

    These are the terms at or near the user's indices, and also the first terms of the sequence, in
    case the user's offset is far from the right one.
    """
    stop = max(theirs[-1].n + 1 - entry.offset, len(theirs)) + _MOST_SHIFT
    return {
        i: term
        for i, term in enumerate(islice(entry.read(stored.groups), stop), entry.offset)
        if i < entry.offset + len(theirs) or i >= theirs[0].n - _MOST_SHIFT
    }


def _shift(theirs: list[parsing.Term], ours: dict[int, str], offset: int) -> int:
    """Return d such that the user's a(i) is the stored a(i - d) wherever both exist, or 0."""
    for shift in (theirs[0].n - offset, *sorted(range(-_MOST_SHIFT, _MOST_SHIFT + 1), key=abs)):
        pairs = [(term.digits, ours[term.n - shift]) for term in theirs if term.n - shift in ours]
        if len(set(pairs)) >= _LEAST_EVIDENCE and all(a == b for a, b in pairs):
            return shift
    return 0


def _shift_advice(entry: Entry, shift: int) -> str:
    """Return advice for a user's b-file whose indices are off by `shift`.

    For a built-in entry, the file must be wrong. For a sequence that the user defined, the
    definition could be wrong instead.
    """
    renumber = f"{'subtract' if shift > 0 else 'add'} {abs(shift)} in every index."
    if entry.name in catalogue.built_in():
        return renumber.capitalize()
    return (
        'If the file is right, give its first index as "offset" and its first terms as "terms", '
        f"and the run will say what to change. If not, {renumber}"
    )


def _difference(term: parsing.Term, our: str, entry: Entry) -> str:
    """Describe a wrong term. `our` is the right value, or "" if the index does not exist."""
    if not our:
        return f"{entry.name} has no a({term.n}). Its offset is {entry.offset}."
    text = f"a({term.n}) is {brief(term.digits)}, but {entry.name}({term.n}) = {brief(our)}"
    text += "" if text.endswith("…") else "."
    if brief(our) != our:
        pairs = enumerate(zip_longest(term.digits, our), 1)
        text += f" They differ from digit {next(i for i, (a, b) in pairs if a != b)}."
    return text
