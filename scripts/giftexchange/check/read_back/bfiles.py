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

_A_NUMBER_LENGTH = len("A000000")
_SERIES_TERMS = 10  # How many terms `check_series` compares.
# A b-file has three comments (name, definition, notation), any further comments, the lines of
# terms, and a blank line at the end.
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
    matched = sum(len(index) + len(" ") + len(term) + len("\n") for index, term in pairs)
    require(matched == len(body), "a line would not be an index, a space and a term")
    return pairs


def check_bfile(
    text: str,
    *,
    link_line: str,
    number: str | None,
    reference: ReferenceSequence,
    limits: Limits,
    oversized_row: tuple[str, ...],
    user_indices: range,
) -> str:
    """Check a b-file's header, terms, length and link line, and return what was compared.

    `number` is the A-number, if the sequence has one. `oversized_row` has the terms of the next
    row, if the file ends because that row has a term with too many digits. `user_indices` is the
    range of indices in the user's copy of the entry's b-file, and is empty if there is no copy.
    """
    name, definition, notation, _ = match_groups(_FILE, text)
    pairs = terms_of(text)
    terms = [term for _, term in pairs]
    if number:
        require(
            name[:_A_NUMBER_LENGTH].upper() == number, "its first line would name another entry"
        )

    # Ask for one term more than the file has, to learn whether it could have gone on.
    numbered_rows = list(reference.rows(len(terms) + 1, limits.reach))
    rows = [[term % PRIME] for term in reference.prepended]  # Each counts as a row of its own.
    rows += [row for _, row in numbered_rows]
    _check_terms(pairs, rows, reference.offset)
    rows_written = _count_whole_rows(len(terms), rows)
    next_row = rows[rows_written] if rows_written < len(rows) else None
    _check_length(terms, next_row, oversized_row, limits)

    definitions.check_notation(notation, reference)
    if not terms:
        expect("the link line", link_line, "")
        return "read back: no term is within the limits, so only its notation was compared"
    definitions.check_definition(definition, reference, len(terms))

    rows_after_prepended = max(0, rows_written - len(reference.prepended))
    row_numbers = [row_number for row_number, _ in numbered_rows[:rows_after_prepended]]
    _check_link(
        link_line,
        number=number,
        reference=reference,
        length=len(terms),
        row_numbers=row_numbers,
        user_indices=user_indices,
    )
    return (
        f"read back: {counted(len(terms), 'term')}, each at its index, and its length, header "
        f"and link line, against the generating function {MODULO}"
    )


def check_series(path: str, reference: ReferenceSequence) -> None:
    """Check that the asymptotic series at `path` belongs to this sequence.

    The series is for G_sigma(n) with one sigma, so the sequence's first terms must be those values.
    """
    (sigma_text,) = match_groups(r"results/asymptotics/G(\d+)\.txt", path)
    sigma = int(sigma_text)
    counts = ReferenceCounts({})
    terms = enumerate(reference.terms(_SERIES_TERMS), reference.offset)
    is_row = reference.offset >= 0 and all(term == counts("G", sigma, n) for n, term in terms)
    require(is_row, f"it would be given the asymptotic series of G_{sigma}")


def _check_terms(pairs: list[tuple[str, str]], rows: list[list[int]], offset: int) -> None:
    """Check each (index, term) pair of a b-file against the reference's `rows`."""
    wanted = [term for row in rows for term in row]
    require(len(pairs) <= len(wanted), "it would go on after its last term")
    for position, (index, term) in enumerate(pairs):
        i = offset + position
        if int(index) != i:
            raise ReadBackError(f"a({i}) would be written at index {index}")
        if fmpz(term) % PRIME != wanted[position]:
            raise ReadBackError(f"a({i}) would be written as {brief(term)}, which is wrong")


def _count_whole_rows(length: int, rows: list[list[int]]) -> int:
    """Return how many rows the first `length` terms fill, and check that they end with a row."""
    ends = list(accumulate((len(row) for row in rows), initial=0))
    require(length in ends, "it would end inside a row")
    return ends.index(length)


def _check_length(
    terms: list[str], next_row: list[int] | None, oversized_row: tuple[str, ...], limits: Limits
) -> None:
    """Check that the b-file is within the limits, and does not end earlier than it has to.

    `next_row` is the reference's next row, or None if the settings reach no further. If there is a
    next row, the limit on terms or the limit on digits must exclude it.
    """

    def fits(term: str) -> bool:
        return len(term.removeprefix("-")) <= limits.digits

    require(len(terms) <= limits.terms and all(map(fits, terms)), "it would pass a limit")
    if next_row is not None and len(terms) + len(next_row) <= limits.terms:
        length = counted(len(terms), "term")
        has_oversized_term = any(not fits(term) for term in oversized_row)
        require(has_oversized_term, f"it would end after {length}, though more fit")
        require([residue(term) for term in oversized_row] == next_row, "a wrong term would end it")


def _check_link(
    link_line: str,
    *,
    number: str | None,
    reference: ReferenceSequence,
    length: int,
    row_numbers: list[int],
    user_indices: range,
) -> None:
    """Check the A-number, the range and the credit in a link line.

    The b-file has `length` terms, in the rows that have these numbers.
    """
    digits, unit, first, last, _, tail = match_groups(_LINK, link_line)
    expect("the entry of the link", f"A{digits}", number or "A______")
    wanted_range = _link_range(reference, length, row_numbers)
    expect("the range of the link", (unit, int(first), int(last)), wanted_range)
    _check_link_tail(
        tail, number=number, reference=reference, length=length, user_indices=user_indices
    )


def _link_range(
    reference: ReferenceSequence, length: int, row_numbers: list[int]
) -> tuple[str, int, int]:
    """Return the words that a link line must have before "n = ", and its first and last n."""
    if reference.is_table and not reference.prepended:
        unit = "Antidiagonals" if reference.is_by_antidiagonals else "Rows"
        return unit, row_numbers[0], row_numbers[-1]
    return "Table of n, a(n) for", reference.offset, reference.offset + length - 1


def _check_link_tail(
    tail: str, *, number: str | None, reference: ReferenceSequence, length: int, user_indices: range
) -> None:
    """Check the text after the link, which says if the sequence is complete and gives any credit.

    The b-file has `length` terms. If it extends the user's copy of the entry's b-file, or else the
    b-file in the snapshot, then it must credit that file.
    """
    snapshot_bfile = published.oeis().get(number, {}).get("bfile")
    is_complete = length == reference.length
    remark = " (complete sequence)" if is_complete else ""
    user_length = user_indices.stop - reference.offset
    users_copy_is_newer = bool(user_indices) and user_length > published.term_count(number)
    if users_copy_is_newer and length > user_length:
        credit = f" (terms {user_indices[0]}..{user_indices[-1]} from Name)"
        expect("the end of the link", tail, remark + credit)
    elif snapshot_bfile and length > snapshot_bfile["term_count"]:
        # Only the end of the credit is matched, as in "0..100 from Name)".
        earlier_credit = snapshot_bfile["earlier"] or ""
        credit = f"{snapshot_bfile['range']} from {snapshot_bfile['authors']})"
        require(earlier_credit in tail and credit in tail, "its link would drop a credit")
        expect("whether the link says complete", "(complete sequence)" in tail, is_complete)
    else:
        expect("the end of the link", tail, remark)
