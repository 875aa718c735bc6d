"""Build and check all the files of one sequence: its b-file, and any recurrence and draft.

They are built together, so that none is left stale when another changes.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from giftexchange import files
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check import read_back
from giftexchange.check.arrays import stored_cuts, stored_values
from giftexchange.check.comparison import DISAGREES, Comparison, Group, disagreeing
from giftexchange.check.entries import (
    duplicates,
    neighbours,
    published_terms,
    user_bfiles,
)
from giftexchange.check.formulas import before_saving
from giftexchange.check.read_back import bfiles, drafts, formulas
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.formulas import plain, storage
from giftexchange.formulas.names import Formula
from giftexchange.latex import formulas as latex
from giftexchange.maths.recurrence import Recurrence
from giftexchange.oeis import bfile, draft, first_terms, search
from giftexchange.oeis.assessment import note_on
from giftexchange.oeis.notes import BFileNote
from giftexchange.oeis.request import SequenceRequest
from giftexchange.pasted import comparisons as pasted
from giftexchange.products import CheckedTexts
from giftexchange.sequences.entry import Entry


class SequenceFiles:
    """Builds the files of one sequence.

    `inputs` are the files of stored values that the sequence is read from, and the files of the
    formulas that its draft may quote.
    """

    def __init__(self, request: SequenceRequest, inputs: list[Path]) -> None:
        entry = request.entry
        self._request = request
        self._entry = entry
        self._inputs = inputs
        self._stored = StoredArrays(inputs, request.last_rows, request.stored_cut)
        self._reference = ReferenceSequence(entry.given)
        self.bfile = bfile.select(entry, self._stored.groups, request.max_digits, request.max_terms)
        self._first_terms = self.bfile.terms  # A draft may need more terms than a short b-file has.
        self._duplicate = None
        if request.has_draft:
            self._first_terms = first_terms.terms(entry, self._stored.groups, self.bfile.terms)
            self._duplicate = duplicates.find(entry, self._first_terms)
        # The note sums up the b-file for the reports: its range, status, link line and so on.
        self.note: BFileNote = note_on(self.bfile, request, self._duplicate, self._search())

    def _search(self) -> search.Search | None:
        """Return the search of the OEIS for this sequence, or None if it is not new."""
        if not self._request.has_draft or self._duplicate:
            return None
        count = len(search.searchable(self._first_terms))
        return search.choose(self._first_terms, neighbours.first_terms(self._entry, count))

    def build(self, comments: list[str]) -> CheckedTexts:
        """Return the texts of the sequence's files, with all the comparisons made on them.

        `comments` are the user's comment lines to keep in the b-file. If the b-file fails its own
        read-back, no recurrence or draft is built.
        """
        entry = self._entry
        text = self.bfile.text(comments)
        texts = {entry.path: text}
        bfile_check = read_back.check_file(entry.path, lambda: self._read_bfile(text), Group.BFILES)
        checks = [bfile_check]
        checks += published_terms.against_snapshot_and_user_terms(
            entry, text, self.note.how_to_get_more
        )
        if bfile_check.status == DISAGREES:  # Further checks would use wrong terms, and so mislead.
            checks += self._wrong_stored_values()
            return CheckedTexts(texts, checks)

        recurrence = entry.model().shortest() if self._request.has_recurrence else None
        if recurrence:
            texts |= _recurrence_texts(entry, recurrence)
            checks += self._check_recurrence(texts)

        for user_bfile in self._request.compared_files:
            rows = list(user_bfiles.checks(user_bfile.path, self._request, self._stored, self.note))
            checks += rows
            if disagreeing(rows):
                checks += self._wrong_stored_values()

        # After a disagreement, the definition may not be the sequence that the user meant. Skip
        # the pasted formulas then, because they could be refuted unfairly.
        if not disagreeing(checks):
            checks += pasted.checks(
                entry, self.bfile.terms, recurrence, self.note.why_no_recurrence, self.note.ends_at
            )

        if self._request.has_draft:
            texts[entry.draft_path] = self._draft_text(recurrence)
            checks.append(read_back.check_file(entry.draft_path, lambda: self._read_draft(texts)))
        return CheckedTexts(texts, checks)

    def _read_bfile(self, text: str) -> str:
        """Check the b-file's text, and return a description of what was compared."""
        request = self._request
        if self.note.series:
            bfiles.check_series(self.note.series, self._reference)
        # The link line may credit the range of the user's download. A file that the OEIS has
        # synthesized from the entry's data has no author to credit.
        user_bfile = request.published_bfile
        if user_bfile and not user_bfile.is_synthesized:
            user_indices = user_bfile.indices
        else:
            user_indices = range(0)
        limits = bfiles.Limits(
            digits=request.max_digits, terms=request.max_terms, reach=request.reach
        )
        return bfiles.check_bfile(
            text,
            link_line=self.note.link_line,
            number=self._entry.a_number,
            reference=self._reference,
            limits=limits,
            oversized_row=self.bfile.oversized_row,
            user_indices=user_indices,
        )

    def _check_recurrence(self, texts: dict[Path, str]) -> Iterator[Comparison]:
        """Yield a comparison for each of the recurrence's three files in `texts`."""
        path = self._entry.recurrence_path()
        length = len(self.bfile.terms)
        yield before_saving.check_sequence_recurrence(path, texts[path], self._reference, length)
        yield from formulas.checks(path, texts, self._entry.name)

    def _draft_text(self, recurrence: Recurrence | None) -> str:
        """Return the text of the draft. `recurrence` is the sequence's own, if it has one."""
        return draft.text(
            self.bfile,
            known_terms=self._first_terms,
            note=self.note,
            duplicate=self._duplicate,
            own=recurrence,
            derived=storage.load(self._inputs),
        )

    def _read_draft(self, texts: dict[Path, str]) -> str:
        """Check the draft in `texts`, and return a description of what was compared."""
        formula_jsons = self._formula_jsons(texts)
        terms = [term for _, term in bfiles.terms_of(texts[self._entry.path])]
        return drafts.check_draft(
            texts[self._entry.draft_path],
            terms=terms,
            link_line="" if self._duplicate else self.note.link_line,
            reference=self._reference,
            formula_jsons=formula_jsons,
        )

    def _formula_jsons(self, texts: dict[Path, str]) -> dict[str, Any]:
        """Return the parsed JSON of the "series" and the "recurrence" that the draft may quote.

        The sequence's own recurrence, if `texts` has one, takes the place of its array's.
        """
        formula_jsons = {}
        for path in self._inputs:
            if formula := Formula.named(path):
                kind = "series" if formula.kind == "series" else "recurrence"
                formula_jsons[kind] = files.read_json(formula.path())
        if own_json := texts.get(self._entry.recurrence_path()):
            formula_jsons["recurrence"] = json.loads(own_json)
        return formula_jsons

    def _wrong_stored_values(self) -> Iterator[Comparison]:
        """Check the stored values that the sequence is read from, and yield any disagreements.

        This distinguishes a damaged array from a bug in the reading, which need different fixes.
        """
        if stored_cut := self._request.stored_cut:
            yield from disagreeing(stored_cuts.check_cut(stored_cut))
        elif location := self._entry.reading.cut.grid_location:
            rows = Part(*location, first=0, last=self._stored.last(*location))
            yield from disagreeing(stored_values.check_rows(rows, self._stored))


def _recurrence_texts(entry: Entry, recurrence: Recurrence) -> dict[Path, str]:
    """Return the JSON, the plain text and the LaTeX of a sequence's recurrence, by path."""
    path = entry.recurrence_path()
    return {
        path: storage.recurrence_json(
            recurrence, sigma=entry.reading.cut.sigma, sequence=entry.name
        ),
        entry.recurrence_path("txt"): plain.recurrence_text(recurrence) + "\n",
        entry.recurrence_path("tex"): latex.sequence_fragment(path.stem, recurrence),
    }
