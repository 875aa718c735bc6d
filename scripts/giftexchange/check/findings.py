"""What the comparisons add up to, for the report, the web page and the last lines of a run."""

import re
from typing import Any

import pandas as pd

from giftexchange import layout, published
from giftexchange.check import errata
from giftexchange.check.rows import AGREES, DISAGREES, ERRATUM, NOT_COVERED, STATUSES
from giftexchange.errors import UserError

_MOST_SHOWN = 100
_MOST_PRINTED = 10


class Findings:
    def __init__(self, checks: pd.DataFrame) -> None:
        self._checks = checks
        by_group = pd.crosstab(checks["group"], checks["status"])
        self.counts = by_group.reindex(columns=list(STATUSES), fill_value=0)
        self.totals = self.counts.sum()
        self.passed = not self.totals[DISAGREES]
        self.disagreements = self.rows(status=DISAGREES)[:_MOST_SHOWN]
        self.slips = published.paper("slips")

    def rows(self, **wanted: str) -> list[Any]:
        chosen = self._checks
        for column, value in wanted.items():
            chosen = chosen[chosen[column] == value]
        return list(chosen.itertuples())

    @property
    def verdict(self) -> str:
        totals = self.totals
        return (
            f"{'Passed' if self.passed else 'FAILED'}. Of {len(self._checks)} comparisons, "
            f"{totals[AGREES]} agree, {totals[ERRATUM]} show errata in the paper, "
            f"{totals[DISAGREES]} disagree and {totals[NOT_COVERED]} are not covered."
        )

    def fail_on_disagreement(self) -> None:
        if not self.passed:
            places = (f"{row.place}: {row.detail}" for row in self.disagreements[:_MOST_PRINTED])
            ending = f"{self.verdict} Open {layout.CHECK / 'report.md'}"
            raise UserError("\n".join([*places, ending]))

    @property
    def values_checked(self) -> int:
        """Count the stored values that agree with the independent computation."""
        files = self.rows(group="Stored values", status=AGREES)
        return sum(int(row.computed) for row in files)

    @property
    def errata(self) -> list[dict[str, Any]]:
        """List every erratum, with what this run found at its place."""
        found = {row.place: row for row in self._checks.itertuples()}
        outcomes = {ERRATUM: "confirmed", NOT_COVERED: "not covered by this grid"}
        listed = []
        for erratum in published.paper("errata"):
            row = found[erratum["place"]]
            outcome = outcomes.get(row.status, "NOT CONFIRMED")
            listed.append(
                {
                    "place": erratum["place"],
                    "changes": errata.replacements(erratum),
                    "evidence": erratum["evidence"],
                    "counterexample": erratum.get("counterexample"),
                    "outcome": f"{outcome} ({row.method})" if row.status == ERRATUM else outcome,
                }
            )
        return listed

    @property
    def ratios(self) -> pd.DataFrame:
        """Tabulate G(n) over the formula of Theorem 4, with a row for each sigma."""
        table: dict[int, dict[int, str]] = {}
        for row in self.rows(group="Paper: ratios"):
            if match := re.fullmatch(r"Theorem 4.* σ = (\d+), n = (\d+)", row.place):
                table.setdefault(int(match[1]), {})[int(match[2])] = row.computed
        return pd.DataFrame.from_dict(table, orient="index")
