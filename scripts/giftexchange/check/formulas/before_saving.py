"""Check a formula's JSON before it is saved.

The JSON is parsed again, and the formula is checked against the reference, which is an independent
computation modulo a prime, or by a proof that is separate from its derivation, or both.

As in the package `read_back`, `_check_recurrence`, `_check_equation` and `_check_series` raise
`ReadBackError` if the formula is wrong. Otherwise they return a description of what they checked.
"""

from collections.abc import Iterator
from itertools import count
from pathlib import Path

from flint import fmpq, fmpq_poly

from giftexchange.check import read_back
from giftexchange.check.comparison import NOT_COVERED, Comparison, Group
from giftexchange.check.read_back import MODULO, expect, require
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.estimates import formulas as estimates
from giftexchange.formulas import storage
from giftexchange.formulas.names import Formula
from giftexchange.maths import asymptotics, construction
from giftexchange.maths.modular import PRIME
from giftexchange.maths.recurrence import Recurrence, is_proved
from giftexchange.wording import counted

_FURTHER_TERMS = 10
_MOST_SECONDS = 5  # Skip the check of a series if its recurrence would take longer to construct.


def check_array_formula(formula: Formula, text: str) -> Comparison:
    """Check the JSON `text` of a recurrence, differential equation or series for E or G."""
    if formula.kind == "series" and estimates.seconds(Formula("G", formula.sigma)) > _MOST_SECONDS:
        detail = "The recurrence that confirms it takes too long to construct a second time."
        return Comparison(Group.WRITTEN, str(formula.path()), NOT_COVERED, detail=detail)

    def read() -> str:
        content = storage.parsed(text)
        if formula.kind == "series":
            return _check_series(formula, content)
        if formula.kind == "equation":
            return _check_equation(formula, content)
        return _check_recurrence(formula, content)

    return read_back.check_file(formula.path(), read)


def check_sequence_recurrence(
    path: Path, text: str, reference: ReferenceSequence, length: int
) -> Comparison:
    """Check the JSON `text` of a sequence's recurrence, by computing terms from it.

    The terms must match the reference. They cover the `length` terms of the b-file, and go past the
    initial values even if the b-file is short.
    """

    def read() -> str:
        recurrence = storage.parsed(text)
        initial_indices = [n for (n,) in recurrence.initial]
        terms_before_recurrence = max([recurrence.valid_from, *initial_indices]) - reference.offset
        wanted = reference.terms(max(length, terms_before_recurrence + _FURTHER_TERMS))
        pairs = zip(_terms_from(recurrence, reference.offset), wanted, strict=False)
        for n, (found, right) in enumerate(pairs, reference.offset):
            require(found == right, f"it would give a wrong a({n})")
        return (
            f"proved for n ≥ {recurrence.valid_from}; read back, it gives all "
            f"{counted(len(wanted), 'term')} that were tried {MODULO}"
        )

    return read_back.check_file(path, read, Group.SEQUENCE_RECURRENCES)


def _terms_from(recurrence: Recurrence, offset: int) -> Iterator[int]:
    """Yield a(offset), a(offset + 1), ... modulo the prime, from a recurrence's initial values.

    Raise `ReadBackError` if the recurrence fails at some n, or does not determine a term.
    """
    terms: dict[int, int] = {}
    # Each item is ((i, 0), c), for the summand c(n) a(n - i). The first is that of a(n).
    (_, leading), *earlier = recurrence.terms.items()
    for n in count(offset):
        if (n,) in recurrence.initial:
            terms[n] = recurrence.initial[(n,)] % PRIME
        else:
            is_determined = n >= recurrence.valid_from and leading(n) != 0
            require(is_determined, f"it would not determine a({n})")
            rest = sum(c(n) * terms[n - i] for (i, _), c in earlier)
            terms[n] = _reduced(-rest / leading(n))
        if n >= recurrence.valid_from:  # The recurrence must hold even if a(n) is an initial value.
            total = sum(c(n) * terms[n - i] for (i, _), c in recurrence.terms.items())
            require(_reduced(total) == 0, f"it would fail at n = {n}")
        yield terms[n]


def _reduced(number: fmpq) -> int:
    """Reduce a rational number modulo the prime."""
    numerator = int(number.p % PRIME)
    denominator = int(number.q % PRIME)
    return numerator * pow(denominator, -1, PRIME) % PRIME


def _check_recurrence(formula: Formula, recurrence: Recurrence) -> str:
    """Prove a recurrence for E or G, and check its initial values against the reference."""
    sigma = formula.sigma
    expect("the array", (recurrence.array, recurrence.sigma), (formula.array, sigma))
    require(is_proved(recurrence), "the moment system does not confirm it")
    places: list[tuple[int, ...]]
    if recurrence.array == "E":
        places = [(n, k) for n in range(recurrence.order) for k in range(n, (sigma + 1) * n + 1)]
    else:
        places = [(n,) for n in range(recurrence.order)]
    counts = ReferenceCounts({}, whole_rows=True)
    # Work backwards, because the reference is fastest when the largest value comes first.
    wanted = {place: counts(recurrence.array, sigma, *place) for place in reversed(places)}
    found = {place: value % PRIME for place, value in recurrence.initial.items()}
    require(found == wanted, "its initial values would be wrong")
    return f"read back: proved by the moment system, with initial values checked {MODULO}"


def _check_equation(formula: Formula, equation: construction.Equation) -> str:
    """Prove the recurrence that a differential equation implies, and check its right side.

    The equation says that the sum over d of terms[d] times the d-th derivative of F is the right
    side, where F is the sum of G(n) x^n. The first coefficients of the two sides are compared.
    """
    expect("the sigma", equation.sigma, formula.sigma)
    recurrence = equation.recurrence()
    require(is_proved(recurrence), "the moment system does not confirm it")
    length = max(recurrence.order, equation.right_side.length()) + 1
    counts = ReferenceCounts({}, whole_rows=True)
    # Work backwards, because the reference is fastest when the largest value comes first.
    values = [counts("G", equation.sigma, n) for n in reversed(range(length))]
    values.reverse()
    derivative = fmpq_poly(values)  # This is F itself, for d = 0.
    difference = -equation.right_side
    for coefficient in equation.terms:
        difference = difference + coefficient * derivative
        derivative = derivative.derivative()
    is_zero = all(_reduced(c) == 0 for c in difference.truncate(length).coeffs())
    require(is_zero, "its right side would be wrong")
    return f"read back: proved by the moment system, with the right side checked {MODULO}"


def _check_series(formula: Formula, coefficients: list[fmpq]) -> str:
    """Check that an asymptotic series starts with 1 and solves the recurrence for G."""
    recurrence = construction.monic("G", formula.sigma)
    solves = coefficients[0] == 1 and asymptotics.satisfies(coefficients, recurrence)
    require(solves, "it does not solve the recurrence")
    return "read back: proved to solve the recurrence"
