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
from giftexchange.check.paper import coverage, errata
from giftexchange.check.paper.claims import numeric
from giftexchange.check.paper.claims.expression import Evaluator
from giftexchange.formulas import storage
from giftexchange.formulas.names import Formula
from giftexchange.formulas.storage import DerivedFormulas
from giftexchange.maths import asymptotics, construction
from giftexchange.maths.recurrence import Recurrence, is_proved

_ROWS_TRIED = 5
_SERIES_RANGE = range(50, 501)
_AGAINST_DERIVED = "compared with the derived value"


def checks(stored: StoredArrays, derived: DerivedFormulas) -> Iterator[Comparison]:
    """Yield the comparisons for each derived formula, and then for the published results."""
    for formula, content in derived.items():
        for row in _check_formula(formula, content, stored, derived):
            yield row._replace(about=str(formula.path()))
    yield _beyond_the_bound(derived.get(Formula("G", 3)), stored)
    for row in [*_published_depths(derived, stored), *_published_series(derived, stored)]:
        yield errata.apply_to(row)
    yield from _conjectures(derived, stored)


def _check_formula(
    formula: Formula, content: Any, stored: StoredArrays, derived: DerivedFormulas
) -> Iterator[Comparison]:
    """Check one formula. `content` is the recurrence, equation or series loaded from its file."""
    monic = derived.get(Formula("G", formula.sigma))  # The recurrence with leading coefficient 1.
    if formula.kind == "series":
        return _check_series(formula, content, monic, stored)
    if formula.kind == "equation":
        return _check_equation(formula, content, monic, stored)
    return _check_recurrence(formula, content, stored)


def _check_series(
    formula: Formula, series: list[fmpq], monic: Recurrence | None, stored: StoredArrays
) -> Iterator[Comparison]:
    """Check an asymptotic series against `monic`, the recurrence for G, and the stored values."""
    solves = series[0] == 1 and monic is not None and asymptotics.satisfies(series, monic)
    yield _comparison(f"Series {formula} solves the recurrence", solves, "proved")
    yield _near_stored_value(formula.sigma, series, stored)


def _check_equation(
    formula: Formula,
    equation: construction.Equation,
    monic: Recurrence | None,
    stored: StoredArrays,
) -> Iterator[Comparison]:
    """Check an equation against `monic`, the recurrence for G, and the stored values."""
    place = f"Equation {formula}"
    method = "compared with the stored recurrence, which is derived in the same way"
    yield _comparison(f"{place} gives the recurrence", equation.recurrence() == monic, method)
    yield _equation_on_stored_values(f"{place}, on the stored values", equation, stored)


def _check_recurrence(
    formula: Formula, recurrence: Recurrence, stored: StoredArrays
) -> Iterator[Comparison]:
    """Prove a recurrence and try it on the stored values. A monic one must have the least depth."""
    place = f"Recurrence {formula}"
    yield _comparison(place, is_proved(recurrence), f"proved for n ≥ {recurrence.order}")
    yield _on_stored_values(f"{place}, on the stored values", recurrence, stored)
    is_monic = formula.kind in ("E", "G")
    if is_monic:
        row = _comparison(
            f"{place}, least depth within the degree bound",
            construction.is_least(recurrence),
            "proved by a gcd, among the recurrences of degree at most σ",
        )
        yield row._replace(computed=str(recurrence.depth))


def _beyond_the_bound(monic: Recurrence | None, stored: StoredArrays) -> Comparison:
    """Check that G_3 has a recurrence of smaller depth if its coefficients may have higher degree.

    This shows that the derived recurrence, `monic`, has the least depth only among those whose
    coefficients have degree at most sigma. The example is in data/depth-five.json.
    """
    place = "G_3 has depth 5 beyond the degree bound"
    if not monic:
        return _not_covered(place, coverage.lacks_formula(stored, "G", 3))
    shallow = storage.parsed(files.read_text(layout.DATA / "depth-five.json"))
    has_constant_lead = shallow.terms[0, 0].degree() == 0
    holds = has_constant_lead and shallow.depth < monic.depth and is_proved(shallow)
    row = _comparison(place, holds, f"proved for n ≥ {shallow.order}")
    return row._replace(computed=str(shallow.depth))


def _equation_on_stored_values(
    place: str, equation: construction.Equation, stored: StoredArrays
) -> Comparison:
    """Check a differential equation on the first terms of the power series sum G(n) x^n."""
    count = equation.terms[0].degree() + _ROWS_TRIED
    values = [fmpz(g) for g in islice(stored.g_values(equation.sigma), count)]
    if not values:
        return _not_covered(place, coverage.lacks_sigma(equation.sigma))
    derivative = fmpq_poly(values)
    difference = -equation.right_side
    for coefficient in equation.terms:
        difference = difference + coefficient * derivative
        derivative = derivative.derivative()
    holds = difference.truncate(len(values)) == 0
    return _comparison(place, holds, f"checked for n ≤ {len(values) - 1}")


def _comparison(place: str, holds: bool, method: str, group: str = Group.DERIVED) -> Comparison:
    """Return a comparison that agrees if `holds` is true, and otherwise disagrees."""
    if holds:
        return Comparison(group, place, AGREES, method)
    return Comparison(group, place, DISAGREES, detail="it does not hold for the files as stored.")


def _not_covered(place: str, reason: str) -> Comparison:
    return Comparison(Group.DERIVED, place, NOT_COVERED, detail=reason)


def _on_stored_values(place: str, recurrence: Recurrence, stored: StoredArrays) -> Comparison:
    """Check a recurrence on the stored values, for the first few n at which it applies."""
    sigma = recurrence.sigma
    count = recurrence.order + _ROWS_TRIED
    is_e = recurrence.array == "E"
    if is_e:
        rows = list(islice(stored.e_rows(sigma), count))
    else:  # Treat G as a table with the single column k = 0.
        rows = [[g] for g in islice(stored.g_values(sigma), count)]
    if len(rows) <= recurrence.order:
        reason = coverage.lacks_rows(stored, recurrence.array, sigma, recurrence.order)
        return _not_covered(place, reason)

    @cache
    def value(n: int, k: int) -> fmpz:
        return fmpz(cell(rows[n], n, k) if is_e else rows[n][0])

    def holds_in_row(n: int) -> bool:
        terms = [(i, j, c(n)) for (i, j), c in recurrence.terms.items()]
        last_k = (sigma + 1) * n if is_e else 0
        totals = (sum(c * value(n - i, k - j) for i, j, c in terms) for k in range(last_k + 1))
        return all(total == 0 for total in totals)

    holds = all(holds_in_row(n) for n in range(recurrence.order, len(rows)))
    return _comparison(place, holds, f"checked for n ≤ {len(rows) - 1}")


def _near_stored_value(sigma: int, coefficients: list[fmpq], stored: StoredArrays) -> Comparison:
    """Check that an asymptotic series approximates the stored G(n) as closely as it should.

    The check uses the largest stored n in `_SERIES_RANGE`. The series is extended by one term, and
    the remaining error must be at most about twice the term after that.
    """
    place = f"Series G{sigma}, on the stored values"
    n = min(stored.last("G", sigma), _SERIES_RANGE[-1])
    if n not in _SERIES_RANGE:
        return _not_covered(place, coverage.lacks_rows(stored, "G", sigma, _SERIES_RANGE[0]))
    next_coefficient, error_coefficient = asymptotics.coefficients(sigma, len(coefficients) + 1)[
        -2:
    ]
    ratio = asymptotics.ratio(sigma, n, next(stored.g_values(sigma, n)))
    error = ratio - fmpq_poly([*coefficients, next_coefficient])(fmpq(1, n))
    holds = abs(error) * n ** (len(coefficients) + 1) <= 2 * abs(error_coefficient) + 1
    return _comparison(place, holds, f"checked at n = {n}")


def _published_depths(derived: DerivedFormulas, stored: StoredArrays) -> Iterator[Comparison]:
    """Compare the depths of the derived recurrences with those in Table 2."""
    for sigma, printed in enumerate(published.paper("numbers")["depths"]):
        for array in "GE":
            recurrence = derived.get(Formula(array, sigma))
            yield compare(
                Group.PAPER_CONJECTURES,
                f"Table 2, depth of {array}_{sigma}",
                expected=printed,
                computed=recurrence.depth if recurrence else None,
                method=_AGAINST_DERIVED,
                why_missing=coverage.lacks_formula(stored, array, sigma),
            )


def _published_series(derived: DerivedFormulas, stored: StoredArrays) -> Iterator[Comparison]:
    """Compare the coefficients of the derived series for G_1 with those in the sequel."""
    series = derived.get(Formula("series", 1))
    for power, printed in enumerate(published.paper("numbers")["sequel_series"], 1):
        yield compare(
            Group.DERIVED,
            f"Sequel, c_{power} of G_1",
            expected=printed,
            computed=series[power] if series else None,
            method=_AGAINST_DERIVED,
            why_missing=coverage.lacks_formula(stored, "G", 1),
        )


def _conjectures(derived: DerivedFormulas, stored: StoredArrays) -> Iterator[Comparison]:
    """Check each condition in conjectures.yaml on every coefficient of the derived recurrences."""
    group = Group.PAPER_CONJECTURES
    method = "checked on the proved recurrence"
    no_arrays = StoredArrays([])  # The conditions use no values of E or G.
    evaluate = Evaluator(numeric.functions(no_arrays, 0), {})
    for conjecture in published.paper("conjectures"):
        place = conjecture["place"]
        condition = conjecture["condition"]
        names = [formula for formula in derived if formula.kind in conjecture["arrays"]]
        if not names:
            reason = coverage.lacks_formula(stored, conjecture["arrays"][0], sigma=1)
            yield Comparison(group, place, NOT_COVERED, expected=condition, detail=reason)
        for name in names:
            recurrence = derived[name]
            known = {"sigma": recurrence.sigma, "depth": recurrence.depth}
            holds = all(
                evaluate(condition, i=i, j=j, degree=c.degree(), **known)
                for (i, j), c in recurrence.terms.items()
            )
            row = _comparison(f"{place}, {name}", holds, method, group)
            yield row._replace(expected=condition)
