"""Compare a b-file that the user supplies with the stored arrays.

The arrays are used because they may have more terms than the generated b-file.
"""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import (
    AGREES,
    DISAGREES,
    NOT_COVERED,
    Comparison,
    Group,
    brief_pair,
    first_difference,
)
from giftexchange.check.read_back.expressions import residue
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.oeis import parsing
from giftexchange.oeis.bfile import most_digits
from giftexchange.oeis.notes import BFileNote
from giftexchange.oeis.request import SequenceRequest
from giftexchange.sequences import catalogue
from giftexchange.sequences.entry import Entry
from giftexchange.wording import counted

_METHOD = "compared with the stored arrays"
_MOST_SHIFT = 10
_LEAST_EVIDENCE = 3  # How many distinct terms must match before a shift is reported.


def checks(
    path: Path, request: SequenceRequest, stored: StoredArrays, note: BFileNote
) -> Iterator[Comparison]:
    """Yield the comparisons for the user's b-file at `path`.

    A file that disagrees gets one comparison, which reports shifted indices or the first wrong
    term. Otherwise there is one for the terms that agree, and one for any terms beyond the stored
    arrays. `note` describes the generated b-file of the same sequence.
    """
    entry = request.entry
    theirs = parsing.read(path)
    ours = _our_terms(theirs, entry, stored)
    # A term at an index that the sequence does not have is wrong, and not merely beyond the arrays.
    checkable = [term for term in theirs if term.n in ours or term.n < entry.offset or entry.finite]
    beyond = theirs[len(checkable) :]
    wrong = next((term for term in checkable if ours.get(term.n) != term.digits), None)

    if wrong or not checkable:
        shift = _shift(theirs, ours, entry.offset)
        if shift != 0:
            yield _shifted_indices(path, entry, shift)
            return
    if wrong:
        yield _wrong_term(path, entry, wrong, our=ours.get(wrong.n, ""))
        return

    remark = _remark_on_start(entry, first_n=theirs[0].n)
    if checkable:
        detail = _agreement(entry, checkable, their_last=theirs[-1].n, note=note) + remark
        yield Comparison(Group.YOUR_BFILES, str(path), AGREES, _METHOD, detail=detail)
    if beyond:
        detail = (
            f"{counted(len(beyond), 'term lies', 'terms lie')} beyond the stored arrays. "
            f"Raise {_settings_to_raise(beyond, request, stored)}."
        )
        if not checkable:
            detail += remark
        place = f"{path} from line {beyond[0].line}"
        yield Comparison(Group.YOUR_BFILES, place, NOT_COVERED, detail=detail)


def _shifted_indices(path: Path, entry: Entry, shift: int) -> Comparison:
    """Return the comparison for a file whose terms are right, at indices `shift` too high."""
    their_index = entry.offset + max(shift, 0)
    our_index = their_index - shift
    detail = (
        f"the offset is shifted by {shift:+}: its a({their_index}) is "
        f"a({our_index}) of {entry.name}, and so on. {_shift_advice(entry, shift)}"
    )
    return Comparison(Group.YOUR_BFILES, str(path), DISAGREES, _METHOD, detail=detail)


def _wrong_term(path: Path, entry: Entry, term: parsing.Term, our: str) -> Comparison:
    """Return the comparison for a wrong term. `our` is the right value, or "" if there is none."""
    return Comparison(
        group=Group.YOUR_BFILES,
        place=f"{path} line {term.line}",
        status=DISAGREES,
        method=_METHOD,
        expected=term.digits,
        computed=our,
        detail=_difference(term, our, entry),
    )


def _remark_on_start(entry: Entry, first_n: int) -> str:
    """Return a sentence to append if a file for an A-number does not start at the offset, or ""."""
    if entry.a_number and first_n != entry.offset:
        return f" It does not start at a({entry.offset}), so it is not taken for the entry's file."
    return ""


def _agreement(entry: Entry, agreeing: list[parsing.Term], their_last: int, note: BFileNote) -> str:
    """Say which terms agree, and how many the generated b-file has after a(their_last)."""
    our_last = entry.offset + note.terms - 1
    more = max(0, our_last - their_last)
    return (
        f"{counted(len(agreeing), 'term agrees', 'terms agree')} with {entry.name} "
        f"(n = {agreeing[0].n}..{agreeing[-1].n}); {entry.path} has {more} more."
    )


def _settings_to_raise(
    beyond: list[parsing.Term], request: SequenceRequest, stored: StoredArrays
) -> str:
    """Name the settings that keep these terms of the user's from being stored."""
    entry = request.entry
    stored_cut = request.stored_cut
    if stored_cut is None:  # The sequence is read from the grid.
        return request.storage_settings
    groups = list(stored.groups(stored_cut.cut, stored_cut.cut.first))
    # The stored cut ends either at its planned last group, or earlier at a value that is too long.
    # That last group is set by the reach, or else by the limit on the number of terms.
    ends_as_planned = stored_cut.cut.first + len(groups) > stored_cut.last
    names = []
    if entry.flattened:
        is_beyond_reach = ends_as_planned and stored_cut.last >= request.reach
    else:
        is_beyond_reach = beyond[-1].n + entry.shift > request.reach
    if is_beyond_reach:
        names.append(request.storage_settings)
    if ends_as_planned and stored_cut.last < request.reach:
        names.append('"bfile_max_terms"')
    # The limit applies to stored values. With `times_factorial`, they are shorter than the terms.
    are_long = most_digits(term.digits for term in beyond) > stored_cut.max_digits
    would_be_too_long = are_long and not entry.times_factorial
    if not ends_as_planned or would_be_too_long:
        names.append('"bfile_max_digits"')
    return " and ".join(names) or request.storage_settings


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
    shift_of_first_index = theirs[0].n - offset
    small_shifts = sorted(range(-_MOST_SHIFT, _MOST_SHIFT + 1), key=abs)
    for shift in [shift_of_first_index, *small_shifts]:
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
    their_digits, our_digits = brief_pair(term.digits, our)
    text = f"a({term.n}) is {their_digits}, but {entry.name}({term.n}) = {our_digits}"
    if not text.endswith("…"):
        text += "."
    if our_digits != our:  # The reader cannot check so long a term by eye.
        text += f" They differ from digit {first_difference(term.digits, our) + 1}."
        reference_terms = ReferenceSequence(entry.given).terms(term.n - entry.offset + 1)
        if reference_terms[-1] == residue(our):
            text += " Our term agrees with the independent computation."
    return text
