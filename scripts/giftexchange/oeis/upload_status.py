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

NEW = "new"
LONGER = "longer"
UNKNOWN = "not in the snapshot"
WORTH_UPLOADING = (NEW, LONGER, UNKNOWN)
NO_BFILE = "none"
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

    `shown` is the user's copy of the entry's b-file, if there is one.
    """
    if not entry.a_number:
        return UploadStatus(NEW, NO_BFILE)
    status = _in_snapshot(entry.a_number, terms)
    known = published.term_count(entry.a_number)
    if shown and shown.is_synthesized and status.published_terms:
        shown = None  # The snapshot has a b-file, so the user's download is older.
    if shown and len(shown.indices) > known:
        known = len(shown.indices)
        status = _against(status, terms, shown.indices, source=str(shown.path))
        if shown.is_synthesized:
            word = NEW if status.word == LONGER else status.word
            status = replace(status, word=word, published_range=NO_BFILE, credit="")
    if len(entry.terms) > known and len(entry.terms) >= terms:
        indices = range(entry.offset, entry.offset + len(entry.terms))
        status = _against(status, terms, indices, source=GIVEN_TERMS)
    return status


def _against(status: UploadStatus, terms: int, theirs: range, source: str) -> UploadStatus:
    """Update a status with what the user has shown: that the entry has these indices."""
    span = f"terms {theirs[0]}..{theirs[-1]}"
    status = replace(status, published_range=span, published_terms=len(theirs), source=source)
    if terms > len(theirs):
        return replace(status, word=LONGER, credit=f" ({span} from Name)")
    return replace(status, word="same" if terms == len(theirs) else "shorter")


def _in_snapshot(a_number: str, terms: int) -> UploadStatus:
    """Compare a number of terms with the snapshot's b-file, or the entry's data if it has none."""
    entry = published.oeis().get(a_number)
    if not entry:
        return UploadStatus(UNKNOWN, "unknown")
    theirs = entry["bfile"]
    facts = entry["standing"]
    has = {key: facts.get(key) for key in ("recurrence", "program", "asymptotic", "pari")}
    as_of = f"{_revised(entry):%B %Y}"
    word = _word(terms, published.term_count(a_number), has_bfile=bool(theirs))
    if not theirs:
        return UploadStatus(word, NO_BFILE, has=has, as_of=as_of)
    span = f"{theirs['unit']} {theirs['range']}"
    return UploadStatus(
        word=word,
        published_range=span,
        published_terms=theirs["term_count"],
        credit=_credit(theirs, span) if word == LONGER else "",
        has=has,
        as_of=as_of,
    )


def _word(terms: int, their_terms: int, *, has_bfile: bool) -> str:
    """Return the word for our number of terms, compared with the entry's."""
    if terms < their_terms:
        return "shorter"
    if terms == their_terms:
        return "same"
    return LONGER if has_bfile else NEW


def _credit(theirs: Any, span: str) -> str:
    """Return the credit to the authors of the snapshot's b-file, after any earlier credit in it."""
    latest = f"{span} from {theirs['authors']}"
    return f" ({theirs['earlier']}, {latest})" if theirs["earlier"] else f" ({latest})"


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
