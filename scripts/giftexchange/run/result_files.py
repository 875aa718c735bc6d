"""Back up, save, move and delete the files in results/, without losing the user's edits.

No other module moves or deletes a result. To set a file aside is to move or copy it to
results/set-aside/. Any file that may hold the user's work is set aside before it is replaced, and
is listed in `layout.COPIES` so that the run's summary can say where it went.
"""

import os
import re
import shutil
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain
from pathlib import Path

from giftexchange import files, layout
from giftexchange.arrays.parts import Part
from giftexchange.errors import UserError
from giftexchange.run import records

UNKNOWN = "edited or of unknown origin"
"""The reason for backing up a file that has no recorded checksum."""

_OUR_NAMES = {
    layout.ARRAYS / "E": r"sigma.*\.parquet",
    layout.ARRAYS / "G": r"sigma.*\.parquet",
    layout.CUTS: r"[a-zA-Z]+_[\w+-]+\.parquet",
    layout.BFILES: r"(b\d{6}|new(-[a-z0-9-]*)?)\.txt",
    layout.DRAFTS: r"new(-[a-z0-9-]*)?\.txt",
    layout.TABLES: r"table([1-9]|1[01])\.tex",
    layout.BARE_TABLES: r"(E\d+|G)\.tex",
    layout.LONG_TABLES: r"[EG]\d+\.tex",
    layout.RECURRENCES: r"([AEG]\d+(-short)?|new(-[a-z0-9-]*)?)\.(json|tex|txt)",
    layout.EQUATIONS: r"G\d+\.(json|tex|txt)",
    layout.ASYMPTOTICS: r"G\d+\.(json|tex|txt)",
}
"""For each folder, a pattern for the file names that the workflow generates there."""


def find_obsolete(wanted: Iterable[Path]) -> list[Path]:
    """List the files that the workflow generated, other than those in `wanted`."""
    found = set()
    for folder, pattern in _OUR_NAMES.items():
        found |= {path for path in folder.glob("*") if re.fullmatch(pattern, path.name)}
    return sorted(path for path in found - set(wanted) if _is_generated(path))


def prepare_job(outputs: list[Path]) -> list[Path]:
    """Prepare results/ for a job, and return those of its outputs that had to be backed up.

    This deletes the reports that cover the outputs, backs up edited outputs, sets aside the files
    that the outputs supersede, and marks each output as stale in its record.
    """
    delete_reports(about=outputs)
    backed_up = prepare_to_overwrite(outputs)
    for output in outputs:
        set_aside_if_generated(set(_superseded_by(output)) - set(outputs))
        records.mark_started(output)
    return backed_up


def prepare_to_overwrite(outputs: list[Path]) -> list[Path]:
    """Back up any of these outputs that may have been edited, and return the ones backed up.

    This also takes ownership of the outputs. The Parquet files in results/arrays/ do not need that,
    because Snakemake deletes them before their job and never restores them.
    """
    backed_up = []
    for path in outputs:
        if back_up_if_edited(path):
            backed_up.append(path)
    for path in outputs:
        if layout.ARRAYS not in path.parents:
            _take_ownership(path)
    return backed_up


def _take_ownership(path: Path) -> None:
    """If another user owns this file, replace it with a copy that this user owns.

    Snakemake could not restore another user's file after a failed job.
    """
    with suppress(FileNotFoundError):
        if path.stat().st_uid != os.geteuid():
            files.copy(source=path, target=path)


def back_up_if_edited(path: Path) -> bool:
    """Copy a file to results/set-aside/ if it may have been edited. Return True if so.

    A Parquet file in results/arrays/ is moved instead of copied.
    """
    try:
        _remember_comments(path)
        reason = _reason_to_back_up(path)
        if not reason:
            return False
        if layout.ARRAYS in path.parents:  # It may be large, and its job does not read it.
            set_aside(path)
        else:
            content = path.read_bytes()
            backup = _choose_backup_path(path, files.digest_of(content), reason)
            with files.atomic_write(backup) as scratch:
                scratch.write_bytes(content)
    except FileNotFoundError:  # Another job has moved the file.
        return False
    return True


def set_aside_if_generated(paths: Iterable[Path]) -> None:
    """Set aside those of these files that the workflow generated, and delete any reports on them.

    Files that the user created stay where they are.
    """
    for path in filter(_is_generated, paths):
        delete_reports(about=[path])
        set_aside(path)


def set_aside(path: Path) -> None:
    """Move a file to results/set-aside/, unless it is missing or another job has moved it."""
    with suppress(FileNotFoundError):
        _remember_comments(path)
        if digest := records.digest(path):
            files.move(path, _choose_backup_path(path, digest, _reason_to_back_up(path)))
            # Record the move, so that `_is_generated` takes a different file at this path for the
            # user's. The paths of the reports and arrays are always ours, so they need no flag.
            if not (path in layout.REPORTS or Part.named(path)):
                records.update(path, is_set_aside=True)


def save_texts(texts: dict[Path, str]) -> None:
    """Write each text to its path, after backing up any edited file that is already there."""
    for path, text in texts.items():
        back_up_if_edited(path)  # The user may have edited the file while the job ran.
        files.write_text(path, text)
        # Update the checksum now. If the job were killed, the new text would look like an edit.
        if records.read(path):
            records.update(path, made=records.digest(path))


def save_rejected_texts(texts: dict[Path, str]) -> None:
    """Save texts that failed their check in results/set-aside/, for the user to inspect."""
    for path, text in texts.items():
        files.write_text(
            _choose_backup_path(path, files.digest_of(text.encode(errors="replace"))), text
        )


def delete_reports(about: Iterable[Path]) -> None:
    """Delete the reports if they cover any file in `about`.

    This keeps an old verdict from standing beside new results.
    """
    if _reports_cover_any(about):
        delete_all_reports()


def delete_all_reports() -> None:
    """Delete `layout.REPORTS`. An edited report is set aside instead."""
    edited = [path for path in layout.REPORTS if _reason_to_back_up(path)]
    for path in layout.REPORTS:
        if path not in edited:
            path.unlink(missing_ok=True)
    try:
        for path in edited:
            set_aside(path)
    finally:
        # Normally passed.txt is gone by now. If it was edited and could not be set aside, rename
        # it, because a file of that name tells the user that the results have passed.
        with suppress(FileNotFoundError):
            layout.PASSED.rename(layout.CHECK / f"edited-{records.digest(layout.PASSED)}.txt")


def _reports_cover_any(paths: Iterable[Path]) -> bool:
    """Return whether one of these files is report.md, or is an input in its record.

    If that record is missing, the reports may cover any file.
    """
    inputs = records.read(layout.REPORT).get("inputs")
    if inputs is None:
        return True
    return any(path == layout.REPORT or str(path) in inputs for path in paths)


def delete_reports_if_changed(outputs_of_jobs: Iterable[list[Path]]) -> None:
    """Delete passed.txt and the reports if a file that they vouch for has changed or is gone.

    Each item of `outputs_of_jobs` lists the outputs of one job. If one of them has changed, all of
    that job's outputs count as changed.
    """
    if not layout.PASSED.exists():
        return
    checked = records.read(layout.REPORT).get("inputs", {})

    def has_changed(path: Path) -> bool:
        if str(path) in checked:
            return bool(records.digest(path) != checked[str(path)])
        return records.is_known_to_be_modified(path)

    changed = []
    for outputs in outputs_of_jobs:
        if any(has_changed(path) for path in outputs):
            changed += outputs
    if changed:
        delete_reports(about=changed)


def delete_snakemake_backups(root: Path) -> None:
    """Delete the backups that Snakemake has made of results.

    Backups that are left behind would stop Snakemake when another user runs it in this folder.
    Snakemake stores each under the result's absolute path, which starts with `root`, the folder of
    the run.
    """
    backups = layout.BACKUPS / root.relative_to(root.anchor) / layout.RESULTS
    shutil.rmtree(backups, ignore_errors=True)
    if backups.exists():
        raise UserError(f"{backups}: a stopped run left this. Have its owner delete it.")
    with suppress(OSError):
        layout.BACKUPS.rmdir()


def pop_new_backups() -> dict[Path, tuple[Path, str]]:
    """Return the backups made since the last summary, and clear the list of them.

    The result maps each backup to its original path and the reason for it: "edited" or `UNKNOWN`.
    A backup of unknown origin is deleted and left out if it equals the newly generated file.
    """
    lines = layout.COPIES.read_text().splitlines() if layout.COPIES.exists() else []
    found = {}
    for line in lines:
        fields = line.split("\t")
        if len(fields) != 3:  # A killed job can leave an incomplete line.
            continue
        backup = Path(fields[0])
        original = Path(fields[1])
        reason = fields[2]
        if reason == UNKNOWN and records.digest(backup) == records.read(original).get("made"):
            backup.unlink(missing_ok=True)
        if backup.exists():
            found[backup] = original, reason
    with suppress(OSError):
        layout.COPIES.unlink()
    return found


def _is_generated(path: Path) -> bool:
    """Return whether the workflow wrote this file, even if the user has edited it since.

    The alternative is a file that the user created under a name that the workflow also uses. The
    first of these rules that applies decides:

    1. A file that is named like an array is ours.
    2. If our file at this path was set aside, the present one is ours only if it is the same.
    3. A file with a record is ours.
    4. A file with no record is the user's, unless the whole folder's records are missing.
    5. Without records we can only go by the name, so the file is ours. The exception is a name
       such as new-mine.txt, which a user could easily choose. That file is ours only if there is
       also a new-mine.json in `layout.NOTES`, which the job for a sequence writes with its b-file.
    """
    if not path.is_file():
        return False
    if Part.named(path):
        return True
    if records.read(path).get("is_set_aside"):
        return bool(records.is_unmodified(path))
    if records.exists(path):
        return True
    if not _are_records_missing():
        return False
    if path.stem.startswith("new"):
        return (layout.NOTES / f"{path.stem}.json").exists()
    return True


def _are_records_missing() -> bool:
    """Return whether the folder comes from an early release, or its records were deleted.

    The answer is no once a whole run has passed and left its records. Before that, it is yes if any
    array or file of comparisons lacks a record.
    """
    if records.exists(layout.PASSED):
        return False
    internal = chain(layout.ARRAYS.glob("[EG]/sigma*.parquet"), layout.CHECK_PARTS.glob("*.json"))
    return not all(records.exists(path) for path in internal)


def _reason_to_back_up(path: Path) -> str:
    """Return why a file may hold the user's work ("edited" or `UNKNOWN`), or "" if it cannot."""
    is_unmodified = records.is_unmodified(path)  # True, False, or None with no recorded checksum.
    if is_unmodified or not path.is_file():
        return ""
    if is_unmodified is None:
        return "" if layout.is_internal(path) else UNKNOWN
    return "edited"


def _choose_backup_path(path: Path, digest: str, reason: str = "") -> Path:
    """Return a path in results/set-aside/ that is unused, or whose file already has this checksum.

    The path's folder is created. If a `reason` is given, the backup is also added to the list
    that `pop_new_backups` reads.
    """
    first = layout.SET_ASIDE / path.relative_to(layout.RESULTS)
    place = first
    number = 1
    while place.exists() and records.digest(place) != digest:
        number += 1
        place = first.with_stem(f"{first.stem}.{number}")
    files.refuse_dangling_links(place.parents)
    place.parent.mkdir(parents=True, exist_ok=True)
    if reason:
        with layout.COPIES.open("a") as listed:
            listed.write(f"{place}\t{path}\t{reason}\n")
    return place


def _remember_comments(path: Path) -> None:
    """Save all of a b-file's comments in its record, so that the next b-file can keep the user's.

    The job that writes the next b-file picks out the user's comments, with `added_comments`.
    """
    if path.parent == layout.BFILES and path.suffix == ".txt":
        with suppress(UserError):  # The file is missing, or is not text.
            if records.is_unmodified(path):
                text = files.read_text(path)
            else:
                text = files.read_user_text(path).text
            comments = re.findall("#.*", text)
            if comments != records.read(path).get("comments", []):
                records.update(path, comments=comments)


def _superseded_by(output: Path) -> list[Path]:
    """Return the files that a new output makes obsolete.

    For a part of an array, these are the parts whose rows overlap it, so that no value is stored
    twice. For a LaTeX document, it is the PDF of the old version.
    """
    if output in layout.DOCUMENTS:
        return [output.with_suffix(".pdf")]
    new = Part.named(output)
    if new is None:
        return []
    overlapping = []
    for path in output.parent.glob(f"sigma{new.sigma:03}_*"):
        old = Part.named(path)
        if old and old.first <= new.last and new.first <= old.last:
            overlapping.append(old.path)
    return overlapping
