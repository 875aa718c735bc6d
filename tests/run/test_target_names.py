"""Which target is suggested for a mistyped one."""

from pathlib import Path

import pytest

from giftexchange import layout
from giftexchange.run import unknown_targets

RULES = ["all", "arrays", "bfiles", "tables", "A144416", "a144416", "mine"]
PATHS = [
    layout.ARRAYS / "G/sigma002_n00000-00020.parquet",
    layout.CUTS / "B_1.parquet",
    layout.BFILES / "b144416.txt",
    layout.table(3),
    layout.table(8),
    layout.BARE_G_TABLE,
    *layout.REPORTS,
]


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [
        ("G10", "arrays --config sigma=10"),
        ("G2", "arrays"),
        ("array", "arrays"),
        ("results/arrays/cuts", "bfiles"),
        ("results/bfiles/A144416.txt", "results/bfiles/b144416.txt"),
        ("Tables", "tables"),
        ("mien", "mine"),
        ("table3", "results/tables/table3.tex"),
        ("b144416.txt", "results/bfiles/b144416.txt"),
        ("results/index.htm", "results/index.html"),
        ("results/arrays/G", "arrays"),
        ("results/tables/bare", "tables"),
        (f"{Path.cwd()}/results/bfiles", "bfiles"),
        ("results", "all"),
    ],
    ids=lambda text: Path(text).name,
)
def test_the_nearest_real_target_is_suggested(typed, nearest):
    advice = unknown_targets.advice(typed, RULES, PATHS)
    assert advice == f'there is no such target. Did you mean "{nearest}"?'
