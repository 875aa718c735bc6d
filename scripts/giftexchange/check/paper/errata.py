"""Match disagreements with the paper to the known errata in data/paper/errata.yaml.

A disagreement with the paper fails the run, unless a listed erratum accounts for it exactly. A
listed erratum also fails the run if the paper turns out to be right there.
"""

from collections.abc import Iterator
from typing import Any

from giftexchange import published
from giftexchange.check.comparison import AGREES, DISAGREES, ERRATUM, Comparison, Group

STALE = "errata.yaml lists an erratum here, but nothing mismatches. Remove the erratum."


def find(place: str) -> Any:
    """Return the erratum that covers the comparison at `place`, or None."""
    for erratum in published.paper("errata"):
        if place in _places(erratum):
            return erratum
    return None


def _places(erratum: Any) -> list[str]:
    """List the places of the comparisons that an erratum affects: its own, and any it explains."""
    return [erratum["place"], *erratum.get("explains", ())]


def replacements(erratum: Any) -> list[tuple[str, str]]:
    """Return an erratum's (printed, correct) pairs. A formula may need more than one."""
    printed, correct = erratum["printed"], erratum["correct"]
    if not isinstance(printed, list):
        printed, correct = [printed], [correct]
    return [(str(old), str(new)) for old, new in zip(printed, correct, strict=False)]


def apply_to(check: Comparison) -> Comparison:
    """Update the comparison of a printed value with a computed one, if an erratum covers it.

    A disagreement gets the status "erratum" if both values are the ones that the erratum lists. An
    agreement becomes a disagreement, because the erratum is then stale.
    """
    erratum = find(check.place)
    if erratum is None or check.status not in (AGREES, DISAGREES):
        return check
    if check.status == AGREES:
        return check._replace(status=DISAGREES, detail=STALE)
    printed, correct = replacements(erratum)[0]
    if (printed, correct) == (check.expected, check.computed):
        return check._replace(status=ERRATUM, detail=erratum["evidence"])
    return check._replace(detail=f"{check.detail} errata.yaml has {printed} for {correct}.")


def unknown_places(checks: list[Comparison]) -> Iterator[Comparison]:
    """Yield a disagreement for each place in errata.yaml that no comparison has."""
    places = {check.place for check in checks}
    for erratum in published.paper("errata"):
        for place in _places(erratum):
            if place not in places:
                detail = "errata.yaml names a place that is never compared. Correct its spelling."
                yield Comparison(Group.ERRATA, place, DISAGREES, detail=detail)
