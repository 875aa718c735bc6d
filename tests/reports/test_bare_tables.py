"""The bare tables: their size, their cells, and their use in someone's own document."""

import subprocess
from pathlib import Path

import pytest

from giftexchange import E, G, layout
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.read_back.tables import Grid
from giftexchange.errors import UserError
from giftexchange.products import tables
from giftexchange.run import workflow_run
from support import SMALL, edit, need, plan_from, resolved_from, typeset, write

DOCUMENT = r"""\documentclass{article}\usepackage{graphicx,multicol}\begin{document}
\begin{table}\caption{Mine}
\resizebox{\linewidth}{!}{\input{E6.tex}}
\end{table}
\begin{multicols}{2}\noindent\resizebox{\linewidth}{!}{\input{G.tex}}\end{multicols}
\end{document}
"""


def bare(*arguments):
    """Return the bare tables of these settings, by file name, after their read-back."""
    plan = plan_from(*arguments)
    settings, stored = plan.settings, StoredArrays(part.path for part in plan.parts)
    write(*plan.parts)
    grid = Grid(settings.sigmas, settings.n_max, settings.last_row)
    texts, checks = tables.build_bare(settings.table_sizes, grid, stored)
    assert [check.status for check in checks] == ["agrees"] * len(plan.bare_tables)
    return {path.name: texts[path] for path in plan.bare_tables}


def numbers(text):
    lines = text.partition("\\hline\n")[2].split(" \\\\\n")[:-1]
    return [[int(cell) for cell in line.split(" & ")[1:]] for line in lines]


def test_the_settings_give_the_size(folder):
    sizes = "e_table_n_max=11", "e_table_k_max=19", "g_table_n_max=7"
    texts = bare("sigma=6,13", "n_max=12", *sizes)
    assert numbers(texts["E6.tex"]) == [[E(6, n, k) for k in range(20)] for n in range(12)]
    assert numbers(texts["G.tex"]) == [[G(sigma, n) for n in range(8)] for sigma in (6, 13)]
    assert "$G_{13}(n)$" in texts["G.tex"]


def test_a_table_ends_with_the_stored_array(folder):
    texts = bare("sigma=0", "n_max=1", "triangle_n_max=0", "e_table_k_max=0")
    assert (numbers(texts["E0.tex"]), numbers(texts["G.tex"])) == ([[1]], [[1, 1]])


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["n_max=4"], []),
        (["n_max=4", "e_table_k_max=99", "g_table_n_max=4"], []),
        (["n_max=4", "g_table_n_max=5"], ['"n_max" to at least 5.']),
        (["e_table_n_max=126"], ['"triangle_n_max" to at least 126.']),
        (["n_max=9", "e_table_n_max=130"], ['"n_max" and "triangle_n_max" to at least 130.']),
    ],
)
def test_only_a_chosen_size_beyond_the_grid_warns(folder, arguments, advice):
    Path("config.yaml").write_text((layout.ROOT / "config.yaml").read_text())
    loaded = resolved_from(*arguments)
    workflow_run.make_plan(loaded)
    assert [warning.partition("Raise ")[2] for warning in loaded.warnings] == advice


def test_a_size_has_a_limit(folder):
    with pytest.raises(UserError, match=r'"e_table_k_max": 201 is too large. Use at most 200'):
        plan_from("e_table_k_max=201")


def test_they_fit_into_a_users_document(folder):
    for name, text in bare("sigma=6,13", "n_max=12", "e_table_k_max=19").items():
        Path(name).write_text(text)
    assert not typeset(folder, DOCUMENT)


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


def test_they_are_rewritten_and_set_aside_like_other_results(project):
    paper = project.read("tables/table3.tex")
    edit(project.results / "tables/bare/E1.tex", "\\hline", "\\hline % Mine")
    project.configure(SMALL.replace("[1, 2]", "1") + "e_table_k_max: 3\n")
    assert "results/tables/bare/E1.tex was edited. A copy" in project.succeeds()
    assert "% Mine" in project.read("set-aside/tables/bare/E1.tex")
    assert numbers(project.read("tables/bare/E1.tex"))[2] == [0, 0, 1, 3]
    assert project.read("tables/table3.tex") == paper
    assert sorted(path.name for path in project.stamps("tables/bare/*")) == ["E1.tex", "G.tex"]
    assert project.stamps("set-aside/tables/bare/E2.tex")
