"""The tables say what they should, and fit the page."""

import re
from fractions import Fraction

import pytest

from giftexchange import published
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.latex import document
from support import need, overflows, typeset, write


def pages(log):
    return int(re.search(r"\((\d+)\s+pages?,", log.read_text(errors="replace"))[1])


def test_tables_3_to_8_are_the_papers_but_for_the_marked_cell(default_run):
    tables, differences = published.paper("tables"), []
    for table in [*tables["E"], tables["G"]]:
        text = (default_run.results / f"tables/table{table['table']}.tex").read_text()
        lines = text.partition("\\hline\n")[2].split(" \\\\\n")[:-1]
        for line, printed in zip(lines, table["rows"].values(), strict=True):
            pairs = zip(line.split(" & ")[1:], map(str, printed), strict=True)
            differences += [pair for pair in pairs if pair[0] != pair[1]]
    assert differences == [(r"270270^{\dagger}", "945945")]


def test_the_captions_name_the_oeis_entries(default_run):
    assert r"A151338, A151509, A151510$^{\dagger}$; " in default_run.read("tables/table6.tex")
    assert "A189886" not in default_run.read("tables/table4.tex")
    columns = "the columns $n = 2, 3, 4, 5$ are in A048775, A144511, A144662, A147984."
    assert columns in default_run.read("tables/table8.tex")


def test_tables_9_and_10_are_the_papers_but_for_the_factor(default_run):
    point = {"n": Fraction(101), "eta": Fraction(1009), "z": Fraction(10007)}
    for i, factor in ((1, 1), (2, 4 * (point["eta"] - point["n"] + 1))):
        text = (default_run.results / f"tables/table{8 + i}.tex").read_text()
        formula = text.rpartition(" = ")[2].partition(r"\endgroup")[0]
        formula = formula.replace(r"\,", "*").replace(r"\eta", "eta")
        formula = re.sub(r"\\[a-z]+(=3em)?|[${}\n]", "", formula)
        printed = published.paper("definitions")[f"phi_{i}"]
        ours, theirs = (eval(f.replace("^", "**"), dict(point)) for f in (formula, printed))
        assert ours == factor * theirs


def test_the_pdf_target(default_run):
    need("pdflatex")
    default_run.succeeds("pdf")
    assert pages(default_run.results / "logs/pdflatex/tables.log") <= 12
    assert not overflows(default_run.results / "logs/pdflatex/formulas.log")
    assert (default_run.results / "tables/tables.pdf").read_bytes().startswith(b"%PDF")
    assert not overflows(default_run.results / "logs/pdflatex/tables.log")
    for path in default_run.results.glob("tables/*.pdf"):
        path.unlink()


@pytest.mark.parametrize("columns", ["onecolumn", "twocolumn"])
def test_fragments_fit_a_plain_article(default_run, tmp_path, columns):
    paths = [default_run.results / f"tables/table{n}.tex" for n in range(1, 12)]
    paths += [
        *default_run.results.glob("recurrences/*.tex"),
        *default_run.results.glob("equations/*.tex"),
        *default_run.results.glob("asym*/*.tex"),
    ]
    body = "".join(f"\\input{{{path}}}\n" for path in paths)
    assert not typeset(
        tmp_path, f"\\documentclass[{columns}]{{article}}\\begin{{document}}{body}\\end{{document}}"
    )


def test_fragments_compile_in_beamer_frames(default_run, tmp_path):
    inputs = (f"\\input{{{default_run.results}/tables/table{n}.tex}}" for n in range(1, 12))
    frames = "".join(f"\\begin{{frame}}{each}\\end{{frame}}\n" for each in inputs)
    typeset(tmp_path, f"\\documentclass{{beamer}}\\begin{{document}}{frames}\\end{{document}}")
    assert pages(tmp_path / "test.log") == 11


def test_wide_numbers_and_many_tables_fit(folder):
    parts = [Part(array, sigma, 0, 8) for array in "EG" for sigma in [*range(9, 40), 200]]
    write(*parts)
    stored = StoredArrays(part.path for part in parts)
    assert not typeset(folder, document.tables({}, stored, {}))
    assert pages(folder / "test.log") <= 4
    text = document.long_formulas(stored, {})
    assert "G_{200}(5)" in text
    assert not typeset(folder, text)
