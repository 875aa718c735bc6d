"""Load the published values in data/, from the paper and the OEIS.

Computed values are compared with these, and are never taken from them.
"""

import json
from functools import cache
from typing import Any

from giftexchange import files, layout
from giftexchange.errors import UserError


@cache
def paper(name: str) -> Any:
    """Read one file of data/paper/."""
    return _parse(f"paper/{name}.yaml", files.parsed_yaml)


@cache
def oeis() -> Any:
    """Return the snapshot of the OEIS entries, by A-number."""
    return _parse("oeis.json", json.loads)["entries"]


def term_count(a_number: str | None) -> int:
    """Count the terms of an entry's b-file in the snapshot, or of its data if it has no b-file."""
    if not (entry := oeis().get(a_number)):
        return 0
    return int(entry["bfile"]["term_count"] if entry["bfile"] else len(entry["terms"]))


def _parse(name: str, loads: Any) -> Any:
    path = layout.DATA / name
    text = files.read_text(path)
    try:
        return loads(text)
    except ValueError as error:
        cause = " ".join(str(error).split())
        raise UserError(f"{path}: {cause}. Fix the file, or restore the shipped one.") from None
