"""The only way that a mismatch with the paper can pass: a listed erratum that fits it exactly."""

from collections.abc import Iterator
from typing import Any

from giftexchange import published
from giftexchange.check.comparison import AGREES, DISAGREES, ERRATUM, Check, Group

STALE = "errata.yaml lists an erratum here, but nothing mismatches. Remove the erratum."


def find(place: str) -> Any:
    """Return the erratum that names `place`, or None."""
    errata = published.paper("errata")
    return next((e for e in errata if place in _places(e)), None)


def _places(erratum: Any) -> list[str]:
    return [erratum["place"], *erratum.get("explains", ())]


def replacements(erratum: Any) -> list[tuple[str, str]]:
    """Pair what is printed with what is correct. A formula may need several corrections."""
    printed, correct = erratum["printed"], erratum["correct"]
    if not isinstance(printed, list):
        printed, correct = [printed], [correct]
    return [(str(old), str(new)) for old, new in zip(printed, correct, strict=False)]


def apply_to(check: Check) -> Check:
    """Settle a comparison of values against the errata."""
    erratum = find(check.place)
    if erratum is None or check.status not in (AGREES, DISAGREES):
        return check
    if check.status == AGREES:
        return check._replace(status=DISAGREES, detail=STALE)
    printed, correct = replacements(erratum)[0]
    if (printed, correct) == (check.expected, check.computed):
        return check._replace(status=ERRATUM, detail=erratum["evidence"])
    return check._replace(detail=f"{check.detail} errata.yaml has {printed} for {correct}.")


def unmatched(checks: list[Check]) -> Iterator[Check]:
    """Fail each erratum whose place is not one that the check knows."""
    places = {check.place for check in checks}
    for erratum in published.paper("errata"):
        for place in _places(erratum):
            if place not in places:
                detail = "errata.yaml names a place that is never compared. Correct its spelling."
                yield Check(Group.ERRATA, place, DISAGREES, detail=detail)
