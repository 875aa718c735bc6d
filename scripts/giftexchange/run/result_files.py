"""Back up, save, move and delete the files in results/, without losing the user's edits.

To set a file aside is to move or copy it to results/set-aside/. Any file that may hold the user's
work is set aside before it is replaced, and is listed in `layout.COPIES` so that the run's summary
can say where it went.
"""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from giftexchange import files, layout
from giftexchange.errors import UserError
from giftexchange.oeis import comments
from giftexchange.run import records

# The reasons for keeping a copy of a file. Each completes the sentence "The file was ...".
EDITED = "edited"
UNKNOWN = "edited or of unknown origin"
STRAY = "removed, because its array would have had a gap or a row twice"


def prepare_to_overwrite(outputs: list[Path]) -> list[Path]:
    """Back up any of these outputs that may have been edited, and return the ones backed up.

    An output that another user owns is replaced with a copy that this user owns, because Snakemake
    could not otherwise restore it after a failed job.
    """
    backed_up = []
    for path in outputs:
        if back_up_if_edited(path):
            backed_up.append(path)
        if path.exists() and path.stat().st_uid != os.geteuid():
            files.copy(source=path, target=path)
    return backed_up


def back_up_if_edited(path: Path) -> bool:
    """Copy a file to results/set-aside/ if it may have been edited. Return True if so."""
    _remember_comments(path)
    reason = _reason_to_back_up(path)
    if reason:
        content = path.read_bytes()
        backup = _choose_backup_path(path, files.digest_of(content), reason)
        with files.atomic_write(backup) as scratch:
            scratch.write_bytes(content)
    return bool(reason)


def set_aside(path: Path, reason: str = "") -> None:
    """Move a file to results/set-aside/, unless it is missing or another job has moved it."""
    with suppress(FileNotFoundError):
        _remember_comments(path)
        if digest := records.digest(path):
            files.move(path, _choose_backup_path(path, digest, reason or _reason_to_back_up(path)))


def withdraw(path: Path) -> None:
    """Delete a result that is no longer true. If it may have been edited, set it aside instead."""
    if _reason_to_back_up(path):
        set_aside(path)
    else:
        path.unlink(missing_ok=True)


def withdraw_reports() -> None:
    """Withdraw the page, the reports and passed.txt, after a failure."""
    try:
        # Setting aside an edited report can fail, so the others go first.
        for path in sorted(layout.REPORTS, key=_reason_to_back_up):
            withdraw(path)
    finally:
        # Normally passed.txt is gone by now. If it was edited and could not be set aside, rename
        # it, because a file of that name tells the user that the results have passed.
        with suppress(FileNotFoundError):
            layout.PASSED.rename(layout.CHECK / f"edited-{records.digest(layout.PASSED)}.txt")


def save_texts(texts: dict[Path, str]) -> None:
    """Write each text to its path, after backing up any edited file that is already there."""
    for path, text in texts.items():
        back_up_if_edited(path)  # The user may have edited the file while the job ran.
        if not layout.is_internal(path):
            records.announce(path, files.digest_of_text(text))
        files.write_text(path, text)


def save_rejected_texts(texts: dict[Path, str]) -> None:
    """Save texts that failed their check in results/set-aside/, for the user to inspect."""
    for path, text in texts.items():
        files.write_text(_choose_backup_path(path, files.digest_of_text(text)), text)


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

    The result maps each backup to its original path and the reason for it. A backup of unknown
    origin is deleted and left out if it equals the newly generated file.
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


def _reason_to_back_up(path: Path) -> str:
    """Return why a file may hold the user's work, or "" if it cannot."""
    if not path.is_file() or records.is_ours(path):
        return ""
    if records.is_known_to_be_modified(path):
        return EDITED
    return "" if layout.is_internal(path) else UNKNOWN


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
        layout.RECORDS.mkdir(exist_ok=True)
        with layout.COPIES.open("a") as listed:
            listed.write(f"{place}\t{path}\t{reason}\n")
    return place


def _remember_comments(path: Path) -> None:
    """Save all of a b-file's comments in its record, so that the next one can keep the user's."""
    if path.parent == layout.BFILES and path.suffix == ".txt":
        with suppress(UserError):  # The file is missing, or is not text.
            is_ours = records.is_ours(path)
            text = files.read_text(path) if is_ours else files.read_user_text(path).text
            found = comments.find(text)
            if found != records.read(path).get("comments", []):
                records.update(path, comments=found)
