"""Check the saved formulas for E and G against the stored arrays and the published results.

Each recurrence is also proved again from its saved file. The published results are the paper's
Table 2 and conjectures, and the series coefficients in its 2017 sequel.
"""

from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import Any

from flint import fmpq, fmpq_poly, fmpz

from giftexchange import files, layout, published
from giftexchange.arrays.parts import cell
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Comparison, Group, compare
from giftexchange.check.paper import errata
from giftexchange.check.paper.claims import numeric
from giftexchange.check.paper.claims.expression import Evaluator
from giftexchange.formulas import storage
from giftexchange.formulas.names import Formula
from giftexchange.formulas.storage import DerivedFormulas
from giftexchange.maths import asymptotics, construction
from giftexchange.maths.recurrence import Recurrence, is_proved

_ROWS_TRIED = 5
_SERIES_RANGE = range(50, 501)


def checks(stored: StoredArrays, derived: DerivedFormulas) -> Iterator[Comparison]:
    for formula, made in derived.items():
        rows = _check_formula(formula, made, stored, derived)
        yield from (row._replace(about=str(formula.path())) for row in rows)
    yield _beyond_the_bound(derived.get(Formula("G", 3)))
    yield from map(errata.apply_to, _published_numbers(derived))
    yield from _conjectures(derived, Evaluator(numeric.functions(StoredArrays([]), 0), {}))


def _check_formula(
    formula: Formula, made: Any, stored: StoredArrays, derived: DerivedFormulas
) -> Iterator[Comparison]:
    """Check one formula. `made` is the recurrence, equation or series loaded from its file."""
    monic = derived.get(Formula("G", formula.sigma))
    if formula.kind == "series":
        solves = made[0] == 1 and monic is not None and asymptotics.satisfies(made, monic)
        yield _row(f"Series {formula} solves the recurrence", solves, "proved")
        yield _near_stored_value(formula.sigma, made, stored)
    elif formula.kind == "equation":
        method = "compared with the stored recurrence, which is derived in the same way"
        yield _row(f"Equation {formula} gives the recurrence", made.recurrence() == monic, method)
        yield _equation_on_stored_values(f"Equation {formula}, on the stored values", made, stored)
    else:
        place = f"Recurrence {formula}"
        yield _row(place, is_proved(made), f"proved for n ≥ {made.order}")
        yield _on_stored_values(f"{place}, on the stored values", made, stored)
        if formula.kind != "short":
            method = "proved by a gcd, among the recurrences of degree at most σ"
            place += ", least depth within the degree bound"
            yield _row(place, construction.is_least(made), method)._replace(
                computed=str(made.depth)
            )


def _beyond_the_bound(monic: Recurrence | None) -> Comparison:
    """Check that G_3 has a recurrence of smaller depth if its coefficients may have higher degree.

    This shows that the derived recurrence, `monic`, has the least depth only among those whose
    coefficients have degree at most sigma. The example is in data/depth-five.json.
    """
    place, path = "G_3 has depth 5 beyond the degree bound", layout.DATA / "depth-five.json"
    if not monic:
        return Comparison(Group.DERIVED, place, NOT_COVERED)
    shallow = storage.parsed(files.read_text(path))
    holds = shallow.terms[0, 0].degree() == 0 and shallow.depth < monic.depth and is_proved(shallow)
    return _row(place, holds, f"proved for n ≥ {shallow.order}")._replace(
        computed=str(shallow.depth)
    )


def _equation_on_stored_values(
    place: str, equation: construction.Equation, stored: StoredArrays
) -> Comparison:
    """Check a differential equation on the first terms of the power series sum G(n) x^n."""
    count = equation.terms[0].degree() + _ROWS_TRIED
    values = [*map(fmpz, islice(stored.g_values(equation.sigma), count))]
    if not values:
        return Comparison(Group.DERIVED, place, NOT_COVERED)
    series, total = fmpq_poly(values), -equation.right_side
    for term in equation.terms:
        total, series = total + term * series, series.derivative()
    return _row(place, total.truncate(len(values)) == 0, f"checked for n ≤ {len(values) - 1}")


def _row(place: str, holds: bool, method: str, group: str = Group.DERIVED) -> Comparison:
    if holds:
        return Comparison(group, place, AGREES, method)
    return Comparison(group, place, DISAGREES, detail="it does not hold for the files as stored.")


def _on_stored_values(place: str, recurrence: Recurrence, stored: StoredArrays) -> Comparison:
    """Check a recurrence on the stored values, for the first few n at which it applies."""
    sigma, count = recurrence.sigma, recurrence.order + _ROWS_TRIED
    is_e = recurrence.array == "E"
    rows = list(
        islice(stored.e_rows(sigma) if is_e else ([g] for g in stored.g_values(sigma)), count)
    )
    if len(rows) <= recurrence.order:
        return Comparison(Group.DERIVED, place, NOT_COVERED)

    @cache
    def value(n: int, k: int) -> fmpz:
        return fmpz(cell(rows[n], n, k) if is_e else rows[n][0])

    def holds_in_row(n: int) -> bool:
        terms = [(i, j, c(n)) for (i, j), c in recurrence.terms.items()]
        ks = range((sigma + 1) * n + 1 if is_e else 1)
        return all(sum(c * value(n - i, k - j) for i, j, c in terms) == 0 for k in ks)

    holds = all(map(holds_in_row, range(recurrence.order, len(rows))))
    return _row(place, holds, f"checked for n ≤ {len(rows) - 1}")


def _near_stored_value(sigma: int, coefficients: list[fmpq], stored: StoredArrays) -> Comparison:
    """Check that an asymptotic series approximates the stored G(n) as closely as it should.

    The check uses the largest stored n in `_SERIES_RANGE`. The series is extended by one term, and
    the remaining error must be at most about twice the term after that.
    """
    place, n = (
        f"Series G{sigma}, on the stored values",
        min(stored.last("G", sigma), _SERIES_RANGE[-1]),
    )
    if n not in _SERIES_RANGE:
        return Comparison(Group.DERIVED, place, NOT_COVERED)
    following, after = asymptotics.coefficients(sigma, len(coefficients) + 1)[-2:]
    ratio = asymptotics.ratio(sigma, n, next(stored.g_values(sigma, n)))
    error = ratio - fmpq_poly([*coefficients, following])(fmpq(1, n))
    holds = abs(error) * n ** (len(coefficients) + 1) <= 2 * abs(after) + 1
    return _row(place, holds, f"checked at n = {n}")


def _published_numbers(derived: DerivedFormulas) -> Iterator[Comparison]:
    """Compare the derived formulas with the depths in Table 2 and the sequel's series for G_1."""
    numbers, method = published.paper("numbers"), "compared with the derived value"
    for sigma, printed in enumerate(numbers["depths"]):
        for array in "GE":
            recurrence = derived.get(Formula(array, sigma))
            place, depth = f"Table 2, depth of {array}_{sigma}", recurrence and recurrence.depth
            yield compare(Group.PAPER_CONJECTURES, place, printed, depth, method)
    for r, printed in enumerate(numbers["sequel_series"], 1):
        ours = series[r] if (series := derived.get(Formula("series", 1))) else None
        yield compare(Group.DERIVED, f"Sequel, c_{r} of G_1", printed, ours, method)


def _conjectures(derived: DerivedFormulas, evaluate: Evaluator) -> Iterator[Comparison]:
    """Check each condition in conjectures.yaml on every coefficient of the derived recurrences."""
    group, method = Group.PAPER_CONJECTURES, "checked on the proved recurrence"
    for conjecture in published.paper("conjectures"):
        place, condition = conjecture["place"], conjecture["condition"]
        names = [formula for formula in derived if formula.kind in conjecture["arrays"]]
        if not names:
            yield Comparison(group, place, NOT_COVERED, expected=condition)
        for name in names:
            recurrence = derived[name]
            known = {"sigma": recurrence.sigma, "depth": recurrence.depth}
            holds = all(
                evaluate(condition, i=i, j=j, degree=c.degree(), **known)
                for (i, j), c in recurrence.terms.items()
            )
            yield _row(f"{place}, {name}", holds, method, group)._replace(expected=condition)
