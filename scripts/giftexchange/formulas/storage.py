"""The JSON files of derived recurrences and asymptotic series. No other module knows them."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from flint import fmpq, fmpq_poly

from giftexchange import files, layout
from giftexchange.errors import UserError
from giftexchange.maths.recurrence import Recurrence


def save_recurrence(path: Path, recurrence: Recurrence) -> None:
    """Write a recurrence that has been proved."""
    head = {"array": recurrence.array, "sigma": recurrence.sigma, "valid_from": recurrence.order}
    terms = ",\n  ".join(
        json.dumps({"n_shift": i, "k_shift": j, "coefficient": list(map(str, c.coeffs()))})
        for (i, j), c in recurrence.terms.items()
    )
    files.write_text(
        path, f'{json.dumps(head)[:-1]}, "status": "proved", "terms": [\n  {terms}]}}\n'
    )


def save_series(path: Path, sigma: int, series: list[fmpq]) -> None:
    record = {"array": "G", "sigma": sigma, "status": "proved", "coefficients": [*map(str, series)]}
    files.write_text(path, json.dumps(record) + "\n")


def recurrences(paths: Iterable[Path]) -> dict[str, Recurrence]:
    """Read the recurrences among `paths`, by names such as G2, G2-short and E2."""
    found = {}
    for path in _among(paths, layout.RECURRENCES):
        with _record(path) as record:
            terms = {
                (term["n_shift"], term["k_shift"]): fmpq_poly([*map(fmpq, term["coefficient"])])
                for term in record["terms"]
            }
            found[path.stem] = Recurrence(record["array"], record["sigma"], terms)
            if record["valid_from"] != found[path.stem].order:
                raise ValueError("valid_from does not fit the terms")
    return found


def series(paths: Iterable[Path]) -> dict[int, list[fmpq]]:
    """Read the asymptotic series among `paths`, by sigma."""
    found = {}
    for path in _among(paths, layout.ASYMPTOTICS):
        with _record(path) as record:
            found[record["sigma"]] = [*map(fmpq, record["coefficients"])]
    return found


def _among(paths: Iterable[Path], folder: Path) -> list[Path]:
    return [path for path in paths if path.parent == folder and path.suffix == ".json"]


@contextmanager
def _record(path: Path) -> Iterator[Any]:
    try:
        yield json.loads(path.read_text(encoding="utf-8"))
    except (ValueError, KeyError, TypeError, ZeroDivisionError) as error:
        raise UserError(f"{path}: it is damaged ({error}). Delete it and run again.") from None
