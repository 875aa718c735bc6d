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
_PUBLISHED_GROUPS = ("Paper", "OEIS")  # How the names of those groups begin.


class Findings:
    """The comparisons of a run, without duplicates, and the totals and messages based on them."""

    groups = Group  # Lets the report templates write `findings.groups.PASTED`.

    def __init__(self, checks: list[Comparison]) -> None:
        self.checks = list(dict.fromkeys(checks))  # Several jobs can find the same wrong value.
        self.totals = Counter(check.status for check in self.checks)
        self.disagreements = disagreeing(self.checks)
        self.passed = not self.disagreements
        # This index keeps `proved` fast, which is called once for every sequence.
        self._by_group: dict[str, list[Comparison]] = {}
        for check in self.checks:
            self._by_group.setdefault(check.group, []).append(check)

    def rows(self, group: str) -> list[Comparison]:
        return self._by_group.get(group, [])

    def proved(self, name: str) -> list[Comparison]:
        """Return the comparisons that prove a formula pasted for the sequence `name`."""
        rows = [row for row in self.rows(Group.PASTED) if row.source == name]
        return [row for row in rows if row.computed]  # Only a proof has a `computed` text.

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
            f"{counted(totals[NOT_COVERED], 'is', 'are')} not covered.{self._why_not_covered()}"
        )

    def _why_not_covered(self) -> str:
        """Return a sentence, with a space in front, on what is not covered. Return "" for none."""
        groups = [check.group for check in self.checks if check.status == NOT_COVERED]
        published_count = sum(1 for group in groups if group.startswith(_PUBLISHED_GROUPS))
        is_one = len(groups) == 1
        if not groups:
            return ""
        if published_count == len(groups):
            subject = "That is a published value" if is_one else "Those are published values"
            return f" {subject} outside this grid."
        if published_count > len(groups) / 2:
            return " Most of those are published values outside this grid."
        subject = "That" if is_one else "Those"
        return f" {subject} could not be checked with these settings."

    @property
    def errata_sentence(self) -> str:
        """A sentence that says how many errata this run confirms, and by how many comparisons.

        The two numbers can differ, because one erratum can affect several comparisons.
        """
        confirmed = [erratum for erratum in self.errata if erratum["confirmed"]]
        errata_count = counted(len(confirmed), "erratum", "errata")
        comparisons = counted(self.totals[ERRATUM], "comparison")
        return f"This run confirms {errata_count} in the paper, through {comparisons}."

    @property
    def failure_messages(self) -> list[str]:
        """The messages that tell the user what disagrees.

        If any stored value is wrong, only the disagreements about stored values are listed. The
        others would follow from those, and their advice would mislead. A long list is shortened,
        unless it is all about formulas that the user pasted.
        """
        about_stored = [row for row in self.disagreements if row.group == Group.STORED]
        rows = about_stored or self.disagreements
        messages = [_message(row) for row in rows]
        if all(row.group == Group.PASTED for row in rows):
            return messages
        return _shortened(messages)

    @property
    def values_checked(self) -> int:
        """The number of stored values in the files that agree with the reference."""
        # In the comparison of a file or a range of rows, `computed` counts the correct values.
        return sum(int(row.computed) for row in self.rows(Group.STORED) if row.status == AGREES)

    @property
    def slips(self) -> Any:
        """The paper's slips of notation, which change no value and are only listed, not checked."""
        return published.paper("slips")

    @property
    def errata(self) -> list[dict[str, Any]]:
        """Every erratum in errata.yaml, with whether this run confirmed it."""
        by_place = {row.place: row for row in self.checks}
        listed = []
        for erratum in published.paper("errata"):
            row = by_place.get(erratum["place"])
            listed.append(
                {
                    "place": erratum["place"],
                    "changes": errata.replacements(erratum),
                    "evidence": erratum["evidence"],
                    "counterexample": erratum.get("counterexample"),
                    "confirmed": row is not None and row.status == ERRATUM,
                    "outcome": _outcome(row),
                }
            )
        return listed


def _message(row: Comparison) -> str:
    """Return a comparison's detail, with its place in front unless the detail starts with it."""
    return row.detail if row.detail.startswith(row.place) else f"{row.place}: {row.detail}"


def _shortened(messages: list[str]) -> list[str]:
    """Cut a long list down to its first messages, a count of those left out, and its last one.

    The last one stays so that the last line of a run names a cause.
    """
    if len(messages) <= _MOST_PRINTED:
        return messages
    first = messages[: _MOST_PRINTED - 2]
    left_out = len(messages) - len(first) - 1
    more = f"{left_out} more disagree. A run with no target lists them in {layout.REPORT}."
    return [*first, more, messages[-1]]


def _outcome(row: Comparison | None) -> str:
    """Say what a run found about an erratum, given the comparison at its place, if there is one."""
    if row is None:
        return "not checked"
    if row.status == ERRATUM:
        return f"confirmed ({row.method})"
    if row.status == NOT_COVERED:
        return "not covered by this grid"
    return "NOT CONFIRMED"
