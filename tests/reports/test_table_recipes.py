"""The manual's config and its LaTeX recipes, compiled into a paper."""

import re
import subprocess
from pathlib import Path

import pytest

from giftexchange import E, G
from support import ROOT, checked_text, need, plan_from, typeset

MANUAL = (ROOT / "docs/tables.md").read_text()
(CONFIG,) = re.findall(r"^```yaml\n(.*?)^```", MANUAL, re.M | re.S)
FLOAT, DEFINITION, LONG = re.findall(r"^```latex\n(.*?)^```", MANUAL, re.M | re.S)
CLASSES = {
    "amsart": r"\documentclass{amsart}",
    "two columns": r"\documentclass[twocolumn]{article}",
}

on_each_class = pytest.mark.parametrize("document_class", CLASSES.values(), ids=CLASSES)


@pytest.fixture(autouse=True)
def _tables(folder):
    Path("config.yaml").write_text(CONFIG)
    for table in plan_from().own_tables.values():
        table.path.parent.mkdir(parents=True, exist_ok=True)
        table.path.write_text(checked_text(table))


def printed(document_class, body):
    """Compile a paper twice, for its references, and return its text."""
    preamble = rf"{document_class}\usepackage{{graphicx}}\pagestyle{{empty}}{DEFINITION}"
    for _ in range(2):
        assert not typeset(Path(), rf"{preamble}\begin{{document}}{body}\end{{document}}")
    return subprocess.check_output([need("pdftotext"), "-raw", "test.pdf", "-"], text=True)


def digits(*values):
    return re.sub(r"\D", "", "".join(map(str, values)))


@on_each_class
def test_the_three_tables_have_numbers_references_and_every_digit(document_class):
    references = r"See \ref{tab:small}, \ref{tab:twelve} and \ref{tab:rows}." + "\n\n"
    rows = LONG.replace("twelve", "rows")
    text = printed(document_class, references + FLOAT + r"\clearpage" + LONG + rows)
    assert "See 1, 2 and 3." in text
    assert re.findall(r"Table (\d)", text) == ["1", "2", "3"]

    small = [digits(sigma, *(G(sigma, n) for n in range(5))) for sigma in (10, 11, 12)]
    twelve = [digits(n, G(12, n)) for n in range(41)]
    rows = [digits(n, k, E(10, n, k)) for n in range(7) for k in range(n, 11 * n + 1)]
    for table in (small, twelve, rows):
        assert "".join(table) in digits(text)


@on_each_class
@pytest.mark.parametrize("before_input", ["", "\n"], ids=["as shown", "after an empty line"])
def test_a_caption_never_ends_a_page_alone(document_class, before_input):
    table = LONG.replace("\\input", before_input + "\\input")
    Path("config.yaml").write_text(CONFIG.replace("0..40", "0..4"))
    short = plan_from().own_tables["twelve"]
    short.path.write_text(checked_text(short))
    # Each trial leaves a little more room at the foot of the page's last column.
    skip_a_column = r"\if@twocolumn\null\newpage\fi"
    trials = [
        rf"\makeatletter{skip_a_column}\makeatother"
        rf"\noindent\rule{{0pt}}{{\dimexpr\textheight-{room}pt}}Text.{table}\clearpage"
        for room in range(10, 150, 4)
    ]
    pages = printed(document_class, "".join(trials)).split("\f")
    with_caption = [page for page in pages if "number of games" in page]
    assert len(with_caption) == len(trials)
    assert all("\n0 1\n" in page for page in with_caption)
    assert {"Text." in page for page in with_caption} == {True, False}
