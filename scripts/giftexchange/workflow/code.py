"""A fingerprint of the code behind a script, so that editing a module reruns what imports it."""

import hashlib
import re
from functools import cache
from pathlib import Path

from giftexchange import layout

_IMPORT = re.compile(r"^ *from giftexchange([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def fingerprint(script: Path) -> str:
    seen, pending = set(), [script]
    while pending:
        path = pending.pop()
        if path not in seen:
            seen.add(path)
            pending += _scan(path)[1]
    return hashlib.sha256("".join(sorted(_scan(path)[0] for path in seen)).encode()).hexdigest()[
        :16
    ]


@cache
def _scan(path: Path) -> tuple[str, list[Path]]:
    """Return a module's hash and the modules it imports. Parsing them all would be too slow."""
    text = path.read_text(encoding="utf-8")
    imported: list[Path] = []
    for package, names in _IMPORT.findall(text):
        base = layout.PACKAGE.joinpath(*package.split("."))
        if base.is_dir():
            imported += filter(Path.exists, (base / f"{n}.py" for n in re.findall(r"\w+", names)))
        else:
            imported.append(base.with_suffix(".py"))
    return hashlib.sha256(text.encode()).hexdigest(), imported
