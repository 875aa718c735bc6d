"""The one owner of what is in results/: no other module copies, moves or removes a result.

Whatever may hold a person's work goes to results/set-aside/, and onto a list for the summary.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain, count
from pathlib import Path

from giftexchange import files, layout
from giftexchange.arrays.parts import Part
from giftexchange.errors import UserError
from giftexchange.formulas.names import SUFFIXES
from giftexchange.run import records

UNKNOWN = "edited or of unknown origin"

_OUR_NAMES = {
    layout.ARRAYS / "E": r"sigma.*\.parquet",
    layout.ARRAYS / "G": r"sigma.*\.parquet",
    layout.CUTS: r"[a-zA-Z]+_[\w+-]+\.parquet",
    layout.BFILES: r"(b\d{6}|new(-[a-z0-9-]*)?)\.txt",
    layout.DRAFTS: r"new(-[a-z0-9-]*)?\.txt",
    layout.TABLES: r"table\d+\.tex",
    layout.RECURRENCES: r"([AEG]\d+(-short)?|new(-[a-z0-9-]*)?)\.(json|tex|txt)",
    layout.EQUATIONS: r"G\d+\.(json|tex|txt)",
    layout.ASYMPTOTICS: r"G\d+\.(json|tex|txt)",
}


def outdated(wanted: Iterable[Path]) -> list[Path]:
    """List the files that have names like ours, but are not wanted."""
    found = (p for f, name in _OUR_NAMES.items() for p in f.glob("*") if re.fullmatch(name, p.name))
    return sorted(set(found) - set(wanted))


def make_way(outputs: list[Path]) -> None:
    """Prepare for a job: keep what it will replace, and set aside what it puts out of date."""
    withdraw_reports(about=outputs)
    for output in outputs:
        keep(output)
        for path in set(_outdated_by(output)) - set(outputs):
            set_aside(path)
        if records.read(output) or output == layout.REPORT:
            records.update(output, recipe=None, inputs={})


def keep(path: Path) -> bool:
    """Copy a file that is about to be replaced, and tell whether it needed that."""
    with suppress(FileNotFoundError):
        _hold_comments(path)
        if origin := _origin(path):
            content = path.read_bytes()
            with files.replacing(_place(path, files.digest_of(content), origin)) as scratch:
                scratch.write_bytes(content)
            return True
    return False


def set_aside(path: Path) -> None:
    """Move a file to results/set-aside/, unless it is gone: another job may be quicker."""
    with suppress(FileNotFoundError):
        _hold_comments(path)
        if digest := records.digest(path):
            path.replace(_place(path, digest, _origin(path)))


def publish(texts: dict[Path, str]) -> None:
    for path, text in texts.items():
        keep(path)  # Someone may have saved it while the job ran.
        files.write_text(path, text)
        if records.read(path):  # If the job is stopped now, this must not pass for an edit.
            records.update(path, made=records.digest(path))


def reject(texts: dict[Path, str]) -> None:
    """Put texts that failed their check where they can be looked at."""
    for path, text in texts.items():
        files.write_text(_place(path, files.digest_of(text.encode(errors="replace"))), text)


def withdraw_reports(about: Iterable[Path] = (layout.REPORT,)) -> None:
    """Remove the reports if they speak of these files, lest an old verdict stand by new ones."""
    reported = records.read(layout.REPORT).get("inputs")
    if reported is not None and {str(layout.REPORT), *reported}.isdisjoint(map(str, about)):
        return
    for path in layout.REPORTS:
        if _origin(path):
            set_aside(path)
        else:
            path.unlink(missing_ok=True)


def copies() -> dict[Path, tuple[Path, str]]:
    """Return the file and the origin of each copy that no summary has named, and forget them."""
    listed = layout.COPIES.read_text().splitlines() if layout.COPIES.exists() else []
    found = {}
    for copy, path, origin in (line.split("\t") for line in listed if line.count("\t") == 2):
        is_same = records.digest(Path(copy)) == records.read(Path(path)).get("made")
        if origin == UNKNOWN and is_same:  # The old file was no different from the new one.
            Path(copy).unlink(missing_ok=True)
        if Path(copy).exists():
            found[Path(copy)] = Path(path), origin
    with suppress(OSError):
        layout.COPIES.unlink()
    return found


def _origin(path: Path) -> str:
    """Say why a file may hold a person's work, or return "" if it cannot."""
    is_ours = records.is_as_written(path)
    if is_ours or not path.is_file() or (is_ours is None and layout.is_internal(path)):
        return ""
    return UNKNOWN if is_ours is None else "edited"


def _place(path: Path, digest: str, origin: str = "") -> Path:
    """Name a place in results/set-aside/ that is empty, or that holds this very content."""
    first = layout.SET_ASIDE / path.relative_to(layout.RESULTS)
    places = chain([first], (first.with_stem(f"{first.stem}.{n}") for n in count(2)))
    place = next(p for p in places if not p.exists() or records.digest(p) == digest)
    place.parent.mkdir(parents=True, exist_ok=True)
    if origin:
        with layout.COPIES.open("a") as listed:
            listed.write(f"{place}\t{path}\t{origin}\n")
    return place


def _hold_comments(path: Path) -> None:
    """The record of a b-file holds its comments until the file is written again."""
    if path.parent == layout.BFILES and path.suffix == ".txt":
        with suppress(UserError):
            comments = re.findall("#.*", files.read_text(path))
            if comments != records.read(path).get("comments", []):
                records.update(path, comments=comments)


def _outdated_by(output: Path) -> Iterable[Path]:
    """No cell is stored twice, no recurrence outlives its b-file, and no PDF its source."""
    if new := Part.named(output):
        others = filter(None, map(Part.named, output.parent.glob(f"sigma{new.sigma:03}_*")))
        return (old.path for old in others if old.first <= new.last and new.first <= old.last)
    if output.parent == layout.BFILES:
        return (layout.RECURRENCES / f"{re.sub('^b', 'A', output.stem)}.{s}" for s in SUFFIXES)
    return [output.with_suffix(".pdf")] if output.parent == layout.TABLES else []
