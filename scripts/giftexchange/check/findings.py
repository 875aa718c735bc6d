"""Summarize the comparisons of a run, for the reports and for the run's closing message."""

from collections import Counter
from typing import Any

from giftexchange import layout, published
from giftexchange.check.comparison import (
    AGREES,
    DISAGREES,
    ERRATUM,
    NOT_COVERED,
    Comparison,
    Group,
    disagreeing,
)
from giftexchange.check.paper import errata
from giftexchange.wording import counted

_MOST_PRINTED = 10


class Findings:
    """The comparisons of a run, without duplicates, and the totals and messages based on them."""

    groups = Group  # Lets the report templates write `findings.groups.PASTED`.

    def __init__(self, checks: list[Comparison]) -> None:
        self.checks = list(dict.fromkeys(checks))  # Several jobs can find the same wrong value.
        self.totals = Counter(check.status for check in self.checks)
        self.disagreements = disagreeing(self.checks)
        self.passed = not self.disagreements
        self._by_group: dict[str, list[Comparison]] = {}  # `proved` is called for every sequence.
        for check in self.checks:
            self._by_group.setdefault(check.group, []).append(check)

    def rows(self, group: str) -> list[Comparison]:
        return self._by_group.get(group, [])

    def proved(self, name: str) -> list[Comparison]:
        """Return the comparisons that prove a formula pasted for the sequence `name`."""
        rows = (row for row in self.rows(Group.PASTED) if row.method.startswith("proved"))
        return [row for row in rows if row.place.rpartition(", formula ")[0] == name]

    @property
    def verdict(self) -> str:
        """The line that starts with "Passed" or "FAILED" and gives the total for each status."""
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
    def errata_sentence(self) -> str:
        """A sentence that says how many errata this run confirms, and by how many comparisons.

        The two numbers can differ, because one erratum can affect several comparisons.
        """
        errata = counted(sum(each["confirmed"] for each in self.errata), "erratum", "errata")
        comparisons = counted(self.totals[ERRATUM], "comparison")
        return f"This run confirms {errata} in the paper, through {comparisons}."

    @property
    def failure_messages(self) -> list[str]:
        """The messages that tell the user what disagrees.

        If any stored value is wrong, only the disagreements about stored values are listed. The
        others would follow from those, and their advice would mislead. A long list is shortened,
        unless it is all about formulas that the user pasted.
        """
        rows = [
            row for row in self.disagreements if row.group == Group.STORED
        ] or self.disagreements
        lines = [
            row.detail if row.detail.startswith(row.place) else f"{row.place}: {row.detail}"
            for row in rows
        ]
        if len(lines) <= _MOST_PRINTED or all(row.group == Group.PASTED for row in rows):
            return lines
        more = f"{len(lines) - _MOST_PRINTED + 1} more disagree. A run with no target lists them"
        return [*lines[: _MOST_PRINTED - 2], f"{more} in {layout.REPORT}.", lines[-1]]

    @property
    def values_checked(self) -> int:
        """The number of stored values in the files that agree with the reference."""
        return sum(int(row.computed) for row in self.rows(Group.STORED) if row.status == AGREES)

    @property
    def slips(self) -> Any:
        """The paper's slips of notation, which change no value and are only listed, not checked."""
        return published.paper("slips")

    @property
    def errata(self) -> list[dict[str, Any]]:
        """Every erratum in errata.yaml, with whether this run confirmed it."""
        found = {row.place: row for row in self.checks}
        outcomes = {
            ERRATUM: "confirmed",
            NOT_COVERED: "not covered by this grid",
            "": "not checked",
        }
        listed = []
        for erratum in published.paper("errata"):
            row = found.get(erratum["place"], Comparison("", "", ""))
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
