"""Estimate the time and memory to derive and prove a formula of E or G."""

from giftexchange.formulas.names import Formula

# Each kind of formula takes one second at this sigma, and its time grows with this power of sigma.
# Both are fitted to measured times.
_SIGMA_AT_ONE_SECOND = {"G": 14.5, "short": 12.5, "equation": 14.5, "series": 1000, "E": 9}
_EXPONENT = {"G": 8, "short": 8, "equation": 8, "series": 1, "E": 10}


def seconds(formula: Formula) -> float:
    kind = formula.kind
    return float(0.01 + (formula.sigma / _SIGMA_AT_ONE_SECOND[kind]) ** _EXPONENT[kind])


def megabytes(formula: Formula) -> float:
    return float(30 * seconds(formula) ** 0.6)
