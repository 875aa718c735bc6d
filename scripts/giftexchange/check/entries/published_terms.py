"""Compare a b-file with the OEIS snapshot, the user's `terms`, and a copy that the user edited.

The snapshot is the project's copy of what the OEIS had for the built-in entries.
"""

import hashlib
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import Any

from giftexchange import files, published
from giftexchange.check.comparison import DISAGREES, Comparison, Group, brief_pair, compare
from giftexchange.check.entries import offset_hints
from giftexchange.errors import UserError
from giftexchange.oeis import parsing
from giftexchange.oeis.bfile import BFile
from giftexchange.sequences.entry import Entry

_METHOD = "compared with our b-file"


def changed_terms(bfile: BFile, edited: Path) -> Iterator[Comparison]:
    """Yield a failed comparison if the user has changed a term or an index in a generated b-file.

    `edited` is the file that `bfile` is about to replace. A file that can no longer be parsed fails
    too. Comments are ignored, and so is a difference in length.
    """
    row = Comparison(
        Group.BFILES, str(bfile.entry.path), DISAGREES, method="compared with your edited copy"
    )
    cure = "Run again to write it anew."
    try:
        edited_lines = _data_lines(files.read_user_text(edited).text)
        if all(theirs == ours for theirs, ours in zip(edited_lines, bfile.lines, strict=False)):
            return  # Identical lines need no parsing.
        terms = parsing.read(edited)
    except UserError as error:
        yield row._replace(detail=f"{error} {cure}")
        return
    for term, (n, our) in zip(terms, enumerate(bfile.terms, bfile.entry.offset), strict=False):
        if (term.n, term.digits) != (n, our):
            their_digits, our_digits = brief_pair(term.digits, our)
            detail = (
                f"line {term.line} has a({term.n}) = {their_digits}, "
                f"but the arrays give a({n}) = {our_digits}. {cure}"
            )
            yield row._replace(detail=detail)
            return


def against_snapshot_and_user_terms(
    entry: Entry, text: str, how_to_get_more: str
) -> Iterator[Comparison]:
    """Compare the text of a b-file with the snapshot, and then with the user's `terms`.

    Stop at the first of the user's terms that disagrees, and add advice on how to fix the entry.
    `how_to_get_more` is the advice for a term that lies beyond the b-file.
    """
    lines = _data_lines(text)
    why_missing = f"Our b-file ends too soon. {how_to_get_more}"
    yield from against_snapshot(entry.a_number, lines, why_missing=why_missing)
    checks = _compare_terms(
        Group.YOUR_TERMS,
        f"{entry.name}, your ",
        offset=entry.offset,
        terms=entry.terms,
        lines=lines,
        why_missing=why_missing,
    )
    for x, check in enumerate(checks, entry.offset + entry.shift):
        if check.status == DISAGREES:
            yield check._replace(detail=f"{check.detail} {offset_hints.advice(entry)}")
            return
        has_ended = entry.reading.last is not None and x > entry.reading.last
        if has_ended and not check.computed:
            check = check._replace(status=DISAGREES, detail="the sequence has ended by then.")
        yield check


def against_snapshot(
    name: str | None, lines: list[str], known: Any = None, why_missing: str = ""
) -> Iterator[Comparison]:
    """Compare a b-file's data lines with the offset, terms and b-file checksum in the snapshot.

    `name` is the A-number, and `known` can replace the snapshot in tests. Yield nothing if the
    snapshot lacks the entry. A comparison that needs more `lines` is "not covered", and
    `why_missing` is its reason.
    """
    theirs = (known or published.oeis()).get(name)
    if not theirs:
        return
    offset = lines[0].partition(" ")[0] if lines else None
    yield compare(
        Group.OEIS_OFFSETS, f"{name}, offset", theirs["offset"], offset, _METHOD, why_missing
    )
    yield from _compare_terms(
        Group.OEIS_TERMS,
        f"{name}, ",
        offset=theirs["offset"],
        terms=theirs["terms"],
        lines=lines,
        why_missing=why_missing,
    )
    if theirs["bfile"]:
        yield _checksum(f"{name}, b-file", theirs["bfile"], lines, why_missing)


def _checksum(place: str, their_bfile: Any, lines: list[str], why_missing: str) -> Comparison:
    """Rebuild the OEIS's b-file from our data lines, and compare its size and checksum.

    `their_bfile` is the snapshot's description of that file. If we have fewer terms than it has,
    the comparison is "not covered".
    """
    term_count = their_bfile["term_count"]
    expected = f"{their_bfile['size']} {their_bfile['sha256']}"
    computed = None
    if len(lines) >= term_count:
        body = "\n".join(lines[:term_count])
        data = (their_bfile["header"] + body + "\n" * their_bfile["final_newlines"]).encode()
        computed = f"{len(data)} {hashlib.sha256(data).hexdigest()}"
    method = f"size and SHA-256 of the first {term_count} terms"
    return compare(Group.OEIS_CHECKSUMS, place, expected, computed, method, why_missing)


def _data_lines(text: str) -> list[str]:
    """Return the lines of a b-file that are neither empty nor comments."""
    return [line for line in text.split("\n") if line and not line.startswith("#")]


def _compare_terms(
    group: str, place: str, offset: int, terms: Any, lines: list[str], why_missing: str
) -> Iterator[Comparison]:
    """Compare each of the expected `terms` with the term on the corresponding data line."""
    ours = [line.partition(" ")[2] for line in lines[: len(terms)]]
    for i, (term, our) in enumerate(zip_longest(terms, ours), offset):
        yield compare(group, f"{place}a({i})", term, our, _METHOD, why_missing)
