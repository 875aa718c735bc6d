"""The JSON files of recurrences, equations and series. No other module knows their format."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from flint import fmpq, fmpq_poly

from giftexchange import files
from giftexchange.errors import UserError
from giftexchange.formulas.names import Formula
from giftexchange.maths.construction import Equation
from giftexchange.maths.recurrence import Recurrence

Derived = dict[Formula, Any]
"""For each formula its `Recurrence`, its `Equation` or the coefficients of its series."""


def save_recurrence(path: Path, recurrence: Recurrence, **head: Any) -> None:
    """Write a recurrence that has been proved."""
    head = {"array": recurrence.array, "sigma": recurrence.sigma} | head
    terms = (
        {"n_shift": i, "k_shift": j, "coefficient": _texts(c.coeffs())}
        for (i, j), c in recurrence.terms.items()
    )
    _save(path, head | {"valid_from": recurrence.valid_from}, terms)


def save_equation(path: Path, equation: Equation) -> None:
    terms = ({"order": d, "coefficient": _texts(c.coeffs())} for d, c in enumerate(equation.terms))
    right_side = json.dumps(_texts(equation.right_side.coeffs()))
    _save(path, {"array": "G", "sigma": equation.sigma}, terms, f',\n "right_side": {right_side}')


def save_series(path: Path, sigma: int, series: list[fmpq]) -> None:
    record = {"array": "G", "sigma": sigma, "status": "proved", "coefficients": _texts(series)}
    files.write_text(path, json.dumps(record) + "\n")


def _save(path: Path, head: dict[str, Any], terms: Iterable[Any], tail: str = "") -> None:
    """Write one term a line."""
    lines = ",\n  ".join(map(json.dumps, terms))
    start = json.dumps(head | {"status": "proved"})[:-1]
    files.write_text(path, f'{start}, "terms": [\n  {lines}]{tail}}}\n')


def _texts(numbers: Iterable[fmpq]) -> list[str]:
    return [*map(str, numbers)]


def load(paths: Iterable[Path]) -> Derived:
    """Read the formulas of the arrays that are among `paths`."""
    readers = {"equation": _equation, "series": _series}
    formulas = filter(None, map(Formula.named, paths))
    return {f: readers.get(f.kind, recurrence)(f.path()) for f in formulas}


def recurrence(path: Path) -> Recurrence:
    with _record(path) as record:
        terms = {
            (int(term["n_shift"]), int(term["k_shift"])): _polynomial(term["coefficient"])
            for term in record["terms"]
        }
        start = int(record["valid_from"]) if record["array"] == "a" else None
        found = Recurrence(record["array"], record["sigma"] or 0, terms, start)
        if record["valid_from"] != found.valid_from or terms[0, 0] == 0:
            raise ValueError("valid_from does not fit the terms")
        return found


def _equation(path: Path) -> Equation:
    with _record(path) as record:
        terms = {term["order"]: _polynomial(term["coefficient"]) for term in record["terms"]}
        in_order = [terms[d] for d in range(record["sigma"] + 1)]
        return Equation(record["sigma"], in_order, _polynomial(record["right_side"]))


def _series(path: Path) -> list[fmpq]:
    with _record(path) as record:
        return [*map(fmpq, record["coefficients"])]


def _polynomial(texts: list[str]) -> fmpq_poly:
    return fmpq_poly([*map(fmpq, texts)])


@contextmanager
def _record(path: Path) -> Iterator[Any]:
    try:
        yield json.loads(path.read_text(encoding="utf-8"))
    except (ValueError, KeyError, TypeError, ZeroDivisionError) as error:
        raise UserError(f"{path}: it is damaged ({error}). Delete it and run again.") from None
