"""Check every claim of the paper, and match those that fail to the known errata."""

from collections.abc import Callable, Iterator
from typing import Any

from giftexchange import published
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import AGREES, DISAGREES, ERRATUM, NOT_COVERED, Comparison, Group
from giftexchange.check.paper import coverage, errata
from giftexchange.check.paper.claims import asymptotic_ratios, numeric
from giftexchange.check.paper.claims.one_claim import ClaimJudge, ClaimVerdict
from giftexchange.maths import contiguity
from giftexchange.maths.recurrence import Recurrence

_Decider = Callable[[str, Any, list[int]], ClaimVerdict]
"""A method of `ClaimJudge`, which takes a statement, its claim and the values of sigma."""


def checks(stored: StoredArrays, e2: Recurrence | None) -> Iterator[Comparison]:
    """Yield a comparison for each claim, and for each ratio that an asymptotic claim tabulates.

    `e2` is the derived recurrence for E_2. Without it, Tables 9 and 10 are not covered.
    """
    claims = published.paper("claims")
    definitions = dict(published.paper("definitions"))
    if e2:
        for number, phi in enumerate(contiguity.phi(e2), 1):
            definitions[f"derived_phi{number}"] = str(phi)
    judge = ClaimJudge(stored, definitions, claims)
    for claim in claims:
        sigmas = [sigma for sigma in stored.sigmas if _is_checked_at(claim, sigma)]
        if not sigmas:
            yield _not_covered(claim, _why_no_sigma(claim, stored))
        elif "derived_" in claim.get("statement", "") and not e2:
            yield _not_covered(claim, coverage.lacks_formula(stored, "E", 2))
        elif claim["kind"] == "limit":
            yield from asymptotic_ratios.checks(claim, sigmas, stored)
        else:
            row = _decide(claim, getattr(judge, claim["kind"]), sigmas)
            if row.status == NOT_COVERED:
                row = row._replace(detail=_why_undecided(claim, sigmas[0], stored))
            yield row


def _is_checked_at(claim: Any, sigma: int) -> bool:
    """Return whether the paper makes the claim for this sigma, and checking it is quick enough."""
    if "sigma" in claim:
        return sigma in claim["sigma"]
    if not claim.get("sigma_min", 0) <= sigma <= claim.get("sigma_max", sigma):
        return False
    if claim["kind"] == "limit":
        return True
    return numeric.last_n(sigma, claim.get("n_max", numeric.LAST_N)) >= 1


def _why_no_sigma(claim: Any, stored: StoredArrays) -> str:
    """Say why the claim is checked at no sigma of the grid."""
    if "sigma" in claim:
        return coverage.lacks_sigma(claim["sigma"][0])
    if any(sigma >= claim.get("sigma_min", 0) for sigma in stored.sigmas):
        return 'It would take too long to check at so large a σ. Include 1 in "sigma".'
    return coverage.lacks_sigma(1)


def _why_undecided(claim: Any, sigma: int, stored: StoredArrays) -> str:
    """Say how many rows are sure to decide a claim for which too few are stored."""
    array = "E" if "E(" in claim["statement"] else "G"
    last_row = claim.get("n_max", numeric.LAST_N) + numeric.LOOK_AHEAD
    return coverage.lacks_rows(stored, array, sigma, last_row)


def _not_covered(claim: Any, reason: str = "") -> Comparison:
    """Return the comparison for a claim that is not decided. The others are made from this one."""
    statement = claim.get("statement", "")
    return Comparison(
        Group.PAPER_FORMULAS, claim["place"], NOT_COVERED, expected=statement, detail=reason
    )


def _decide(claim: Any, decide: _Decider, sigmas: list[int]) -> Comparison:
    """Check one claim with `decide`, and return its comparison.

    A claim that is neither proved nor refuted disagrees, even if it has an erratum.
    """

    def verdict_on(statement: str) -> ClaimVerdict:
        try:
            return decide(statement, claim, sigmas)
        except ArithmeticError as error:
            return ClaimVerdict(unproved=f"it cannot be evaluated ({error!r})")

    row = _not_covered(claim)
    printed_statement = row.expected
    verdict = verdict_on(printed_statement)
    if verdict.unproved:
        detail = f"As printed, it is not proved: {verdict.unproved}."
        return row._replace(status=DISAGREES, method="not proved", detail=detail)
    erratum = errata.find(claim["place"])
    if erratum:
        return _with_erratum(row, verdict, erratum, verdict_on)
    if verdict.counterexample:
        where = "" if verdict.sigma is None else f" (σ = {verdict.sigma})"
        return _refuted(row, f"As printed, {verdict.counterexample}.{where}")
    if verdict.method:
        return row._replace(status=AGREES, method=verdict.method, detail=claim.get("note", ""))
    return row  # It stays "not covered".


def _with_erratum(
    row: Comparison, verdict: ClaimVerdict, erratum: Any, verdict_on: Callable[[str], ClaimVerdict]
) -> Comparison:
    """Fill in `row` for a claim that errata.yaml lists. `verdict` is on the printed statement.

    The status is "erratum" only if that statement is false and the corrected one holds. An erratum
    can affect several claims. For the one at its own `place`, the listed counterexample must also
    be the one that is found. A true claim disagrees, because its erratum is stale.
    """
    if not verdict.counterexample:
        if verdict.method and verdict.complete:
            return row._replace(status=DISAGREES, method=verdict.method, detail=errata.STALE)
        return row  # It stays "not covered".

    found = f"As printed, {verdict.counterexample}."
    if erratum["place"] == row.place and erratum.get("counterexample") != verdict.counterexample:
        return _refuted(row, f"{found} errata.yaml has another counterexample.")

    corrected = row.expected
    for old, new in errata.replacements(erratum):
        if corrected.count(old) != 1:
            return _refuted(row, f'{found} It does not hold "{old}" exactly once.')
        corrected = corrected.replace(old, new)

    retried = verdict_on(corrected)
    if retried.counterexample:
        return _refuted(row, f"{found} As corrected, {retried.counterexample}.")
    if retried.unproved:
        method = "refuted as printed; as corrected, not proved"
        detail = f"{found} As corrected, it is not proved: {retried.unproved}."
        return row._replace(status=DISAGREES, method=method, detail=detail)
    if not retried.method:
        return row  # It stays "not covered".
    method = f"refuted as printed; as corrected, {retried.method}"
    return row._replace(status=ERRATUM, method=method, computed=corrected, detail=found)


def _refuted(row: Comparison, detail: str) -> Comparison:
    return row._replace(status=DISAGREES, method="refuted", detail=detail)
