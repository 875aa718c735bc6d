"""The long tables: their values, their read-back, and their use in someone's own document."""

import re
import subprocess
from pathlib import Path

import pytest
from gmpy2 import mpz

from giftexchange import E, G
from giftexchange.check.read_back import ReadBackError, long_tables
from giftexchange.check.read_back.tables import Grid
from giftexchange.config.settings import TableSizes
from support import need, sized_tables, typeset

LAYOUTS = {
    "one column": ("", "%s"),
    "two columns": ("twocolumn", "%s"),
    "multicols": ("twoside", r"\begin{multicols}{3}%s\end{multicols}"),
    "a list": ("12pt", r"\begin{itemize}\item Mine %s\end{itemize}"),
}
STATE = (
    r"\typeout{STATE \the\leftskip \the\rightskip \the\parskip \the\parfillskip \the\baselineskip "
    r"\the\hyphenpenalty \the\interlinepenalty \the\font \the\currentgrouplevel \meaning\giftrow}"
)


def values(text):
    """Return {(n,) or (n, k): value} from the source of a long table."""
    found = {}
    for indices, digits in re.findall(r"^\\giftrow(.*?)\\giftfirst(.*?)\\par", text, re.M | re.S):
        found[tuple(map(int, re.findall(r"\d+", indices)))] = mpz(re.sub(r"\D", "", digits))
    return found


def test_the_settings_give_the_size_and_zeros_are_left_out(folder):
    texts = sized_tables("long", "sigma=0,12", "n_max=9", "e_table_k_max=30", "g_table_n_max=7")
    for sigma in (0, 12):
        cells = {(n, k): E(sigma, n, k) for n in range(9) for k in range(31)}
        assert values(texts[f"E{sigma}.tex"]) == {key: v for key, v in cells.items() if v}
        assert values(texts[f"G{sigma}.tex"]) == {(n,): G(sigma, n) for n in range(8)}


def test_a_table_ends_with_the_stored_array(folder):
    texts = sized_tables("long", "sigma=3", "n_max=1", "triangle_n_max=0", "e_table_k_max=0")
    assert (values(texts["E3.tex"]), values(texts["G3.tex"])) == ({(0, 0): 1}, {(0,): 1, (1,): 4})


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("58286", "58287"),
        (r"\giftfirst{200}\giftbreak 58286", r"\giftfirst{2005}\giftbreak 8286"),
        (r"\giftfirst{13}", r"\giftfirst{013}"),
        (r"\giftindex{3}", r"\giftindex{4}"),
        (r"\giftrow{\giftindex{1}}\giftfirst{13}\par" + "\n", ""),
        (r"\giftfirst{13}\par" + "\n", r"\giftfirst{13}\par" + "\n7"),
        (r"$n \le 3$", r"$n \le 4$"),
        (r"}$G_{12}(n)$", r"}$G_{11}(n)$"),
        (r"\endgroup", ""),
    ],
)
def test_the_read_back_finds_each_mistake(folder, old, new):
    text = sized_tables("long", "sigma=12", "n_max=3")["G12.tex"]
    assert old in text
    with pytest.raises(ReadBackError):
        long_tables.check(text.replace(old, new), "G12.tex", TableSizes(8, 13, 5), Grid([12], 3, 3))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_digit_reaches_the_page_and_the_following_text_is_unchanged(folder, layout):
    sizes = "n_max=30", "triangle_n_max=4", "e_table_k_max=52", "g_table_n_max=30"
    texts = sized_tables("long", "sigma=12", *sizes)
    for name, text in texts.items():
        Path(name).write_text(text)
    options, surroundings = LAYOUTS[layout]
    body = surroundings % rf"{STATE}\input{{E12.tex}}\input{{G12.tex}}{STATE}"
    package = r"\usepackage{multicol}" if layout == "multicols" else ""
    preamble = rf"\documentclass[{options}]{{article}}{package}\pagestyle{{empty}}"
    assert not typeset(folder, rf"{preamble}\begin{{document}}{body}\end{{document}}")

    log = Path("test.log").read_text().replace("\n", "")
    before, after = re.findall("STATE.*?undefined", log)
    assert before == after
    command = [need("pdftotext"), "-raw", "test.pdf", "-"]
    printed = re.sub(r"\D", "", subprocess.check_output(command, text=True))
    e_rows = [f"{n}{k}{E(12, n, k)}" for n in range(5) for k in range(n, 13 * n + 1)]
    g_rows = [f"{n}{G(12, n)}" for n in range(31)]
    # Each table starts with the digits of its title and of its headings.
    assert printed == "".join(["12 4 52 12", *e_rows, "12 30 12", *g_rows]).replace(" ", "")


def test_the_source_lines_of_every_table_are_short(folder):
    sizes = "sigma=9", "n_max=200", "triangle_n_max=8", "g_table_n_max=200", "e_table_k_max=200"
    for kind in ("bare", "long"):
        lines = "".join(sized_tables(kind, *sizes).values()).splitlines()
        assert len(lines) > 2000 and max(map(len, lines)) <= 1010
