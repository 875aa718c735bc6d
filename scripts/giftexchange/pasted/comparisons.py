"""Prove, check or refute the recurrences that the user has pasted from an OEIS entry.

A recurrence is first tested on the terms of the b-file. If the pipeline has derived its own
recurrence for the sequence, it also tries to prove the pasted one for all later n.
"""

from collections.abc import Callable, Iterator

from flint import fmpq

from giftexchange.check.comparison import (
    AGREES,
    DISAGREES,
    NOT_COVERED,
    Comparison,
    Group,
    brief_pair,
)
from giftexchange.errors import quoted
from giftexchange.maths.deciding import MOST_TERMS
from giftexchange.maths.recurrence import Recurrence
from giftexchange.oeis.assessment import ask_for_offset
from giftexchange.pasted import clauses, parsing
from giftexchange.pasted.equations import Instance
from giftexchange.pasted.verdicts import (
    CHECKED,
    PROVED,
    REFUTED,
    UNDECIDED,
    RecurrenceJudge,
    RecurrenceVerdict,
)
from giftexchange.sequences import catalogue
from giftexchange.sequences.entry import Entry


def checks(
    entry: Entry,
    terms: list[str],
    derived_recurrence: Recurrence | None,
    why_no_recurrence: str,
    ends_at: str,
) -> Iterator[Comparison]:
    """Yield one comparison for each line in the entry's `formulas`.

    `terms` are the terms of the b-file. `derived_recurrence` is the recurrence that the pipeline
    derived for the sequence. If `derived_recurrence` is None, `why_no_recurrence` says why.
    `ends_at` names the settings that limit the length of the b-file.
    """
    if not entry.formulas:
        return
    # The model holds the sequence's system, with which it computes further terms and does proofs.
    model = entry.model(derived_recurrence) if derived_recurrence else None
    judge = RecurrenceJudge(entry, terms, model)
    if derived_recurrence:
        unproved = f"A proof would need more than {MOST_TERMS} terms."
    else:
        unproved = f"A proof needs the sequence's own recurrence. {why_no_recurrence}"
    too_few = f"not covered: the b-file has too few terms to decide. It ends at {ends_at}."
    for number, text in enumerate(entry.formulas, 1):
        row = Comparison(
            group=Group.PASTED,
            place=f"{entry.name}, formula {number}",
            status=NOT_COVERED,
            expected=text,
            detail=too_few,
            source=entry.name,
            formula_number=number,
        )
        recurrences = parsing.recurrences(text, entry.offset)
        verdicts = [judge.verdict(each.claim, each.first) for each in recurrences]
        row = _weakest(row, verdicts, unproved)
        # Every recurrence of a line carries all of the line's initial values and examples.
        row = _with_instances(row, recurrences[0], judge.known)
        if row.status == AGREES and all(verdict.word == PROVED for verdict in verdicts):
            row = row._replace(computed=_what_was_proved(text, verdicts))
        if row.status == DISAGREES and _is_offset_assumed(entry):
            row = row._replace(detail=f"{row.detail} {ask_for_offset(entry)}")
        yield row


def _is_offset_assumed(entry: Entry) -> bool:
    """Return whether the user defined a sequence with an A-number, but did not give its offset."""
    if not entry.a_number or "offset" in entry.given:
        return False
    return entry.name not in catalogue.built_in()


def _what_was_proved(text: str, verdicts: list[RecurrenceVerdict]) -> str:
    """Return a sentence for the entry's Formula field, which says where a pasted line is true."""
    ranges = " and ".join(dict.fromkeys(f"for n >= {verdict.first}" for verdict in verdicts))
    return f'The formula "{clauses.statement(text)}" is true {ranges}.'


def _weakest(row: Comparison, verdicts: list[RecurrenceVerdict], unproved: str) -> Comparison:
    """Fill in `row` with the weakest of the verdicts on the recurrences of one line.

    A line with several recurrences is proved only if each of them is. `unproved` is the explanation
    to add if a recurrence could only be checked.
    """
    for number, verdict in enumerate(verdicts, 1):
        if verdict.word == REFUTED:
            which = f" That is in recurrence {number}." if len(verdicts) > 1 else ""
            n = verdict.counterexample
            return _refuted(row, f"the first counterexample is n = {n}.{which}")
    if any(verdict.word == UNDECIDED for verdict in verdicts):
        return row  # It stays "not covered".
    method = _method(verdicts)
    remarks = []
    gaps = dict.fromkeys(gap for verdict in verdicts for gap in verdict.gaps)
    if gaps:
        remarks.append(f"The line's own range is too wide: {' and '.join(gaps)}.")
    if any(verdict.word == CHECKED for verdict in verdicts):
        remarks.append(unproved)
    detail = f"{method}. {' '.join(remarks)}" if remarks else ""
    return row._replace(status=AGREES, method=method, detail=detail)


def _method(verdicts: list[RecurrenceVerdict]) -> str:
    """Say for which n the recurrences of one line were checked, and for which they were proved."""
    phrases = []
    for word in (CHECKED, PROVED):
        ranges = dict.fromkeys(verdict.range for verdict in verdicts if verdict.word == word)
        if ranges:
            phrases.append(f"{word} {' and '.join(ranges)}")
    return " and ".join(phrases)


def _with_instances(
    row: Comparison, recurrence: parsing.PastedRecurrence, known: Callable[[int], fmpq | None]
) -> Comparison:
    """Check the line's initial values and examples, such as "a(3) = 37", and update `row`.

    A false one refutes the line. One that needs an unknown term turns "agrees" into "not covered".
    `known(n)` returns a(n), or None if that term is unknown.
    """
    unchecked = []
    # An instance, such as a(1) = 2, says that the sum of weight * a(i) has a certain value.
    for instance in recurrence.instances:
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
    """Describe a false initial value or example. `values` has the true terms, by index."""
    if len(values) != 1:
        return f"{quoted(instance.text)} is false."
    ((i, weight),) = instance.weights.items()
    right, claimed = brief_pair(values[i], instance.value / weight)
    return f"a({i}) is {right}, not {claimed}."


def _refuted(row: Comparison, detail: str) -> Comparison:
    return row._replace(status=DISAGREES, method=REFUTED, detail=f"refuted: {detail}")
