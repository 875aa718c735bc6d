"""Tell the user what a run has taken out of results/, or made smaller there.

Nothing is recorded for this. The main process looks at the folder before the jobs start and again
when they have ended, and words the difference: at most one line for each kind of change.
"""

import os
from collections.abc import Collection, Iterator, Mapping
from contextlib import chdir
from pathlib import Path

from giftexchange import layout
from giftexchange.run import extents
from giftexchange.wording import counted, file_size, some_of

_REPEAT = "repeat the run that made"


class FolderChanges:
    """Remembers the reports and the set-aside files at the start of a run.

    `root` is the folder that holds results/. It must be the working directory when the methods are
    called.
    """

    def __init__(self, root: Path) -> None:
        self._root = root
        with chdir(root):
            self._reports_at_start = [path for path in layout.REPORTS if os.path.lexists(path)]
            self._set_aside_at_start = _set_aside_files()

    def deleted_reports(self) -> Iterator[str]:
        """Yield a line if a report that was there at the start is gone."""
        gone = [path for path in self._reports_at_start if not os.path.lexists(path)]
        if gone:
            names = ", ".join(str(path.relative_to(layout.RESULTS)) for path in gone)
            yield (
                f"Deleted the outdated reports in {self._root / layout.RESULTS}/: {names}. "
                "A run with no target writes them again."
            )

    def moved_files(self, already_named: Collection[Path]) -> Iterator[str]:
        """Yield a line if results/set-aside/ has gained files, other than those `already_named`."""
        present = _set_aside_files()
        gained = []
        for path, stat in present.items():
            # A file can be moved onto an equal copy of itself. Its ctime then still changes.
            earlier = self._set_aside_at_start.get(path)
            is_new = earlier is None or earlier.st_ctime_ns != stat.st_ctime_ns
            if is_new and path not in already_named:
                gained.append(path)
        if gained:
            size = file_size(sum(stat.st_size for stat in present.values()))
            them = "it" if len(gained) == 1 else "them"
            yield (
                f"Moved {counted(len(gained), 'outdated file')} to "
                f"{self._root / layout.SET_ASIDE}/. To get {them} back, {_REPEAT} {them}. "
                f"You may delete that folder ({counted(len(present), 'file')}, {size}), "
                "unless it has edits of yours."
            )

    def smaller_files(self, extents_at_start: Mapping[Path, extents.Extent]) -> Iterator[str]:
        """Yield a line for the b-files that are shorter, and one for the tables that show less."""
        bfiles = []
        tables = []
        for path, before in sorted(extents_at_start.items()):
            now = extents.of(path)
            if isinstance(before, range) and isinstance(now, range) and len(now) < len(before):
                bfiles.append(f"{self._root / path} had terms {before[0]}..{before[-1]}")
            elif isinstance(before, set) and isinstance(now, set) and before - now:
                tables.append(str(path.relative_to(layout.TABLES)))
        if bfiles:
            subject = counted(len(bfiles), "b-file is", "b-files are")
            yield (
                f"{subject} now shorter: {some_of(bfiles, 2)}. "
                f"To get the longer version back, {_REPEAT} it."
            )
        if tables:
            subject = counted(len(tables), "file", "files")
            yield (
                f"{subject} in {self._root / layout.TABLES}/ lost rows, columns or tables: "
                f"{some_of(tables, 5)}. To get the earlier version back, {_REPEAT} it."
            )


def _set_aside_files() -> dict[Path, os.stat_result]:
    """Return every file in results/set-aside/, with its size and dates."""
    found = {}
    for folder, _, names in os.walk(layout.SET_ASIDE):
        for name in names:
            path = Path(folder, name)
            try:
                found[path] = path.lstat()
            except OSError:  # Another run has just moved it.
                continue
    return found
