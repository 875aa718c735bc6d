"""Find the b-files listed in the setting `compare_bfiles`, and match each to its sequence."""

import glob
import os
import re
from dataclasses import dataclass
from pathlib import Path

from giftexchange import files, layout
from giftexchange.errors import UserError
from giftexchange.oeis import parsing
from giftexchange.sequences.entry import Entry

_SYNTHESIZED = re.compile(r"b-file\s+synthesized\s+from\s+sequence\s+entry")


@dataclass(frozen=True)
class UserBFile:
    """A b-file that the user wants compared with the computed terms."""

    path: Path
    name: str
    """The name of its sequence."""
    digest: str
    """A checksum of the file, so that editing the file counts as a change of settings."""
    indices: range
    is_synthesized: bool
    """Whether the OEIS made the file from the entry's data, because the entry has no b-file."""


def load(path: Path, entries: list[Entry], root: Path) -> UserBFile:
    """Validate and describe a user's b-file. Raise `UserError` if it cannot be compared.

    `root` is the folder that contains results/. Jobs run there, so the path that is returned is
    valid from `root`.
    """
    if path.resolve().parent == (root / layout.BFILES).resolve():
        raise UserError(f"{path}: the run writes to this folder. Move your file out of it.")
    entry = entry_for(path, entries)
    terms = parsing.read(path)
    from_root = path if root == Path() else Path(os.path.relpath(path, root))
    return UserBFile(
        path=from_root,
        name=entry.name,
        digest=files.digest(path),
        indices=range(terms[0].n, terms[-1].n + 1),
        is_synthesized=bool(_SYNTHESIZED.search(files.read_user_text(path).text)),
    )


def find(patterns: list[str]) -> list[Path]:
    """Expand file names, folders and glob patterns into a list of files, without duplicates.

    A folder stands for the .txt files in it. A path that exists is never treated as a pattern.
    """
    found: list[Path] = []
    for pattern in patterns:
        try:
            matches = [path for path in _expand(pattern) if path.is_file()]
        except ValueError:  # The pattern has a character that no path can have, such as NUL.
            matches = []
        if not matches:
            shown = pattern if pattern.isprintable() else repr(pattern)[1:-1]
            raise UserError(
                f'no file matches "{shown}". Give its path from the folder of the run, '
                "and several files as a list: [a.txt, b.txt]."
            )
        found += matches
    return list(dict.fromkeys(found))


def _expand(pattern: str) -> list[Path]:
    """Return the paths that one file name, folder or glob pattern stands for."""
    # Path.expanduser would raise an exception for an unknown "~user".
    path = Path(os.path.expanduser(pattern))  # noqa: PTH111
    if path.is_dir():
        return sorted(path.glob("[!.]*.[tT][xX][tT]"))
    if path.exists():
        return [path]
    return sorted(map(Path, glob.glob(str(path))))  # noqa: PTH207


def entry_for(path: Path, entries: list[Entry]) -> Entry:
    """Return the entry that a b-file belongs to, judging by the file's name.

    Names such as b144643_1.txt, "b144416 (1).txt" and new-long-games.txt are recognised.
    """
    name = path.name.lower()
    a_number_match = re.search(r"(?<![a-z0-9])[ab](\d{6})(?!\d)", name)
    digits = a_number_match[1] if a_number_match else None
    if digits:
        for entry in entries:
            if entry.a_number == f"A{digits}":
                return entry
    fitting = [entry for entry in entries if _starts_with_stem(name, entry.stem)]
    if fitting:
        return max(fitting, key=lambda entry: len(entry.stem))
    if digits:
        raise UserError(f'{path}: A{digits} is not in the catalogue. Add it to "sequences".')
    raise UserError(f"{path}: its name tells no sequence. Name it like ours, such as b144416.txt.")


def _starts_with_stem(name: str, stem: str) -> bool:
    """Return whether a file name starts with the whole words of a stem. "new-" may be missing."""
    pattern = stem.replace("new-", "(new-)?", 1)
    return bool(re.match(rf"{pattern}(?![a-z0-9])", name))
