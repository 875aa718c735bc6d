"""Find the range of n for which a recurrence holds, or its first counterexample.

At every n in the range of a verdict, both sides of the recurrence are defined and equal.
"""

from typing import NamedTuple

from flint import fmpq

from giftexchange.maths.deciding import MOST_TERMS, Claim, Model
from giftexchange.sequences.entry import Entry

PROVED, CHECKED, REFUTED = "proved", "checked", "refuted"

_LEAST_AGREEING = 20
"""An unproved recurrence that fails at the start must then hold for at least this many n."""
_EXCUSED = 3
"""How many failures are allowed for a recurrence that states no range.

One more is allowed for each prepended term, and for each step of the recurrence's order.
"""

_MOST_NAMED = 5
"""The most values of n that a message about division by zero lists."""


class RecurrenceVerdict(NamedTuple):
    """Whether a recurrence holds, and for which n."""

    word: str
    """`PROVED`, `CHECKED` or `REFUTED`, or "" if there are too few terms to decide."""
    first: int = 0
    """The first n of the range, or the first counterexample."""
    last: int | None = None
    """The last n that was checked, or None if the range has no end."""
    gaps: tuple[str, ...] = ()
    """Phrases that say where the recurrence is undefined within the range that it states."""

    @property
    def range(self) -> str:
        if self.last is None:
            return f"for n ≥ {self.first}"
        return f"for n ≤ {self.last}, from n = {self.first}"


class RecurrenceJudge:
    """Decides whether recurrences hold for one sequence.

    `terms` are the terms of the b-file. `model` computes further terms and does the proofs. Without
    a model, a recurrence can be checked or refuted, but not proved.
    """

    def __init__(self, entry: Entry, terms: list[str], model: Model | None) -> None:
        self._entry, self._terms, self._model = entry, terms, model
        self._last = entry.offset + len(terms) - 1

    def known(self, n: int) -> fmpq | None:
        """Return a(n) from the b-file or the model, or None if neither can supply it."""
        if self._entry.offset <= n <= self._last:
            return self._stored(n)
        is_in_reach = self._last < n < self._last + MOST_TERMS
        return self._model.term(n) if self._model and is_in_reach else None

    def verdict(self, claim: Claim, stated: int | None) -> RecurrenceVerdict:
        """Prove, check or refute one recurrence.

        `stated` is the first n of the range that the pasted line gives, or None. If a range is
        stated, any failure in it refutes the recurrence. Otherwise a few failures are allowed, and
        the verdict's range starts after the last one. Failures are forgiven in two cases:
        the recurrence is proved for every n after them, or they are all among the first few n and
        at least 20 later values agree.
        """
        (low, high), offset = claim.span, self._entry.offset
        first, stop = offset - low, self._last - high + 1
        first = first if stated is None else max(first, stated)
        excused = len(self._entry.prepend) + _EXCUSED + high - low if stated is None else 0
        failures, holds = list(claim.failures(self._stored, range(first, stop))), None
        if self._model and len(failures) <= excused:
            further, holds = self._model.failures(claim, first, stop, excused)
            failures = sorted({*failures, *further})
        if failures:
            is_early = holds is None and failures[-1] < first + len(self._entry.prepend) + _EXCUSED
            first = failures[-1] + 1
            if len(failures) > excused or not (holds or is_early):
                return RecurrenceVerdict(REFUTED, failures[0])
            if is_early and stop - first < _LEAST_AGREEING:
                return RecurrenceVerdict("")
            if not self._has_nonzero_summand(claim, first, stop):
                return RecurrenceVerdict(REFUTED, failures[0])
        poles = claim.poles()
        gaps = () if stated is None else _gaps(stated, poles, offset, low)
        while stop - 1 in poles:
            stop -= 1
        first = max([first, *(n + 1 for n in poles if holds or n < stop)])
        if holds:
            return RecurrenceVerdict(PROVED, first, None, gaps)
        return RecurrenceVerdict(CHECKED if first < stop else "", first, stop - 1, gaps)

    def _stored(self, n: int) -> fmpq:
        return fmpq(self._terms[n - self._entry.offset])

    def _has_nonzero_summand(self, claim: Claim, first: int, stop: int) -> bool:
        """Return whether any summand c(n)*a(n+s) of the recurrence is nonzero at some n >= first.

        If none is, the recurrence only says 0 = 0 there, which is no evidence for it.
        """
        for shift, coefficient in claim.terms.items():
            is_zero = Claim({shift: coefficient}, divisors=claim.divisors)
            if any(True for _ in is_zero.failures(self._stored, range(first, stop))):
                return True
            if self._model and self._model.failures(is_zero, first, stop)[0]:
                return True
        return False


def _gaps(stated: int, poles: set[int], offset: int, low: int) -> tuple[str, ...]:
    """Describe where a recurrence that is claimed for n >= stated is undefined.

    It is undefined where its earliest term, a(n + low), comes before the offset, and at the
    `poles`, where it divides by zero.
    """
    gaps = []
    if stated + low < offset:
        gaps.append(f"at n = {stated} there is no a({stated + low})")
    if named := sorted(n for n in poles if n >= stated):
        more = ", …" if named[_MOST_NAMED:] else ""
        gaps.append(f"at n = {', '.join(map(str, named[:_MOST_NAMED]))}{more} it divides by zero")
    return tuple(gaps)
