"""checks.parquet: every comparison of a run, one a row."""

from pathlib import Path

import pandas as pd

from giftexchange import files
from giftexchange.check.comparison import Check


def write(path: Path, checks: list[Check]) -> None:
    frame = pd.DataFrame(checks, columns=list(Check._fields)).drop(columns="about")
    frame.attrs = {"format": "giftexchange checks", "format_version": 1}
    with files.replacing(path) as scratch:
        frame.to_parquet(scratch, index=False)
