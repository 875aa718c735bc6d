"""Our b-files against their arrays, the OEIS snapshot and the terms that users give."""

import hashlib
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from giftexchange import files, published
from giftexchange.check.comparison import AGREES, DISAGREES, Check, brief, compare
from giftexchange.errors import UserError
from giftexchange.oeis import parsing
from giftexchange.oeis.bfile import BFile
from giftexchange.sequences.entry import Entry

YOUR_TERMS = "Your terms"
_METHOD = "compared with our b-file"


def edits(bfile: BFile, earlier: str) -> Check:
    """Compare the file on the disk with the arrays, if it claims to hold the same sequence."""
    path, method = bfile.entry.path, "compared with the stored arrays"
    row = Check("b-files", str(path), AGREES, method, about=str(path))
    is_same_sequence = set(bfile.header[1:]) <= set(earlier.split("\n"))
    if not is_same_sequence or all(map(str.__eq__, _data_lines(earlier), bfile.lines)):
        return row
    try:
        terms = parsing.read(path)
    except UserError as error:
        return row._replace(status=DISAGREES, detail=str(error))
    for term, our in zip(terms, bfile.terms, strict=False):
        if term.digits != our and terms[0].n == bfile.entry.offset:  # Or the offset was changed.
            detail = f"line {term.line} has {brief(term.digits)}, but the arrays give {brief(our)}"
            return row._replace(status=DISAGREES, detail=f"{detail}. Run again to write it anew.")
    return row


def as_written(entry: Entry) -> Iterator[Check]:
    """Compare the b-file on the disk with what is published."""
    lines = _data_lines(files.read_text(entry.path))
    checks = [*against_snapshot(entry.a_number, lines)]
    checks += _terms(YOUR_TERMS, f"{entry.name}, your ", entry.offset, entry.terms, lines)
    for check in checks:
        if check.group == YOUR_TERMS and check.status == DISAGREES:
            check = check._replace(detail=f'{check.detail} Mend its reading, or its "terms".')
        elif check.group == YOUR_TERMS and not check.computed and entry.finite:
            check = check._replace(status=DISAGREES, detail="the sequence has ended by then.")
        yield check._replace(about=str(entry.path))


def against_snapshot(name: str | None, lines: list[str], known: Any = None) -> Iterator[Check]:
    """With no lines, the entry is not covered."""
    theirs = (known or published.oeis()).get(name)
    if not theirs:
        return
    offset = lines[0].partition(" ")[0] if lines else None
    yield compare("OEIS: offsets", f"{name}, offset", theirs["offset"], offset, _METHOD)
    yield from _terms("OEIS: terms", f"{name}, ", theirs["offset"], theirs["terms"], lines)
    if bfile := theirs["bfile"]:
        fingerprint = None
        if len(lines) >= bfile["term_count"]:
            body = "\n".join(lines[: bfile["term_count"]])
            data = (bfile["header"] + body + "\n" * bfile["final_newlines"]).encode()
            fingerprint = f"{len(data)} {hashlib.sha256(data).hexdigest()}"
        expected = f"{bfile['size']} {bfile['sha256']}"
        method = f"size and SHA-256 of the first {bfile['term_count']} terms"
        yield compare("OEIS: b-file checksums", f"{name}, b-file", expected, fingerprint, method)


def _data_lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line[:1] not in ("", "#")]


def _terms(group: str, place: str, offset: int, terms: Any, lines: list[str]) -> Iterator[Check]:
    ours = [line.partition(" ")[2] for line in lines[: len(terms)]]
    for i, (term, our) in enumerate(zip_longest(terms, ours), offset):
        yield compare(group, f"{place}a({i})", term, our, _METHOD)
