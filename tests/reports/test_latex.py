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


@pytest.mark.parametrize(
    ("number", "array", "row_sums", "column_sums"),
    [
        (3, "A001498, A122848, A144299, A144331", "A001515", "A000085"),
        (4, "A144385, A144399, A144402, A144417", "A144416", "A001680"),
        (5, "A144643, A144644, A144645", "A144508", "A001681"),
        (6, r"A151338, A151509, A151510$^{\dagger}$", "A144509", "A110038"),
        (7, "A151359, A151511, A151512", "A149187", "A148092"),
    ],
)
def test_the_captions_of_e_name_the_oeis_entries(default_run, number, array, row_sums, column_sums):
    sentence = (
        f"In the OEIS, the array is in {array}; its row sums are in {row_sums}; "
        f"its column sums are in {column_sums}."
    )
    assert sentence in default_run.read(f"tables/table{number}.tex")


def test_the_caption_of_g_names_the_oeis_entries(default_run):
    sentence = (
        "In the OEIS, the array is in A144510, A144512; "
        r"the rows $\sigma = 1, 2, 3, 4, 5, 6, 7, 8$ "
        "are in A001515, A144416, A144508, A144509, A149187, A281358, A281359, A281360; "
        "the columns $n = 2, 3, 4, 5$ are in A048775, A144511, A144662, A147984."
    )
    assert sentence in default_run.read("tables/table8.tex")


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
    assert {path.parent.name for path in paths} >= {"recurrences", "equations", "asymptotics"}
    body = "".join(f"\\input{{{path}}}\n" for path in paths)
    assert not typeset(
        tmp_path, f"\\documentclass[{columns}]{{article}}\\begin{{document}}{body}\\end{{document}}"
    )


def test_multicols_drops_no_table(default_run, tmp_path):
    inputs = "".join(f"\\input{{{default_run.results}/tables/table{n}.tex}}" for n in range(1, 12))
    body = f"\\begin{{multicols}}{{2}}Text.{inputs}\\end{{multicols}}"
    preamble = r"\documentclass{article}\usepackage{multicol}"
    typeset(tmp_path, f"{preamble}\\begin{{document}}{body}\\end{{document}}")
    assert (tmp_path / "test.aux").read_text().count(r"\newlabel{tab:") == 11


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
