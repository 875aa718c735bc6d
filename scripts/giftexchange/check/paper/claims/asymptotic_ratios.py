"""Check the paper's asymptotic formulas, by tabulating G(n) divided by the formula as n grows."""

from collections.abc import Iterator
from typing import Any

from flint import fmpq, fmpz

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Comparison, Group
from giftexchange.check.paper import coverage
from giftexchange.check.paper.claims import numeric
from giftexchange.check.paper.claims.expression import Evaluator
from giftexchange.maths.asymptotics import EULER

_TABULATED = [digit * 10**power for power in range(1, 5) for digit in (1, 2, 5)]
_CRITERION = "within 1/n of 1"
_LARGEST_SHOWN = fmpq(10**9)  # A larger ratio is shown as this, because it might overflow a float.


def checks(claim: Any, sigmas: list[int], stored: StoredArrays) -> Iterator[Comparison]:
    """Yield a comparison for the ratio at each sigma and tabulated n, then one for the claim.

    The claim agrees if every ratio is within 1/n of 1. docs/proofs.md proves that the true ratio
    is, for every sigma >= 1 and n >= 3.
    """
    place = claim["place"]
    statement = claim["statement"]
    formula = statement.split("==")[1]
    ns = [n for n in _TABULATED if n <= stored.last("G", sigmas[0])]
    if not ns:
        reason = coverage.lacks_rows(stored, "G", sigmas[0], _TABULATED[0])
        yield Comparison(
            Group.PAPER_FORMULAS, place, NOT_COVERED, expected=statement, detail=reason
        )
        return
    method = f"checked for n ≤ {ns[-1]}"
    no_arrays = StoredArrays([])  # The formula uses no values of E or G.
    evaluate = Evaluator(numeric.functions(no_arrays, 0), {})
    rows = []
    for sigma in sigmas:
        for n, g in stored.g_at(sigma, ns).items():
            ratio = fmpz(g) / evaluate(formula, n=n, sigma=sigma, e=EULER)
            rows.append(_compare_ratio(ratio, place=place, sigma=sigma, n=n, method=method))
    yield from rows
    yield Comparison(
        group=Group.PAPER_FORMULAS,
        place=place,
        status=AGREES if all(row.status == AGREES for row in rows) else DISAGREES,
        method=f"{method}, σ = {', '.join(map(str, sigmas))}",
        expected=statement,
        detail=f"At each tabulated n, the ratio of the two sides must be {_CRITERION}.",
    )


def _compare_ratio(ratio: fmpq, place: str, sigma: int, n: int, method: str) -> Comparison:
    """Check that one ratio of the claim at `place` is within 1/n of 1."""
    rounded = f"{float(min(ratio, _LARGEST_SHOWN)):.7f}"
    return Comparison(
        group=Group.PAPER_RATIOS,
        place=f"{place}, ratio at σ = {sigma}, n = {n}",
        status=AGREES if abs(ratio - 1) <= fmpq(1, n) else DISAGREES,
        method=method,
        expected=_CRITERION,
        computed=rounded,
        detail=f"The ratio is {rounded}, and should be {_CRITERION}.",
        source=place,
        sigma=sigma,
        n=n,
    )
