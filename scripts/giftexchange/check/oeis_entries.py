"""The b-files as written, against the OEIS snapshot and against the arrays they came from."""

import hashlib
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from giftexchange import files, published
from giftexchange.arrays.stored import Stored
from giftexchange.check.rows import AGREES, DISAGREES, Check, compare
from giftexchange.oeis import bfile
from giftexchange.oeis.entry import Entry

_METHOD = "compared with our b-file"


def checks(entries: list[Entry], stored: Stored, limits: tuple[int, int]) -> Iterator[Check]:
    """Check the written `entries`. A published entry that is not among them is not covered."""
    lines: dict[str, list[str]] = {}
    for entry in entries:
        text = files.read_text(entry.path)
        lines[entry.name] = [line for line in text.split("\n") if line[:1] not in ("", "#")]
        intact = entry.path.read_bytes() == bfile.select(entry, stored, *limits).text().encode()
        status, method = AGREES if intact else DISAGREES, "read again from the stored arrays"
        detail = "" if intact else "it differs from the stored arrays. Delete it and run again."
        yield Check("b-files", str(entry.path), status, method, detail=detail)
    for name, theirs in published.oeis().items():
        yield from _against_snapshot(name, theirs, lines.get(name, []))


def _against_snapshot(name: str, theirs: Any, lines: list[str]) -> Iterator[Check]:
    offset = lines[0].partition(" ")[0] if lines else None
    yield compare("OEIS: offsets", f"{name}, offset", theirs["offset"], offset, _METHOD)
    ours = [line.partition(" ")[2] for line in lines[: len(theirs["terms"])]]
    for i, (term, our) in enumerate(zip_longest(theirs["terms"], ours), theirs["offset"]):
        yield compare("OEIS: terms", f"{name}, a({i})", term, our, _METHOD)
    if known := theirs["bfile"]:
        fingerprint = None
        if len(lines) >= known["term_count"]:
            body = "\n".join(lines[: known["term_count"]])
            data = (known["header"] + body + "\n" * known["final_newlines"]).encode()
            fingerprint = f"{len(data)} {hashlib.sha256(data).hexdigest()}"
        expected = f"{known['size']} {known['sha256']}"
        method = f"size and SHA-256 of the first {known['term_count']} terms"
        yield compare("OEIS: b-file checksums", f"{name}, b-file", expected, fingerprint, method)
