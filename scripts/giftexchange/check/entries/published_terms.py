"""Compare a b-file with the OEIS snapshot, the user's `terms`, and a copy that the user edited.

The snapshot is the project's copy of what the OEIS had for the built-in entries.
"""

import hashlib
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import Any

from giftexchange import files, published
from giftexchange.check.comparison import DISAGREES, Comparison, Group, brief, compare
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
        Group.BFILES, str(bfile.entry.path), DISAGREES, "compared with your edited copy"
    )
    cure = "Run again to write it anew."
    try:
        if all(map(str.__eq__, _data_lines(files.read_text(edited)), bfile.lines)):
            return
        terms = parsing.read(edited)
    except UserError as error:
        yield row._replace(detail=f"{error} {cure}")
        return
    for term, (n, our) in zip(terms, enumerate(bfile.terms, bfile.entry.offset), strict=False):
        if (term.n, term.digits) != (n, our):
            theirs, ours = f"a({term.n}) = {brief(term.digits)}", f"a({n}) = {brief(our)}"
            detail = f"line {term.line} has {theirs}, but the arrays give {ours}"
            yield row._replace(detail=f"{detail}. {cure}")
            return


def against_snapshot_and_user_terms(entry: Entry, text: str) -> Iterator[Comparison]:
    """Compare the text of a b-file with the snapshot, and then with the user's `terms`.

    Stop at the first of the user's terms that disagrees, and add advice on how to fix the entry.
    """
    lines = _data_lines(text)
    yield from against_snapshot(entry.a_number, lines)
    checks = _terms(Group.YOUR_TERMS, f"{entry.name}, your ", entry.offset, entry.terms, lines)
    for x, check in enumerate(checks, entry.offset + entry.shift):
        if check.status == DISAGREES:
            yield check._replace(detail=f"{check.detail} {offset_hints.advice(entry)}")
            return
        if not check.computed and entry.reading.last is not None and x > entry.reading.last:
            check = check._replace(status=DISAGREES, detail="the sequence has ended by then.")
        yield check


def against_snapshot(name: str | None, lines: list[str], known: Any = None) -> Iterator[Comparison]:
    """Compare a b-file's data lines with the offset, terms and b-file checksum in the snapshot.

    `name` is the A-number, and `known` can replace the snapshot in tests. Yield nothing if the
    snapshot lacks the entry. If `lines` is empty, every comparison is "not covered".
    """
    theirs = (known or published.oeis()).get(name)
    if not theirs:
        return
    offset = lines[0].partition(" ")[0] if lines else None
    yield compare(Group.OEIS_OFFSETS, f"{name}, offset", theirs["offset"], offset, _METHOD)
    yield from _terms(Group.OEIS_TERMS, f"{name}, ", theirs["offset"], theirs["terms"], lines)
    if bfile := theirs["bfile"]:
        fingerprint = None
        if len(lines) >= bfile["term_count"]:
            body = "\n".join(lines[: bfile["term_count"]])
            data = (bfile["header"] + body + "\n" * bfile["final_newlines"]).encode()
            fingerprint = f"{len(data)} {hashlib.sha256(data).hexdigest()}"
        expected = f"{bfile['size']} {bfile['sha256']}"
        method = f"size and SHA-256 of the first {bfile['term_count']} terms"
        yield compare(Group.OEIS_CHECKSUMS, f"{name}, b-file", expected, fingerprint, method)


def _data_lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line[:1] not in ("", "#")]


def _terms(
    group: str, place: str, offset: int, terms: Any, lines: list[str]
) -> Iterator[Comparison]:
    """Compare each of the expected `terms` with the term on the corresponding data line."""
    ours = [line.partition(" ")[2] for line in lines[: len(terms)]]
    for i, (term, our) in enumerate(zip_longest(terms, ours), offset):
        yield compare(group, f"{place}a({i})", term, our, _METHOD)
