"""Derive recurrences for sequences that are a linear form in a vector v(n) with v(n+1) = M(n) v(n).

Such a description of a sequence is a `System`, and v(n) is its "state". The entries of the form and
of M are rational functions of n. Shifting, multiplying by factorials, and taking partial sums,
differences or every j-th term each turn a system into another system
(docs/proofs.md#operations-on-systems). Writing a(n), a(n+1), ... as forms in v(n) and finding their
first linear dependence gives a recurrence, so nothing here is guessed
(docs/proofs.md#the-recurrence-of-a-sequence).
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import reduce
from itertools import count
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from giftexchange.maths.elimination import first_dependence, first_dependence_cancelling

N = fmpq_poly([0, 1])
"""The index n, as a polynomial. FLINT prints it as x."""

ONE = fmpq_poly([1])


def integer_roots(polynomial: fmpq_poly) -> list[int]:
    """Return the integer roots of a nonzero polynomial."""
    return [int(root) for root, _multiplicity in polynomial.numer().roots()]


def beyond_roots(polynomial: fmpq_poly, least: int) -> int:
    """Return the first n >= least from which a nonzero polynomial is zero at no integer.

    >>> beyond_roots((N - 3) * (2 * N - 11), 0)
    4
    """
    first = least
    for root in integer_roots(polynomial):
        first = max(first, root + 1)
    return first


class Form(NamedTuple):
    """The linear form (sum of top[key](n) v_key(n)) / bottom(n), which is valid for n >= start.

    A key is any name for one component of the state. `combine` keeps only the nonzero entries of
    `top`, so its zero form has none. `start` lies beyond every pole that was met in deriving the
    form, even one that has since cancelled.
    """

    top: dict[Hashable, fmpq_poly]
    bottom: fmpq_poly = ONE
    start: int = 0

    @classmethod
    def of(cls, key: Hashable) -> "Form":
        """Return the form that is just the component v_key(n)."""
        return cls({key: ONE})

    def over(self, divisor: Any) -> "Form":
        """Divide by a nonzero number or polynomial, and move `start` past its integer roots."""
        divisor = ONE * divisor
        return Form(self.top, self.bottom * divisor, beyond_roots(divisor, self.start))

    def at(self, slope: int, intercept: int) -> "Form":
        """Substitute slope * n + intercept for n, where slope >= 1."""
        line = slope * N + intercept
        top = {key: entry(line) for key, entry in self.top.items()}
        start = int(fmpq(self.start - intercept, slope).ceil())  # Where the line reaches `start`.
        return Form(top, self.bottom(line), max(0, start))

    def evaluated(self, n: int, state: dict[Hashable, fmpq]) -> fmpq:
        """Return the value of the form at n, given state = v(n)."""
        return sum(entry(n) * state[key] for key, entry in self.top.items()) / self.bottom(n)

    def tagged(self, tag: Hashable) -> "Form":
        """Rename each key to (tag, key), to keep the keys of two systems apart."""
        top: dict[Hashable, fmpq_poly] = {(tag, key): entry for key, entry in self.top.items()}
        return Form(top, self.bottom, self.start)


def combine(terms: Iterable[tuple[Any, Form]]) -> Form:
    """Return the sum of weight * form over the pairs (weight, form), in lowest terms.

    A weight is a number or a polynomial in n. The sum is valid where all the forms are.
    """
    terms = list(terms)
    bottom = ONE  # The least common multiple of the denominators.
    for _, form in terms:
        bottom *= form.bottom / bottom.gcd(form.bottom)
    top: dict[Hashable, fmpq_poly] = defaultdict(fmpq_poly)
    for weight, form in terms:
        scale = weight * (bottom / form.bottom)
        for key, entry in form.top.items():
            top[key] += scale * entry
    # Dividing by this cancels the common factors, and leaves the denominator monic.
    common = reduce(fmpq_poly.gcd, top.values(), bottom) * bottom.leading_coefficient()
    return Form(
        top={key: entry / common for key, entry in top.items() if entry != 0},
        bottom=bottom / common,
        start=max((form.start for _, form in terms), default=0),
    )


class System(NamedTuple):
    """a(n) is the form `value` in v(n), and v_key(n+1) is the form step[key]. Here n >= 0.

    So `step` has the rows of M(n). A system does not hold v(0).
    """

    value: Form
    step: dict[Any, Form]

    def following(self, form: Form) -> Form:
        """Write a form at n + 1 as a form in v(n), by f(n+1) v(n+1) = f(n+1) M(n) v(n)."""
        later = form.at(1, 1)
        numerator = combine((entry, self.step[key]) for key, entry in later.top.items())
        start = max(numerator.start, later.start)
        quotient = Form(numerator.top, numerator.bottom * later.bottom, start)
        return combine([(1, quotient)])  # In lowest terms.

    def forms(self) -> Iterator[Form]:
        """Yield a(n), a(n+1), ... as forms in v(n)."""
        form = self.value
        while True:
            yield form
            form = self.following(form)

    def starting(self, n: int) -> "System":
        """Return the same system, marked as valid no earlier than n."""

        def from_n(form: Form) -> Form:
            return form._replace(start=max(form.start, n))

        return System(from_n(self.value), {key: from_n(form) for key, form in self.step.items()})

    def values(self, state: dict[Hashable, fmpq]) -> Iterator[fmpq]:
        """Yield a(0), a(1), ... from state = v(0). Every form must be valid from 0."""
        for n in count():
            yield self.value.evaluated(n, state)
            state = {key: form.evaluated(n, state) for key, form in self.step.items()}

    def along(self, slope: int, intercept: int) -> "System":
        """Return the system of a(slope n + intercept), for slope >= 1.

        With i = slope n + intercept, its state is v(i), and its matrix is M(i+slope-1) ... M(i)
        (docs/proofs.md#operations-on-systems).
        """
        step = self.step
        for _ in range(slope - 1):
            step = {key: self.following(form) for key, form in step.items()}
        step = {key: form.at(slope, intercept) for key, form in step.items()}
        return System(self.value.at(slope, intercept), step)

    def times(self, top: Any, bottom: Any = 1) -> "System":
        """Return the system of h(n) a(n), for a nonzero h(n) with h(n+1)/h(n) = top/bottom.

        Its state is h(n) v(n), and its matrix is M(n) top/bottom
        (docs/proofs.md#operations-on-systems).
        """
        step = {key: combine([(top, form)]).over(bottom) for key, form in self.step.items()}
        return System(self.value, step)

    def plus(self, weight: Any, other: "System") -> "System":
        """Return the system of a(n) + weight(n) b(n), where `other` is the system of b.

        Its state is both states side by side (docs/proofs.md#operations-on-systems). Our keys get
        the tag 0, and the other's get the tag 1.
        """
        value = combine([(1, self.value.tagged(0)), (weight, other.value.tagged(1))])
        step = {}
        for tag, system in enumerate((self, other)):
            for key, form in system.step.items():
                step[tag, key] = form.tagged(tag)
        return System(value, step)

    def summed(self) -> "System":
        """Return the system of the partial sums S(n), wherever they start.

        S joins the state, with S(n+1) = S(n) + a(n+1) (docs/proofs.md#operations-on-systems). The
        state must not have the key "sum" already. The new system is marked as valid only from the
        n at which that step is.
        """
        partial_sum = Form.of("sum")
        next_sum = combine([(1, partial_sum), (1, self.following(self.value))])
        return System(partial_sum, self.step | {"sum": next_sum}).starting(next_sum.start)

    def recurrence(self) -> tuple[list[fmpq_poly], int]:
        """Return c_0, ..., c_r and the n from which c_0(n) a(n) + ... + c_r(n) a(n-r) = 0.

        Write a(n+s) as the form top_s/bottom_s in v(n). The first dependence sum_s w_s top_s = 0
        among the numerators gives (docs/proofs.md#the-recurrence-of-a-sequence):

            sum_{s=0..r} w_s(n) bottom_s(n) a(n+s) = 0

        Then put n - r for n. The order r is at most the size of the state. c_0 is not the zero
        polynomial, but any other may be. Dividing out their gcd loses no n, because the sum stays
        an identity among the forms, and so holds wherever they are all valid.

        >>> System(Form.of("a"), {"a": Form.of("a")}).times(N + 1).recurrence()
        ([1, (-1)*x], 1)
        """
        used_forms: list[Form] = []

        def numerators() -> Iterator[list[fmpq_poly]]:
            for form in self.forms():
                used_forms.append(form)
                yield [form.top.get(key, fmpq_poly()) for key in self.step]

        # Both methods give the same recurrence. This is a rule of thumb for which one is faster.
        has_small_denominators = all(form.bottom.degree() <= 1 for form in self.step.values())
        if has_small_denominators:
            weights = first_dependence(numerators())
        else:
            weights = first_dependence_cancelling(numerators())
        order = len(weights) - 1
        by_shift = [weight * form.bottom for weight, form in zip(weights, used_forms, strict=True)]
        by_shift = normalised(by_shift, leading=by_shift[order])
        coefficients = [c(N - order) for c in reversed(by_shift)]
        start = max(form.start for form in used_forms) + order
        return coefficients, start


CONSTANT = System(Form.of("one"), {"one": Form.of("one")})
"""The system of a constant sequence."""


def normalised(coefficients: list[fmpq_poly], leading: fmpq_poly) -> list[fmpq_poly]:
    """Divide the coefficients of a recurrence by their gcd, and scale them in a standard way.

    `leading` is one of them, and is not zero. It ends up with coprime integer coefficients, of
    which the highest is positive.
    """
    cancelled = leading / reduce(fmpq_poly.gcd, coefficients, leading)
    monic = cancelled / cancelled.leading_coefficient()
    new_leading = monic * monic.denom()
    divisor = leading / new_leading
    return [c / divisor for c in coefficients]
