"""What an entry already has, as of our snapshot of the OEIS, and how a b-file compares with it."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from giftexchange import published

NEW, LONGER, UNKNOWN = WORTH_UPLOADING = "new", "longer", "not in the snapshot"


@dataclass(frozen=True)
class Standing:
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


def of(a_number: str | None, terms: int) -> Standing:
    """Compare so many terms with the entry's b-file, or with its data if it has none."""
    if not a_number:
        return Standing(NEW, "none")
    if not (entry := published.oeis().get(a_number)):
        return Standing(UNKNOWN, "unknown")
    theirs, facts = entry["bfile"], entry["standing"]
    has = {key: facts.get(key) for key in ("recurrence", "program", "asymptotic", "pari")}
    as_of = f"{_revised(entry):%B %Y}"
    more = terms - (theirs["term_count"] if theirs else len(entry["terms"]))
    word = "shorter" if more < 0 else "same" if not more else LONGER if theirs else NEW
    if not theirs:
        return Standing(word, "none", has=has, as_of=as_of)
    span = f"{theirs['unit']} {theirs['range']}"
    credits = ", ".join(filter(None, [theirs["earlier"], f"{span} from {theirs['authors']}"]))
    credit = f" ({credits})" if word == LONGER else ""
    return Standing(word, span, theirs["term_count"], credit, has, as_of)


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
