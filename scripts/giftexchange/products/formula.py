"""Derive formulas of the arrays, format each as JSON, plain text and LaTeX, and check the texts."""

from dataclasses import replace
from typing import Any

from giftexchange.check.formulas import before_saving
from giftexchange.check.read_back import formulas as formula_texts
from giftexchange.formulas import plain, storage
from giftexchange.formulas.names import Formula
from giftexchange.latex import formulas as latex
from giftexchange.maths import asymptotics, cells, construction, families, triangle
from giftexchange.maths.recurrence import Recurrence
from giftexchange.products import CheckedTexts


def build(*formulas: Formula) -> CheckedTexts:
    each = [*map(_made, formulas)]
    texts = {path: text for one in each for path, text in one.texts.items()}
    return CheckedTexts(texts, [check for one in each for check in one.checks])


def _made(formula: Formula) -> CheckedTexts:
    """Derive one formula, and return its three texts with their comparisons."""
    sigma, path = formula.sigma, formula.path()
    found: Any
    if formula.kind == "series":
        found = asymptotics.coefficients(sigma)
        record, text = storage.series_json(sigma, found), plain.series_text(sigma, found)
    elif formula.kind == "equation":
        found = construction.equation(sigma)
        record, text = storage.equation_json(found), plain.equation_text(found)
    else:
        is_short = formula.kind == "short"
        found = _with_initial_values(
            families.short(sigma) if is_short else construction.monic(formula.array, sigma)
        )
        record, text = storage.recurrence_json(found), plain.recurrence_text(found)
    texts = {
        path: record,
        formula.path("txt"): text + "\n",
        formula.path("tex"): latex.fragment(formula, found),
    }
    return CheckedTexts(
        texts,
        [before_saving.check_array_formula(formula, record), *formula_texts.checks(path, texts)],
    )


def _with_initial_values(recurrence: Recurrence) -> Recurrence:
    """Return the recurrence with its initial values: those for every n before `valid_from`."""
    sigma, ns = recurrence.sigma, range(recurrence.valid_from)
    if recurrence.array == "G":
        return replace(recurrence, initial={(n,): cells.G(sigma, n) for n in ns})
    rows = zip(ns, triangle.rows(sigma), strict=False)
    return replace(
        recurrence, initial={(n, k): int(e) for n, row in rows for k, e in enumerate(row, n)}
    )
