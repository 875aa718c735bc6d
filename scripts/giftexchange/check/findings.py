"""What the comparisons add up to, for the reports and the last lines of a run."""

import re
from collections import Counter, defaultdict
from typing import Any

from giftexchange import published
from giftexchange.check import errata
from giftexchange.check.comparison import AGREES, DISAGREES, ERRATUM, NOT_COVERED, STATUSES, Check
from giftexchange.wording import counted

_MOST_PRINTED = 10
_STORED = "Stored values"


class Findings:
    statuses = STATUSES

    def __init__(self, checks: list[Check]) -> None:
        self.checks = checks
        self.totals = Counter(check.status for check in checks)
        self.disagreements = [check for check in checks if check.status == DISAGREES]
        self.passed = not self.disagreements

    def rows(self, group: str) -> list[Check]:
        return [check for check in self.checks if check.group == group]

    @property
    def counts(self) -> dict[str, list[int]]:
        """Count each status in each group."""
        pairs = Counter((check.group, check.status) for check in self.checks)
        return {group: [pairs[group, status] for status in STATUSES] for group, _ in sorted(pairs)}

    @property
    def verdict(self) -> str:
        totals = self.totals
        return (
            f"{'Passed' if self.passed else 'FAILED'}. "
            f"Of {counted(len(self.checks), 'comparison')}, "
            f"{counted(totals[AGREES], 'agrees', 'agree')}, "
            f"{counted(totals[ERRATUM], 'shows an erratum', 'show errata')} in the paper, "
            f"{counted(totals[DISAGREES], 'disagrees', 'disagree')} and "
            f"{counted(totals[NOT_COVERED], 'is', 'are')} not covered."
        )

    @property
    def causes(self) -> list[str]:
        """Say what disagrees. A wrong stored value explains the rest, whose cures would mislead."""
        rows = [row for row in self.disagreements if row.group == _STORED] or self.disagreements
        lines = [
            row.detail if row.detail.startswith(row.place) else f"{row.place}: {row.detail}"
            for row in rows
        ]
        return lines if len(lines) <= _MOST_PRINTED else [*lines[: _MOST_PRINTED - 1], lines[-1]]

    @property
    def values_checked(self) -> int:
        """Count the stored values that agree with the independent computation."""
        return sum(int(row.computed) for row in self.rows(_STORED) if row.status == AGREES)

    @property
    def slips(self) -> Any:
        return published.paper("slips")

    @property
    def errata(self) -> list[dict[str, Any]]:
        """List every erratum, with what this run found at its place."""
        found = {row.place: row for row in self.checks}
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
                    "confirmed": row.status == ERRATUM,
                    "outcome": f"{outcome} ({row.method})" if row.status == ERRATUM else outcome,
                }
            )
        return listed

    @property
    def ratios(self) -> dict[int, dict[int, str]]:
        """Tabulate G(n) over the formula of Theorem 4, by sigma and n."""
        table: dict[int, dict[int, str]] = defaultdict(dict)
        for row in self.rows("Paper: ratios"):
            if match := re.fullmatch(r"Theorem 4.* σ = (\d+), n = (\d+)", row.place):
                table[int(match[1])][int(match[2])] = row.computed
        return table
