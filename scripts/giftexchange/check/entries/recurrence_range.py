"""Where one recurrence holds. At each n of a verdict's range, both sides exist and are equal."""

from typing import NamedTuple

from flint import fmpq

from giftexchange.maths.deciding import MOST_TERMS, Claim, Model
from giftexchange.sequences.entry import Entry

PROVED, CHECKED, REFUTED = "proved", "checked", "refuted"

_LEAST_AGREEING = 20
_EXCUSED = 3
"""With no range of its own, a recurrence may fail so often, beyond what prepended terms explain."""

_MOST_NAMED = 5


class RecurrenceVerdict(NamedTuple):
    word: str
    """It is "" if there are too few terms to decide."""
    first: int = 0
    """The first n of the range, or the first counterexample."""
    last: int | None = None
    gaps: tuple[str, ...] = ()
    """Where it has no value, within the range that its line gives."""

    @property
    def range(self) -> str:
        if self.last is None:
            return f"for n ≥ {self.first}"
        return f"for n ≤ {self.last}, from n = {self.first}"


class RecurrenceJudge:
    """`terms` are those of the b-file. Without a `model`, nothing is proved."""

    def __init__(self, entry: Entry, terms: list[str], model: Model | None) -> None:
        self._entry, self._terms, self._model = entry, terms, model
        self._last = entry.offset + len(terms) - 1

    def known(self, n: int) -> fmpq | None:
        if self._entry.offset <= n <= self._last:
            return self._stored(n)
        is_in_reach = self._last < n < self._last + MOST_TERMS
        return self._model.term(n) if self._model and is_in_reach else None

    def verdict(self, claim: Claim, stated: int | None) -> RecurrenceVerdict:
        """`stated` is the first n of the range that the line gives, if it gives one."""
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
            if not self._has_substance(claim, first, stop):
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

    def _has_substance(self, claim: Claim, first: int, stop: int) -> bool:
        """Tell whether it ever says more than 0 = 0 from `first` on. Any line holds of zeros."""
        for shift, coefficient in claim.terms.items():
            is_zero = Claim({shift: coefficient}, divisors=claim.divisors)
            if any(True for _ in is_zero.failures(self._stored, range(first, stop))):
                return True
            if self._model and self._model.failures(is_zero, first, stop)[0]:
                return True
        return False


def _gaps(stated: int, poles: set[int], offset: int, low: int) -> tuple[str, ...]:
    """Say where a line that claims n >= stated has no value. It reaches back to a(n + low)."""
    gaps = []
    if stated + low < offset:
        gaps.append(f"at n = {stated} there is no a({stated + low})")
    if named := sorted(n for n in poles if n >= stated):
        more = ", …" if named[_MOST_NAMED:] else ""
        gaps.append(f"at n = {', '.join(map(str, named[:_MOST_NAMED]))}{more} it divides by zero")
    return tuple(gaps)
