"""Say what a run found about the paper's errata, in words that the page and the report share."""

from typing import Any

from giftexchange.check.comparison import NOT_COVERED
from giftexchange.check.findings import Findings


def share_confirmed(findings: Findings) -> str:
    """Return how many of the errata the run confirms: "all", "none" or a number."""
    errata = findings.errata
    confirmed = sum(1 for erratum in errata if erratum["confirmed"])
    if confirmed == len(errata):
        return "all"
    return str(confirmed) if confirmed else "none"


def outcome(findings: Findings, erratum: dict[str, Any]) -> str:
    """Return the sentence on one of `findings.errata`, with the reason if it is not covered."""
    for row in findings.checks:
        if row.place == erratum["place"] and row.status == NOT_COVERED:
            return f"In this run: not covered. {row.detail}"
    return f"In this run: {erratum['outcome']}."
