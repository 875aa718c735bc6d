"""All the files of one sequence. They are made together, so that none can outlive the others."""

import json
from collections.abc import Iterator
from pathlib import Path

from giftexchange import files
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import Stored
from giftexchange.check import (
    oeis_entries,
    own_bfiles,
    proved,
    sequence_formulas,
    stored_cuts,
    stored_values,
    twins,
    written,
)
from giftexchange.check.comparison import Check, Group, disagreeing
from giftexchange.check.defined import Defined
from giftexchange.check.written import bfiles, drafts, formulas
from giftexchange.formulas import plain, storage
from giftexchange.formulas.names import Formula
from giftexchange.latex import formulas as latex
from giftexchange.maths.recurrence import Recurrence
from giftexchange.oeis import bfile, draft, submission
from giftexchange.oeis.submission import Note, Request
from giftexchange.products import Made
from giftexchange.sequences import opening
from giftexchange.sequences.entry import Entry


class Sequence:
    """`inputs` are the stored files that it is read from, and the formulas for its draft."""

    def __init__(self, request: Request, inputs: list[Path]) -> None:
        self._request, self._inputs, self._stored = request, inputs, Stored(inputs)
        self._entry, self._defined = request.entry, Defined(request.entry.given)
        limits = request.max_digits, request.max_terms
        self._limits = bfiles.Limits(*limits, request.reach)
        self.bfile = bfile.select(request.entry, self._stored.groups, *limits)
        self._opening, self._twin = self.bfile.terms, None
        if not request.entry.a_number:
            self._opening = opening.terms(request.entry, self._stored.groups, self.bfile.terms)
            self._twin = twins.find(request.entry, self._opening)
        self.note: Note = submission.note(self.bfile, request, self._twin)

    def made(self, comments: list[str]) -> Made:
        entry, note, text = self._entry, self.note, self.bfile.text(comments)

        def read_back() -> str:
            if note.series:
                bfiles.of_series(note.series, self._defined)
            limits, too_long = self._limits, self.bfile.too_long
            shown = self._request.shown.indices if self._request.shown else range(0)
            return bfiles.of_bfile(
                text, note.link_line, entry.a_number, self._defined, limits, too_long, shown
            )

        texts, checks = {entry.path: text}, [written.row(entry.path, read_back, Group.BFILES)]
        checks += oeis_entries.as_written(entry, text)
        if disagreeing(checks[:1]):  # Any verdict that rests on wrong terms would mislead.
            return Made(texts, [*checks, *self._wrong_stored_values()])
        own = None if self._request.no_recurrence else entry.model().shortest()
        if own:
            path, length = entry.recurrence_path(), len(self.bfile.terms)
            texts |= _recurrence_texts(entry, own)
            checks.append(proved.of_sequence(path, texts[path], self._defined, length))
            checks += formulas.checks(path, texts, entry.name)
        for own_file in self._request.own_files:
            checks += own_bfiles.checks(own_file.path, entry, self._stored, note)
            checks += self._wrong_stored_values() if disagreeing(checks[-1:]) else []
        if not disagreeing(checks):  # The lines may be true of the sequence that was meant.
            checks += sequence_formulas.checks(
                entry, self.bfile.terms, own, note.no_recurrence, note.ends_at
            )
        if note.draft:
            derived = storage.load(self._inputs)
            texts[entry.draft_path] = draft.text(
                self.bfile, self._opening, note, self._twin, own, derived
            )
            checks.append(written.row(entry.draft_path, lambda: self._read_draft(texts)))
        return Made(texts, checks)

    def _read_draft(self, texts: dict[Path, str]) -> str:
        entry = self._entry
        records = {
            "series" if f.kind == "series" else "recurrence": files.read_json(f.path())
            for f in filter(None, map(Formula.named, self._inputs))
        }
        if own := texts.get(entry.recurrence_path()):
            records["recurrence"] = json.loads(own)
        terms = [term for _, term in bfiles.terms_of(texts[entry.path])]
        text = texts[entry.draft_path]
        link_line = "" if self._twin else self.note.link_line
        return drafts.of_draft(text, terms, link_line, self._defined, records)

    def _wrong_stored_values(self) -> Iterator[Check]:
        """Tell a damaged array from a fault in the reading, because the cures differ."""
        if stored_cut := self._request.stored_cut:
            yield from disagreeing(stored_cuts.check_cut(stored_cut))
        for part in filter(None, map(Part.named, self._inputs)):
            yield from disagreeing(stored_values.check_part(part, Stored([])))


def _recurrence_texts(entry: Entry, made: Recurrence) -> dict[Path, str]:
    path = entry.recurrence_path()
    return {
        path: storage.of_recurrence(made, sigma=entry.reading.cut.sigma, sequence=entry.name),
        entry.recurrence_path("txt"): plain.recurrence_text(made) + "\n",
        entry.recurrence_path("tex"): latex.sequence_fragment(path.stem, made),
    }
