"""What each file in results/ was made from, kept in results/.records/.

Snakemake keeps such facts only in .snakemake/, heeds them only under some --rerun-triggers, and
never notices an edited output. So each job records its params, its inputs, the code and data that
it loaded, and what it wrote. A file whose record no longer fits is made again.
"""

import hashlib
import json
import os
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from giftexchange import files, layout
from giftexchange.arrays.parts import Part
from giftexchange.run import tidy


def recipe(params: Mapping[str, Any], inputs: Iterable[Path]) -> str:
    text = repr((sorted(params.items()), sorted({str(path) for path in inputs})))
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:20]


def read(output: Path) -> dict[str, Any]:
    """A record that is missing or damaged reads as empty."""
    try:
        return dict(json.loads(_path(output).read_bytes()))
    except (OSError, ValueError):
        return {}


def update(output: Path, **facts: Any) -> None:
    text = json.dumps(read(output) | facts, sort_keys=True)
    files.write_quickly(_path(output), text.encode())


def save(outputs: Iterable[Path], made_by: str, inputs: Iterable[Path]) -> None:
    """Record the files that this process has just made."""
    loaded = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    ours = (f"{layout.PACKAGE}{os.sep}", f"{layout.SCRIPTS.resolve()}{os.sep}")
    paths = [path for path in map(str, [*loaded, *files.SHIPPED_READ]) if path.startswith(ours)]
    names = sorted(os.path.relpath(path, layout.PACKAGE) for path in paths if path[-3:] != ".so")
    stamps = {str(path): _stamp(path) for path in inputs}
    for output in outputs:
        # An array takes long and is checked anyway, so only new mathematics computes it again.
        counts = ("maths", "kernel") if Part.named(output) else ""
        code = {name: _code_digest(name) for name in names if name.startswith(counts)}
        update(output, recipe=made_by, inputs=stamps, code=code, made=_stamp(output), copy=None)


def is_stale(output: Path, made_by: str) -> bool:
    """A missing file is stale too, or what was made from it would escape a changed setting."""
    record = read(output)
    if not output.exists():
        return True
    if not record.get("recipe"):  # The name of an array says all that it is made from.
        return not Part.named(output)
    return (
        record["recipe"] != made_by
        or any(_code_digest(name) != digest for name, digest in record["code"].items())
        or any(_stamp(Path(name)) != stamp for name, stamp in record["inputs"].items())
        or (layout.ARRAYS not in output.parents and record["made"] != _stamp(output))
    )


def keep(output: Path) -> Path | None:
    """Copy a file to results/set-aside/, unless it is known to hold nothing that a person wrote."""
    if layout.is_internal(output) or _stamp(output) in (None, read(output).get("made")):
        return None
    content = output.read_bytes()
    copy = tidy.free_name(output, content)
    files.write_quickly(copy, content)
    update(output, copy=str(copy))
    return copy


def withdraw_reports() -> None:
    """Remove the reports, so that no old verdict stands beside new files."""
    for path in layout.REPORTS:
        with suppress(FileNotFoundError):  # Several jobs may be doing this at once.
            keep(path)
            path.unlink()


def _path(output: Path) -> Path:
    return layout.RECORDS / f"{output.relative_to(layout.RESULTS)}.json"


def _stamp(path: Path) -> str | None:
    """Return the digest of a file. An array can take gigabytes, so its size stands in for that."""
    try:
        return str(path.stat().st_size) if Part.named(path) else files.digest(path)
    except FileNotFoundError:
        return None


@cache
def _code_digest(name: str) -> str | None:
    return _stamp(layout.PACKAGE / name)
