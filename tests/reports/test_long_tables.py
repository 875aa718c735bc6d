"""The long tables: their values, their read-back, and their use in someone's own document."""

import re
import subprocess
from pathlib import Path

import pytest
from gmpy2 import mpz

from giftexchange import E, G
from giftexchange.check.read_back import ReadBackError, long_tables
from support import checked_text, need, own_table, plan_from, sized_tables, typeset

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
    for indices, digits in re.findall(r"^\\giftrow(.*?)\\giftdigits(.*?)\\par", text, re.M | re.S):
        found[tuple(map(int, re.findall(r"\d+", indices)))] = mpz(re.sub(r"\D", "", digits))
    return found


def test_the_settings_give_the_size_and_zeros_are_left_out(folder):
    texts = sized_tables("long", "sigma=0,12", "n_max=9", "e_table_k_max=30", "g_table_n_max=7")
    for sigma in (0, 12):
        cells = {(n, k): E(sigma, n, k) for n in range(9) for k in range(31)}
        assert values(texts[f"E{sigma}.tex"]) == {key: v for key, v in cells.items() if v}
        assert values(texts[f"G{sigma}.tex"]) == {(n,): G(sigma, n) for n in range(8)}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("20058 286 ", "20058 287 "),
        ("20058 286 ", "2005 8286 "),
        (r"\giftdigits 13 ", r"\giftdigits 013 "),
        (r"\giftindex{3}", r"\giftindex{4}"),
        (r"\giftrow{\giftindex{1}}\giftdigits 13 .\par" + "\n", ""),
        (r"\giftdigits 13 .\par" + "\n", r"\giftdigits 13 .\par" + "\n7"),
        (r"$n \le 3$", r"$n \le 4$"),
        (r"}$G_{12}(n)$", r"}$G_{11}(n)$"),
        (r"\ifnum\dimen4<", r"\ifnum\dimen4<1"),
        (r"\endgroup", ""),
    ],
)
def test_the_read_back_finds_each_mistake(folder, old, new):
    tables = plan_from("sigma=12", "n_max=3", "g_table_n_max=3").built_in_tables
    (table,) = (each for each in tables if each.path.match("long/G12.tex"))
    text = checked_text(table)
    assert old in text
    with pytest.raises(ReadBackError):
        long_tables.check(text.replace(old, new), table)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_digit_reaches_the_page_and_the_following_text_is_unchanged(folder, layout):
    sizes = "n_max=30", "e_table_n_max=4", "e_table_k_max=52", "g_table_n_max=30"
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


def printed_words(folder, fields, options=""):
    """Typeset one table, and return each word on the page with its left and right edge."""
    Path("mine.tex").write_text(checked_text(own_table(fields)))
    preamble = rf"\documentclass[{options}]{{article}}\pagestyle{{empty}}"
    assert not typeset(folder, preamble + r"\begin{document}\input{mine.tex}\end{document}")
    boxes = subprocess.check_output([need("pdftotext"), "-bbox", "test.pdf", "-"], text=True)
    words = re.findall(r'<word xMin="(.*?)".*?xMax="(.*?)".*?>(.*?)</word>', boxes)
    return [(word, float(left), float(right)) for left, right, word in words]


@pytest.mark.parametrize(
    ("options", "n", "wraps"),
    [("", "0..5", False), ("twocolumn", "0..4", False), ("twocolumn", "0..5", True), ("", 9, True)],
)
def test_the_note_appears_only_if_a_number_wraps(folder, options, n, wraps):
    fields = f"array: G, sigma: 12, n: {n}, layout: long"
    words = [word for word, _, _ in printed_words(folder, fields, options)]
    assert ("backslash" in words) == wraps
    assert any(word.endswith("\\") for word in words) == wraps


def test_a_value_has_no_gap_that_looks_like_another_column(folder):
    fields = "array: E, sigma: 10, n: 2, k: 19, layout: long"
    words = [word for word, _, _ in printed_words(folder, fields)]
    assert words[-3:] == ["2", "19", "167960"]


def test_no_line_sticks_out_past_the_others(folder):
    words = printed_words(folder, "array: G, sigma: 12, n: 8..30, layout: long")
    full_lines = {round(right) for word, _, right in words if word.endswith("\\")}
    last_lines = [right for word, _, right in words if word.isdigit()]
    assert len(full_lines) == 1
    assert max(last_lines) < min(full_lines)
