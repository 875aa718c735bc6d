"""A sequence's own recurrence, and those pasted from its entry, against its terms and system."""

from collections.abc import Callable, Iterator

from flint import fmpq

from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Check, brief
from giftexchange.maths.deciding import MOST_TERMS, Claim, Model
from giftexchange.maths.recurrence import Recurrence
from giftexchange.sequences import pasted
from giftexchange.sequences.entry import Entry
from giftexchange.wording import counted

GROUP = "Formulas of entries"
_OWN = "Recurrences of sequences"
_TRIED = 20  # At each end of the b-file.
_EXCUSED = 3
"""With no stated range and no system, so many first values of n may fail, after any prepended."""


def checks(entry: Entry, terms: list[str], own: Recurrence | None) -> Iterator[Check]:
    last = entry.offset + len(terms) - 1

    def stored(n: int) -> fmpq:
        return fmpq(terms[n - entry.offset])

    if own:
        ns = range(own.valid_from, last + 1)
        tried = sorted({*ns[:_TRIED], *ns[-_TRIED:]})
        row = Check(_OWN, f"Recurrence of {entry.name}", NOT_COVERED)
        for n in Claim.of(own).failures(stored, tried):
            path = entry.recurrence_path()
            detail = f"it fails on the stored terms at n = {n}. Delete {path} and run again."
            yield row._replace(status=DISAGREES, detail=detail, about=str(entry.path))
            return
        method = f"proved for n ≥ {own.valid_from}; checked on {counted(len(tried), 'stored term')}"
        yield row._replace(status=AGREES, method=method) if tried else row
    model = entry.model(own) if own and entry.formulas else None
    for number, text in enumerate(entry.formulas, 1):
        row = Check(GROUP, f"{entry.name}, formula {number}", NOT_COVERED, expected=text)
        yield _decide(row, pasted.formula(text), entry, stored, last, model)


def _decide(
    row: Check,
    formula: pasted.Formula,
    entry: Entry,
    stored: Callable[[int], fmpq],
    last: int,
    model: Model | None,
) -> Check:
    def refuted(detail: str) -> Check:
        return row._replace(status=DISAGREES, method="refuted", detail=f"refuted: {detail}")

    for n, value in formula.initial.items():
        term = stored if n <= last else model.term if model and n - last < MOST_TERMS else None
        if term and n >= entry.offset and str(term(n)) != value:
            return refuted(f"a({n}) is {brief(term(n))}, not {brief(value)}.")
    claim, stated = formula.claim, formula.first
    first, stop = entry.offset - min(claim.terms), last - max(claim.terms) + 1
    first = first if stated is None else max(first, stated)
    failures, holds = list(claim.failures(stored, range(first, stop))), None
    if model and not (failures and stated is not None):
        further, holds = model.failures(claim, first, stop)
        failures = sorted({*failures, *further})
    excused = first + len(entry.prepend) + _EXCUSED
    early = failures and holds is None and failures[-1] < min(excused, stop - _TRIED)
    if failures and stated is None and (holds or early):
        first, failures = failures[-1] + 1, []
    if failures:
        return refuted(f"the first counterexample is n = {failures[0]}.")
    if holds:
        return row._replace(status=AGREES, method=f"proved for n ≥ {first}")
    if first < stop:
        return row._replace(status=AGREES, method=f"checked for n ≤ {stop - 1}, from n = {first}")
    return row
