"""Which names are the user's rules, and which target is suggested for a mistyped one."""

from pathlib import Path

import pytest

from giftexchange import layout
from giftexchange.run import unknown_targets, user_rules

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
        ("results/arrays/cuts", "cuts"),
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


@pytest.mark.parametrize(
    ("use", "names"),
    [
        ("use rule * from other", {"arrays"}),
        ("use rule * from other as other_*", {"other_arrays"}),
        ("use rule * from other as *_other", {"arrays_other"}),
        ("use rule * from other exclude arrays", set()),
        ("use rule arrays from other", {"arrays"}),
        ("use rule arrays from other as other_arrays", {"other_arrays"}),
        ("use rule plots from other", set()),
        ("use rule plots from other as arrays with:", {"arrays"}),
        ("", set()),
    ],
)
def test_a_rule_of_a_module_counts_under_the_name_that_it_is_imported_by(tmp_path, use, names):
    (tmp_path / "other.smk").write_text("rule arrays:\n shell: ''\nrule plots:\n shell: ''\n")
    snakefile = tmp_path / "Snakefile"
    snakefile.write_text(f"module other:\n snakefile: 'other.smk'\n{use}\n")
    candidates = ["arrays", "other_arrays", "arrays_other"]
    assert {name for name in candidates if user_rules.is_defined(name, snakefile)} == names


def test_a_module_without_a_literal_path_is_not_taken_for_the_next_module(tmp_path):
    (tmp_path / "other.smk").write_text("rule arrays:\n shell: ''\n")
    modules = "module first:\n snakefile: PATH\nmodule other:\n snakefile: 'other.smk'\n"
    (tmp_path / "Snakefile").write_text(f"{modules}use rule * from first\n")
    assert not user_rules.is_defined("arrays", tmp_path / "Snakefile")
