"""The one owner of what is in results/: no other module copies, moves or removes a result.

Whatever may hold a person's work goes to results/set-aside/, and onto a list for the summary.
"""

import os
import re
import shutil
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain, count, filterfalse
from pathlib import Path

from giftexchange import files, layout
from giftexchange.arrays.parts import Part
from giftexchange.errors import UserError
from giftexchange.run import records

UNKNOWN = "edited or of unknown origin"

_OUR_NAMES = {
    layout.ARRAYS / "E": r"sigma.*\.parquet",
    layout.ARRAYS / "G": r"sigma.*\.parquet",
    layout.CUTS: r"[a-zA-Z]+_[\w+-]+\.parquet",
    layout.BFILES: r"(b\d{6}|new(-[a-z0-9-]*)?)\.txt",
    layout.DRAFTS: r"new(-[a-z0-9-]*)?\.txt",
    layout.TABLES: r"table([1-9]|1[01])\.tex",
    layout.RECURRENCES: r"([AEG]\d+(-short)?|new(-[a-z0-9-]*)?)\.(json|tex|txt)",
    layout.EQUATIONS: r"G\d+\.(json|tex|txt)",
    layout.ASYMPTOTICS: r"G\d+\.(json|tex|txt)",
}


def find_obsolete(wanted: Iterable[Path]) -> list[Path]:
    """List the files that we wrote, but that are not wanted."""
    found = (p for f, name in _OUR_NAMES.items() for p in f.glob("*") if re.fullmatch(name, p.name))
    return sorted(filter(_is_generated, set(found) - set(wanted)))


def prepare_job(outputs: list[Path]) -> list[Path]:
    """Prepare for a job, and return those of its outputs that may hold a person's work."""
    delete_reports(about=outputs)
    kept = prepare_to_overwrite(outputs)
    for output in outputs:
        set_aside_if_generated(set(_superseded_by(output)) - set(outputs))
        records.mark_started(output)
    return kept


def prepare_to_overwrite(outputs: list[Path]) -> list[Path]:
    """Keep files that are to be replaced, and return those that needed it.

    Each then belongs to this user, for Snakemake cannot restore another's after a failed job.
    """
    kept = list(filter(back_up_if_edited, outputs))
    for path in outputs:
        with suppress(FileNotFoundError):
            if path.stat().st_uid != os.geteuid() and layout.ARRAYS not in path.parents:
                files.copy(path, path)
    return kept


def back_up_if_edited(path: Path) -> bool:
    """Copy a file that is about to be replaced, and tell whether it needed that."""
    with suppress(FileNotFoundError):
        _remember_comments(path)
        if origin := _reason_to_back_up(path):
            if layout.ARRAYS in path.parents:  # It may be large, and its job has no use for it.
                set_aside(path)
                return True
            content = path.read_bytes()
            with files.atomic_write(
                _backup_path(path, files.digest_of(content), origin)
            ) as scratch:
                scratch.write_bytes(content)
            return True
    return False


def set_aside_if_generated(paths: Iterable[Path]) -> None:
    """Set aside those of these files that we wrote. A person's own stay where they are."""
    for path in filter(_is_generated, paths):
        delete_reports(about=[path])
        set_aside(path)


def set_aside(path: Path) -> None:
    """Move a file to results/set-aside/, unless it is gone: another job may be quicker."""
    with suppress(FileNotFoundError):
        _remember_comments(path)
        if digest := records.digest(path):
            files.move(path, _backup_path(path, digest, _reason_to_back_up(path)))
            if not (path in layout.REPORTS or Part.named(path)):  # Such a name is always ours.
                records.update(path, is_set_aside=True)


def save_texts(texts: dict[Path, str]) -> None:
    for path, text in texts.items():
        back_up_if_edited(path)  # Someone may have saved it while the job ran.
        files.write_text(path, text)
        if records.read(path):  # If the job is stopped now, this must not pass for an edit.
            records.update(path, made=records.digest(path))


def save_rejected_texts(texts: dict[Path, str]) -> None:
    """Put texts that failed their check where they can be looked at."""
    for path, text in texts.items():
        files.write_text(_backup_path(path, files.digest_of(text.encode(errors="replace"))), text)


def delete_reports(about: Iterable[Path] = (layout.REPORT,)) -> None:
    """Remove the reports if they speak of these files, lest an old verdict stand by new ones."""
    reported = records.read(layout.REPORT).get("inputs")
    if reported is not None and {str(layout.REPORT), *reported}.isdisjoint(map(str, about)):
        return
    edited = [path for path in layout.REPORTS if _reason_to_back_up(path)]
    for path in filterfalse(edited.__contains__, layout.REPORTS):
        path.unlink(missing_ok=True)
    try:
        for path in edited:
            set_aside(path)
    finally:
        with suppress(FileNotFoundError):  # Even an edited verdict must go, so it is renamed.
            layout.PASSED.rename(layout.CHECK / f"edited-{records.digest(layout.PASSED)}.txt")


def delete_reports_if_changed(outputs_of_jobs: Iterable[list[Path]]) -> None:
    """Remove passed.txt and the reports if one of these files, which they cover, has changed."""
    if layout.PASSED.exists():
        checked = records.read(layout.REPORT).get("inputs", {})

        def has_changed(path: Path) -> bool:
            if str(path) in checked:
                return bool(records.digest(path) != checked[str(path)])
            return records.is_unmodified(path) is False

        if changed := [
            p for paths in outputs_of_jobs if any(map(has_changed, paths)) for p in paths
        ]:
            delete_reports(about=changed)


def delete_snakemake_backups(root: Path) -> None:
    """Remove the backups that Snakemake made of results. Another user's would stop it."""
    backups = layout.BACKUPS / root.relative_to(root.anchor) / layout.RESULTS
    shutil.rmtree(backups, ignore_errors=True)
    if backups.exists():
        raise UserError(f"{backups}: a stopped run left this. Have its owner delete it.")
    with suppress(OSError):
        layout.BACKUPS.rmdir()


def pop_new_backups() -> dict[Path, tuple[Path, str]]:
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


def _is_generated(path: Path) -> bool:
    """Tell a file that we wrote, even if it was edited since, from a person's under such a name."""
    if not path.is_file():
        return False
    if Part.named(path):
        return True
    if records.exists(path):
        return not records.read(path).get("is_set_aside") or bool(records.is_unmodified(path))
    # The name must do if the folder is older than its records, until a whole run has passed. Any
    # text could be called new-..., so that takes the note of its sequence too.
    internal = chain(layout.ARRAYS.glob("[EG]/sigma*.parquet"), layout.CHECK_PARTS.glob("*.json"))
    is_older = not records.exists(layout.PASSED) and not all(map(records.exists, internal))
    is_free_name = path.stem.startswith("new") and not (layout.NOTES / f"{path.stem}.json").exists()
    return is_older and not is_free_name


def _reason_to_back_up(path: Path) -> str:
    """Say why a file may hold a person's work, or return "" if it cannot."""
    is_ours = records.is_unmodified(path)
    if is_ours or not path.is_file() or (is_ours is None and layout.is_internal(path)):
        return ""
    return UNKNOWN if is_ours is None else "edited"


def _backup_path(path: Path, digest: str, origin: str = "") -> Path:
    """Name a place in results/set-aside/ that is empty, or that holds this very content."""
    first = layout.SET_ASIDE / path.relative_to(layout.RESULTS)
    places = chain([first], (first.with_stem(f"{first.stem}.{n}") for n in count(2)))
    place = next(p for p in places if not p.exists() or records.digest(p) == digest)
    files.refuse_dangling_links(place.parents)
    place.parent.mkdir(parents=True, exist_ok=True)
    if origin:
        with layout.COPIES.open("a") as listed:
            listed.write(f"{place}\t{path}\t{origin}\n")
    return place


def _remember_comments(path: Path) -> None:
    """The record of a b-file holds its comments until the file is written again."""
    if path.parent == layout.BFILES and path.suffix == ".txt":
        with suppress(UserError):
            comments = re.findall("#.*", files.read_text(path))
            if comments != records.read(path).get("comments", []):
                records.update(path, comments=comments)


def _superseded_by(output: Path) -> Iterable[Path]:
    """No cell is stored twice, and no PDF outlives its source."""
    if new := Part.named(output):
        others = filter(None, map(Part.named, output.parent.glob(f"sigma{new.sigma:03}_*")))
        return (old.path for old in others if old.first <= new.last and new.first <= old.last)
    return [output.with_suffix(".pdf")] if output in layout.DOCUMENTS else []
