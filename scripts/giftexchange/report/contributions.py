"""Work out what a run could add to each OEIS entry, and what the entry already has."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from giftexchange import layout
from giftexchange.check.findings import Findings
from giftexchange.oeis import upload_status
from giftexchange.oeis.submission import BFileNote

_IS_OPEN = re.compile(r"conjectur|empirical", re.IGNORECASE)
_PRIORITY = {
    "new entry": 20,
    "b-file": 8,
    "proof": 4,
    "recurrence": 2,
    "series": 2,
    "formula line": 1,
    "program": 1,
}


class Item(NamedTuple):
    """One thing that could be submitted to an entry, such as a b-file or a recurrence."""

    kind: str
    is_lacking: bool
    """Whether the entry lacks this item, so that it is worth submitting."""
    heading: str
    text: str
    """The text to paste into the entry."""
    file: str = ""
    """The path, relative to results/, of the file that holds the text, if there is one."""


class Contribution(NamedTuple):
    """Everything that the run produced for one entry."""

    note: BFileNote
    items: list[Item]

    @property
    def kinds(self) -> list[str]:
        """The kinds of edit that are worth making, without duplicates."""
        if self.note.draft:
            return ["new entry"] if self.note.is_worth_uploading else []
        return list(dict.fromkeys(item.kind for item in self.items if item.is_lacking))

    @property
    def edits(self) -> list[str]:
        """A label for each edit in `kinds`, such as "longer b-file".

        A question mark means that the entry is not in the snapshot, so it may already have the
        item.
        """
        status = self.note.status
        labels = {
            kind: kind if status.as_of or self.note.draft else f"{kind}?" for kind in self.kinds
        }
        if "b-file" in labels and status.word != upload_status.UNKNOWN:
            labels["b-file"] = f"{status.word} b-file"
        return list(labels.values())

    @property
    def priority(self) -> int:
        """A score for sorting: the more the run adds to the entry, the higher."""
        return sum(_PRIORITY[kind] for kind in self.kinds)


def of(note: BFileNote, findings: Findings, quoted: dict[str, str]) -> Contribution:
    """Collect the items for one entry. `quoted` maps the path of each formula to its text."""
    items = list(_items(note, findings, quoted))
    if note.draft and not note.is_worth_uploading:
        items = [item._replace(is_lacking=False) for item in items]
    return Contribution(note, items)


def _items(note: BFileNote, findings: Findings, quoted: dict[str, str]) -> Iterator[Item]:
    """Yield whichever of these the run has: link line, proofs, recurrence, series and program."""
    has, pasted = note.status.has, findings.proved(note.name)
    is_open = has.get("recurrence") == "conjectured"
    conjectures = [row for row in pasted if is_open or _IS_OPEN.search(row.expected)]

    def formula(kind: str, is_lacking: bool, heading: str, path: str) -> Item:
        file = path.removeprefix(f"{layout.RESULTS}/")
        return Item(kind, is_lacking, heading, quoted.get(path, ""), file)

    if note.is_worth_uploading:
        heading = f"Link line. {note.advice}" if note.advice else "Link line"
        yield Item("b-file", True, heading, note.link_line)
    for row in pasted:
        verdict = row.detail.rstrip(".") or row.method
        heading = f"The entry's formula {row.place.rpartition(' ')[2]} is {verdict}"
        yield Item("proof", row in conjectures, heading, row.expected)
    if note.recurrence:
        is_there = has.get("recurrence") in (True, "linked") or pasted != conjectures
        remark = ". The entry links to one" if has.get("recurrence") == "linked" else ""
        path = f"{layout.RECURRENCES / note.recurrence}.txt"
        item = formula("recurrence", not is_there, f"Recurrence, proved{remark}", path)
        if (program := has.get("program")) and not is_there:
            heading = f"{item.heading}. The entry has it only in {program}, so keep the credit"
            item = item._replace(
                kind="formula line", heading=heading, text=f"{item.text} (Cf. {program}.)"
            )
        yield item
    if note.series:
        remark = ". Ours may have more terms than the entry's" if has.get("asymptotic") else ""
        yield formula("series", not remark, f"Asymptotic formula{remark}", note.series)
    if note.program:
        yield Item("program", not has.get("pari"), "PARI program", "\n".join(note.program))
