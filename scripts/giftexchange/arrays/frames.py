"""Load the stored arrays as pandas DataFrames of exact integers."""

import operator
import os
import sys
import warnings
from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import pandas as pd
from gmpy2 import mpz

from giftexchange.arrays import parquet
from giftexchange.arrays.parts import KEY_COLUMNS
from giftexchange.config import numbers
from giftexchange.errors import UserError, error_prefix
from giftexchange.wording import as_ranges

_MOST_NAMED = 20  # How many missing values of sigma a warning names.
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
        UserWarning: If `sigma` or `n_max` asks for values that are not stored.

    Raises:
        ValueError: If `array` is not "E" or "G", if `results` has no files for that array, or if
            a file is damaged, is not a giftexchange array, or has another format version. Also if
            a text in `sigma` is not understood. The exception is a `UserError`, which is a
            subclass of ValueError.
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
        raise UserError(f'there is no array {array!r}. Use "E" or "G".')
    wanted: dict[str, Collection[int]] = {}
    if sigma is not None:
        wanted["sigma"] = _sigmas(sigma)
    if n_max is not None:
        wanted["n"] = range(_whole_number(n_max, "n_max", "an integer, such as n_max=100") + 1)
    paths, keys = _files(array, results), KEY_COLUMNS[array]
    cells = sorted(cell for path in paths for cell in parquet.select(path, keys, wanted))
    frame = pd.DataFrame([cell[:-1] for cell in cells], columns=list(keys), dtype="int64")
    frame["value"] = pd.Series([_integer(cell[-1]) for cell in cells], dtype=object)
    if "sigma" in wanted:
        for message in _missing_sigmas(frame, wanted["sigma"], paths, keys):
            warnings.warn(message, stacklevel=2)
    if n_max is not None:
        for message in _missing_rows(frame, n_max + 1, array, paths[0].parent):
            warnings.warn(message, stacklevel=2)
    return frame


def _sigmas(sigma: Any) -> Collection[int]:
    """Convert the argument `sigma` to a collection of integers. A `range` is not expanded."""
    if isinstance(sigma, range):
        return sigma
    items = sigma if pd.api.types.is_list_like(sigma) else [sigma]
    advice = 'an integer, a list or a range, such as 2, [1, 2, 5], range(10) or "0..9"'
    sigmas = []
    for item in items:
        if isinstance(item, str):
            sigmas += _sigmas_in_text(item)
        else:
            sigmas.append(_whole_number(item, "sigma", advice))
    return dict.fromkeys(sorted(sigmas))  # This serves as a set that keeps its order.


def _sigmas_in_text(text: str) -> list[int]:
    """Read a text such as "0..3, 7" in the same way as the setting "sigma"."""
    with error_prefix("sigma"):
        spans = numbers.spans(text)
        if sum(len(span) for span in spans) > _MOST_IN_TEXT:
            raise UserError("that is too many values. To load every stored one, leave it out.")
    return [sigma for span in spans for sigma in span]


def _whole_number(value: Any, name: str, advice: str) -> int:
    """Return `value` as an int, or raise a `TypeError` that says what to pass as `name`."""
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name}: {value!r} is not an integer. Pass {advice}.") from None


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


def _missing_sigmas(
    frame: pd.DataFrame, wanted: Collection[int], paths: list[Path], keys: tuple[str, ...]
) -> Iterator[str]:
    """Yield a warning if a wanted sigma is not stored. `frame` has what was loaded from `paths`."""
    loaded = set(frame["sigma"].unique().tolist())
    if all(sigma in loaded for sigma in wanted):
        return
    stored = {sigma for path in paths for sigma in parquet.sigmas(path, keys)}
    missing = list(islice((sigma for sigma in wanted if sigma not in stored), _MOST_NAMED + 1))
    if missing:
        more = " and others" if len(missing) > _MOST_NAMED else ""
        yield (
            f"{paths[0].parent} has only sigma = {as_ranges(stored)}, so the frame lacks sigma = "
            f'{as_ranges(missing[:_MOST_NAMED])}{more}. Add what you need to the setting "sigma", '
            'and run the target "arrays".'
        )


def _missing_rows(frame: pd.DataFrame, rows: int, array: str, folder: Path) -> Iterator[str]:
    """Yield a warning if a sigma in `frame` lacks any n = 0..rows-1."""
    sigmas_by_stored_n: dict[str, list[int]] = {}
    for sigma, ns in frame.groupby("sigma")["n"].unique().items():
        if len(ns) < rows:
            sigmas_by_stored_n.setdefault(as_ranges(ns.tolist()), []).append(sigma)
    if sigmas_by_stored_n:
        stored = " and ".join(
            f"n = {ns} for sigma = {as_ranges(sigmas)}" for ns, sigmas in sigmas_by_stored_n.items()
        )
        names = 'setting "n_max"'
        if array == "E":
            names = 'lower of the settings "triangle_n_max" and "n_max"'
        yield (
            f"{folder} has only {stored}, so the frame lacks the other n up to {rows - 1}. "
            f'Run the target "arrays" with the {names} at {rows - 1} or more.'
        )
