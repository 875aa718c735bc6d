"""Work out whether a generated b-file adds terms to what its OEIS entry already has.

There are three sources for what the entry has. Each replaces the ones before it if it goes
further, with two exceptions that the function `of` explains:

1. the snapshot, which is the project's copy of the built-in entries;
2. the user's download of the entry's b-file;
3. the `terms` that the user has pasted from the entry.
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
_AUTHOR_PLACEHOLDER = "Name"  # The user replaces this in the link line.


@dataclass(frozen=True)
class UploadStatus:
    """How a generated b-file compares with its OEIS entry, and what the entry already has."""

    word: str
    """One of "new", "longer", "same", "shorter" and "not in the snapshot".

    For a duplicate, `assessment.note_on` replaces it with "already" and the other entry's A-number.
    """
    published_range: str
    """The range of the entry's b-file, such as "terms 0..100", or "none" or "unknown"."""
    published_terms: int = 0
    """The number of terms in `source`, or else in the snapshot's b-file. It is 0 with neither."""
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


def of(entry: Entry, our_count: int, download: UserBFile | None) -> UploadStatus:
    """Return the upload status of a generated b-file that has `our_count` terms.

    `download` is the user's copy of the entry's b-file, if there is one.
    """
    if not entry.a_number:
        return UploadStatus(NEW, NO_BFILE)
    status = _in_snapshot(entry.a_number, our_count)
    their_count = published.term_count(entry.a_number)

    if download and len(download.indices) > their_count:
        # For an entry with no b-file, the OEIS serves a "synthesized" one, made from the entry's
        # data. If the snapshot has a real b-file, then such a download is outdated.
        is_outdated = download.is_synthesized and status.published_terms > 0
        if not is_outdated:
            their_count = len(download.indices)
            status = _with_download(status, our_count, download)

    # Pasted terms do not tell whether the entry has a b-file. So they cannot show that ours is new
    # or longer, but only that ours adds nothing.
    if len(entry.terms) > their_count and len(entry.terms) >= our_count:
        indices = range(entry.offset, entry.offset + len(entry.terms))
        status = replace(
            status,
            word=_word(our_count, len(indices), has_bfile=True),  # It is "same" or "shorter".
            published_range=_as_range(indices),
            published_terms=len(indices),
            source=GIVEN_TERMS,
        )
    return status


def _with_download(status: UploadStatus, our_count: int, download: UserBFile) -> UploadStatus:
    """Return the status with the user's download in place of what the snapshot has."""
    their_count = len(download.indices)
    word = _word(our_count, their_count, has_bfile=not download.is_synthesized)
    status = replace(status, word=word, published_terms=their_count, source=str(download.path))
    if download.is_synthesized:
        return replace(status, published_range=NO_BFILE, credit="")
    their_range = _as_range(download.indices)
    if word == LONGER:
        status = replace(status, credit=f" ({their_range} from {_AUTHOR_PLACEHOLDER})")
    return replace(status, published_range=their_range)


def _as_range(indices: range) -> str:
    return f"terms {indices[0]}..{indices[-1]}"


def _in_snapshot(a_number: str, our_count: int) -> UploadStatus:
    """Compare our number of terms with the snapshot's b-file, or with its data if it has none."""
    entry = published.oeis().get(a_number)
    if not entry:
        return UploadStatus(UNKNOWN, "unknown")
    theirs = entry["bfile"]
    facts = entry["standing"]
    has = {key: facts.get(key) for key in ("recurrence", "program", "asymptotic", "pari")}
    as_of = f"{_revised(entry):%B %Y}"
    word = _word(our_count, published.term_count(a_number), has_bfile=bool(theirs))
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


def _word(our_count: int, their_count: int, *, has_bfile: bool) -> str:
    """Return the word for our number of terms, compared with the entry's."""
    if our_count < their_count:
        return "shorter"
    if our_count == their_count:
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
