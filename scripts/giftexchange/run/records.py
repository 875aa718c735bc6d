"""Record what each file in results/ was made from, and detect when a file is stale.

Snakemake keeps such facts only in .snakemake/, uses them only under some --rerun-triggers, and
never notices an edited output. So each output has a record: a JSON file in results/.records/. An
output that no longer matches its record is made again, whatever its date. (Edited arrays are an
exception: see `find_stale_file`.) A record's keys are:

    recipe        a checksum of the job's params and input paths
    inputs        the checksum of each input, and of any other file that the job read as text
    code          the checksum of each of the project's code and data files that the job loaded
    made          the checksum of the output itself
    is_set_aside  whether the output has been moved to results/set-aside/
    comments      the comment lines of a b-file that is about to be replaced

`result_files` sets the last two.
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


def exists(output: Path) -> bool:
    """Return whether this output has a record, which means that a job has begun to write it."""
    return _path(output).exists()


def mark_started(output: Path) -> None:
    """Record that a job is about to write this output. It then counts as stale until `save`."""
    # The report's record must list its inputs even when there are none. If the list is missing,
    # `result_files.delete_reports` assumes that the report covers every file.
    if read(output) or output == layout.REPORT:
        update(output, recipe=None, inputs={}, is_set_aside=False)
    else:  # There is nothing to keep, so an empty file is enough, and is quicker to write.
        _path(output).parent.mkdir(parents=True, exist_ok=True)
        _path(output).touch()


def update(output: Path, **facts: Any) -> None:
    """Set some keys in the record of an output, and keep the others."""
    files.write_text(_path(output), json.dumps(read(output) | facts, sort_keys=True))


def save(outputs: list[Path], recipe: str, inputs: dict[str, str | None]) -> None:
    """Write a record for each output that this process has just made.

    `inputs` has the checksums that the input files had when the job started. The code and other
    files that the job used are found in `sys.modules` and `files.DIGESTS_READ`.
    """
    code_files = _loaded_code_files()
    all_inputs = dict(inputs)
    for path, checksum in files.DIGESTS_READ.items():
        if not _is_code(str(path)) and path not in outputs:
            all_inputs[str(path)] = checksum
    for output in outputs:
        names = code_files
        if _is_part_of_grid(output):
            # E or G is slow to compute and is checked anyway, so its record covers only the code
            # in maths/ and kernel/.
            names = [name for name in code_files if name.startswith(("maths", "kernel"))]
        # The record of a bare or long table omits the inputs, to save space in a wide grid. The
        # other outputs of the same job list them, which is enough for `find_stale_file`.
        omits_inputs = output.parent in (layout.BARE_TABLES, layout.LONG_TABLES)
        record = {
            "recipe": recipe,
            "inputs": {} if omits_inputs else all_inputs,
            "code": {name: _code_digest(name) for name in names},
            "made": digest(output),
        }
        files.write_text(_path(output), json.dumps(record))


def _is_part_of_grid(path: Path) -> bool:
    """Return whether this is a file of E or G. A cut is not."""
    return Part.named(path) is not None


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

    An output is stale if it is missing or edited, or if the recipe or the code has changed. An
    edited array or cut is an exception, and is not computed again. Instead, the jobs that read it
    see a changed input, so they run again and report the damage.
    """
    inputs: set[tuple[str, str]] = set()
    for output in outputs:
        record = read(output)
        if not record and _is_part_of_grid(output) and output.exists():
            # It needs no record: its name determines its values, and it is written atomically.
            continue
        if not _matches_record(output, record, recipe):
            return output
        inputs.update(record.get("inputs", {}).items())
    changed = [Path(name) for name, checksum in inputs if digest(Path(name)) != checksum]
    return min(changed, default=None)


def _matches_record(output: Path, record: dict[str, Any], recipe: str) -> bool:
    """Return whether an output, its recipe and its code are as recorded. Inputs are not tested."""
    if record.get("recipe") != recipe:
        return False
    for name, checksum in record.get("code", {}).items():
        if _code_digest(name) != checksum:
            return False
    is_part_or_cut = layout.ARRAYS in output.parents
    if is_part_or_cut:
        return output.exists()
    return bool(is_unmodified(output))


def is_unmodified(output: Path) -> bool | None:
    """Return whether an output still has its recorded checksum, or None if none is recorded."""
    recorded = read(output).get("made")
    if not recorded or len(recorded) != files.DIGEST_LENGTH:
        return None
    return digest(output) == str(recorded)


def is_known_to_be_modified(output: Path) -> bool:
    """Return whether an output has a recorded checksum, and no longer matches it."""
    return is_unmodified(output) is False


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
