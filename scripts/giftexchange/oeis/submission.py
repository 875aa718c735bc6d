"""Collect what the user needs to submit a b-file: its range, upload status, link line and advice.

The link line is the line of an OEIS entry that links to the b-file and gives its range and credit.
"""

import json
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import NamedTuple

from giftexchange import files
from giftexchange.formulas.names import Formula
from giftexchange.oeis import upload_status
from giftexchange.oeis.bfile import BFile
from giftexchange.oeis.user_files import UserBFile
from giftexchange.sequences import descriptions
from giftexchange.sequences.cuts import StoredCut
from giftexchange.sequences.entry import Entry

POLICY = "https://oeis.org/wiki/Use_of_AI_for_OEIS_Submissions"
ADVICE = (
    "Verify everything yourself before you submit it. The wording here is model-written, so write "
    "names and comments in your own words. Read the OEIS's policy before you submit many files"
)
UNCOMPARED = 'Nothing published was compared with it. Paste the entry\'s data under "terms".'
ADD_CREDIT = (
    'If the entry has a b-file, end the line with its credit, as in "(terms 0..100 from Name)".'
)

_IF_UNPUBLISHED = 'If that file is not in the OEIS, leave it out of "compare_bfiles".'
_COMPLETE = "its last term"
_FIRST_TERMS = 30


class Duplicate(NamedTuple):
    """A built-in entry that already has the terms of a new sequence."""

    name: str
    relation: str
    """An equation that relates the two sequences, with the range of n that was checked."""
    terms: str
    """A phrase that says which terms the entry has, such as "these terms from a(2) on"."""

    @property
    def advice(self) -> str:
        return f"{self.name} has {self.terms}: {self.relation}. Add to that entry instead."


@dataclass(frozen=True)
class SequenceRequest:
    """All the settings that affect the files of one sequence."""

    entry: Entry
    max_digits: int
    max_terms: int
    reach: int
    """The last index, row or antidiagonal according to the reference. Only the check uses it."""
    stored_cut: StoredCut | None
    """The cut that the sequence is read from, or None if it is read from the grid."""
    storage_settings: str
    """The names of the settings that limit the stored values, formatted for a message."""
    no_recurrence: str
    """Why no recurrence is derived for the sequence, or "" if one is."""
    compared_files: tuple[UserBFile, ...]
    """The user's b-files of this sequence, from the setting `compare_bfiles`."""

    @property
    def furthest_user_bfile(self) -> UserBFile | None:
        """The user's b-file with the highest last index, which is assumed to be the OEIS's.

        None if the user gave no b-file, or if the sequence has no A-number.
        """
        named = self.compared_files if self.entry.a_number else ()
        return max(named, key=lambda file: file.indices.stop, default=None)


@dataclass(frozen=True)
class BFileNote:
    """A summary of one b-file. It is saved as JSON, and the reports are built from it."""

    name: str
    title: str
    label: str
    """A few words or symbols that identify the sequence in a list."""
    definition: str
    notation: str
    file: str
    terms: int
    """The number of terms in the b-file."""
    first_terms: list[str]
    range: str
    """The range of the b-file, such as "terms 0..223" or "rows 0..40", or "empty"."""
    status: upload_status.UploadStatus
    ends_at: str
    """The settings to raise for a longer b-file, or "its last term" if the b-file is complete."""
    storage_settings: str
    """The names of the settings that limit the stored values."""
    link_line: str
    warning: str
    draft: bool
    """Whether the sequence gets a draft, which it does if it has no A-number."""
    recurrence: str
    """The stem of the recurrence's files in results/recurrences/, or "" if there is none."""
    no_recurrence: str
    """Why no recurrence is derived for the sequence, or "" if one is."""
    series: str
    """The path of the asymptotic series, or "" if the sequence has none. Only rows of G do."""
    program: list[str]
    """The lines of a PARI/GP program that prints the first terms."""

    @property
    def is_worth_uploading(self) -> bool:
        return bool(self.terms) and self.status.word in upload_status.WORTH_UPLOADING

    @property
    def advice(self) -> str:
        """Advice on how to finish the link line, or why not to upload the file. It may be ""."""
        source = self.status.source
        if self.is_worth_uploading and source:
            return (
                f'The credit is for {source}. Replace "from Name" by its author, and keep any '
                f"earlier credit in the entry's link line. {_IF_UNPUBLISHED}"
            )
        if self.is_worth_uploading or self.draft or not self.terms:
            return ADD_CREDIT if self.terms and self.status.word == upload_status.UNKNOWN else ""
        sentences = [f"It adds no term to {source or 'the entry'}, so do not upload it."]
        if source and source != upload_status.GIVEN_TERMS:
            sentences.append(_IF_UNPUBLISHED)
        if self.ends_at != _COMPLETE:
            sentences.append(f"For more, raise {self.ends_at}.")
        return " ".join(sentences)

    @property
    def next_steps(self) -> list[str]:
        """The lines for the summary: the link line if the file is worth uploading, and advice."""
        link_line = self.link_line if self.is_worth_uploading else ""
        return [line for line in (link_line, self.advice) if line]


def note(bfile: BFile, request: SequenceRequest, duplicate: Duplicate | None = None) -> BFileNote:
    """Summarise a b-file, with its upload status, its link line and any warnings."""
    entry, count = bfile.entry, len(bfile.terms)
    unit, span = _range(bfile)
    status = upload_status.of(entry, count, request.furthest_user_bfile)
    ends_at = _ends_at(bfile, request.storage_settings)
    link_text = {
        "terms": f"Table of n, a(n) for n = {span}",
        "rows": f"Rows n = {span} of the triangle, flattened",
        "antidiagonals": f"Antidiagonals n = {span}, flattened",
    }[unit]
    number = entry.a_number or "A______"
    link_line = f'Your Name, <a href="/{number}/b{number[1:]}.txt">{link_text}</a>'
    link_line += " (complete sequence)" * bfile.complete + status.credit
    warnings = [] if count else [f"Its b-file is empty. Raise {ends_at}."]
    if duplicate:
        status = replace(status, word=f"already {duplicate.name}")
        warnings.append(duplicate.advice)
    if entry.a_number and not status.as_of and not request.compared_files:
        if "offset" not in entry.given:
            warnings.append(ask_for_offset(entry))
        if not entry.terms:
            warnings.append(UNCOMPARED)
    return BFileNote(
        name=entry.name,
        title=entry.title or descriptions.name(entry),
        label=entry.title or descriptions.label(entry),
        definition=descriptions.definition(entry),
        notation=descriptions.notation(entry),
        file=entry.path.name,
        terms=count,
        first_terms=bfile.terms[:_FIRST_TERMS],
        range=f"{unit} {span}" if count else "empty",
        status=status,
        ends_at=ends_at,
        storage_settings=request.storage_settings,
        link_line=link_line if count else "",
        warning=" ".join(warnings),
        draft=not entry.a_number,
        recurrence="" if request.no_recurrence else entry.recurrence_path().stem,
        no_recurrence=request.no_recurrence,
        series=str(series.path("txt")) if (series := series_of(entry)) else "",
        program=descriptions.program(entry, len(bfile.data), bfile.last_data_row) if count else [],
    )


def ask_for_offset(entry: Entry) -> str:
    """Return the message that asks the user to give the entry's offset."""
    return (
        f'Its offset is taken to be {entry.offset}. Give the entry\'s own as "offset": '
        "it is the first number in its OFFSET field."
    )


def series_of(entry: Entry) -> Formula | None:
    """Return the asymptotic series of an entry that is G_sigma(n) with sigma >= 1, or None."""
    sigma = entry.reading.cut.sigma
    is_row = sigma and descriptions.definition(entry) == f"a(n) = G_{sigma}(n)."
    return Formula("series", sigma) if sigma and is_row else None


def array_formulas_of(entry: Entry) -> list[Formula]:
    """List the formulas of the arrays that hold for this entry without any change of indices."""
    formulas = [series] if (series := series_of(entry)) else []
    if (array := entry.reading.cut.in_grid) and not (entry.offset or entry.prepend):
        whole = f"a(n) = G_{array[1]}(n).", f"T(n,k) = E_{array[1]}(n,k), 0 <= k <= "
        if (
            descriptions.formula(entry).startswith(whole)
            and entry.reading.zeros
            and not entry.start
        ):
            formulas.insert(0, Formula(*array))
    return formulas


def _ends_at(bfile: BFile, storage_settings: str) -> str:
    """Name every setting that must be raised to get more terms, or return `_COMPLETE`."""
    if bfile.complete:
        return _COMPLETE
    binds = {
        storage_settings: not bfile.is_cut_short,
        '"bfile_max_digits"': bool(bfile.too_long),
        '"bfile_max_terms"': bfile.is_full,
    }
    return " and ".join(filter(binds.get, binds))


def _range(bfile: BFile) -> tuple[str, str]:
    """Return the unit and the range of a b-file, such as ("rows", "0..40").

    Prepended terms belong to no row, so a table that has some is counted in terms.
    """
    entry, numbers = bfile.entry, [row.number for row in bfile.rows]
    if entry.flattened and numbers and not entry.prepend:
        return entry.reading.unit, f"{numbers[0]}..{numbers[-1]}"
    return "terms", f"{entry.offset}..{entry.offset + len(bfile.terms) - 1}"


def to_json(note: BFileNote) -> str:
    return json.dumps(asdict(note))


def from_json(path: Path) -> BFileNote:
    fields = files.read_json(path)
    return BFileNote(**fields | {"status": upload_status.UploadStatus(**fields["status"])})
