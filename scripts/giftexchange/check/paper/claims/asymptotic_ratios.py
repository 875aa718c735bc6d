"""Check the paper's asymptotic formulas, by tabulating G(n) divided by the formula as n grows."""

from collections.abc import Iterator
from typing import Any

from flint import fmpq, fmpz

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Comparison, Group
from giftexchange.check.paper.claims.one_claim import ClaimJudge
from giftexchange.maths.asymptotics import EULER

_TABULATED = [digit * 10**power for power in range(1, 5) for digit in (1, 2, 5)]
_CRITERION = "within 1/n of 1"


def checks(
    group: str, claim: Any, sigmas: list[int], stored: StoredArrays, judge: ClaimJudge
) -> Iterator[Comparison]:
    """Yield a comparison for the ratio at each sigma and tabulated n, then one for the claim.

    The claim agrees if every ratio is within 1/n of 1.
    """
    place, formula = claim["place"], claim["statement"].split("==")[1]
    ns = [n for n in _TABULATED if n <= stored.last("G", sigmas[0])]
    if not ns:
        yield Comparison(group, place, NOT_COVERED, expected=claim["statement"])
        return
    status, method = AGREES, f"checked for n ≤ {ns[-1]}"
    for sigma in sigmas:
        for n, g in stored.g_at(sigma, ns).items():
            ratio = fmpz(g) / judge.evaluator(sigma)(formula, n=n, sigma=sigma, e=EULER)
            close = AGREES if abs(ratio - 1) <= fmpq(1, n) else DISAGREES
            status = status if close == AGREES else DISAGREES
            where = f"{place}, ratio at σ = {sigma}, n = {n}"
            rounded = f"{float(min(ratio, fmpq(10**9))):.7f}"
            detail = f"The ratio is {rounded}, and should be {_CRITERION}."
            yield Comparison(Group.PAPER_RATIOS, where, close, method, _CRITERION, rounded, detail)
    detail = f"At each tabulated n, the ratio of the two sides must be {_CRITERION}."
    method += f", σ = {', '.join(map(str, sigmas))}"
    yield Comparison(group, place, status, method, claim["statement"], detail=detail)
