"""checks.parquet: every comparison of a run, one a row."""

import json
from pathlib import Path

from giftexchange import files
from giftexchange.arrays import digits
from giftexchange.arrays.arrow import pa, pq
from giftexchange.check.comparison import Check


def write(path: Path, checks: list[Check]) -> None:
    names = [name for name in Check._fields if name != "about"]
    columns = [digits.block(getattr(check, name) for check in checks) for name in names]
    stamp = {"format": "giftexchange checks", "format_version": 1}  # pandas shows it as `attrs`.
    table = pa.Table.from_arrays(columns, names, metadata={"PANDAS_ATTRS": json.dumps(stamp)})
    with files.atomic_write(path) as scratch:
        pq.write_table(table, scratch)
