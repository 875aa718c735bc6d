"""Typeset recurrences, equations, series and polynomials in LaTeX."""

from collections import defaultdict
from typing import Any

from flint import fmpq_mpoly

from giftexchange.formulas import plain
from giftexchange.formulas.names import Formula
from giftexchange.latex import markup
from giftexchange.maths.rational import NAMES
from giftexchange.maths.recurrence import Recurrence


def body(lines: list[str]) -> str:
    """Typeset the plain-text lines of a formula, each as its own paragraph."""
    return markup.hanging(map(markup.math, lines))


def fragment(formula: Formula, made: Any) -> str:
    """Typeset one formula of E or G, with a heading and any initial values.

    `made` is the `Recurrence`, the `Equation` or the coefficients of the series.
    """
    sigma, name = formula.sigma, f"{formula.array}_{{{formula.sigma}}}"
    if formula.kind == "series":
        remark = (
            f"As $n \\to \\infty$, ${name}(n)$ is $e\\,({sigma + 1}n)!/(n!\\,{sigma + 1}!^n)$ times"
        )
    elif formula.kind == "equation":
        remark = f"Proved for $A(x) = \\sum_{{n \\ge 0}} {name}(n)\\,x^n$."
    else:
        remark = f"Proved for $n \\ge {made.order}$."
    text = _headed(f"${name}$: {formula.title}", remark, plain.lines(formula, made))
    if formula.is_recurrence:
        text += _initial(made, f"{formula.array}_{sigma}")  # This takes the name as plain text.
    return text


def sequence_fragment(stem: str, recurrence: Recurrence) -> str:
    """Typeset the recurrence of one sequence. The heading is made from the file name's `stem`."""
    heading = f"{stem.replace('-', ' ')}: recurrence"
    remark = f"Proved for $n \\ge {recurrence.valid_from}$."
    lines = plain.recurrence_lines(recurrence, "a")
    return _headed(heading, remark, lines) + _initial(recurrence, "a")


def _initial(recurrence: Recurrence, name: str) -> str:
    values = [*map(markup.math, plain.initial_lines(recurrence, name))]
    if recurrence.array == "E":
        values.append(plain.ZERO_ELSEWHERE)
    return markup.hanging(["with " + ",\n".join(values) + "."]) if values else ""


def polynomial_body(name: str, polynomial: fmpq_mpoly) -> str:
    """Typeset a polynomial in z, n and eta, with one line for each power of z."""
    by_power: dict[int, list[str]] = defaultdict(list)
    for exponents, coefficient in polynomial.terms():
        powers = dict(zip(NAMES, exponents, strict=False))
        by_power[powers.pop("z")].append(plain.monomial(coefficient, powers))
    lines = [
        f"+ ({plain.joined(monomials)})" + {0: "", 1: "*z"}.get(power, f"*z^{power}")
        for power, monomials in by_power.items()
    ]
    return body([f"{name} = {lines[0].removeprefix('+ ')}", *lines[1:]])


def _headed(heading: str, remark: str, lines: list[str]) -> str:
    """Typeset a formula under a bold heading and a remark.

    If all its lines are short, they share one paragraph. Otherwise each gets its own.
    """
    title = f"\\textbf{{\\boldmath {heading}.}}\n{remark}"
    are_short = max(map(len, lines)) < 50
    text = markup.hanging([" ".join(map(markup.math, lines))]) if are_short else body(lines)
    return f"\\par\\medskip{{\\raggedright\\noindent{title}\\par}}\\nobreak\\smallskip\n{text}"
