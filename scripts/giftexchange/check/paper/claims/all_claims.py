"""Check every claim of the paper, and match those that fail to the known errata."""

from collections.abc import Callable, Iterator
from typing import Any

from giftexchange import published
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, ERRATUM, NOT_COVERED, Comparison, Group
from giftexchange.check.paper import errata
from giftexchange.check.paper.claims import asymptotic_ratios
from giftexchange.check.paper.claims.one_claim import ClaimJudge, ClaimVerdict
from giftexchange.maths import contiguity
from giftexchange.maths.recurrence import Recurrence

_GENERAL_SIGMAS = range(10)


def checks(stored: StoredArrays, e2: Recurrence | None) -> Iterator[Comparison]:
    """Yield a comparison for each claim, and for each ratio that an asymptotic claim tabulates.

    `e2` is the derived recurrence for E_2. Without it, Tables 9 and 10 are not covered.
    """
    claims, definitions = published.paper("claims"), dict(published.paper("definitions"))
    if e2:
        phis = enumerate(contiguity.phi(e2), 1)
        definitions |= {f"derived_phi{i}": str(phi) for i, phi in phis}
    judge = ClaimJudge(stored, definitions, claims)
    for claim in claims:
        statement = claim.get("statement", "")
        sigmas = [s for s in claim.get("sigma", _GENERAL_SIGMAS) if s in stored.sigmas]
        if not sigmas or ("derived_" in statement and not e2):
            yield Comparison(Group.PAPER_FORMULAS, claim["place"], NOT_COVERED, expected=statement)
        elif claim["kind"] == "limit":
            yield from asymptotic_ratios.checks(Group.PAPER_FORMULAS, claim, sigmas, stored, judge)
        else:
            yield _decide(claim, getattr(judge, claim["kind"]), sigmas)


def _decide(
    claim: Any, decide: Callable[[str, Any, list[int]], ClaimVerdict], sigmas: list[int]
) -> Comparison:
    """Check one claim with `decide`, a method of `ClaimJudge`, and return its comparison.

    A false claim gets the status "erratum" only if errata.yaml lists it and the corrected statement
    holds. At the erratum's own place, the listed counterexample must also be the one that is found.
    A true claim that has an erratum disagrees, because the erratum is stale.
    """

    def judged(statement: str) -> ClaimVerdict:
        try:
            return decide(statement, claim, sigmas)
        except ArithmeticError as error:
            return ClaimVerdict(counterexample=f"it cannot be evaluated ({error!r})")

    printed = claim.get("statement", "")
    row = Comparison(Group.PAPER_FORMULAS, claim["place"], NOT_COVERED, expected=printed)
    verdict, erratum = judged(printed), errata.find(claim["place"])
    if not verdict.counterexample:
        if not verdict.method or (erratum and not verdict.complete):
            return row
        status, detail = (DISAGREES, errata.STALE) if erratum else (AGREES, claim.get("note", ""))
        return row._replace(status=status, method=verdict.method, detail=detail)
    found = f"As printed, {verdict.counterexample}."
    failure = row._replace(status=DISAGREES, method="refuted", detail=found)
    if not erratum:
        where = "" if verdict.sigma is None else f" (σ = {verdict.sigma})"
        return failure._replace(detail=found + where)
    if erratum["place"] == row.place and erratum.get("counterexample") != verdict.counterexample:
        return failure._replace(detail=f"{found} errata.yaml has another counterexample.")
    corrected = printed
    for old, new in errata.replacements(erratum):
        if corrected.count(old) != 1:
            return failure._replace(detail=f'{found} It does not hold "{old}" exactly once.')
        corrected = corrected.replace(old, new)
    retried = judged(corrected)
    if retried.counterexample:
        return failure._replace(detail=f"{found} As corrected, {retried.counterexample}.")
    if not retried.method:
        return row
    method = f"refuted as printed; as corrected, {retried.method}"
    return row._replace(status=ERRATUM, method=method, computed=corrected, detail=found)
