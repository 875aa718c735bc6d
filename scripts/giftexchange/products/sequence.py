"""Build and check all the files of one sequence: its b-file, and any recurrence and draft.

They are built together, so that none is left stale when another changes.
"""

import json
from collections.abc import Iterator
from pathlib import Path

from giftexchange import files
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check import read_back
from giftexchange.check.arrays import stored_cuts, stored_values
from giftexchange.check.comparison import Comparison, Group, disagreeing
from giftexchange.check.entries import duplicates, pasted_formulas, published_terms, user_bfiles
from giftexchange.check.formulas import before_saving
from giftexchange.check.read_back import bfiles, drafts, formulas
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.formulas import plain, storage
from giftexchange.formulas.names import Formula
from giftexchange.latex import formulas as latex
from giftexchange.maths.recurrence import Recurrence
from giftexchange.oeis import bfile, draft, submission
from giftexchange.oeis.submission import BFileNote, SequenceRequest
from giftexchange.products import CheckedTexts
from giftexchange.sequences import first_terms
from giftexchange.sequences.entry import Entry


class SequenceFiles:
    """Builds the files of one sequence.

    `inputs` are the files of stored values that the sequence is read from, and the files of the
    formulas that its draft may quote.
    """

    def __init__(self, request: SequenceRequest, inputs: list[Path]) -> None:
        self._request, self._inputs, self._stored = request, inputs, StoredArrays(inputs)
        self._entry, self._reference = request.entry, ReferenceSequence(request.entry.given)
        limits = request.max_digits, request.max_terms
        self._limits = bfiles.Limits(*limits, request.reach)
        self.bfile = bfile.select(request.entry, self._stored.groups, *limits)
        self._first_terms, self._duplicate = self.bfile.terms, None
        if not request.entry.a_number:
            self._first_terms = first_terms.terms(
                request.entry, self._stored.groups, self.bfile.terms
            )
            self._duplicate = duplicates.find(request.entry, self._first_terms)
        self.note: BFileNote = submission.note(self.bfile, request, self._duplicate)

    def build(self, comments: list[str]) -> CheckedTexts:
        """Return the texts of the sequence's files, with all the comparisons made on them.

        `comments` are the user's comment lines to keep in the b-file. If the b-file fails its own
        read-back, no recurrence or draft is built.
        """
        entry, note, text = self._entry, self.note, self.bfile.text(comments)

        def read_bfile() -> str:
            if note.series:
                bfiles.check_series(note.series, self._reference)
            limits, too_long = self._limits, self.bfile.too_long
            user_bfile = self._request.furthest_user_bfile
            shown = user_bfile.indices if user_bfile else range(0)
            return bfiles.check_bfile(
                text, note.link_line, entry.a_number, self._reference, limits, too_long, shown
            )

        texts, checks = (
            {entry.path: text},
            [read_back.check_file(entry.path, read_bfile, Group.BFILES)],
        )
        checks += published_terms.against_snapshot_and_user_terms(entry, text)
        if disagreeing(checks[:1]):  # Further checks would use wrong terms, and so mislead.
            return CheckedTexts(texts, [*checks, *self._wrong_stored_values()])
        own = None if self._request.no_recurrence else entry.model().shortest()
        if own:
            path, length = entry.recurrence_path(), len(self.bfile.terms)
            texts |= _recurrence_texts(entry, own)
            checks.append(
                before_saving.check_sequence_recurrence(path, texts[path], self._reference, length)
            )
            checks += formulas.checks(path, texts, entry.name)
        for user_bfile in self._request.compared_files:
            checks += user_bfiles.checks(user_bfile.path, entry, self._stored, note)
            checks += self._wrong_stored_values() if disagreeing(checks[-1:]) else []
        # After a disagreement, the definition may not be the sequence that the user meant. Skip
        # the pasted formulas then, because they could be refuted unfairly.
        if not disagreeing(checks):
            checks += pasted_formulas.checks(
                entry, self.bfile.terms, own, note.no_recurrence, note.ends_at
            )
        if note.draft:
            derived = storage.load(self._inputs)
            texts[entry.draft_path] = draft.text(
                self.bfile, self._first_terms, note, self._duplicate, own, derived
            )
            checks.append(read_back.check_file(entry.draft_path, lambda: self._read_draft(texts)))
        return CheckedTexts(texts, checks)

    def _read_draft(self, texts: dict[Path, str]) -> str:
        """Check the draft in `texts`, and return a description of what was compared."""
        entry = self._entry
        records = {
            "series" if f.kind == "series" else "recurrence": files.read_json(f.path())
            for f in filter(None, map(Formula.named, self._inputs))
        }
        if own := texts.get(entry.recurrence_path()):
            records["recurrence"] = json.loads(own)
        terms = [term for _, term in bfiles.terms_of(texts[entry.path])]
        text = texts[entry.draft_path]
        link_line = "" if self._duplicate else self.note.link_line
        return drafts.check_draft(text, terms, link_line, self._reference, records)

    def _wrong_stored_values(self) -> Iterator[Comparison]:
        """Check the stored values that the sequence is read from, and yield any disagreements.

        This distinguishes a damaged array from a bug in the reading, which need different fixes.
        """
        if stored_cut := self._request.stored_cut:
            yield from disagreeing(stored_cuts.check_cut(stored_cut))
        for part in filter(None, map(Part.named, self._inputs)):
            yield from disagreeing(stored_values.check_part(part, StoredArrays([])))


def _recurrence_texts(entry: Entry, made: Recurrence) -> dict[Path, str]:
    path = entry.recurrence_path()
    return {
        path: storage.recurrence_json(made, sigma=entry.reading.cut.sigma, sequence=entry.name),
        entry.recurrence_path("txt"): plain.recurrence_text(made) + "\n",
        entry.recurrence_path("tex"): latex.sequence_fragment(path.stem, made),
    }
