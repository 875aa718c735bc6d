"""Find out whether the user's own Snakefile has a rule of a given name.

Snakemake refuses two rules of one name. The user's rule may come after the line that includes this
workflow, and Snakemake has not read it by then. So this module searches the text of the Snakefiles.
"""

import os
import re
from pathlib import Path

_NAMED_FILE = re.compile(r"""^\s*(?:include|snakefile):\s*["']([^"'\n]+)["']""", re.MULTILINE)


def is_defined(name: str, snakefile: Path) -> bool:
    """Return whether `snakefile`, or a file that it includes, defines a rule with this name."""
    forms = [
        rf"(?:rule|checkpoint)\s+{name}\s*:",
        rf"use\s+rule\s.*\bas\s+{name}\b",
        rf"""name:\s*["']{name}["']""",
    ]
    definition = re.compile(rf"^\s*(?:{'|'.join(forms)})", re.MULTILINE)
    return any(definition.search(text) for text in _texts(snakefile))


def _texts(snakefile: Path) -> list[str]:
    """Read a Snakefile, and every file that it includes or uses as a module by a literal path."""
    texts: dict[Path, str] = {}
    unread = [snakefile]
    while unread:
        path = unread.pop().resolve()
        if path not in texts and os.access(path, os.R_OK) and path.is_file():
            texts[path] = path.read_text("utf-8", "replace")
            unread += [path.parent / name for name in _NAMED_FILE.findall(texts[path])]
    return list(texts.values())
