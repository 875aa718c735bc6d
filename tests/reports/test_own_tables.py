"""The setting `tables`: the window that each definition gives, bad input, sizes, and runs."""

import re
from pathlib import Path

import pytest

from giftexchange import E, G
from giftexchange.errors import UserError
from giftexchange.estimates import results
from giftexchange.estimates import tables as estimates
from support import SMALL, checked_text, edit, own_table, plan_from, typeset

pytestmark = pytest.mark.usefixtures("folder")


def grid(fields):
    """Return the rows of a grid with their headings, each as a list of texts."""
    body = checked_text(own_table(fields)).partition("\n")[2].replace("\\hline\n", "")
    return [line.split(" & ") for line in body.split(" \\\\\n")[:-1]]


def long_rows(fields):
    """Return the rows of a long table, each as its indices followed by its value."""
    text = checked_text(own_table(f"{fields}, layout: long"))
    rows = re.findall(r"^\\giftrow(.*?)\\giftdigits(.*?)\\par", text, re.M | re.S)
    return [
        (*map(int, re.findall(r"\d+", indices)), int(re.sub(r"\D", "", digits)))
        for indices, digits in rows
    ]


def test_a_grid_of_g_has_a_row_for_each_sigma():
    assert grid("array: G, sigma: [1, 2], n: [2..3, 5]") == [
        ["$n$", "2", "3", "5"],
        ["$G_{1}(n)$", "7", "37", "2431"],
        ["$G_{2}(n)$", "31", "842", "4061871"],
    ]


def test_a_grid_of_e_has_whole_rows_unless_k_is_given():
    assert grid("array: E, sigma: 1, n: 2..3") == [
        [r"$n \backslash k$", "2", "3", "4", "5", "6"],
        ["2", "1", "3", "3", "0", "0"],
        ["3", "0", "1", "6", "15", "15"],
    ]
    assert grid("array: E, sigma: 1, n: 3, k: [0, 4, 9]")[1] == ["3", "0", "6", "0"]


@pytest.mark.parametrize(
    "fields", ["array: G, sigma: 3..5, n: 1..2", "array: E, sigma: 2, n: 1..3"]
)
def test_transpose_exchanges_rows_and_columns(fields):
    turned = [list(column) for column in zip(*grid(fields), strict=True)]
    turned[0][0] = turned[0][0].replace(r"n \backslash k", r"k \backslash n")
    assert grid(f"{fields}, transpose: true") == turned


def test_a_long_table_lists_its_window_and_has_no_title():
    assert long_rows("array: G, sigma: 12, n: [7, 60]") == [(n, G(12, n)) for n in (7, 60)]
    assert long_rows("array: G, sigma: [3, 40], n: 2") == [(s, 2, G(s, 2)) for s in (3, 40)]
    assert long_rows("array: E, sigma: 1, n: 2..3, k: 0..4") == [
        (n, k, E(1, n, k)) for n, k in [(2, 2), (2, 3), (2, 4), (3, 3), (3, 4)]
    ]
    assert "values of" not in checked_text(own_table("array: G, sigma: 1, n: 1, layout: long"))


def test_tables_are_merged_by_name():
    Path("config.yaml").write_text(
        "tables: {a: {array: G, sigma: 1, n: 1}, b: {array: G, sigma: 1, n: 1, layout: long}}"
    )
    tables = plan_from("tables={b: {array: E, sigma: 2, n: 3}}").own_tables
    assert [(name, each.array, each.layout) for name, each in tables.items()] == [
        ("a", "G", "grid"),
        ("b", "E", "grid"),
    ]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("sigma: 1, n: 1", '"array" is missing'),
        ("array: G, n: 1", '"sigma" is missing'),
        ("array: G, sigma: 1", '"n" is missing'),
        ("array: H, sigma: 1, n: 1", '"array": '),
        ("array: G, sigma: 1, n: 1, layuot: long", 'Did you mean "layout"?'),
        ("array: G, sigma: 1, n: 1, title: Mine", '"title"'),
        ("array: G, sigma: 1, n: 1, layout: wide", '"layout": '),
        ("array: G, sigma: 3,5,7, n: 1", "put a list in brackets, as in [3, 5, 7]"),
        ("array: G, sigma:3, n: 1", "Put a space after the colon"),
        ("array: G, sigma: 3, n_max: 4, n: 1", "move it to the top level"),
        ("array: G, sigma: 1, n: 0-4", "Write 0..4"),
        ("array: G, sigma: 1, n: 4..0", '"n": '),
        ("array: G, sigma: 1, n: []", '"n": the list is empty'),
        ("array: G, sigma: -1, n: 1", "negative"),
        ("array: G, sigma: 1, n: 1, k: 1", '"k" does not apply to G'),
        ("array: E, sigma: 1..2, n: 1", '"sigma": a table of E has one sigma'),
        ("array: E, sigma: 1, n: 3, k: 7..9", '"k": every value in this table would be 0'),
        ("array: G, sigma: 1, n: 1, layout: long, transpose: yes", '"transpose" applies only'),
        ("array: G, sigma: 12, n: 0..40", "characters across, which is too many for TeX"),
        ("array: G, sigma: 0, n: 0..1000, transpose: yes", 'replace "transpose" by "layout: long"'),
        ("array: G, sigma: 0..1000, n: 0", 'or add "layout: long"'),
        ("array: E, sigma: 2, n: 0..100000, k: 0..6000, layout: long", "too many for TeX"),
        ("array: E, sigma: 2, n: 0..1e17, k: 0..5, layout: long", "cells"),
        ("array: G, sigma: 1, n: 30000, layout: long", "digits in one value"),
        ("array: E, sigma: 1, n: 0..1e17, layout: long", 'Narrow "n" or "k"'),
        ("array: G, sigma: 0..1e17, n: 0..1e17", "too many for TeX"),
        ("array: E, sigma: 1e17, n: 5", "too many for TeX"),
    ],
)
def test_a_bad_table_gets_one_line_that_names_it(fields, message):
    Path("config.yaml").write_text(f"tables:\n  mine: {{{fields}}}")
    with pytest.raises(UserError) as caught:
        plan_from()
    (line,) = str(caught.value).splitlines()
    assert line.startswith('config.yaml: "tables": "mine"')
    assert message in line


@pytest.mark.parametrize("name", ["../x", "a b", "é", "{n}", "-a", "x" * 81])
def test_a_name_must_suit_a_file_and_tex(name):
    Path("config.yaml").write_text(f"tables:\n  '{name}': {{array: G, sigma: 1, n: 1}}")
    with pytest.raises(UserError, match="becomes the name of its file"):
        plan_from()


def test_max_gigabytes_counts_the_tables():
    table = "tables={mine: {array: G, sigma: 9, n: 0..2000, layout: long}}"
    plan_from("sigma=1", "n_max=5", "max_gigabytes=0.06")
    with pytest.raises(UserError, match=r'"mine": it would take about .* raise "max_gigabytes"'):
        plan_from("sigma=1", "n_max=5", "max_gigabytes=0.06", table)

    small = plan_from("sigma=10..49", "n_max=200", "triangle_n_max=8").settings
    large = plan_from("sigma=10..49", "n_max=200", "triangle_n_max=8", "g_table_n_max=200").settings
    assert results.total_bytes(large, [], []) > results.total_bytes(small, [], []) + 100e6


@pytest.mark.parametrize(
    "fields",
    [
        "array: G, sigma: 12, n: 0..100, layout: long",
        "array: E, sigma: 10, n: 0..20, layout: long",
        "array: E, sigma: 2, n: 0..15",
        "array: E, sigma: 2, n: 0..3000, k: 100..150, layout: long",
        "array: G, sigma: 0..5, n: 0..30, transpose: yes",
    ],
)
def test_the_estimate_of_a_file_is_close(fields):
    table = own_table(fields)
    assert 0.8 < estimates.size(table).file_bytes / len(checked_text(table)) < 1.4


def largest_accepted(fields):
    """Return the table with the largest N that is not refused."""
    accepted, refused = 1, 10**6
    while refused - accepted > 1:
        middle = (accepted + refused) // 2
        try:
            own_table(fields.replace("N", str(middle)))
            accepted = middle
        except UserError:
            refused = middle
    return own_table(fields.replace("N", str(accepted)))


@pytest.mark.slow
@pytest.mark.parametrize(
    "fields",
    [
        "array: G, sigma: 0, n: 0..N, transpose: yes",
        "array: G, sigma: 12, n: 0..N",
        "array: G, sigma: 1, n: 0..N, transpose: yes",
        "array: E, sigma: 0, n: 0..N",
        "array: G, sigma: 1, n: N, layout: long",
    ],
)
def test_tex_can_set_the_largest_table_that_is_accepted(folder, fields):
    Path("mine.tex").write_text(checked_text(largest_accepted(fields)))
    body = r"\input{mine.tex}"
    if "long" not in fields:
        width = r"\ifdim\width>\linewidth\linewidth\else\width\fi"
        body = rf"\renewcommand{{\arraystretch}}{{1.2}}\resizebox{{{width}}}{{!}}{{{body}}}"
    preamble = r"\documentclass[12pt]{article}\usepackage{graphicx}"
    typeset(folder, rf"{preamble}\begin{{document}}{body}\end{{document}}")
    assert "Output written" in Path("test.log").read_text(errors="replace")


def test_a_table_is_made_by_its_path_alone_and_an_edit_is_kept(empty):
    path = "results/tables/own/wide.tex"
    empty.configure(SMALL + "tables: {wide: {array: G, sigma: 10..12, n: 0..10}}")
    output = empty.succeeds(path)
    assert empty.jobs_run() == ["write_own_table"]
    assert f'{path} is too large to print on a page. Give the table "wide" "layout: long"' in output
    written = empty.read("tables/own/wide.tex")

    edit(empty.root / path, "\\hline", "\\hline % Mine")
    assert f"{path} was edited. A copy" in empty.succeeds(path)
    assert empty.read("tables/own/wide.tex") == written
    assert "% Mine" in empty.read("set-aside/tables/own/wide.tex")
    assert 'Add it under "tables"' in empty.fails("results/tables/own/other.tex")


def test_the_summary_names_the_setting_for_missing_formulas(empty):
    output = empty.succeeds("--config", "sigma=10", "n_max=5")
    assert 'For formulas of G at sigma = 10, raise "g_recurrence_sigma_max".' in output
    assert not re.search(r"\b0 (asymptotic|differential|table)", output)
