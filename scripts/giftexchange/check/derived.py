"""The derived recurrences and series as written, and what the paper and its sequel say of them."""

from collections.abc import Iterator
from itertools import islice

from flint import fmpq, fmpq_poly, fmpz

from giftexchange import published
from giftexchange.arrays.stored import Stored, cell
from giftexchange.check import errata
from giftexchange.check.claims import numeric
from giftexchange.check.claims.expression import Evaluator
from giftexchange.check.rows import AGREES, DISAGREES, NOT_COVERED, Check, compare
from giftexchange.maths import asymptotics, construction
from giftexchange.maths.recurrence import Recurrence, is_proved

_GROUP = "Derived formulas"
_ROWS_TRIED = 5
_SERIES_RANGE = range(50, 501)


def checks(
    stored: Stored, recurrences: dict[str, Recurrence], series: dict[int, list[fmpq]]
) -> Iterator[Check]:
    for name, recurrence in recurrences.items():
        place, proof = f"Recurrence {name}", f"proved for n ≥ {recurrence.order}"
        yield _row(place, is_proved(recurrence), proof)
        yield _on_stored_values(f"{place}, on the stored values", recurrence, stored)
        if not name.endswith("-short"):
            least = construction.is_least(recurrence)
            method = "proved by a gcd, among the recurrences of degree at most σ"
            yield _row(f"{place}, least depth within the degree bound", least, method)._replace(
                computed=str(recurrence.depth)
            )
    for sigma, coefficients in series.items():
        solves = coefficients[0] == 1 and asymptotics.satisfies(
            coefficients, recurrences[f"G{sigma}"]
        )
        yield _row(f"Series G{sigma} solves the recurrence", solves, "proved")
        yield _near_stored_value(sigma, coefficients, stored)
    yield from map(errata.applied, _published_numbers(recurrences, series))
    yield from _conjectures(recurrences, Evaluator(numeric.functions(Stored([]), 0), {}))


def _row(place: str, holds: bool, method: str, group: str = _GROUP) -> Check:
    if holds:
        return Check(group, place, AGREES, method)
    return Check(group, place, DISAGREES, detail="it does not hold for the files as stored.")


def _on_stored_values(place: str, recurrence: Recurrence, stored: Stored) -> Check:
    sigma, count = recurrence.sigma, recurrence.order + _ROWS_TRIED
    is_e = recurrence.array == "E"
    rows = list(
        islice(stored.e_rows(sigma) if is_e else ([g] for g in stored.g_values(sigma)), count)
    )
    if len(rows) <= recurrence.order:
        return Check(_GROUP, place, NOT_COVERED)

    def value(n: int, k: int) -> fmpz:
        return fmpz(cell(rows[n], n, k) if is_e else rows[n][0])

    holds = all(
        sum(c(n) * value(n - i, k - j) for (i, j), c in recurrence.terms.items()) == 0
        for n in range(recurrence.order, len(rows))
        for k in range((sigma + 1) * n + 1 if is_e else 1)
    )
    return _row(place, holds, f"checked for n ≤ {len(rows) - 1}")


def _near_stored_value(sigma: int, coefficients: list[fmpq], stored: Stored) -> Check:
    """What the series leaves over must be its next term, give or take the one after that."""
    place, n = (
        f"Series G{sigma}, on the stored values",
        min(stored.last("G", sigma), _SERIES_RANGE[-1]),
    )
    if n not in _SERIES_RANGE:
        return Check(_GROUP, place, NOT_COVERED)
    following, after = asymptotics.coefficients(sigma, len(coefficients) + 1)[-2:]
    ratio = asymptotics.ratio(sigma, n, next(stored.g_values(sigma, n)))
    error = ratio - fmpq_poly([*coefficients, following])(fmpq(1, n))
    holds = abs(error) * n ** (len(coefficients) + 1) <= 2 * abs(after) + 1
    return _row(place, holds, f"checked at n = {n}")


def _published_numbers(
    recurrences: dict[str, Recurrence], series: dict[int, list[fmpq]]
) -> Iterator[Check]:
    numbers, method = published.paper("numbers"), "compared with the derived value"
    for sigma, printed in enumerate(numbers["depths"]):
        for array in "GE":
            recurrence = recurrences.get(f"{array}{sigma}")
            place, depth = f"Table 2, depth of {array}_{sigma}", recurrence and recurrence.depth
            yield compare("Paper: Table 2 and conjectures", place, printed, depth, method)
    for r, printed in enumerate(numbers["sequel_series"], 1):
        ours = series[1][r] if 1 in series else None
        yield compare(_GROUP, f"Sequel, c_{r} of G_1", printed, ours, method)


def _conjectures(recurrences: dict[str, Recurrence], evaluate: Evaluator) -> Iterator[Check]:
    group, method = "Paper: Table 2 and conjectures", "checked on the proved recurrence"
    for conjecture in published.paper("conjectures"):
        place, condition = conjecture["place"], conjecture["condition"]
        names = [n for n in recurrences if n[0] in conjecture["arrays"] and "-" not in n]
        if not names:
            yield Check(group, place, NOT_COVERED, expected=condition)
        for name in names:
            recurrence = recurrences[name]
            known = {"sigma": recurrence.sigma, "depth": recurrence.depth}
            holds = all(
                evaluate(condition, i=i, j=j, degree=c.degree(), **known)
                for (i, j), c in recurrence.terms.items()
            )
            yield _row(f"{place}, {name}", holds, method, group)._replace(expected=condition)
