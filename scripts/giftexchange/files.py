"""Read text in any common encoding, compute checksums, and write files atomically."""

import codecs
import errno
import glob
import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from giftexchange.errors import UserError

DIGEST_LENGTH = 20

DIGESTS_READ: dict[Path, str] = {}
"""The checksum of each file that `read_text` has read. A job saves these in its records."""

_AS_CP1252 = "giftexchange.cp1252"  # The name under which `_as_cp1252` handles decoding errors.
_MARKS = {  # UTF-32 comes first, because its mark begins with that of UTF-16.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_text(path: Path) -> str:
    """Read a text file, convert its line ends to LF, and add its checksum to `DIGESTS_READ`.

    The file may be UTF-8, UTF-16, UTF-32 or cp1252, with or without a byte-order mark, except that
    UTF-32 needs the mark.
    """
    try:
        data = path.read_bytes()
        DIGESTS_READ[path] = digest_of(data)
        encoding = _encoding(data)
        text = data.decode(encoding, errors=_AS_CP1252 if encoding == "utf-8" else "strict")
    except OSError as error:
        raise UserError(f"{path}: {error.strerror}. Check the name of the file.") from None
    except UnicodeDecodeError:
        raise UserError(f"{path}: this is not readable text. Save it as UTF-8.") from None
    text = text.replace("\ufeff", "").removesuffix("\x1a")  # DOS ends a file with Ctrl-Z.
    # "\r\r\n" is a Windows line end that has been converted a second time.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def is_read_as_cp1252(path: Path) -> bool:
    """Return whether `read_text` decodes some of this file's bytes as cp1252."""
    data = path.read_bytes()
    has_invalid_utf8 = data.decode(errors="ignore").encode() != data
    return _encoding(data) == "utf-8" and has_invalid_utf8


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


def _encoding(data: bytes) -> str:
    """Guess the encoding from a byte-order mark, or from a zero among the first two bytes."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if 0 in data[:2]:
        return "utf-16-le" if data[0] else "utf-16-be"
    return "utf-8"


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    """Decode only the bytes that are invalid UTF-8 as cp1252, so that the rest is unaffected."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_AS_CP1252, _as_cp1252)


@contextmanager
def atomic_write(path: Path) -> Iterator[Path]:
    """Yield a temporary path to write to, then flush that file to disk and rename it to `path`.

    The temporary name starts with a dot, so pandas ignores any file that a killed job leaves.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    for leftover in path.parent.glob(f".{glob.escape(path.name)}.*.partial"):
        leftover.unlink(missing_ok=True)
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
    """Write text atomically, as UTF-8 with LF line ends, and verify what was written."""
    with atomic_write(path) as scratch:
        scratch.write_text(text, encoding="utf-8", errors="replace", newline="\n")
        if scratch.read_bytes() != text.encode(errors="replace"):
            raise OSError("it reads back as another text")
