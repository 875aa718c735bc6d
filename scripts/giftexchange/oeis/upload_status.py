"""How our b-file compares with what the entry already has.

The evidence is our snapshot of the OEIS, and any b-file or `terms` of the user's that go further.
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
    word: str
    published_range: str
    published_terms: int = 0
    """In its b-file, if it has one."""
    credit: str = ""
    """What the link line of a longer b-file must end with."""
    has: dict[str, bool | str | None] = field(default_factory=dict)
    """Its "recurrence", "asymptotic" and "pari".

    The first may be "conjectured", "linked" or "program". For the last, the key "program" names it.
    """
    as_of: str = ""
    source: str = ""
    """The user's b-file, or `GIVEN_TERMS`, if that goes beyond the snapshot and so decides."""


def of(entry: Entry, terms: int, shown: UserBFile | None) -> UploadStatus:
    """Compare a b-file of so many terms with its entry. `shown` is the user's longest b-file."""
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
    if known < len(entry.terms) >= terms:
        status = against(GIVEN_TERMS, range(entry.offset, entry.offset + len(entry.terms)))
    return status


def _in_snapshot(a_number: str, terms: int) -> UploadStatus:
    """Compare so many terms with the entry's b-file, or with its data if it has none."""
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
    """Say how old the snapshot is."""
    dates = sorted(map(_revised, published.oeis().values()))
    recent = [day for day in dates if (dates[-1] - day).days < 365]
    return (
        f"{len(recent)} of its {len(dates)} entries are revisions of {recent[0]:%B %Y} to "
        f"{recent[-1]:%B %Y}, and the oldest is of {dates[0]:%B %Y}"
    )


def _revised(entry: Any) -> date:
    return date.fromisoformat(entry["standing"]["date"])
