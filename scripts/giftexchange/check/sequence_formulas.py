"""The recurrences that are pasted from an entry, against the sequence's terms and its system."""

from collections.abc import Callable, Iterator

from flint import fmpq

from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Check, Group, brief
from giftexchange.errors import quoted
from giftexchange.maths.deciding import MOST_TERMS, Model
from giftexchange.maths.recurrence import Recurrence
from giftexchange.sequences import pasted
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.equations import Instance

_LEAST_AGREEING = 20
_EXCUSED = 3
"""With no stated range and no system, so many first values of n may fail, after any prepended."""


def checks(entry: Entry, terms: list[str], own: Recurrence | None) -> Iterator[Check]:
    last = entry.offset + len(terms) - 1
    model = entry.model(own) if own and entry.formulas else None

    def stored(n: int) -> fmpq:
        return fmpq(terms[n - entry.offset])

    def known(n: int) -> fmpq | None:
        if entry.offset <= n <= last:
            return stored(n)
        return model.term(n) if model and last < n < last + MOST_TERMS else None

    for number, text in enumerate(entry.formulas, 1):
        row = Check(Group.PASTED, f"{entry.name}, formula {number}", NOT_COVERED, expected=text)
        formulas = pasted.formulas(text, entry.offset)
        verdicts = [_decide(row, formula, entry, stored, last, model) for formula in formulas]
        yield _with_instances(_weakest(verdicts), formulas[0], known)


def _weakest(verdicts: list[Check]) -> Check:
    """A line with several recurrences is proved only if each of them is."""
    for status in (DISAGREES, NOT_COVERED):
        for number, row in enumerate(verdicts, 1):
            if row.status == status:
                which = f" That is in recurrence {number}." if verdicts[1:] and row.detail else ""
                return row._replace(detail=row.detail + which)
    if checked := [row for row in verdicts if not row.method.startswith("proved")]:
        return checked[0]
    ranges = dict.fromkeys(row.method.removeprefix("proved ") for row in verdicts)
    return verdicts[0]._replace(method=f"proved {' and '.join(ranges)}")


def _with_instances(
    row: Check, formula: pasted.Formula, known: Callable[[int], fmpq | None]
) -> Check:
    """The verdict on the recurrence stands only if all that is said of single terms holds too."""
    unchecked = []
    for instance in formula.instances:
        values = {i: known(i) for i in instance.weights}
        if any(value is None for value in values.values()):
            unchecked.append(instance)
        elif sum(weight * values[i] for i, weight in instance.weights.items()) != instance.value:
            rest = f" The recurrence itself is {row.method}." if row.status == AGREES else ""
            return _refuted(row, _difference(instance, values) + rest)
    if unchecked and row.status == AGREES:
        detail = (
            f"No fault was found in the recurrence, but {quoted(unchecked[0].text)} lies beyond "
            "the terms that are known. Leave that out to get a verdict."
        )
        return row._replace(status=NOT_COVERED, method="", detail=detail)
    return row


def _difference(instance: Instance, values: dict[int, fmpq | None]) -> str:
    if len(values) != 1:
        return f"{quoted(instance.text)} is false."
    ((i, weight),) = instance.weights.items()
    return f"a({i}) is {brief(values[i])}, not {brief(instance.value / weight)}."


def _refuted(row: Check, detail: str) -> Check:
    return row._replace(status=DISAGREES, method="refuted", detail=f"refuted: {detail}")


def _decide(
    row: Check,
    formula: pasted.Formula,
    entry: Entry,
    stored: Callable[[int], fmpq],
    last: int,
    model: Model | None,
) -> Check:
    claim, stated = formula.claim, formula.first
    first, stop = entry.offset - min(claim.terms), last - max(claim.terms) + 1
    first = first if stated is None else max(first, stated)
    failures, holds = list(claim.failures(stored, range(first, stop))), None
    if model and not (failures and stated is not None):
        further, holds = model.failures(claim, first, stop)
        failures = sorted({*failures, *further})
    excused = first + len(entry.prepend) + _EXCUSED
    early = failures and holds is None and failures[-1] < min(excused, stop - _LEAST_AGREEING)
    if failures and stated is None and (holds or early):
        first, failures = failures[-1] + 1, []
    if failures:
        return _refuted(row, f"the first counterexample is n = {failures[0]}.")
    if holds:
        return row._replace(status=AGREES, method=f"proved for n ≥ {first}")
    if first < stop:
        return row._replace(status=AGREES, method=f"checked for n ≤ {stop - 1}, from n = {first}")
    return row
