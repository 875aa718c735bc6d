"""Load the stored arrays as pandas DataFrames of exact integers."""

import operator
import os
import sys
import warnings
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

import pandas as pd
from gmpy2 import mpz

from giftexchange.arrays import completeness, parquet
from giftexchange.arrays.parts import KEY_COLUMNS
from giftexchange.config import schema, yaml_text
from giftexchange.errors import UserError, error_prefix

_MOST_IN_TEXT = 10**6  # How many values of sigma a text such as "0..9" may stand for.


class LongInt(int):
    """An int that can be printed at any length. By default, Python refuses above 4300 digits."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(mpz(self))

    def __reduce__(self) -> tuple[type[int], tuple[int]]:
        return int, (int(self),)  # Pickle as a plain int, which loads without giftexchange.


def _integer(digits: str) -> int:
    is_too_long_to_print = 0 < sys.get_int_max_str_digits() < len(digits)
    return LongInt(mpz(digits)) if is_too_long_to_print else int(mpz(digits))


def load(
    array: str,
    results: str | os.PathLike[str] = "results",
    *,
    sigma: int | str | Iterable[int | str] | None = None,
    n_max: int | None = None,
) -> pd.DataFrame:
    """Load the array E or G from a finished run, as a pandas DataFrame.

    Args:
        array: "E" or "G".
        results: The run's results folder, which contains `arrays/`. A leading ~ is expanded.
        sigma: Load only these values of sigma: a number, a list such as [1, 2, 5], a range such as
            range(10), or anything that the setting "sigma" accepts, such as "0..3, 7". By default,
            every stored sigma is loaded.
        n_max: Load only n = 0..n_max. By default, every stored n is loaded.

    Returns:
        A DataFrame with one row for each stored value, sorted by sigma, n and k. The columns
        `sigma`, `n` and (for E only) `k` are int64. The column `value` holds exact Python
        integers, which can be printed at any length. E has rows only for n <= k <= (sigma + 1) n,
        because it is 0 elsewhere.

        Nothing is computed: values that the run did not store are left out, so the DataFrame may
        be empty. Passing `sigma` or `n_max` also reduces how much is read from the disk.

    Warns:
        UserWarning: If `sigma` or `n_max` asks for values that are not stored, if the stored rows
            of a sigma have a gap, or if two files hold the same cell. Each cell is returned once.

    Raises:
        ValueError: If `array` is not "E" or "G", if `sigma` or `n_max` is negative, or if a text in
            `sigma` is not understood. Also if `results` has no files for that array, if two files
            differ on a cell, or if a file is damaged, is not a giftexchange array, or has another
            format version. The exception is a `UserError`, which is a subclass of ValueError.
        TypeError: If an argument has none of the types above.

    Example:
        After a default run, in the folder that contains `results/`:

        >>> load("G", sigma=2, n_max=3)  # doctest: +SKIP
           sigma  n value
        0      2  0     1
        1      2  1     3
        2      2  2    31
        3      2  3   842
    """
    if not isinstance(array, str) or array not in KEY_COLUMNS:
        raise UserError(f'array: there is no array {array!r}. Use "E" or "G".')
    wanted: dict[str, Collection[int]] = {}
    if sigma is not None:
        wanted["sigma"] = _sigmas(sigma)
    if n_max is not None:
        n_max = _whole_number(n_max, "n_max", "an integer, such as n_max=100")
        wanted["n"] = range(n_max + 1)
    paths, keys = _files(array, results), KEY_COLUMNS[array]
    cells_by_file = {path: parquet.select(path, keys, wanted) for path in paths}
    cells, messages = completeness.without_duplicates(cells_by_file)
    frame = pd.DataFrame([cell[:-1] for cell in cells], columns=list(keys), dtype="int64")
    frame["value"] = pd.Series([_integer(cell[-1]) for cell in cells], dtype=object)
    messages += completeness.gap_warnings(frame, array, paths, wanted.get("sigma"), n_max)
    for message in messages:
        warnings.warn(message, stacklevel=2)
    return frame


def _sigmas(sigma: Any) -> Collection[int]:
    """Convert the argument `sigma` to a collection of integers. A `range` is not expanded."""
    advice = 'an integer, a list or a range, such as 2, [1, 2, 5], range(10) or "0..9"'
    if isinstance(sigma, range):
        if sigma:
            _whole_number(min(sigma[0], sigma[-1]), "sigma", advice)  # This refuses a negative one.
        return sigma
    items = sigma if pd.api.types.is_list_like(sigma) else [sigma]
    sigmas = []
    for item in items:
        if isinstance(item, str):
            sigmas += _sigmas_in_text(item)
        else:
            sigmas.append(_whole_number(item, "sigma", advice))
    return dict.fromkeys(sorted(sigmas))  # This serves as a set that keeps its order.


def _sigmas_in_text(text: str) -> list[int]:
    """Read a text such as "0..3, 7" or "[1, 2]" in the same way as the setting "sigma"."""
    with error_prefix("sigma"):
        spans = schema.grid_spans(yaml_text.read_value(text.strip()))
        if sum(len(span) for span in spans) > _MOST_IN_TEXT:
            raise UserError("that is too many values. To load every stored one, leave it out.")
    return [sigma for span in spans for sigma in span]


def _whole_number(value: Any, name: str, advice: str) -> int:
    """Return `value` as an int of 0 or more, or raise an error that names the argument."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name}: {value!r} is not an integer. Pass {advice}.") from None
    if number < 0:
        raise UserError(f"{name}: {mpz(number)} is negative. Use 0 or more.")
    return number


def _files(array: str, results: Any) -> list[Path]:
    """List the files of an array, or raise an error that says which folder to pass."""
    if not isinstance(results, str | os.PathLike):
        raise TypeError(
            f"results: {results!r} is not a path. Pass the results folder, and give the other "
            f'arguments by name, as in load("{array}", "results", sigma=2).'
        )
    # Path.expanduser would raise an exception for an unknown "~user".
    given = Path(os.path.expanduser(results))  # noqa: PTH111
    folder = given / "arrays" / array
    if paths := sorted(folder.glob("[!._]*")):  # As pandas does, skip names that start with . or _.
        return paths
    # The right folder may be just below or above. Path.is_dir would raise if one is unreadable.
    for nearby in (given / "results", *given.absolute().parents[:3]):
        if nearby != given and os.path.isdir(nearby / "arrays" / array):  # noqa: PTH112
            raise UserError(
                f"{given}: this is not the results folder. Pass the folder that contains arrays/, "
                f'as in load("{array}", "{os.path.relpath(nearby)}").'
            )
    raise UserError(
        f"{folder}: nothing is stored here. Run the workflow, or pass the path of its results."
    )
