"""Typeset recurrences, equations, series and polynomials in LaTeX."""

from collections import defaultdict
from typing import Any

from flint import fmpq_mpoly

from giftexchange.formulas import plain
from giftexchange.formulas.names import Formula
from giftexchange.latex import markup
from giftexchange.maths.rational import NAMES
from giftexchange.maths.recurrence import Recurrence

_SHORT_LINE = 50  # Characters of plain text.


def body(lines: list[str]) -> str:
    """Typeset the plain-text lines of a formula, each as its own paragraph."""
    return markup.hanging(map(markup.math, lines))


def fragment(formula: Formula, content: Any) -> str:
    """Typeset one formula of E or G, with a heading and any initial values.

    `content` is the `Recurrence`, the `Equation` or the coefficients of the series.
    """
    sigma = formula.sigma
    latex_name = f"{formula.array}_{{{sigma}}}"
    plain_name = f"{formula.array}_{sigma}"
    if formula.kind == "series":
        first_term = f"e\\,({sigma + 1}n)!/(n!\\,{sigma + 1}!^n)"
        remark = f"As $n \\to \\infty$, ${latex_name}(n)$ is ${first_term}$ times"
    elif formula.kind == "equation":
        remark = f"Proved for $A(x) = \\sum_{{n \\ge 0}} {latex_name}(n)\\,x^n$."
    else:
        remark = f"Proved for $n \\ge {content.order}$."
    text = _headed(f"${latex_name}$: {formula.title}", remark, plain.lines(formula, content))
    if formula.is_recurrence:
        text += _initial(content, plain_name)
    return text


def sequence_fragment(stem: str, recurrence: Recurrence) -> str:
    """Typeset the recurrence of one sequence. The heading is made from the file name's `stem`."""
    heading = f"{stem.replace('-', ' ')}: recurrence"
    remark = f"Proved for $n \\ge {recurrence.valid_from}$."
    lines = plain.recurrence_lines(recurrence, "a")
    return _headed(heading, remark, lines) + _initial(recurrence, "a")


def _initial(recurrence: Recurrence, name: str) -> str:
    """Typeset the initial values of a recurrence, or return "" if it has none."""
    values = [markup.math(line) for line in plain.initial_lines(recurrence, name)]
    if recurrence.array == "E":
        values.append(plain.ZERO_ELSEWHERE)
    if not values:
        return ""
    return markup.hanging(["with " + ",\n".join(values) + "."])


def polynomial_body(name: str, polynomial: fmpq_mpoly) -> str:
    """Typeset a polynomial in z, n and eta, with one line for each power of z."""
    by_power: dict[int, list[str]] = defaultdict(list)
    for exponents, coefficient in polynomial.terms():
        # The exponents after those of the named variables are all 0.
        powers = dict(zip(NAMES, exponents, strict=False))
        by_power[powers.pop("z")].append(plain.monomial(coefficient, powers))
    summands = [
        f"({plain.joined(monomials)}){_z_factor(power)}" for power, monomials in by_power.items()
    ]
    first, *others = summands
    return body([f"{name} = {first}", *(f"+ {summand}" for summand in others)])


def _z_factor(power: int) -> str:
    if power == 0:
        return ""
    if power == 1:
        return "*z"
    return f"*z^{power}"


def _headed(heading: str, remark: str, lines: list[str]) -> str:
    """Typeset a formula under a bold heading and a remark.

    If all its lines are short, they share one paragraph. Otherwise each gets its own.
    """
    title = f"\\textbf{{\\boldmath {heading}.}}\n{remark}"
    are_short = all(len(line) < _SHORT_LINE for line in lines)
    text = markup.hanging([" ".join(map(markup.math, lines))]) if are_short else body(lines)
    return f"\\par\\medskip{{\\raggedright\\noindent{title}\\par}}\\nobreak\\smallskip\n{text}"
