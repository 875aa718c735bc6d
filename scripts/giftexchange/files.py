"""Read our own and the user's text files, compute checksums, and write files atomically."""

import errno
import glob
import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange.errors import UserError

DIGEST_LENGTH = 20

DIGESTS_READ: dict[Path, str] = {}
"""The checksum of each file that has been read as text. A job saves these in its records."""


class UserText(NamedTuple):
    text: str
    encoding: str
    """The name of the codec that decoded the file, such as "utf-8" or "cp1252"."""


def read_text(path: Path) -> str:
    """Read one of our own files, which are UTF-8, and add its checksum to `DIGESTS_READ`."""
    try:
        text = _read_bytes(path).decode("utf-8")
    except UnicodeDecodeError:
        raise UserError(f"{path}: this is not readable text. Save it as UTF-8.") from None
    return text.replace("\r\n", "\n")  # Git can check files out with Windows line ends.


def read_user_text(path: Path) -> UserText:
    """Read a file that the user saved, and add its checksum to `DIGESTS_READ`.

    The file may be in any encoding of docs/settings.md. Its line ends are converted to LF.
    """
    data = _read_bytes(path)

    # These are imported here because bs4 is slow to import, and few jobs need it.
    import logging

    from bs4 import UnicodeDammit

    logging.getLogger("bs4.dammit").setLevel(logging.ERROR)  # It warns of every empty file.
    # bs4 tries the encoding of any byte-order mark and then these, and uses the first that can
    # decode the whole file. So a marked UTF-8 file with one bad byte is read as cp1252.
    # `detect_encoding` tells UTF-16 from UTF-8. cp850 can decode any bytes, so bs4 never goes on to
    # a statistical guess, which would depend on the other packages that are installed.
    decoded = UnicodeDammit(data, user_encodings=[json.detect_encoding(data), "cp1252", "cp850"])
    text = decoded.unicode_markup
    if text is None or "\0" in text:
        raise UserError(f"{path}: this is not readable text. Save it as UTF-8.")
    text = text.replace("\ufeff", "").removesuffix("\x1a")  # DOS ends a file with Ctrl-Z.
    # "\r\r\n" is a Windows line end that has been converted a second time.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return UserText(text, decoded.original_encoding or "utf-8")


def _read_bytes(path: Path) -> bytes:
    """Read a file, and add its checksum to `DIGESTS_READ`."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise UserError(f"{path}: {error.strerror}. Check the name of the file.") from None
    DIGESTS_READ[path] = digest_of(data)
    return data


def parsed_yaml(text: str) -> Any:
    """Parse the YAML of a shipped data file. `yaml` is imported here because few jobs need it."""
    import yaml

    try:
        return yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except yaml.YAMLError as error:
        raise ValueError(error) from None


def read_json(path: Path) -> Any:
    """Read a JSON file that an earlier job wrote."""
    try:
        return json.loads(read_text(path))
    except json.JSONDecodeError:
        raise UserError(f"{path}: it is truncated or damaged. Delete it and run again.") from None


def digest(path: Path) -> str:
    """Return the checksum of a file: the first `DIGEST_LENGTH` hex digits of its SHA-256."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()[:DIGEST_LENGTH]


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:DIGEST_LENGTH]


def digest_of_text(text: str) -> str:
    """Return the checksum that a file has after `write_text` has written this text."""
    return digest_of(text.encode("utf-8", errors="replace"))


@contextmanager
def atomic_write(path: Path) -> Iterator[Path]:
    """Yield a temporary path to write to, then flush that file to disk and rename it to `path`.

    The temporary name starts with a dot, so pandas ignores any file that a killed job leaves.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    delete_temporary_files(path.parent, glob.escape(path.name))
    scratch = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        yield scratch
        with scratch.open("rb") as stream:
            os.fsync(stream.fileno())
        scratch.replace(path)
    except FileNotFoundError:
        raise  # This comes from the caller, as when `copy` finds no source. It is no write failure.
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise UserError(
            f"{path}: could not be written ({cause}). Make room or allow writing, then run again."
        ) from None
    finally:
        scratch.unlink(missing_ok=True)


def delete_temporary_files(folder: Path, pattern: str) -> None:
    """Delete the temporary files that `atomic_write` left in `folder` when its job was killed.

    `pattern` is a glob for the final names that those files were to get.
    """
    for leftover in folder.glob(f".{pattern}.*.partial"):
        leftover.unlink(missing_ok=True)


def refuse_dangling_links(folders: Iterable[Path]) -> None:
    """Raise `UserError` if one of these folders is a symbolic link to something that is missing."""
    for folder in folders:
        if folder.is_symlink() and not folder.exists():
            raise UserError(
                f"{folder}: it links to {folder.readlink()}, which is not there. "
                "Mount that disk, or remove the link."
            )


def copy(source: Path, target: Path) -> None:
    """Copy a file atomically, with its dates and permissions."""
    with atomic_write(target) as scratch:
        shutil.copy2(source, scratch)


def move(source: Path, target: Path) -> None:
    """Move a file, even to another file system. A complete copy exists at every moment."""
    try:
        source.replace(target)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        copy(source, target)
        source.unlink()


def write_text(path: Path, text: str) -> None:
    """Write text atomically, as UTF-8 with LF line ends."""
    with atomic_write(path) as scratch:
        scratch.write_text(text, encoding="utf-8", errors="replace", newline="\n")
