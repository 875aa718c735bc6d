"""Put the comparisons of a run in a DataFrame, for checks.parquet and the report's tables.

Every column of checks.parquet is text, so that no value is rounded to a float.
"""

from pathlib import Path

import pandas as pd

from giftexchange import files
from giftexchange.arrays.arrow import pa
from giftexchange.check.comparison import NOT_COVERED, STATUSES, Comparison, Group

_SAVED_COLUMNS = ["group", "place", "status", "method", "expected", "computed", "detail"]
_TABULATED_CLAIM = "Theorem 4"


def frame(checks: list[Comparison]) -> pd.DataFrame:
    """Return a table with a row for each comparison and a column for each of its fields."""
    table = pd.DataFrame(checks, columns=Comparison._fields, dtype=object)
    table[_SAVED_COLUMNS] = table[_SAVED_COLUMNS].map(_valid_utf8).astype(str)
    return table


def _valid_utf8(text: str) -> str:
    """Replace each surrogate with "?", because Parquet cannot store one.

    Python puts a surrogate into a file's name for each byte that is not UTF-8.
    """
    return text.encode(errors="replace").decode()


def write(path: Path, table: pd.DataFrame) -> None:
    """Save a table from `frame` as checks.parquet, which has only some of its columns."""
    saved = table[_SAVED_COLUMNS]
    saved.attrs = {"format": "giftexchange checks", "format_version": 1}
    schema = pa.schema([(name, pa.large_string()) for name in _SAVED_COLUMNS])
    with files.atomic_write(path) as scratch:
        saved.to_parquet(scratch, schema=schema, index=False)


def totals(table: pd.DataFrame) -> pd.DataFrame:
    """Count the comparisons, with a row for each group and a column for each status."""
    return pd.crosstab(table["group"], table["status"]).reindex(columns=STATUSES, fill_value=0)


def not_covered(table: pd.DataFrame) -> "pd.Series[int]":
    """Count the comparisons that are not covered, by their reason, the commonest first."""
    counts = table[table["status"] == NOT_COVERED].groupby("detail").size()
    return counts.sort_values(ascending=False, kind="stable")


def ratios(table: pd.DataFrame) -> pd.DataFrame:
    """Tabulate G(n) divided by the asymptotic formula of the paper's Theorem 4.

    The result has a row for each sigma and a column for each n.
    """
    rows = table[table["group"] == Group.PAPER_RATIOS.value]
    rows = rows[rows["source"].str.startswith(_TABULATED_CLAIM)]
    rows = rows.astype({"sigma": int, "n": int})
    return rows.pivot(index="sigma", columns="n", values="computed")
