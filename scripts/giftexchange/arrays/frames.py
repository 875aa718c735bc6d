"""Load the stored arrays as pandas DataFrames of exact integers."""

import sys
from os import PathLike
from pathlib import Path

import pandas as pd
from gmpy2 import mpz

from giftexchange.arrays import parquet
from giftexchange.arrays.parts import KEY_COLUMNS
from giftexchange.errors import UserError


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
    results: str | PathLike[str] = "results",
    *,
    sigma: int | None = None,
    n_max: int | None = None,
) -> pd.DataFrame:
    """Load the array E or G from a finished run, as a pandas DataFrame.

    Args:
        array: "E" or "G".
        results: The run's results folder, which contains `arrays/`.
        sigma: Load only this sigma. By default, every stored sigma is loaded.
        n_max: Load only n = 0..n_max. By default, every stored n is loaded.

    Returns:
        A DataFrame with one row for each stored value, sorted by sigma, n and k. The columns
        `sigma`, `n` and (for E only) `k` are int64. The column `value` holds exact Python
        integers, which can be printed at any length. E has rows only for n <= k <= (sigma + 1) n,
        because it is 0 elsewhere.

        Nothing is computed: values that the run did not store are left out, so the DataFrame may
        be empty. Passing `sigma` or `n_max` also reduces how much is read from the disk.

    Raises:
        ValueError: If `array` is not "E" or "G", if `results` has no files for that array, or if
            a file is damaged, is not a giftexchange array, or has another format version. The
            exception is a `UserError`, which is a subclass of ValueError.
        TypeError: If `sigma` or `n_max` is neither an integer nor None, or `results` is not a path.

    Example:
        After a default run, in the folder that contains `results/`:

        >>> load("G", sigma=2, n_max=3)  # doctest: +SKIP
           sigma  n value
        0      2  0     1
        1      2  1     3
        2      2  2    31
        3      2  3   842
    """
    if array not in KEY_COLUMNS:
        raise UserError(f'there is no array {array!r}. Use "E" or "G".')
    folder = Path(results, "arrays", array)
    paths = sorted(folder.glob("[!._]*"))
    if not paths:
        raise UserError(f"{folder}: nothing is stored here. Run the workflow, or name its results.")
    wanted = {} if sigma is None else {"sigma": range(sigma, sigma + 1)}
    wanted |= {} if n_max is None else {"n": range(n_max + 1)}
    keys = KEY_COLUMNS[array]
    cells = sorted(cell for path in paths for cell in parquet.select(path, keys, wanted))
    frame = pd.DataFrame([cell[:-1] for cell in cells], columns=list(keys), dtype="int64")
    frame["value"] = pd.Series([_integer(cell[-1]) for cell in cells], dtype=object)
    return frame
