"""Find the range of n for which a recurrence holds, or its first counterexample.

At every n in the range of a verdict, both sides of the recurrence are defined and equal.
"""

from typing import NamedTuple

from flint import fmpq

from giftexchange.maths.deciding import MOST_TERMS, Claim, Later, Model
from giftexchange.sequences.entry import Entry

PROVED = "proved"
CHECKED = "checked"
REFUTED = "refuted"
UNDECIDED = ""

_LEAST_AGREEING = 20
"""An unproved recurrence that fails at the start must then hold for at least this many n."""
_START_WINDOW = 3
"""How many of the first n count as the start. Each prepended term adds one."""
_ALLOWED_FAILURES = 3
"""How many failures are allowed for a recurrence that states no range.

One more is allowed for each prepended term, and for each step of the recurrence's order.
"""

_MOST_NAMED = 5
"""The most values of n that a message about division by zero lists."""


class RecurrenceVerdict(NamedTuple):
    """Whether a recurrence holds, and for which n."""

    word: str
    """`PROVED`, `CHECKED` or `REFUTED`, or `UNDECIDED` if there are too few terms to decide."""
    first: int = 0
    """The first n of the range."""
    last: int | None = None
    """The last n that was checked, or None if the range has no end."""
    gaps: tuple[str, ...] = ()
    """Phrases that say where the recurrence is undefined within the range that it states."""
    counterexample: int | None = None
    """The first n at which a refuted recurrence fails."""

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
        self._entry = entry
        self._terms = terms
        self._model = model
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
        ns = self._testable_range(claim, stated)
        allowed = self._allowed_failures(claim, stated)
        failures, later = self._failures(claim, ns, allowed)
        if not failures:
            return self._verdict_without_failures(claim, stated, ns, later)

        refuted = RecurrenceVerdict(REFUTED, counterexample=failures[0])
        if len(failures) > allowed or later is Later.REFUTED:
            return refuted
        after_failures = range(failures[-1] + 1, ns.stop)
        if later is Later.UNDECIDED:
            if not self._is_near_start(failures[-1], ns):
                return refuted
            if after_failures.stop - after_failures.start < _LEAST_AGREEING:
                return RecurrenceVerdict(UNDECIDED)
        if not self._has_nonzero_summand(claim, after_failures):
            return refuted
        return self._verdict_without_failures(claim, stated, after_failures, later)

    def _verdict_without_failures(
        self, claim: Claim, stated: int | None, ns: range, later: Later
    ) -> RecurrenceVerdict:
        """Return the verdict on a recurrence that fails nowhere in `ns`.

        The verdict's range leaves out the poles, which are the n at which it divides by zero.
        """
        poles = claim.poles()
        gaps = () if stated is None else _gaps(stated, poles, self._entry.offset, low=claim.span[0])
        if later is Later.HOLDS:
            return RecurrenceVerdict(PROVED, first=_after_poles(ns.start, poles), gaps=gaps)
        checked = _without_poles(ns, poles)
        word = CHECKED if checked.start < checked.stop else UNDECIDED
        return RecurrenceVerdict(word, first=checked.start, last=checked.stop - 1, gaps=gaps)

    def _testable_range(self, claim: Claim, stated: int | None) -> range:
        """Return the n, from `stated` on, at which the b-file has all of a recurrence's terms."""
        low, high = claim.span
        first = self._entry.offset - low
        if stated is not None:
            first = max(first, stated)
        return range(first, self._last - high + 1)

    def _allowed_failures(self, claim: Claim, stated: int | None) -> int:
        """Return how many failures a recurrence is allowed."""
        if stated is not None:
            return 0
        low, high = claim.span
        order = high - low
        return _ALLOWED_FAILURES + len(self._entry.prepend) + order

    def _failures(self, claim: Claim, ns: range, allowed: int) -> tuple[list[int], Later]:
        """Return the n at which a recurrence fails, and what is known about all n after them.

        It is tested at `ns`. Unless it fails there more than `allowed` times, the model then tries
        to decide it for all later n.
        """
        failures = list(claim.failures(self._stored, ns))
        if not self._model or len(failures) > allowed:
            return failures, Later.UNDECIDED
        further, later = self._model.failures(claim, ns.start, ns.stop, allowed)
        return sorted({*failures, *further}), later

    def _is_near_start(self, n: int, ns: range) -> bool:
        return n < ns.start + _START_WINDOW + len(self._entry.prepend)

    def _stored(self, n: int) -> fmpq:
        return fmpq(self._terms[n - self._entry.offset])

    def _has_nonzero_summand(self, claim: Claim, ns: range) -> bool:
        """Return whether any summand c(n)*a(n+s) of the recurrence is nonzero in or after `ns`.

        If none is, the recurrence only says 0 = 0 there, which is no evidence for it.
        """
        for shift, coefficient in claim.terms.items():
            # The claim that this summand is 0 fails exactly where the summand is not 0.
            zero_claim = Claim({shift: coefficient}, divisors=claim.divisors)
            first_nonzero = next(iter(zero_claim.failures(self._stored, ns)), None)
            if first_nonzero is not None:
                return True
            if self._model:
                nonzero_at, _ = self._model.failures(zero_claim, ns.start, ns.stop)
                if nonzero_at:
                    return True
        return False


def _after_poles(first: int, poles: set[int]) -> int:
    """Return the least n >= first that is greater than every pole."""
    return max(first, max(poles) + 1) if poles else first


def _without_poles(ns: range, poles: set[int]) -> range:
    """Drop the poles at the end of `ns`, and then every n up to the last pole that remains.

    >>> _without_poles(range(10), {2, 8, 9, 15})
    range(3, 8)
    """
    stop = ns.stop
    while stop - 1 in poles:
        stop -= 1
    remaining = {n for n in poles if n < stop}
    return range(_after_poles(ns.start, remaining), stop)


def _gaps(stated: int, poles: set[int], offset: int, low: int) -> tuple[str, ...]:
    """Describe where a recurrence that is claimed for n >= stated is undefined.

    It is undefined where its earliest term, a(n + low), comes before the offset, and at the
    `poles`, where it divides by zero.
    """
    gaps = []
    if stated + low < offset:
        gaps.append(f"at n = {stated} there is no a({stated + low})")
    poles_in_range = sorted(n for n in poles if n >= stated)
    if poles_in_range:
        named = ", ".join(str(n) for n in poles_in_range[:_MOST_NAMED])
        more = ", …" if len(poles_in_range) > _MOST_NAMED else ""
        gaps.append(f"at n = {named}{more} it divides by zero")
    return tuple(gaps)
