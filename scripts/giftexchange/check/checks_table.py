"""Put the comparisons of a run in a DataFrame, for checks.parquet and the report's tables.

Every column is text, so that no value is rounded to a float.
"""

from pathlib import Path

import pandas as pd

from giftexchange import files
from giftexchange.arrays.arrow import pa
from giftexchange.check.comparison import STATUSES, Comparison, Group


def frame(checks: list[Comparison]) -> pd.DataFrame:
    """Return one row for each comparison, with the columns of checks.parquet."""
    table = pd.DataFrame(checks, columns=Comparison._fields, dtype=object).drop(columns="about")
    # The name of a user's file can have bytes that are not UTF-8, which Parquet cannot store.
    table = table.map(lambda text: text.encode(errors="replace").decode()).astype(str)
    table.attrs = {"format": "giftexchange checks", "format_version": 1}
    return table


def write(path: Path, table: pd.DataFrame) -> None:
    schema = pa.schema([(name, pa.large_string()) for name in table])
    with files.atomic_write(path) as scratch:
        table.to_parquet(scratch, schema=schema, index=False)


def totals(table: pd.DataFrame) -> pd.DataFrame:
    """Count the comparisons, with a row for each group and a column for each status."""
    return pd.crosstab(table["group"], table["status"]).reindex(columns=STATUSES, fill_value=0)


def ratios(table: pd.DataFrame) -> pd.DataFrame:
    """Tabulate G(n) divided by the asymptotic formula of the paper's Theorem 4.

    The result has a row for each sigma and a column for each n.
    """
    rows = table[table["group"] == Group.PAPER_RATIOS.value]
    keys = rows["place"].str.extract(r"^Theorem 4.* σ = (?P<sigma>\d+), n = (?P<n>\d+)$").dropna()
    return (
        keys.astype(int).join(rows["computed"]).pivot(index="sigma", columns="n", values="computed")
    )
