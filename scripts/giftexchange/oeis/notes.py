"""Define `BFileNote`, which has the facts about one b-file and the advice on uploading it."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

from giftexchange import files
from giftexchange.oeis import upload_status
from giftexchange.oeis.bfile import OEIS_MAX_DIGITS

POLICY = "https://oeis.org/wiki/Use_of_AI_for_OEIS_Submissions"
ADVICE = (
    "Verify everything yourself before you submit it. The wording here is model-written, so write "
    "names and comments in your own words. Read the OEIS's policy before you submit many files"
)
_SEARCH_ADVICE = (
    "Only the built-in entries were searched for these terms, so the OEIS may have the sequence. "
    "Search for it before you submit"
)
ADD_CREDIT = (
    'If the entry has a b-file, end the line with its credit, as in "(terms 0..100 from Name)".'
)

_IF_UNPUBLISHED = 'If that file is not in the OEIS, leave it out of "compare_bfiles".'
COMPLETE = "its last term"
AT_OEIS_LIMIT = f"the OEIS's limit of {OEIS_MAX_DIGITS} digits"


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
        if self.ends_at == COMPLETE:
            return "The sequence has no more terms."
        if self.ends_at == AT_OEIS_LIMIT:
            return f"More terms would pass {AT_OEIS_LIMIT}."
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
        if self.ends_at == AT_OEIS_LIMIT or self.has_too_many_digits:
            unit = "term" if self.range.startswith("terms") else "whole row"
            sentences.append(f"The entry has every {unit} within {AT_OEIS_LIMIT}.")
        elif self.ends_at != COMPLETE:
            sentences.append(f"For more, raise {self.ends_at}.")
        return sentences


def note_to_json(note: BFileNote) -> str:
    return json.dumps(asdict(note))


def read_note(path: Path) -> BFileNote:
    fields = files.read_json(path)
    status = upload_status.UploadStatus(**fields["status"])
    return BFileNote(**(fields | {"status": status}))
