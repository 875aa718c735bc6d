"""Derived recurrences, series and polynomials in LaTeX."""

from collections import defaultdict

from flint import fmpq, fmpq_mpoly

from giftexchange.formulas import plain
from giftexchange.latex import markup
from giftexchange.maths.rational import NAMES
from giftexchange.maths.recurrence import Recurrence


def recurrence_body(recurrence: Recurrence) -> str:
    name = f"{recurrence.array}_{{{recurrence.sigma}}}"
    return markup.hanging(map(markup.math, plain.recurrence_lines(recurrence, name)))


def recurrence_fragment(name: str, recurrence: Recurrence) -> str:
    array = f"${recurrence.array}_{{{recurrence.sigma}}}$"
    heading = f"{array}: {plain.caption(name, recurrence)}"
    return _headed(heading, f"Proved for $n \\ge {recurrence.order}$.", recurrence_body(recurrence))


def series_fragment(sigma: int, series: list[fmpq]) -> str:
    m = sigma + 1
    leading = f"$G_{{{sigma}}}(n) = e\\,({m}n)!/(n!\\,{m}!^n)$ times"
    body = markup.hanging([markup.math(plain.series_factor(series))])
    return _headed(f"$G_{{{sigma}}}$: asymptotic series", f"As $n \\to \\infty$, {leading}", body)


def polynomial_body(name: str, polynomial: fmpq_mpoly) -> str:
    """Set a polynomial in z, n and eta, with one power of z a line."""
    by_power: dict[int, list[str]] = defaultdict(list)
    for exponents, coefficient in polynomial.terms():
        powers = dict(zip(NAMES, exponents, strict=False))
        by_power[powers.pop("z")].append(plain.monomial(coefficient, powers))
    lines = [
        f"+ ({plain.joined(monomials)})" + {0: "", 1: "*z"}.get(power, f"*z^{power}")
        for power, monomials in by_power.items()
    ]
    return markup.hanging(map(markup.math, [f"{name} = {lines[0][2:]}", *lines[1:]]))


def _headed(heading: str, remark: str, body: str) -> str:
    return (
        f"\\par\\medskip\\noindent\\textbf{{\\boldmath {heading}.}}\n{remark}\\par\\nobreak\n{body}"
    )
