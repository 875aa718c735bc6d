"""Work out what a run could add to each OEIS entry, and what the entry already has."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from giftexchange import layout
from giftexchange.check.comparison import Comparison
from giftexchange.check.findings import Findings
from giftexchange.oeis import upload_status
from giftexchange.oeis.notes import BFileNote

_IS_OPEN = re.compile(r"conjectur|empirical", re.IGNORECASE)
_PRIORITY = {
    "new entry": 200,
    "b-file": 100,  # This is scaled by the share of its terms that the entry lacks.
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
        return [self._label(kind) for kind in self.kinds]

    def _label(self, kind: str) -> str:
        status = self.note.status
        if kind == "b-file" and status.word != upload_status.UNKNOWN:
            return f"{status.word} b-file"
        is_in_snapshot = status.as_of != ""
        if is_in_snapshot or self.note.draft:
            return kind
        return f"{kind}?"

    @property
    def caution(self) -> str:
        """A few words to show after `edits`, if the user must not follow them blindly."""
        if self.note.is_worth_uploading and self.note.has_too_many_digits:
            return "(too many digits to upload)"
        return "(search the OEIS first)" if self.note.search and self.kinds else ""

    @property
    def priority(self) -> float:
        """A score for sorting: the more the run adds to the entry, the higher."""
        score = float(sum(_PRIORITY[kind] for kind in self.kinds if kind != "b-file"))
        if "b-file" in self.kinds:
            new_terms = self.note.terms - self.note.status.published_terms
            score += _PRIORITY["b-file"] * new_terms / self.note.terms
        return score


def of(note: BFileNote, findings: Findings, text_by_path: dict[str, str]) -> Contribution:
    """Collect the items for one entry. `text_by_path` has the text of each formula."""
    items = list(_items(note, findings, text_by_path))
    if note.draft and not note.is_worth_uploading:
        items = [item._replace(is_lacking=False) for item in items]
    return Contribution(note, items)


def _items(note: BFileNote, findings: Findings, text_by_path: dict[str, str]) -> Iterator[Item]:
    """Yield whichever of these the run has: link line, proofs, recurrence, series and program."""
    proofs = findings.proved(note.name)
    recurrence_path = f"{layout.RECURRENCES / note.recurrence}.txt"
    recurrence = text_by_path.get(recurrence_path)
    if note.is_worth_uploading:
        yield _link_line(note)
    for proof in proofs:
        yield _proof(note, proof, recurrence)
    if recurrence is not None:
        yield _recurrence(note, proofs, text=recurrence, file=_in_results(recurrence_path))
    if note.series in text_by_path:
        yield _series(note, text=text_by_path[note.series], file=_in_results(note.series))
    if note.program:
        yield _program(note)


def _in_results(path: str) -> str:
    """Return a path relative to results/."""
    return path.removeprefix(f"{layout.RESULTS}/")


def _link_line(note: BFileNote) -> Item:
    heading = f"Link line. {note.advice}" if note.advice else "Link line"
    return Item("b-file", is_lacking=True, heading=heading, text=note.link_line)


def _is_conjecture(note: BFileNote, proof: Comparison) -> bool:
    """Return whether the entry gives the formula that `proof` proves only as a conjecture."""
    if note.status.has.get("recurrence") == "conjectured":
        return True
    pasted_line = proof.expected
    return _IS_OPEN.search(pasted_line) is not None


def _proof(note: BFileNote, proof: Comparison, recurrence: str | None) -> Item:
    """Return the item for a pasted formula that is proved. `recurrence` is the text of ours."""
    verdict = proof.detail.rstrip(".") or proof.method
    heading = f"The entry's formula {proof.formula_number} is {verdict}"
    text = proof.computed  # This sentence says what was proved, and for which n.
    if recurrence is not None:
        text += f" It follows from the recurrence {recurrence}"
    return Item("proof", is_lacking=_is_conjecture(note, proof), heading=heading, text=text)


def _recurrence(note: BFileNote, proofs: list[Comparison], text: str, file: str) -> Item:
    """Return the item for our recurrence.

    The entry has one already if the snapshot says so, or if one of its pasted formulas is proved
    and is not given as a conjecture.
    """
    has = note.status.has  # `UploadStatus.has` lists the keys and their values.
    snapshot_has_one = has.get("recurrence") in (True, "linked")
    has_established_formula = any(not _is_conjecture(note, proof) for proof in proofs)
    is_lacking = not (snapshot_has_one or has_established_formula)
    kind = "recurrence"
    heading = "Recurrence, proved"
    if has.get("recurrence") == "linked":
        heading += ". The entry links to one"
    program = has.get("program")  # The name of the program that has the recurrence, if one does.
    if program and is_lacking:
        kind = "formula line"
        heading += f". The entry has it only in {program}, so keep the credit"
        text += f" (Cf. {program}.)"
    return Item(kind, is_lacking=is_lacking, heading=heading, text=text, file=file)


def _series(note: BFileNote, text: str, file: str) -> Item:
    is_lacking = not note.status.has.get("asymptotic")
    heading = "Asymptotic formula"
    if not is_lacking:
        heading += ". Ours may have more terms than the entry's"
    return Item("series", is_lacking=is_lacking, heading=heading, text=text, file=file)


def _program(note: BFileNote) -> Item:
    is_lacking = not note.status.has.get("pari")
    text = "\n".join(note.program)
    return Item("program", is_lacking=is_lacking, heading="PARI program", text=text)
