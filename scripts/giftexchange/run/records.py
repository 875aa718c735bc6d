"""What each file in results/ was made from, kept in results/.records/.

Snakemake keeps such facts only in .snakemake/, heeds them only under some --rerun-triggers, and
never notices an edited output. So each job records its params, and a digest of each file that it
loaded, read or wrote. A file whose record no longer fits is made again, whatever its date.
"""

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

_LARGE = 1_000_000


def recipe(params: Mapping[str, Any], inputs: Iterable[Path]) -> str:
    text = repr((sorted(params.items()), sorted({str(path) for path in inputs})))
    return files.digest_of(text.encode(errors="backslashreplace"))


def read(output: Path, suffix: str = "json") -> dict[str, Any]:
    """A record that is missing or damaged reads as empty."""
    try:
        return dict(json.loads(_path(output, suffix).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def exists(output: Path) -> bool:
    """Tell whether a job has ever begun to write this file, as far as the records go back."""
    return _path(output).exists() or _path(output, "record").exists()


def mark_started(output: Path) -> None:
    """Note that a job is about to write this file, which is out of date until the job ends."""
    if read(output) or output == layout.REPORT:
        update(output, recipe=None, inputs={}, is_set_aside=False)
    else:  # An empty record says enough, and is quick to write.
        _path(output).parent.mkdir(parents=True, exist_ok=True)
        _path(output).touch()


def update(output: Path, **facts: Any) -> None:
    files.write_text(_path(output), json.dumps(read(output) | facts, sort_keys=True))


def save(outputs: list[Path], recipe: str, inputs: dict[str, str | None]) -> None:
    """Record the files that this process has just made. `inputs` has the digests at its start."""
    loaded = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    ours = (f"{layout.PACKAGE}{os.sep}", f"{layout.SCRIPTS.resolve()}{os.sep}")
    paths = [path for path in map(str, [*loaded, *files.READ]) if path.startswith(ours)]
    names = sorted(os.path.relpath(path, layout.PACKAGE) for path in paths if path[-3:] != ".so")
    if "kernel/__init__.py" in names:
        names += sorted(f"kernel/{path.name}" for path in layout.PACKAGE.glob("kernel/*.[ch]"))
    read_too = {
        str(p): d for p, d in files.READ.items() if str(p) not in paths and p not in outputs
    }
    for output in outputs:
        # An array takes long and is checked anyway, so only new mathematics computes it again.
        counts = ("maths", "kernel") if Part.named(output) else ""
        code = {name: _code_digest(name) for name in names if name.startswith(counts)}
        facts = {"recipe": recipe, "inputs": inputs | read_too, "code": code}
        files.write_text(_path(output), json.dumps(facts | {"made": digest(output)}))


def find_stale_file(outputs: list[Path], recipe: str) -> Path | None:
    """Return a file that is not as a job's records say, unless it would write the same again.

    A stored array that has changed is not computed again. What reads it runs, and says why not.
    """
    inputs: set[tuple[str, str]] = set()
    for output in outputs:
        if not (record := read(output)) and Part.named(output) and output.exists():
            continue  # The name of an array says all that it is made from.
        is_whole = output.exists() if layout.ARRAYS in output.parents else is_unmodified(output)
        code = record.get("code", {}).items()
        is_same_code = all(_code_digest(name) == known for name, known in code)
        if not (is_whole and is_same_code and record.get("recipe") == recipe):
            return output
        inputs.update(record.get("inputs", {}).items())
    return min((Path(name) for name, known in inputs if digest(Path(name)) != known), default=None)


def is_unmodified(output: Path) -> bool | None:
    """Return None if no record tells. Release 0.2 had its own, and 0.3 no digest of an array."""
    made = read(output).get("made") or read(output, "record").get("content") or ""
    return digest(output) == made if len(made) == files.DIGEST_LENGTH else None


def digest(path: Path) -> str | None:
    """That of a large file is remembered for as long as the system says that nothing touched it."""
    try:
        stat = path.stat()
        if stat.st_size < _LARGE or layout.RESULTS not in path.parents:
            return files.digest(path)
        key, memo = f"{stat.st_ino} {stat.st_ctime_ns} {stat.st_size} ", layout.DIGESTS / path
        known = memo.read_text() if memo.exists() else ""
        if not known.startswith(key) or len(known) != len(key) + files.DIGEST_LENGTH:
            known = key + files.digest(path)
            with suppress(OSError):  # Many jobs may write it at once, and a torn one is not used.
                memo.parent.mkdir(parents=True, exist_ok=True)
                memo.write_text(known)
        return known.removeprefix(key)
    except OSError:
        return None


def _path(output: Path, suffix: str = "json") -> Path:
    return layout.RECORDS / f"{output.relative_to(layout.RESULTS)}.{suffix}"


@cache
def _code_digest(name: str) -> str | None:
    return digest(layout.PACKAGE / name)
