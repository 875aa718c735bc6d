"""Check a formula's JSON before it is saved.

The JSON is parsed again, and the formula is checked against the reference, which is an independent
computation modulo a prime, or by a proof that is separate from its derivation, or both.

As in the package `read_back`, `_recurrence`, `_equation` and `_series` raise `ReadBackError` if the
formula is wrong. Otherwise they return a description of what they checked.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from flint import fmpq, fmpq_poly

from giftexchange.check import read_back
from giftexchange.check.comparison import NOT_COVERED, Comparison, Group
from giftexchange.check.read_back import MODULO, expect, require
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.check.reference_sequence import ReferenceSequence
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
    if formula.kind == "series" and Formula("G", formula.sigma).seconds > _MOST_SECONDS:
        detail = "The recurrence that confirms it takes too long to construct a second time."
        return Comparison(Group.WRITTEN, str(formula.path()), NOT_COVERED, detail=detail)
    read = {"series": _series, "equation": _equation}.get(formula.kind, _recurrence)
    return read_back.check_file(formula.path(), lambda: read(formula, storage.parsed(text)))


def check_sequence_recurrence(
    path: Path, text: str, reference: ReferenceSequence, length: int
) -> Comparison:
    """Check the JSON `text` of a sequence's recurrence, by computing terms from it.

    The terms must match the reference. They cover the `length` terms of the b-file, and go past the
    initial values even if the b-file is short.
    """

    def read() -> str:
        recurrence = storage.parsed(text)
        given = max([recurrence.valid_from, *(n for (n,) in recurrence.initial)]) - reference.offset
        wanted = reference.terms(max(length, given + _FURTHER_TERMS))
        for n, (found, right) in enumerate(
            zip(_run(recurrence, reference.offset), wanted, strict=False)
        ):
            require(found == right, f"it would give a wrong a({n + reference.offset})")
        return (
            f"proved for n ≥ {recurrence.valid_from}; read back, it gives all "
            f"{counted(len(wanted), 'term')} that were tried {MODULO}"
        )

    return read_back.check_file(path, read, Group.SEQUENCE_RECURRENCES)


def _run(recurrence: Recurrence, offset: int) -> Iterator[int]:
    """Yield a(offset), a(offset + 1), ... modulo the prime, from a recurrence's initial values.

    Raise `ReadBackError` if the recurrence fails at some n, or does not determine a term.
    """
    terms: dict[int, int] = {}
    lead, *others = recurrence.terms.items()
    while True:
        n = offset + len(terms)
        if (n,) in recurrence.initial:
            terms[n] = recurrence.initial[n,] % PRIME
        else:
            require(n >= recurrence.valid_from and lead[1](n), f"it would not determine a({n})")
            terms[n] = _reduced(sum(-c(n) * terms[n - i] for (i, _), c in others) / lead[1](n))
        if n >= recurrence.valid_from:  # The recurrence must hold even if a(n) is an initial value.
            total = sum(c(n) * terms[n - i] for (i, _), c in recurrence.terms.items())
            require(not _reduced(total), f"it would fail at n = {n}")
        yield terms[n]


def _reduced(number: fmpq) -> int:
    """Reduce a rational number modulo the prime."""
    return int(number.p % PRIME) * pow(int(number.q % PRIME), -1, PRIME) % PRIME


def _recurrence(formula: Formula, made: Recurrence) -> str:
    """Prove a recurrence for E or G, and check its initial values against the reference."""
    sigma, counts = formula.sigma, ReferenceCounts({}, whole_rows=True)
    expect("the array", (made.array, made.sigma), (formula.array, sigma))
    require(is_proved(made), "the moment system does not confirm it")
    places: list[tuple[int, ...]] = [(n,) for n in range(made.order)]
    if made.array == "E":
        places = [(n, k) for (n,) in places for k in range(n, (sigma + 1) * n + 1)]
    wanted = {place: counts(made.array, sigma, *place) for place in reversed(places)}
    found = {place: value % PRIME for place, value in made.initial.items()}
    require(found == wanted, "its initial values would be wrong")
    return f"read back: proved by the moment system, with initial values checked {MODULO}"


def _equation(formula: Formula, made: construction.Equation) -> str:
    """Prove the recurrence that a differential equation implies, and check its right side."""
    expect("the sigma", made.sigma, formula.sigma)
    recurrence, counts = made.recurrence(), ReferenceCounts({}, whole_rows=True)
    require(is_proved(recurrence), "the moment system does not confirm it")
    length = max(recurrence.order, made.right_side.length()) + 1
    series = fmpq_poly([counts("G", made.sigma, n) for n in reversed(range(length))][::-1])
    total = -made.right_side
    for term in made.terms:
        total, series = total + term * series, series.derivative()
    require(
        not any(map(_reduced, total.truncate(length).coeffs())), "its right side would be wrong"
    )
    return f"read back: proved by the moment system, with the right side checked {MODULO}"


def _series(formula: Formula, made: Any) -> str:
    """Check that an asymptotic series starts with 1 and solves the recurrence for G."""
    solves = made[0] == 1 and asymptotics.satisfies(made, construction.monic("G", formula.sigma))
    require(solves, "it does not solve the recurrence")
    return "read back: proved to solve the recurrence"
