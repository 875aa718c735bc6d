"""What each product was made from, kept in results/.records/.

Snakemake remembers params only in .snakemake/, and only heeds them under some --rerun-triggers.
So each job records its params, the names of its inputs, and the code and data that it really
loaded. A job whose record no longer fits is run again.
"""

import hashlib
import json
import os
import re
import sys
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from giftexchange import files, layout
from giftexchange.arrays.parts import Part

_EDITABLE = (layout.BFILES, layout.DRAFTS, layout.TABLES)


def recipe(params: Mapping[str, Any], inputs: Iterable[Path]) -> str:
    text = repr((sorted(params.items()), sorted({str(path) for path in inputs})))
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:20]


def save(outputs: Iterable[Path], made_by: str) -> None:
    modules = (getattr(module, "__file__", None) for module in list(sys.modules.values()))
    loaded = {Path(file) for file in modules if file and file.endswith(".py")} | files.SHIPPED_READ
    ours = (path for path in loaded if layout.PACKAGE in path.parents or _is_script(path))
    names = sorted(os.path.relpath(path.resolve(), layout.PACKAGE.resolve()) for path in ours)
    record = {"recipe": made_by, "code": {name: _code_digest(name) for name in names}}
    for output in outputs:
        content = {"content": files.digest(output)} if output.parent in _EDITABLE else {}
        _path(output).parent.mkdir(parents=True, exist_ok=True)
        _path(output).write_text(json.dumps(record | content))  # A torn record is no record.


def forget(output: Path) -> None:
    _path(output).unlink(missing_ok=True)


def is_stale(output: Path, made_by: str) -> bool:
    """A missing file is stale too, or what was made from it would escape a changed setting."""
    if not output.exists():
        return True
    record = _read(output)
    if not record:  # The name of an array says all that it is made from, and it will be checked.
        return not Part.named(output)
    return (
        record["recipe"] != made_by
        or any(_code_digest(name) != digest for name, digest in record["code"].items())
        or (is_uploaded(output) and is_edited(output))
    )


def is_uploaded(output: Path) -> bool:
    """People publish b-files and tables, so one that has been edited is made and checked anew."""
    return bool(re.fullmatch(r"results/(bfiles/[^.]+\.txt|tables/table\d+\.tex)", str(output)))


def content(output: Path) -> str | None:
    """Return the digest that a text file had when it was made."""
    return _read(output).get("content")


def is_edited(output: Path) -> bool:
    made = content(output)
    return made is not None and output.exists() and made != files.digest(output)


def _path(output: Path) -> Path:
    return layout.RECORDS / f"{output.relative_to(layout.RESULTS)}.record"


def _read(output: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(_path(output).read_text()))
    except (OSError, ValueError):
        return {}


@cache
def _code_digest(name: str) -> str:
    path = layout.PACKAGE / name
    return files.digest(path) if path.exists() else ""


def _is_script(path: Path) -> bool:
    return path.parent.name == "scripts" and path.parent.resolve() == layout.SCRIPTS.resolve()
