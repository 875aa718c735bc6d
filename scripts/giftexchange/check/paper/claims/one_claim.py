"""Prove, check or refute one claim of the paper, by the method that its `kind` names."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from flint import fmpq_series

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.paper.claims import numeric, symbolic
from giftexchange.check.paper.claims.expression import Evaluator, free_names, parse
from giftexchange.maths.recurrence import Recurrence, is_proved

_PROOF_FAILS = "the symbolic proof fails, but no counterexample was found"
_SEARCHED = 12  # How far n goes in the search for a counterexample to a symbolic identity.


class ClaimVerdict(NamedTuple):
    """The result of checking one statement.

    At most one of `method`, `counterexample` and `unproved` is set. If none is, the grid is too
    small to decide.
    """

    method: str = ""
    """How the statement was proved or checked, if it holds."""
    counterexample: str = ""
    """The point at which the statement is false, or the coefficient that is wrong, if any."""
    unproved: str = ""
    """Why the statement could be neither proved nor refuted, unless the grid is to blame."""
    complete: bool = True
    """False if the search for a counterexample stopped early, because the grid is too small."""
    sigma: int | None = None
    """The sigma of the counterexample, if it was found among the stored values."""


class ClaimJudge:
    """Checks claims. Each public method is named after the `kind` of claim that it handles.

    The methods take `statement` separately from `claim`, so that a statement can be checked again
    after an erratum has corrected it. `sigmas` lists the values of sigma to check. The symbolic
    methods use only the first one.
    """

    def __init__(
        self, stored: StoredArrays, definitions: dict[str, str], claims: list[Any]
    ) -> None:
        self._definitions = definitions
        self._statements = {claim["place"]: claim.get("statement") for claim in claims}
        self._evaluator = cache(
            lambda sigma: Evaluator(numeric.functions(stored, sigma), definitions)
        )

    def values(self, statement: str, claim: Any, sigmas: list[int]) -> ClaimVerdict:
        """Compare the two sides at every small n and k in the statement's range."""
        equation, _, printed_range = statement.partition(" for ")
        condition = _condition(printed_range, claim.get("within"))
        has_k = "k" in free_names(parse(equation))
        n_max = claim.get("n_max", numeric.LAST_N)
        last_n = n_max  # Lowered if the grid lacks a value that the statement needs.
        checked_sigmas: list[int] = []
        for sigma in sigmas:
            evaluate = self._evaluator(sigma)
            for n in range(min(last_n, numeric.last_n(sigma, n_max)) + 1):
                known = numeric.formal_variables(n) | {"sigma": sigma}
                candidates = _points_in_row(sigma, n) if has_k else [{"n": n}]
                points = [point for point in candidates if evaluate(condition, **point, **known)]
                try:
                    counterexample = _first_mismatch(evaluate, equation, points, known)
                except numeric.NotStored:
                    last_n = n - 1
                    break
                if counterexample:
                    return ClaimVerdict(counterexample=counterexample, sigma=sigma)
                if points and sigma not in checked_sigmas:
                    checked_sigmas.append(sigma)
        method = _what_was_checked(claim, last_n, checked_sigmas)
        return ClaimVerdict(method, complete=last_n == n_max)

    def recurrence(self, statement: str, claim: Any, sigmas: list[int]) -> ClaimVerdict:
        """Prove a recurrence from the moment system (see maths/moments.py), or refute it.

        If the proof fails, the stored values are searched for a counterexample. They are also used
        if the statement's range starts at a smaller n than the proof covers.
        """
        equation, _, printed_first_n = statement.partition(" for n >= ")
        recurrence, highest_shift = symbolic.as_recurrence(equation, sigmas[0])
        proved_from = recurrence.order - highest_shift
        first = int(printed_first_n or proved_from)
        proved = is_proved(recurrence)
        if proved and first >= proved_from:
            return ClaimVerdict(f"proved for n ≥ {first}")
        searched = self.values(f"{equation} for n >= {first}", claim, sigmas)
        if searched.counterexample:
            return searched
        if not searched.complete:
            return ClaimVerdict()
        if not proved:
            return ClaimVerdict(unproved=_PROOF_FAILS)
        return ClaimVerdict(f"proved for n ≥ {proved_from}; {searched.method}")

    def identity(self, statement: str, claim: Any, sigmas: list[int]) -> ClaimVerdict:
        """Prove an identity in n, eta and z symbolically, or search for a counterexample."""
        pairs = product(range(_SEARCHED + 1), range(2 * _SEARCHED))
        points = ({"n": n, "eta": eta, "z": 2} for n, eta in pairs if n < eta <= 2 * n)
        return self._identity(statement, sigmas[0], points)

    def annihilates(self, statement: str, claim: Any, sigmas: list[int]) -> ClaimVerdict:
        """Prove or refute that the sum of C(r,s,t) D(n+r,k+s,c+t) over r, s and t is zero.

        The statement lists the coefficients C, and D is defined by the paper's (33).
        """
        terms = (f"({factor})*D(n+{r},k+{s},c+{t})" for r, s, t, factor in _coefficients(statement))
        triples = product(range(_SEARCHED + 1), range(3 * _SEARCHED), range(_SEARCHED))
        points = ({"n": n, "k": k, "c": c} for n, k, c in triples)
        return self._identity(f"{' + '.join(terms)} == 0", sigmas[0], points)

    def collapses_to(self, statement: str, claim: Any, sigmas: list[int]) -> ClaimVerdict:
        """Check that the relation of `annihilates`, summed over c, is the recurrence `gives`.

        Summing over c turns each D into an E.
        """
        terms = (f"({factor})*E(n+{r},k+{s})" for r, s, _, factor in _coefficients(statement))
        collapsed, _ = symbolic.as_recurrence(f"{' + '.join(terms)} == 0", sigmas[0])
        return _same(collapsed, self._recurrence_at(claim["gives"], sigmas[0]))

    def sums_to(self, statement: str, claim: Any, sigmas: list[int]) -> ClaimVerdict:
        """Check that the recurrence `of` for E, summed over k, is the recurrence `gives` for G."""
        summed = self._recurrence_at(claim["of"], sigmas[0]).summed()
        return _same(summed, self._recurrence_at(claim["gives"], sigmas[0]))

    def _recurrence_at(self, place: str, sigma: int) -> Recurrence:
        """Parse the statement of the claim at `place` as a recurrence."""
        equation, _, _ = self._statements[place].partition(" for ")
        recurrence, _ = symbolic.as_recurrence(equation, sigma)
        return recurrence

    def _identity(
        self, equation: str, sigma: int, points: Iterator[dict[str, int]]
    ) -> ClaimVerdict:
        """Prove an equation symbolically. If that fails, search `points` for a counterexample."""
        if symbolic.is_identity(equation, self._definitions):
            return ClaimVerdict("proved")
        evaluate = self._evaluator(sigma)
        for point in points:
            try:
                found = _mismatch(evaluate, equation, point, known={}, shown=tuple(point))
            except ArithmeticError:  # The equation is undefined at this point.
                continue
            if found:
                return ClaimVerdict(counterexample=found)
        return ClaimVerdict(unproved=_PROOF_FAILS)


def _condition(printed_range: str, within: str | None) -> str:
    """Combine a statement's printed range with the claim's own limit. Either may be missing.

    >>> _condition("n >= 2", "k <= 10"), _condition("", None)
    ('n >= 2 and k <= 10', 'n >= 0')
    """
    conditions = [condition for condition in (printed_range, within) if condition]
    return " and ".join(conditions) if conditions else "n >= 0"


def _points_in_row(sigma: int, n: int) -> list[dict[str, int]]:
    """List the values of n, k and eta at which to check a statement about row n of E.

    k runs to the end of the last row that the statement may refer to.
    """
    last_k = (sigma + 1) * (n + numeric.LOOK_AHEAD)
    return [{"n": n, "k": k, "eta": k - n} for k in range(last_k + 1)]


def _what_was_checked(claim: Any, last_n: int, sigmas: list[int]) -> str:
    """Describe the values at which a claim was checked. Return "" if there were none."""
    if not sigmas:
        return ""
    n_max = claim.get("n_max", numeric.LAST_N)
    last_n = min(last_n, numeric.last_n(min(sigmas), n_max))
    method = f"checked for n ≤ {last_n}, σ = {', '.join(map(str, sigmas))}"
    limits = [claim["within"]] if "within" in claim else []
    if numeric.last_n(max(sigmas), n_max) < last_n:
        limits.append(f"(sigma+1)*n <= {numeric.most_labels(n_max)}")
    return f"{method}, where {' and '.join(limits)}" if limits else method


def _first_mismatch(
    evaluate: Evaluator, equation: str, points: list[dict[str, int]], known: dict[str, Any]
) -> str:
    """Describe the first of `points` at which an equation is false. Return "" if there is none."""
    for point in points:
        found = _mismatch(evaluate, equation, point, known, shown=("n", "k"))
        if found:
            return found
    return ""


def _mismatch(
    evaluate: Evaluator,
    equation: str,
    point: dict[str, int],
    known: dict[str, Any],
    shown: tuple[str, ...],
) -> str:
    """Describe how the two sides of an equation differ at `point`. Return "" if they are equal.

    `known` has the values of any other variables, and `shown` names those to put in the message.
    """
    left, right = (evaluate(side, **point, **known) for side in equation.split("=="))
    if not _differ(left, right):
        return ""
    where = ", ".join(f"{name} = {point[name]}" for name in shown if name in point)
    return f"at {where} the left side is {left} and the right side is {right}"


def _differ(left: Any, right: Any) -> bool:
    """Return whether two values differ. Raise `ArithmeticError` if that cannot be decided.

    A truncated power series can be shown to differ from another value, but not to equal it.
    """
    if isinstance(left, fmpq_series) or isinstance(right, fmpq_series):
        if all(coefficient == 0 for coefficient in (left - right).coeffs()):
            raise ArithmeticError("the power series agree only as far as they are known")
        return True
    return bool(left != right)


def _coefficients(statement: str) -> list[tuple[str, str, str, str]]:
    """Parse each "C(r,s,t) = value" of a statement into the strings (r, s, t, value)."""
    return re.findall(r"C\((\d),(\d),(\d)\) = ([^;]+)", statement)


def _same(ours: Recurrence, target: Recurrence) -> ClaimVerdict:
    """Compare two recurrences, coefficient by coefficient."""
    for i, j in sorted(ours.terms.keys() | target.terms.keys()):
        if ours.terms.get((i, j)) != target.terms.get((i, j)):
            return ClaimVerdict(counterexample=f"the coefficients at the shift ({i},{j}) differ")
    return ClaimVerdict("proved")
