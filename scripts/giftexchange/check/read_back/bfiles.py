"""Check the text of a b-file and its link line against the reference.

The link line is the line of an OEIS entry that links to the b-file and gives its range and credit.
"""

import re
from itertools import accumulate
from typing import NamedTuple

from flint import fmpz

from giftexchange import published
from giftexchange.check.comparison import brief
from giftexchange.check.read_back import (
    MODULO,
    ReadBackError,
    definitions,
    expect,
    match_groups,
    require,
)
from giftexchange.check.read_back.expressions import residue
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.maths.modular import PRIME
from giftexchange.wording import counted

_TRIED = 10
_FILE = r"# ([ -~]*)\n# ([ -~]*)\n# ([ -~]*)\n(?:#[ -~]*\n)*([-0-9 \n]*)\n"
_LINE = re.compile(r"(0|-?[1-9][0-9]*) (0|-?[1-9][0-9]*)\n")
_LINK = r'Your Name, <a href="/A(\w{6})/b\1\.txt">(.*) n = (-?\d+)\.\.(-?\d+)(.*)</a>(.*)'


class Limits(NamedTuple):
    """The limits that the settings put on one b-file."""

    digits: int
    """The most digits that a term may have."""
    terms: int
    """The most terms that the file may have."""
    reach: int
    """The last index, row or antidiagonal of the reading that is computed."""


def terms_of(text: str) -> list[tuple[str, str]]:
    """Return the (index, term) pairs of a b-file, which must follow the OEIS's format strictly."""
    body = match_groups(_FILE, text)[-1]
    pairs = _LINE.findall(body)
    is_whole = sum(len(index) + len(term) + 2 for index, term in pairs) == len(body)
    require(is_whole, "a line would not be an index, a space and a term")
    return pairs


def check_bfile(
    text: str,
    link_line: str,
    number: str | None,
    reference: ReferenceSequence,
    limits: Limits,
    too_long: tuple[str, ...],
    theirs: range = range(0),
) -> str:
    """Check a b-file's header, terms, length and link line, and return what was compared.

    `number` is the A-number, if the sequence has one. `too_long` has the terms of the next row, if
    the file ends because that row has a term with too many digits. `theirs` is the range of indices
    in the user's copy of the entry's b-file.
    """
    (name, definition, notation, _), pairs = match_groups(_FILE, text), terms_of(text)
    require(not number or name[:7].upper() == number, "its first line would name another entry")
    rows = list(reference.rows(len(pairs) + 1, limits.reach))
    groups = [*([term % PRIME] for term in reference.prepended), *(row for _, row in rows)]
    wanted = [term for group in groups for term in group]
    require(len(pairs) <= len(wanted), "it would go on after its last term")
    for i, ((index, term), right) in enumerate(zip(pairs, wanted, strict=False), reference.offset):
        if int(index) != i:
            raise ReadBackError(f"a({i}) would be written at index {index}")
        if fmpz(term) % PRIME != right:
            raise ReadBackError(f"a({i}) would be written as {brief(term)}, which is wrong")
    ends = list(accumulate(map(len, groups), initial=0))
    require(len(pairs) in ends, "it would end inside a row")
    shown = ends.index(len(pairs))
    _check_length([term for _, term in pairs], groups[shown : shown + 1], too_long, limits)
    rows = rows[: max(0, shown - len(reference.prepended))]
    definitions.check_notation(notation, reference)
    if not pairs:
        expect("the link line", link_line, "")
        return "read back: no term is within the limits, so only its notation was compared"
    definitions.check_definition(definition, reference, len(pairs))
    _check_link(link_line, number, reference, len(pairs), [number for number, _ in rows], theirs)
    return (
        f"read back: {counted(len(pairs), 'term')}, each at its index, and its length, header "
        f"and link line, against the generating function {MODULO}"
    )


def _check_length(
    terms: list[str], further: list[list[int]], too_long: tuple[str, ...], limits: Limits
) -> None:
    """Check that the b-file is within the limits, and does not end earlier than it has to.

    `further` holds the reference's next row, or is empty if the settings reach no further. If there
    is a next row, the limit on terms or the limit on digits must exclude it.
    """

    def fits(term: str) -> bool:
        return len(term) - term.startswith("-") <= limits.digits

    require(len(terms) <= limits.terms and all(map(fits, terms)), "it would pass a limit")
    if further and len(terms) + len(further[0]) <= limits.terms:
        length = counted(len(terms), "term")
        require(not all(map(fits, too_long)), f"it would end after {length}, though more fit")
        require([*map(residue, too_long)] == further[0], "a wrong term would end it")


def check_series(path: str, reference: ReferenceSequence) -> None:
    """Check that the asymptotic series at `path` belongs to this sequence.

    The series is for G_sigma(n) with one sigma, so the sequence's first terms must be those values.
    """
    sigma, plain = int(*match_groups(r"results/asymptotics/G(\d+)\.txt", path)), ReferenceCounts({})
    terms = enumerate(reference.terms(_TRIED), reference.offset)
    is_row = reference.offset >= 0 and all(term == plain("G", sigma, n) for n, term in terms)
    require(is_row, f"it would be given the asymptotic series of G_{sigma}")


def _check_link(
    text: str,
    number: str | None,
    reference: ReferenceSequence,
    terms: int,
    rows: list[int],
    shown: range,
) -> None:
    """Check the A-number, the range and the credit in a link line.

    `terms` is the number of terms in the b-file, and `rows` has the numbers of its rows. `shown` is
    the range of indices in the user's copy of the entry's b-file.
    """
    digits, unit, first, last, _, tail = match_groups(_LINK, text)
    expect("the entry of the link", f"A{digits}", number or "A______")
    if reference.is_table and not reference.prepended:
        is_array = "antidiagonals" in reference.fields["reading"]
        wanted = "Antidiagonals" if is_array else "Rows", rows[0], rows[-1]
    else:
        wanted = "Table of n, a(n) for", reference.offset, reference.offset + terms - 1
    expect("the range of the link", (unit, int(first), int(last)), wanted)
    theirs = published.oeis().get(number, {}).get("bfile")
    end = " (complete sequence)" if terms == reference.length else ""
    if shown and published.term_count(number) < shown.stop - reference.offset < terms:
        expect("the end of the link", tail, f"{end} (terms {shown[0]}..{shown[-1]} from Name)")
    elif theirs and terms > theirs["term_count"]:
        credits = theirs["earlier"] or "", f"{theirs['range']} from {theirs['authors']})"
        require(all(credit in tail for credit in credits), "its link would drop a credit")
        expect("whether the link says complete", "(complete sequence)" in tail, bool(end))
    else:
        expect("the end of the link", tail, end)
