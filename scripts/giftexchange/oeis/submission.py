"""Collect what the user needs to submit a b-file: its range, upload status, link line and advice.

The link line is the line of an OEIS entry that links to the b-file and gives its range and credit.
"""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from giftexchange import files, published
from giftexchange.formulas.names import Formula
from giftexchange.oeis import upload_status
from giftexchange.oeis.bfile import OEIS_MAX_DIGITS, BFile, most_digits
from giftexchange.oeis.search import Search
from giftexchange.oeis.user_files import UserBFile
from giftexchange.sequences import descriptions
from giftexchange.sequences.counts import PAPER
from giftexchange.sequences.cuts import StoredCut
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import N
from giftexchange.sequences.readings.flattened import ETriangle

POLICY = "https://oeis.org/wiki/Use_of_AI_for_OEIS_Submissions"
ADVICE = (
    "Verify everything yourself before you submit it. The wording here is model-written, so write "
    "names and comments in your own words. Read the OEIS's policy before you submit many files"
)
UNCOMPARED = 'Nothing published was compared with it. Paste the entry\'s data under "terms".'
_SEARCH_ADVICE = (
    "Only the built-in entries were searched for these terms, so the OEIS may have the sequence. "
    "Search for it before you submit"
)
ADD_CREDIT = (
    'If the entry has a b-file, end the line with its credit, as in "(terms 0..100 from Name)".'
)

_IF_UNPUBLISHED = 'If that file is not in the OEIS, leave it out of "compare_bfiles".'
_COMPLETE = "its last term"
_AT_OEIS_LIMIT = f"the OEIS's limit of {OEIS_MAX_DIGITS} digits"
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
    last_rows: dict[str, int]
    """The last n to read of "E" or "G", if the sequence is read from the grid."""
    storage_settings: str
    """The names of the settings that limit the stored values, formatted for a message."""
    why_no_recurrence: str
    """Why no recurrence is derived for the sequence, or "" if one is."""
    series: Formula | None
    """The asymptotic series of the sequence, if it has one and the settings ask for it."""
    compared_files: tuple[UserBFile, ...]
    """The user's b-files of this sequence, from the setting `compare_bfiles`."""

    @property
    def has_draft(self) -> bool:
        return self.entry.a_number is None

    @property
    def has_recurrence(self) -> bool:
        return self.why_no_recurrence == ""

    @property
    def published_bfile(self) -> UserBFile | None:
        """The user's file that is taken for the entry's published b-file, if there is one.

        That is the longest of the files that start at the offset.
        """
        if not self.entry.a_number:
            return None
        whole = [file for file in self.compared_files if file.indices.start == self.entry.offset]
        return max(whole, key=lambda file: len(file.indices), default=None)


@dataclass(frozen=True)
class BFileNote:
    """A summary of one b-file. It is saved as JSON, and the reports are built from it."""

    name: str
    title: str
    label: str
    """A few words or symbols that identify the sequence in a list, or "" if it has a title."""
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
    """The settings to raise for a longer b-file, or else "its last term" or the OEIS's limit."""
    digits: int
    """The number of digits of the longest term."""
    search: str
    """The address of a search of the OEIS for a new sequence's terms, or "" if it is not new."""
    link_line: str
    warning: str
    draft: bool
    """Whether the sequence gets a draft, which it does if it has no A-number."""
    recurrence: str
    """The stem of the recurrence's files in results/recurrences/, or "" if there is none."""
    why_no_recurrence: str
    """Why no recurrence is derived for the sequence, or "" if one is."""
    series: str
    """The path of the asymptotic series, or "" if there is none. Only rows of G have one."""
    program: list[str]
    """The lines of a PARI/GP program that prints the first terms."""
    alike: list[str] = field(default_factory=list)
    """The neighbouring values of sigma that also give the terms of `search`."""

    @property
    def is_worth_uploading(self) -> bool:
        return bool(self.terms) and self.status.word in upload_status.WORTH_UPLOADING

    @property
    def has_too_many_digits(self) -> bool:
        return self.digits > OEIS_MAX_DIGITS

    @property
    def advice(self) -> str:
        """Advice on how to finish the link line, or why not to upload the file. It may be ""."""
        if self.is_worth_uploading:
            sentences = [self.digits_warning, self._credit_advice]
        elif self.terms and not self.draft:
            sentences = self._reasons_not_to_upload()
        else:
            sentences = []
        return " ".join(sentence for sentence in sentences if sentence)

    @property
    def digits_warning(self) -> str:
        """A warning if a term has more digits than the OEIS allows, or else ""."""
        if not self.has_too_many_digits:
            return ""
        return (
            f"Do not upload this file: it has terms of {self.digits} digits, and the OEIS asks for "
            f'at most {OEIS_MAX_DIGITS}. Set "bfile_max_digits" to {OEIS_MAX_DIGITS}.'
        )

    @property
    def how_to_get_more(self) -> str:
        """A sentence that says how to get more terms for the OEIS, or why there are no more."""
        if self.ends_at == _COMPLETE:
            return "The sequence has no more terms."
        if self.ends_at == _AT_OEIS_LIMIT:
            return f"More terms would pass {_AT_OEIS_LIMIT}."
        return f"Raise {self.ends_at}."

    @property
    def next_steps(self) -> list[str]:
        """The lines for the summary: the link line if the file is worth uploading, and advice."""
        link_line = self.link_line if self.is_worth_uploading else ""
        return [line for line in (link_line, self.advice, self.search_advice) if line]

    @property
    def search_advice(self) -> str:
        return f"{self.why_to_search}: {self.search}" if self.search else ""

    @property
    def why_to_search(self) -> str:
        """The advice that goes before the address of the search."""
        if not self.alike:
            return _SEARCH_ADVICE
        return (
            f"{_SEARCH_ADVICE}. With sigma = {' or '.join(self.alike)} you get the terms of this "
            "search too, so read the definition of each entry that it finds"
        )

    @property
    def _credit_advice(self) -> str:
        source = self.status.source
        if self.status.word == upload_status.UNKNOWN:
            return ADD_CREDIT
        if not source:
            return ""
        if self.status.word == upload_status.NEW:
            return f"{source} says that the entry has no b-file, so yours needs no credit."
        return (
            f'The credit is for {source}. Replace "from Name" by its author, and keep any '
            f"earlier credit in the entry's link line. {_IF_UNPUBLISHED}"
        )

    def _reasons_not_to_upload(self) -> list[str]:
        source = self.status.source
        sentences = [f"It adds no term to {source or 'the entry'}, so do not upload it."]
        if source and source != upload_status.GIVEN_TERMS:
            sentences.append(_IF_UNPUBLISHED)
        if self.ends_at == _AT_OEIS_LIMIT or self.has_too_many_digits:
            unit = "term" if self.range.startswith("terms") else "whole row"
            sentences.append(f"The entry has every {unit} within {_AT_OEIS_LIMIT}.")
        elif self.ends_at != _COMPLETE:
            sentences.append(f"For more, raise {self.ends_at}.")
        return sentences


def note(
    bfile: BFile,
    request: SequenceRequest,
    duplicate: Duplicate | None = None,
    search: Search | None = None,
) -> BFileNote:
    """Summarise a b-file, with its upload status, its link line and any warnings.

    Only a new sequence has a `search`.
    """
    entry = bfile.entry
    count = len(bfile.terms)
    unit, span = _range(bfile)
    status = upload_status.of(entry, count, request.published_bfile)
    if duplicate:
        status = replace(status, word=f"already {duplicate.name}")
    ends_at = _ends_at(bfile, request.storage_settings)
    return BFileNote(
        name=entry.name,
        title=entry.title or descriptions.name(entry),
        label="" if entry.title else descriptions.label(entry),
        definition=descriptions.definition(entry),
        notation=descriptions.notation(entry),
        file=entry.path.name,
        terms=count,
        first_terms=bfile.terms[:_FIRST_TERMS],
        range=f"{unit} {span}" if count else "empty",
        status=status,
        ends_at=ends_at,
        digits=most_digits(bfile.terms),
        search=search.address if search else "",
        alike=list(search.alike) if search else [],
        link_line=_link_line(bfile, status.credit) if count else "",
        warning=" ".join(_warnings(bfile, request, duplicate, ends_at)),
        draft=request.has_draft,
        recurrence=entry.recurrence_path().stem if request.has_recurrence else "",
        why_no_recurrence=request.why_no_recurrence,
        series=str(request.series.path("txt")) if request.series else "",
        program=descriptions.program(entry, len(bfile.data), bfile.last_data_row) if count else [],
    )


def _link_line(bfile: BFile, credit: str) -> str:
    """Return the link line of a b-file that is not empty. `credit` is for the entry's old file."""
    unit, span = _range(bfile)
    link_text = {
        "terms": f"Table of n, a(n) for n = {span}",
        "rows": f"Rows n = {span} of the triangle, flattened",
        "antidiagonals": f"Antidiagonals n = {span}, flattened",
    }[unit]
    number = bfile.entry.a_number or "A______"
    link_line = f'Your Name, <a href="/{number}/b{number[1:]}.txt">{link_text}</a>'
    if bfile.complete:
        link_line += " (complete sequence)"
    return link_line + credit


def _warnings(
    bfile: BFile, request: SequenceRequest, duplicate: Duplicate | None, ends_at: str
) -> Iterator[str]:
    """Yield what the user must know about this sequence, even in the summary of a whole run."""
    entry = bfile.entry
    if not bfile.terms and ends_at == _AT_OEIS_LIMIT:
        yield f"Its b-file is empty, because it would start beyond {ends_at}."
    elif not bfile.terms:
        yield f"Its b-file is empty. Raise {ends_at}."
    if duplicate:
        yield duplicate.advice
    if entry.a_number and entry.a_number not in published.oeis():
        if "offset" not in entry.given and not request.published_bfile:
            yield ask_for_offset(entry)
        stop = entry.offset + len(bfile.terms)
        is_compared = any(file.indices.start < stop for file in request.compared_files)
        if not entry.terms and not is_compared:
            yield UNCOMPARED


def ask_for_offset(entry: Entry) -> str:
    """Return the message that asks the user to give the entry's offset."""
    return (
        f'Its offset is taken to be {entry.offset}. Give the entry\'s own as "offset": '
        "it is the first number in its OFFSET field."
    )


def series_of(entry: Entry) -> Formula | None:
    """Return the asymptotic series of an entry that is G_sigma(n) with sigma >= 1, or None."""
    sigma = entry.reading.cut.sigma
    if sigma and _is_row_of_g(entry):
        return Formula("series", sigma)
    return None


def array_formulas_of(entry: Entry) -> list[Formula]:
    """List the formulas of the arrays that hold for this entry without any change of indices."""
    formulas = []
    array = entry.reading.cut.grid_location
    starts_at_zero = entry.offset == 0 and entry.start == 0
    if array and starts_at_zero and (_is_row_of_g(entry) or _is_triangle_of_e(entry)):
        formulas.append(Formula(*array))
    if series := series_of(entry):
        formulas.append(series)
    return formulas


def _is_row_of_g(entry: Entry) -> bool:
    """Return whether every term is a(n) = G_sigma(n), for one sigma."""
    reading = entry.reading
    return (
        _is_unmodified(entry)
        and not entry.flattened
        and reading.count_class.letter == "G"
        and reading.cut.sigma is not None
        and not reading.factorials(N)
        and reading.n.slope == 1
        and reading.n.intercept + entry.shift == 0
    )


def _is_triangle_of_e(entry: Entry) -> bool:
    """Return whether the entry is T(n,k) = E_sigma(n,k), with every k from 0 on in each row."""
    reading = entry.reading
    return (
        _is_unmodified(entry)
        and isinstance(reading, ETriangle)
        and reading.by == "n"
        and reading.direction == "ascending"
        and reading.zeros
        and reading.first_column == 0
        and entry.first_row_number == entry.start
    )


def _is_unmodified(entry: Entry) -> bool:
    """Return whether the terms are just the reading's values, under the paper's rules."""
    has_modifier = entry.prepend or entry.times_factorial or entry.partial_sums
    return entry.reading.rules == PAPER and not has_modifier


def _ends_at(bfile: BFile, storage_settings: str) -> str:
    """Name every setting that must be raised to get more terms.

    Return `_COMPLETE` or `_AT_OEIS_LIMIT` if no setting can give the OEIS more.
    """
    if bfile.complete:
        return _COMPLETE
    if most_digits(bfile.terms) <= OEIS_MAX_DIGITS < most_digits(bfile.oversized_row):
        return _AT_OEIS_LIMIT
    names = []
    if not bfile.omits_stored_terms:
        names.append(storage_settings)
    if bfile.oversized_row:
        names.append('"bfile_max_digits"')
    if bfile.is_at_term_limit:
        names.append('"bfile_max_terms"')
    return " and ".join(names)


def _range(bfile: BFile) -> tuple[str, str]:
    """Return the unit and the range of a b-file, such as ("rows", "0..40").

    Prepended terms belong to no row, so a table that has some is counted in terms.
    """
    entry = bfile.entry
    numbers = [row.number for row in bfile.rows]
    if entry.flattened and numbers and not entry.prepend:
        return entry.reading.unit, f"{numbers[0]}..{numbers[-1]}"
    return "terms", f"{entry.offset}..{entry.offset + len(bfile.terms) - 1}"


def to_json(note: BFileNote) -> str:
    return json.dumps(asdict(note))


def from_json(path: Path) -> BFileNote:
    fields = files.read_json(path)
    status = upload_status.UploadStatus(**fields["status"])
    return BFileNote(**(fields | {"status": status}))
