"""Find out whether the user's own Snakefile has a rule of a given name.

Snakemake refuses two rules of one name. The user's rule may come after the line that includes this
workflow, and Snakemake has not read it by then. So this module searches the text of the Snakefiles.
It follows only those paths that are written as plain strings.
"""

import os
import re
from collections.abc import Iterator
from pathlib import Path

_PATH = r"""\s*["']([^"'\n]+)["']"""
_INCLUDE = re.compile(rf"^\s*include:{_PATH}", re.MULTILINE)
_USE = re.compile(
    r"^\s*use\s+rule\s+(?P<rules>[\w*, ]+?)\s+from\s+(?P<module>\w+)"
    r"(?:\s+exclude\s+(?P<excluded>\w+(?:\s*,\s*\w+)*))?"
    r"(?:\s+as\s+(?P<new_name>[\w*]+))?",
    re.MULTILINE,
)


def is_defined(name: str, snakefile: Path, importers: tuple[Path, ...] = ()) -> bool:
    """Return whether `snakefile` has a rule with this name: its own, included or from a module.

    `importers` are the Snakefiles that led to this one. They are passed on to stop a cycle.
    """
    snakefile = snakefile.resolve()
    if snakefile in importers:
        return False
    forms = [
        rf"(?:rule|checkpoint)\s+{name}\s*:",
        rf"use\s+rule\s.*\bas\s+{name}(?![\w*])",
        rf"""name:\s*["']{name}["']""",
    ]
    definition = re.compile(rf"^\s*(?:{'|'.join(forms)})", re.MULTILINE)
    texts = _texts(snakefile)
    for text in texts.values():
        if definition.search(text):
            return True
        for use in _USE.finditer(text):
            name_in_module = _name_before_import(name, use)
            if name_in_module is None:
                continue
            for module_file in _module_files(use["module"], texts):
                if is_defined(name_in_module, module_file, (*importers, snakefile)):
                    return True
    return False


def _name_before_import(name: str, use: re.Match[str]) -> str | None:
    """Return the name of the module's rule that this `use rule` would import as `name`, if any."""
    prefix, star, suffix = (use["new_name"] or "*").partition("*")
    renamed = re.fullmatch(rf"{prefix}(\w+){suffix}", name)
    if not star or not renamed:
        return None
    original = renamed[1]
    imported = re.findall(r"[\w*]+", use["rules"])
    excluded = re.findall(r"\w+", use["excluded"] or "")
    if original in excluded or not ("*" in imported or original in imported):
        return None
    return original


def _module_files(module: str, texts: dict[Path, str]) -> Iterator[Path]:
    """Yield the Snakefile of the module with this name, if one of the texts declares it."""
    declaration = re.compile(rf"^\s*module\s+{module}\s*:.*?snakefile:", re.MULTILINE | re.DOTALL)
    for path, text in texts.items():
        declared = declaration.search(text)
        if declared and (literal := re.match(_PATH, text[declared.end() :])):
            yield path.parent / literal[1]


def _texts(snakefile: Path) -> dict[Path, str]:
    """Read a Snakefile, and every file that it includes."""
    texts: dict[Path, str] = {}
    unread = [snakefile]
    while unread:
        path = unread.pop().resolve()
        if path not in texts and os.access(path, os.R_OK) and path.is_file():
            texts[path] = path.read_text("utf-8", "replace")
            unread += [path.parent / name for name in _INCLUDE.findall(texts[path])]
    return texts
