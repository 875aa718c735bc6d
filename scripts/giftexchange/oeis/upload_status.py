"""Work out whether a generated b-file adds terms to what its OEIS entry already has.

What the entry has is taken from the snapshot, which is the project's copy of the built-in entries.
The user's b-file is used instead if it goes further.
So are the user's `terms`, if they go further than both and at least as far as our b-file.
"""

from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from giftexchange import published
from giftexchange.oeis.user_files import UserBFile
from giftexchange.sequences.entry import Entry

NEW, LONGER, UNKNOWN = WORTH_UPLOADING = "new", "longer", "not in the snapshot"
GIVEN_TERMS = 'the "terms" that you gave'


@dataclass(frozen=True)
class UploadStatus:
    """How a generated b-file compares with its OEIS entry, and what the entry already has."""

    word: str
    """One of "new", "longer", "same", "shorter" and "not in the snapshot".

    For a duplicate, `submission.note` replaces it with "already" and the other entry's A-number.
    """
    published_range: str
    """The range of the entry's b-file, such as "terms 0..100", or "none" or "unknown"."""
    published_terms: int = 0
    """The number of terms in the entry's b-file, or 0 if it has none."""
    credit: str = ""
    """The credit to earlier authors that must end the link line of a longer b-file."""
    has: dict[str, bool | str | None] = field(default_factory=dict)
    """What the entry has, under the keys "recurrence", "asymptotic" and "pari".

    Besides a boolean, "recurrence" may be "conjectured", "linked" or "program". The last means that
    the recurrence appears only in a program, which the key "program" then names.
    """
    as_of: str = ""
    """The month and year of the entry's revision in the snapshot, or "" if it is not there."""
    source: str = ""
    """The path of the user's b-file, or `GIVEN_TERMS`, if that was used instead of the snapshot."""


def of(entry: Entry, terms: int, shown: UserBFile | None) -> UploadStatus:
    """Return the upload status of a generated b-file that has `terms` terms.

    `shown` is the user's b-file that goes furthest, if there is one.
    """
    if not entry.a_number:
        return UploadStatus(NEW, "none")
    status, known = _in_snapshot(entry.a_number, terms), published.term_count(entry.a_number)

    def against(source: str, indices: range) -> UploadStatus:
        theirs, span = indices.stop - entry.offset, f"terms {indices[0]}..{indices[-1]}"
        word = "shorter" if terms < theirs else "same" if terms == theirs else LONGER
        credit = f" ({span} from Name)" if word == LONGER else status.credit
        return replace(
            status,
            word=word,
            published_range=span,
            published_terms=theirs,
            credit=credit,
            source=source,
        )

    if shown and shown.indices.stop - entry.offset > known:
        status = against(str(shown.path), shown.indices)
        known = status.published_terms
    if len(entry.terms) > known and len(entry.terms) >= terms:
        status = against(GIVEN_TERMS, range(entry.offset, entry.offset + len(entry.terms)))
    return status


def _in_snapshot(a_number: str, terms: int) -> UploadStatus:
    """Compare a number of terms with the snapshot's b-file, or the entry's data if it has none."""
    if not (entry := published.oeis().get(a_number)):
        return UploadStatus(UNKNOWN, "unknown")
    theirs, facts = entry["bfile"], entry["standing"]
    has = {key: facts.get(key) for key in ("recurrence", "program", "asymptotic", "pari")}
    as_of = f"{_revised(entry):%B %Y}"
    more = terms - published.term_count(a_number)
    word = "shorter" if more < 0 else "same" if not more else LONGER if theirs else NEW
    if not theirs:
        return UploadStatus(word, "none", has=has, as_of=as_of)
    span = f"{theirs['unit']} {theirs['range']}"
    credits = ", ".join(filter(None, [theirs["earlier"], f"{span} from {theirs['authors']}"]))
    credit = f" ({credits})" if word == LONGER else ""
    return UploadStatus(word, span, theirs["term_count"], credit, has, as_of)


def age() -> str:
    """Describe how old the snapshot's entries are, for use in a sentence."""
    dates = sorted(map(_revised, published.oeis().values()))
    recent = [day for day in dates if (dates[-1] - day).days < 365]
    return (
        f"{len(recent)} of its {len(dates)} entries are revisions of {recent[0]:%B %Y} to "
        f"{recent[-1]:%B %Y}, and the oldest is of {dates[0]:%B %Y}"
    )


def _revised(entry: Any) -> date:
    return date.fromisoformat(entry["standing"]["date"])
