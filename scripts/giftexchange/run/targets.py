"""What the targets on the command line ask for, so that a run can do only that."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from giftexchange import layout
from giftexchange.errors import UserError
from giftexchange.formulas.names import SUFFIXES, Formula
from giftexchange.sequences.entry import A_NUMBER, Entry

_UNKNOWN = 'no such sequence is known. Add it under "sequences".'


@dataclass
class Targets:
    whole: bool = True
    """False if every target is one of those below."""
    all_bfiles: bool = False
    entries: list[Entry] = field(default_factory=list)
    recurrent: list[Entry] = field(default_factory=list)
    tables: set[int] = field(default_factory=set)
    formulas: list[Formula] = field(default_factory=list)
    aliases: dict[str, Path] = field(default_factory=dict)
    """The b-file of each target that is the name of a sequence."""


def read(words: Iterable[str], known: list[Entry], rules: set[str]) -> Targets:
    """Sort the targets. The name of one of `rules` keeps its meaning if a sequence shares it."""
    words = sorted(words)
    found = Targets(whole=not words)
    by_name = {name: e for e in known for name in (e.stem, e.name, e.name.upper(), e.name.lower())}
    by_name |= {entry.name: entry for entry in known}
    by_path = {entry.path: entry for entry in known}
    by_recurrence = {e.recurrence_path(suffix): e for e in known for suffix in SUFFIXES}
    for word in words:
        path = Path(os.path.relpath(word or "."))
        table = re.fullmatch(rf"{layout.TABLES}/table([1-9]|1[01])\.tex", str(path))
        if word == "bfiles":
            found.all_bfiles = True
        elif word in by_name and word not in rules:
            found.entries.append(by_name[word])
            found.aliases[word] = by_name[word].path
        elif path in by_path:
            found.entries.append(by_path[path])
        elif path in by_recurrence:
            found.entries.append(by_recurrence[path])
            found.recurrent.append(by_recurrence[path])
        elif formula := Formula.named(path):
            found.formulas.append(formula)
        elif table:
            found.tables.add(int(table[1]))
        elif A_NUMBER.fullmatch(word) or (path.parent == layout.BFILES and path.suffix == ".txt"):
            raise UserError(f"{word}: {_UNKNOWN}")
        else:
            found.whole = True
    found.entries = list(dict.fromkeys(found.entries))
    return found
