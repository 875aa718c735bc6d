"""Record what each file in results/ was made from, and detect when a file is stale.

Snakemake keeps such facts only in .snakemake/, does not know which modules a job imports, and never
notices an edited output. So each output has a record: a JSON file in results/.records/. An output
that no longer matches its record is made again, whatever its date. Stored arrays are the exception:
they are inputs, and no job makes them again. A record's keys are:

    recipe      a checksum of the job's params and input paths
    inputs      the checksum of each input, and of any other file that the job read as text
    code        the checksum of each of the project's code and data files that the job loaded
    made        the checksum of the output itself
    replaced    the checksum of our previous version, which Snakemake restores if the job is killed
    definition  for a file of a sequence, the fields that defined the sequence
    header      for a b-file, every header line that we have written at this path
    comments    for a b-file that is about to be replaced, all its comments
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

_LARGE = 1_000_000  # The size in bytes from which a result's checksum is cached.
_CODE_FOLDERS = (f"{layout.PACKAGE}{os.sep}", f"{layout.SCRIPTS.resolve()}{os.sep}")


def recipe(params: Mapping[str, Any], inputs: Iterable[Path]) -> str:
    """Return a checksum of a job's params and input paths. The inputs' contents play no part."""
    text = repr((sorted(params.items()), sorted({str(path) for path in inputs})))
    return files.digest_of(text.encode(errors="backslashreplace"))


def read(output: Path) -> dict[str, Any]:
    """Return the record of an output, or an empty dict if the record is missing or damaged."""
    try:
        return dict(json.loads(_path(output).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def outputs() -> list[Path]:
    """List every output that has a record. The output itself may be gone."""
    paths = layout.RECORDS.rglob("*.json")
    return [layout.RESULTS / path.relative_to(layout.RECORDS).with_suffix("") for path in paths]


def announce(output: Path, checksum: str | None) -> None:
    """Record that a job is about to write an output, which counts as stale until `save`.

    `checksum` is that of the new content, if it is known. Wherever the job is then killed, neither
    the old nor the new content is taken for a user's edit.
    """
    replaced = digest(output) if is_ours(output) else None
    update(output, recipe=None, definition=None, made=checksum, replaced=replaced)


def update(output: Path, **facts: Any) -> None:
    """Set some keys in the record of an output, and keep the others."""
    files.write_text(_path(output), json.dumps(read(output) | facts, sort_keys=True))


def save(outputs: list[Path], recipe: str, inputs: dict[str, str | None], **facts: Any) -> None:
    """Write a record for each output that this process has just made.

    `inputs` has the checksums that the input files had when the job started. The code and other
    files that the job used are found in `sys.modules` and `files.DIGESTS_READ`. `facts` are
    further keys for the records.
    """
    code = {name: _code_digest(name) for name in _loaded_code_files()}
    all_inputs = dict(inputs)
    for path, checksum in files.DIGESTS_READ.items():
        if not _is_code(str(path)) and path not in outputs:
            all_inputs[str(path)] = checksum
    for output in outputs:
        record = {"recipe": recipe, "made": digest(output), **facts}
        # These are left out for a bare or long table, to save space in a wide grid. The other
        # outputs of the same job have them, which is enough for `find_stale_file`.
        if output.parent not in (layout.BARE_TABLES, layout.LONG_TABLES):
            record |= {"inputs": all_inputs, "code": code}
        earlier = read(output)
        record |= {key: earlier[key] for key in ("replaced", "header") if key in earlier}
        files.write_text(_path(output), json.dumps(record))


def _loaded_code_files() -> list[str]:
    """List the project's code and data files that this process has loaded.

    The names are relative to the package. The C sources stand in for the compiled kernel.
    """
    paths = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    paths += [str(path) for path in files.DIGESTS_READ]
    names = sorted(
        os.path.relpath(path, layout.PACKAGE)
        for path in paths
        if _is_code(path) and not path.endswith(".so")
    )
    if "kernel/__init__.py" in names:
        names += sorted(f"kernel/{path.name}" for path in layout.PACKAGE.glob("kernel/*.[ch]"))
    return names


def _is_code(path: str) -> bool:
    """Return whether a file belongs to the package or is the script of a rule."""
    return path.startswith(_CODE_FOLDERS)


def find_stale_file(outputs: list[Path], recipe: str) -> Path | None:
    """Return an output or input that does not match a job's records, or None if all match.

    An output is stale if it is missing or edited, or if the recipe or the code has changed.
    """
    if Part.named(outputs[0]):  # Its name determines its values, and other jobs check them.
        return None if outputs[0].exists() else outputs[0]
    inputs: set[tuple[str, str]] = set()
    for output in outputs:
        record = read(output)
        code = record.get("code", {})
        has_same_code = all(_code_digest(name) == checksum for name, checksum in code.items())
        is_unmodified = output.exists() and record.get("made") == digest(output)
        if not (record.get("recipe") == recipe and has_same_code and is_unmodified):
            return output
        inputs.update(record.get("inputs", {}).items())
    changed = [Path(name) for name, checksum in inputs if digest(Path(name)) != checksum]
    return min(changed, default=None)


def is_ours(output: Path) -> bool:
    """Return whether a file has what we last wrote there, or what we wrote before that."""
    record = read(output)
    return output.is_file() and digest(output) in (
        record.get("made", ""),
        record.get("replaced") or "",
    )


def is_known_to_be_modified(output: Path) -> bool:
    """Return whether an output has a recorded checksum, and no longer matches it."""
    recorded = read(output).get("made") or ""
    return len(recorded) == files.DIGEST_LENGTH and not is_ours(output)


def digest(path: Path) -> str | None:
    """Return the checksum of a file, or None if the file cannot be read."""
    try:
        stat = path.stat()
        if stat.st_size >= _LARGE and layout.RESULTS in path.parents:
            return _cached_digest(path, stat)
        return files.digest(path)
    except OSError:
        return None


def _cached_digest(path: Path, stat: os.stat_result) -> str:
    """Return the checksum of a result, from a cache file under .snakemake/ if that is still valid.

    The cache file holds the result's inode, ctime and size, followed by its checksum. Several jobs
    may write it at once, so it can be incomplete. A damaged one is ignored.
    """
    cache_file = layout.DIGESTS / path
    identity = f"{stat.st_ino} {stat.st_ctime_ns} {stat.st_size} "
    try:
        cached = cache_file.read_text()
    except (OSError, UnicodeDecodeError):
        cached = ""
    is_complete = len(cached) == len(identity) + files.DIGEST_LENGTH
    if is_complete and cached.startswith(identity):
        return cached.removeprefix(identity)
    checksum = files.digest(path)
    with suppress(OSError):
        cache_file.parent.mkdir(parents=True, exist_ok=True)
        cache_file.write_text(identity + checksum)
    return checksum


def _path(output: Path) -> Path:
    return layout.RECORDS / f"{output.relative_to(layout.RESULTS)}.json"


@cache
def _code_digest(name: str) -> str | None:
    return digest(layout.PACKAGE / name)
