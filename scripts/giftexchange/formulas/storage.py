"""Convert recurrences, equations and series to and from JSON."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from flint import fmpq, fmpq_poly, fmpz

from giftexchange.errors import UserError
from giftexchange.formulas.names import Formula
from giftexchange.maths.construction import Equation
from giftexchange.maths.recurrence import Recurrence

DerivedFormulas = dict[Formula, Any]
"""Maps each formula to its `Recurrence`, its `Equation` or the coefficients of its series."""


def recurrence_json(recurrence: Recurrence, **head: Any) -> str:
    """Return the JSON for a recurrence. The caller must have proved it, since the JSON says so.

    Keyword arguments add fields at the start, or override "array" and "sigma".
    """
    head = {"array": recurrence.array, "sigma": recurrence.sigma} | head
    terms = (
        {"n_shift": i, "k_shift": j, "coefficient": _texts(c.coeffs())}
        for (i, j), c in recurrence.terms.items()
    )
    initial = [  # The place `at` is (n,), or (n, k) for E.
        dict(zip(("n", "k"), at, strict=False), value=str(fmpz(value)))
        for at, value in recurrence.initial.items()
    ]
    return _text(head | {"valid_from": recurrence.valid_from}, terms, "initial_values", initial)


def equation_json(equation: Equation) -> str:
    """Return the JSON for a differential equation."""
    terms = ({"order": d, "coefficient": _texts(c.coeffs())} for d, c in enumerate(equation.terms))
    right_side = _texts(equation.right_side.coeffs())
    return _text({"array": "G", "sigma": equation.sigma}, terms, "right_side", right_side)


def series_json(sigma: int, series: list[fmpq]) -> str:
    """Return the JSON for the coefficients of an asymptotic series."""
    fields = {"array": "G", "sigma": sigma, "status": "proved", "coefficients": _texts(series)}
    return json.dumps(fields) + "\n"


def _text(head: dict[str, Any], terms: Iterable[Any], last_key: str, last: Any) -> str:
    """Format a JSON object: the `head` fields, then one line for each term, then `last_key`."""
    lines = ",\n  ".join(map(json.dumps, terms))
    start = json.dumps(head | {"status": "proved"})[:-1]
    return f'{start}, "terms": [\n  {lines}],\n "{last_key}": {json.dumps(last)}}}\n'


def _texts(numbers: Iterable[fmpq]) -> list[str]:
    return [*map(str, numbers)]


def load(paths: Iterable[Path]) -> DerivedFormulas:
    """Read each formula of E or G that has a file among `paths`. Other paths are ignored."""
    return {formula: read(formula.path()) for formula in filter(None, map(Formula.named, paths))}


def read(path: Path) -> Any:
    """Read and parse a formula's JSON file. Raise `UserError` if it is damaged."""
    try:
        return parsed(path.read_text(encoding="utf-8"))
    except (ValueError, KeyError, TypeError, ZeroDivisionError) as error:
        raise UserError(f"{path}: it is damaged ({error}). Delete it and run again.") from None


def parsed(text: str) -> Any:
    """Parse JSON into a `Recurrence`, an `Equation` or the coefficients of a series."""
    fields = json.loads(text)
    if "coefficients" in fields:
        return [*map(fmpq, fields["coefficients"])]
    if "right_side" in fields:
        terms = {term["order"]: _polynomial(term["coefficient"]) for term in fields["terms"]}
        in_order = [terms[d] for d in range(fields["sigma"] + 1)]
        return Equation(fields["sigma"], in_order, _polynomial(fields["right_side"]))
    return _recurrence(fields)


def _recurrence(fields: Any) -> Recurrence:
    terms = {
        (int(term["n_shift"]), int(term["k_shift"])): _polynomial(term["coefficient"])
        for term in fields["terms"]
    }
    initial = {
        tuple(each[name] for name in ("n", "k") if name in each): int(fmpz(each["value"]))
        for each in fields.get("initial_values", ())
    }
    is_of_a_sequence = fields["array"] == "a"  # That of E or G starts at its order.
    start = int(fields["valid_from"]) if is_of_a_sequence else None
    found = Recurrence(fields["array"], fields["sigma"] or 0, terms, start, initial)
    if fields["valid_from"] != found.valid_from or terms[0, 0] == 0:
        raise ValueError("valid_from does not fit the terms")
    return found


def _polynomial(texts: list[str]) -> fmpq_poly:
    return fmpq_poly([*map(fmpq, texts)])
