"""Stored arrays as DataFrames of exact integers."""

import sys
from os import PathLike
from pathlib import Path

import pandas as pd
from gmpy2 import mpz

from giftexchange.arrays import parquet
from giftexchange.arrays.parts import KEY_COLUMNS
from giftexchange.errors import UserError


class LongInt(int):
    """An int that prints at any length. A plain int stops at 4300 digits, by default."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(mpz(self))

    def __reduce__(self) -> tuple[type[int], tuple[int]]:
        return int, (int(self),)  # A pickled frame then opens without giftexchange.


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
    """Load the stored array "E" or "G" from the folder `results`.

    The columns are `sigma`, `n`, `k` (for E) and `value`, which holds Python integers of any
    length. Give `sigma` or `n_max` to read only that much from the disk.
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
