"""Derive formulas of the arrays, format each as JSON, plain text and LaTeX, and check the texts.

A formula is an asymptotic series, a differential equation, or one of two kinds of recurrence:

- The monic recurrence, for E or G, has the leading coefficient 1, as in G(n) = ...
- The short recurrence, for G only, uses at most sigma + 1 earlier terms. In return, its leading
  coefficient is a polynomial in n.
"""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange.check.comparison import Comparison
from giftexchange.check.formulas import before_saving
from giftexchange.check.read_back import formulas as read_back
from giftexchange.formulas import plain, storage
from giftexchange.formulas.names import Formula
from giftexchange.latex import formulas as latex
from giftexchange.maths import asymptotics, cells, construction, families, triangle
from giftexchange.maths.recurrence import Recurrence
from giftexchange.products import CheckedTexts


class _Derived(NamedTuple):
    content: Any
    """The `Recurrence`, the `Equation` or the coefficients of the series."""
    json_text: str
    plain_text: str


def build(*formulas: Formula) -> CheckedTexts:
    """Return the three texts of each of these formulas, with the comparisons made on them."""
    all_texts: dict[Path, str] = {}
    checks: list[Comparison] = []
    for formula in formulas:
        derived = _derive(formula)
        texts = {
            formula.path("json"): derived.json_text,
            formula.path("txt"): derived.plain_text + "\n",
            formula.path("tex"): latex.fragment(formula, derived.content),
        }
        # Check that the formula in the JSON is correct.
        checks.append(before_saving.check_array_formula(formula, derived.json_text))
        # Check that the .txt and the .tex state the same formula as the JSON.
        checks += read_back.checks(formula.path("json"), texts)
        all_texts |= texts
    return CheckedTexts(all_texts, checks)


def _derive(formula: Formula) -> _Derived:
    """Derive one formula, and write it as JSON and as plain text."""
    sigma = formula.sigma
    if formula.kind == "series":
        series = asymptotics.coefficients(sigma)
        json_text = storage.series_json(sigma, series)
        return _Derived(series, json_text, plain.series_text(sigma, series))
    if formula.kind == "equation":
        equation = construction.equation(sigma)
        return _Derived(equation, storage.equation_json(equation), plain.equation_text(equation))
    if formula.kind == "short":
        recurrence = families.short(sigma)
    else:  # The kinds "E" and "G" are the monic recurrences.
        recurrence = construction.monic(formula.array, sigma)
    recurrence = replace(recurrence, initial=_initial_values(recurrence))
    json_text = storage.recurrence_json(recurrence)
    return _Derived(recurrence, json_text, plain.recurrence_text(recurrence))


def _initial_values(recurrence: Recurrence) -> dict[tuple[int, ...], int]:
    """Return G(n) by (n,), or E(n,k) by (n, k), for every n before the recurrence holds."""
    sigma = recurrence.sigma
    ns = range(recurrence.valid_from)
    if recurrence.array == "G":
        return {(n,): cells.G(sigma, n) for n in ns}
    values: dict[tuple[int, ...], int] = {}
    for n, row in zip(ns, triangle.rows(sigma), strict=False):
        for k, cell in enumerate(row, n):  # Row n starts at k = n.
            values[n, k] = int(cell)
    return values
