"""The bare tables: their size, their cells, and their use in someone's own document."""

import subprocess
from pathlib import Path

import pytest

from giftexchange import E, G
from giftexchange.errors import UserError
from giftexchange.latex import measuring
from support import SMALL, edit, need, plan_from, sized_tables, typeset

DOCUMENT = r"""\documentclass{article}\usepackage{graphicx,multicol}\begin{document}
\begin{table}\caption{Mine}
\resizebox{\linewidth}{!}{\input{E6.tex}}
\end{table}
\begin{multicols}{2}\noindent\resizebox{\linewidth}{!}{\input{G.tex}}\end{multicols}
\end{document}
"""


def bare(*arguments):
    return sized_tables("bare", *arguments)


def numbers(text):
    lines = text.partition("\\hline\n")[2].split(" \\\\\n")[:-1]
    return [[int(cell) for cell in line.split(" & ")[1:]] for line in lines]


def test_the_settings_give_the_size(folder):
    sizes = "e_table_n_max=11", "e_table_k_max=19", "g_table_n_max=7"
    texts = bare("sigma=6,13", "n_max=12", *sizes)
    assert numbers(texts["E6.tex"]) == [[E(6, n, k) for k in range(20)] for n in range(12)]
    assert numbers(texts["G.tex"]) == [[G(sigma, n) for n in range(8)] for sigma in (6, 13)]
    assert "$G_{13}(n)$" in texts["G.tex"]


def test_a_table_goes_beyond_the_stored_arrays(folder):
    texts = bare("sigma=0", "n_max=1", "triangle_n_max=0", "e_table_n_max=1", "e_table_k_max=1")
    assert (numbers(texts["E0.tex"]), numbers(texts["G.tex"])) == ([[1, 0], [0, 1]], [[1] * 6])


def test_a_size_has_a_limit(folder):
    with pytest.raises(UserError, match=r'"e_table_k_max": 201 is too large. Use at most 200'):
        plan_from("e_table_k_max=201")


def test_they_fit_into_a_users_document(folder):
    for name, text in bare("sigma=6,13", "n_max=12", "e_table_k_max=19").items():
        Path(name).write_text(text)
    assert not typeset(folder, DOCUMENT)


@pytest.mark.parametrize(
    ("settings", "name", "is_printable"),
    [
        ("sigma=0..9", "G.tex", True),
        ("sigma=9", "E9.tex", True),
        ("sigma=6 e_table_n_max=11 e_table_k_max=17", "E6.tex", True),
        ("sigma=6 e_table_n_max=11 e_table_k_max=19", "E6.tex", False),
        ("sigma=10..12 g_table_n_max=10", "G.tex", False),
        ("sigma=1 n_max=60 e_table_n_max=43", "E1.tex", True),
        ("sigma=1 n_max=60 e_table_n_max=45", "E1.tex", False),
    ],
)
def test_the_estimate_of_what_prints_agrees_with_latex(folder, settings, name, is_printable):
    n_max = [] if "n_max=60" in settings else ["n_max=12"]
    text = bare(*n_max, *settings.split())[name]
    Path(name).write_text(text)
    assert measuring.is_printable(Path(name)) == is_printable
    measure = r"\typeout{\ifdim\wd0>2\linewidth NO\fi\ifdim2\ht0>\textheight NO\fi PRINTS}"
    body = rf"\setbox0=\hbox{{{text}}}{measure}"
    typeset(folder, rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
    assert ("\nPRINTS" in Path("test.log").read_text()) == is_printable


def test_a_row_on_several_source_lines_has_the_same_width(folder):
    text = bare("sigma=12", "n_max=15", "g_table_n_max=15")["G.tex"]
    on_one_line = text.replace("%\n", "").replace("\n& ", " & ")
    assert "%\n" in text
    boxes = rf"\setbox0=\hbox{{{text}}}\setbox2=\hbox{{{on_one_line}}}"
    body = boxes + r"\typeout{\ifdim\wd0=\wd2 SAME\fi}"
    typeset(folder, rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
    assert "\nSAME" in Path("test.log").read_text()


@pytest.mark.parametrize("order", [1, -1])
def test_latexdiff_shows_a_change_of_size(folder, order):
    small = bare("sigma=1,6", "n_max=12")
    large = bare("sigma=0,6,13", "n_max=12", "e_table_n_max=11", "e_table_k_max=19")
    for version, texts in zip(["old.tex", "new.tex"][::order], (small, large), strict=True):
        Path(version).write_text(
            r"\documentclass{article}\usepackage{graphicx}\begin{document}"
            f"\\begin{{table}}\n{texts['E6.tex']}\\end{{table}}\n{texts['G.tex']}\\end{{document}}"
        )
    command = [need("latexdiff"), "--type=CFONT", "old.tex", "new.tex"]
    marked = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert f"{{{E(6, 11, 19)} }}" in marked or f"{{{E(6, 11, 19)}}}" in marked
    typeset(folder, marked)


def test_bare_and_long_tables_are_rewritten_like_other_results(project):
    paper = project.read("tables/table3.tex")
    edit(project.results / "tables/bare/E1.tex", "\\hline", "\\hline % Mine")
    edit(project.results / "tables/long/G1.tex", "The values", "My values")
    project.configure(SMALL.replace("[1, 2]", "1") + "e_table_k_max: 3\ng_table_n_max: 30\n")
    output = project.succeeds()
    assert "results/tables/bare/E1.tex was edited. A copy" in output
    assert "results/tables/long/G1.tex was edited. A copy" in output
    assert output.count("bare/G.tex is too large to print") == output.count("tables/long/ ") == 1
    assert "My values" in project.read("set-aside/tables/long/G1.tex")
    assert "% Mine" in project.read("set-aside/tables/bare/E1.tex")
    assert numbers(project.read("tables/bare/E1.tex"))[2] == [0, 0, 1, 3]
    assert project.read("tables/table3.tex") == paper
    assert len(project.stamps("tables/*/[EG]2.tex")) == 3  # Those of the other sigma have stayed.
