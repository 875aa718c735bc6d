"""checks.parquet: every comparison of a run, one a row."""

from pathlib import Path

import pandas as pd

from giftexchange import files
from giftexchange.check.rows import Check
from giftexchange.errors import UserError


def write(path: Path, checks: list[Check]) -> None:
    frame = pd.DataFrame(checks, columns=list(Check._fields))
    frame.attrs = {"format": "giftexchange checks", "format_version": 1}
    with files.replacing(path) as scratch:
        frame.to_parquet(scratch, index=False)


def read(path: Path) -> pd.DataFrame:
    try:
        return pd.read_parquet(path, columns=list(Check._fields))
    except (ValueError, OSError):
        raise UserError(f"{path}: it is truncated or damaged. Delete it and run again.") from None
