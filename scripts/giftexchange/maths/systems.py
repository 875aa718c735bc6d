"""Derive recurrences for sequences that are a linear form in a vector v(n) with v(n+1) = M(n) v(n).

Such a description of a sequence is a `System`. The entries of the form and of M are rational
functions of n. Shifting, multiplying by factorials, and taking partial sums, differences or every
j-th term each turn a system into another system. Writing a(n), a(n+1), ... as forms in v(n) and
finding their first linear dependence gives a recurrence, so nothing here is guessed.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import reduce
from itertools import count
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from giftexchange.maths.elimination import first_dependence, first_dependence_cancelling

N = fmpq_poly([0, 1])
ONE = fmpq_poly([1])


def beyond_roots(polynomial: fmpq_poly, least: int) -> int:
    """Return the first n >= least from which the polynomial is never zero.

    >>> beyond_roots((N - 3) * (2 * N - 11), 0)
    4
    """
    return max([least, *(int(root) + 1 for root, _ in polynomial.numer().roots())])


class Form(NamedTuple):
    """The linear form (sum of top[key](n) v_key(n)) / bottom(n), which is valid for n >= start."""

    top: dict[Hashable, fmpq_poly]
    bottom: fmpq_poly = ONE
    start: int = 0

    @classmethod
    def of(cls, key: Hashable) -> "Form":
        """Return the form that is just the component v_key(n)."""
        return cls({key: ONE})

    def over(self, divisor: Any) -> "Form":
        """Divide by a number or polynomial, and move `start` past its integer roots."""
        divisor = ONE * divisor
        return Form(self.top, self.bottom * divisor, beyond_roots(divisor, self.start))

    def at(self, slope: int, intercept: int) -> "Form":
        """Substitute slope * n + intercept for n."""
        line = slope * N + intercept
        top = {key: entry(line) for key, entry in self.top.items()}
        return Form(top, self.bottom(line), max(0, -((intercept - self.start) // slope)))

    def evaluated(self, n: int, state: dict[Hashable, fmpq]) -> fmpq:
        return sum(entry(n) * state[key] for key, entry in self.top.items()) / self.bottom(n)

    def tagged(self, tag: Hashable) -> "Form":
        """Rename each key to (tag, key), to keep the keys of two systems apart."""
        return Form({(tag, key): entry for key, entry in self.top.items()}, self.bottom, self.start)


def combine(terms: Iterable[tuple[Any, Form]]) -> Form:
    """Add up forms with polynomial weights, in lowest terms."""
    terms = list(terms)
    bottom = reduce(lambda a, b: a * (b / a.gcd(b)), (form.bottom for _, form in terms), ONE)
    top: dict[Hashable, fmpq_poly] = defaultdict(fmpq_poly)
    for weight, form in terms:
        scale = weight * (bottom / form.bottom)
        for key, entry in form.top.items():
            top[key] += scale * entry
    common = reduce(fmpq_poly.gcd, top.values(), bottom) * bottom.leading_coefficient()
    return Form(
        {key: entry / common for key, entry in top.items() if entry != 0},
        bottom / common,
        max((form.start for _, form in terms), default=0),
    )


class System(NamedTuple):
    """a(n) is the form `value` in v(n), and v_key(n+1) is the form step[key]. Here n >= 0."""

    value: Form
    step: dict[Any, Form]

    def following(self, form: Form) -> Form:
        """Write a form at n + 1 as a form in v(n)."""
        later = form.at(1, 1)
        total = combine((entry, self.step[key]) for key, entry in later.top.items())
        start = max(total.start, later.start)
        return combine([(1, Form(total.top, total.bottom * later.bottom, start))])

    def forms(self) -> Iterator[Form]:
        """Yield a(n), a(n+1), ... as forms in v(n)."""
        form = self.value
        while True:
            yield form
            form = self.following(form)

    def starting(self, n: int) -> "System":
        """Return the same system, marked as valid no earlier than n."""

        def later(form: Form) -> Form:
            return form._replace(start=max(form.start, n))

        return System(later(self.value), {key: later(form) for key, form in self.step.items()})

    def values(self, state: dict[Hashable, fmpq]) -> Iterator[fmpq]:
        """Yield a(0), a(1), ... from v(0), if every form is valid from 0."""
        for n in count():
            yield self.value.evaluated(n, state)
            state = {key: form.evaluated(n, state) for key, form in self.step.items()}

    def along(self, slope: int, intercept: int) -> "System":
        """Return the system of a(slope n + intercept), for slope >= 1."""
        step = self.step
        for _ in range(slope - 1):
            step = {key: self.following(form) for key, form in step.items()}
        moved = {key: form.at(slope, intercept) for key, form in step.items()}
        return System(self.value.at(slope, intercept), moved)

    def times(self, top: Any, bottom: Any = 1) -> "System":
        """Multiply a(n) by a nonzero h(n) with h(n+1)/h(n) = top/bottom."""
        step = {key: combine([(top, form)]).over(bottom) for key, form in self.step.items()}
        return System(self.value, step)

    def plus(self, weight: Any, other: "System") -> "System":
        """Return the system of a(n) + weight(n) b(n)."""
        value = combine([(1, self.value.tagged(0)), (weight, other.value.tagged(1))])
        both = enumerate((self, other))
        return System(value, {(i, key): f.tagged(i) for i, s in both for key, f in s.step.items()})

    def summed(self) -> "System":
        """Return the system of the partial sums, wherever they start."""
        total = Form.of("sum")
        later = combine([(1, total), (1, self.following(self.value))])
        return System(total, self.step | {"sum": later}).starting(later.start)

    def recurrence(self) -> tuple[list[fmpq_poly], int]:
        """Return c_0, ..., c_r and the n from which c_0(n) a(n) + ... + c_r(n) a(n-r) = 0.

        >>> System(Form.of("a"), {"a": Form.of("a")}).times(N + 1).recurrence()
        ([1, (-1)*x], 1)
        """
        seen: list[Form] = []

        def vectors() -> Iterator[list[fmpq_poly]]:
            for form in self.forms():
                seen.append(form)
                yield [form.top.get(key, fmpq_poly()) for key in self.step]

        is_plain = all(form.bottom.degree() <= 1 for form in self.step.values())
        weights = (first_dependence if is_plain else first_dependence_cancelling)(vectors())
        order = len(weights) - 1
        rising = [weight * form.bottom for weight, form in zip(weights, seen, strict=True)]
        coefficients = [c(N - order) for c in reversed(normalised(rising, rising[-1]))]
        return coefficients, max(form.start for form in seen) + order


CONSTANT = System(Form.of("one"), {"one": Form.of("one")})


def normalised(coefficients: list[fmpq_poly], leading: fmpq_poly) -> list[fmpq_poly]:
    """Cancel common factors, and give `leading` coprime integer coefficients, the top one > 0."""
    common = reduce(fmpq_poly.gcd, coefficients, leading)
    monic = leading / common / (leading / common).leading_coefficient()
    common = leading / (monic * monic.denom())
    return [c / common for c in coefficients]
