"""Build pieces of LaTeX that need no package, and that shrink or break to fit the page."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # Jobs that write b-files import this module, and pandas is slow to import.
    import pandas as pd

DAGGER = r"^{\dagger}"

_DIGITS_TOGETHER = 10
_LONGEST_SOURCE_LINE = 1000  # TeX cannot read a line of over 200,000 bytes.
_SIZES = {"small": 6, "footnotesize": 4.5, "scriptsize": 3.5, "tiny": 2}
"""The font sizes that `grid` tries in turn, each with half its gap between columns, in points."""

_TABLE_STAR_FALLBACK = (
    r"\ifcsname table*\endcsname\else"
    r"\newenvironment{table*}[1][]{\begin{table}}{\end{table}}\fi" + "\n"
)

_WORDS = [
    (r"\^(\d+|\(\d+\))", r"^{\1}"),
    (r"_(\d+)", r"_{\1}"),
    (r"\b(eta|sigma|phi)(?![a-z])", r"\\\1 "),
    (r"\b(for|and)\b", r"\\mbox{ \1 }"),
    (r"\bA\d{6}\b", r"\\mathrm{\g<0>}"),
    (r"<=", r"\\le "),
    (r">=", r"\\ge "),
    (r"\*", r"\\,"),
]


def symbols(plain: str) -> str:
    r"""Turn a formula in plain text into LaTeX's math mode.

    >>> print(symbols("3*n^12*phi_2"))
    3\,n^{12}\,\phi _{2}
    """
    for pattern, replacement in _WORDS:
        plain = re.sub(pattern, replacement, plain)
    return plain


def breakable(digits: str) -> str:
    """Allow a long number in math mode to break across lines after every ten digits.

    Each group of digits also gets its own line in the LaTeX source.
    """
    if len(digits) <= 2 * _DIGITS_TOGETHER:
        return digits
    runs = range(0, len(digits), _DIGITS_TOGETHER)
    return "\\allowbreak\n".join(digits[i : i + _DIGITS_TOGETHER] for i in runs)


def math(plain: str) -> str:
    r"""Typeset a formula so that it can break across lines.

    >>> print(math("+ 3*n^12"))
    ${}+ 3\,n^{12}$
    """
    text = re.sub(r"\d+", lambda match: breakable(match[0]), symbols(plain))
    text = text.replace(r")\,", r")\,\allowbreak ").replace(")/", r")/\allowbreak ")
    return f"${{}}{text}$" if plain.startswith(("+", "-", "=")) else f"${text}$"


def hanging(paragraphs: Iterable[str]) -> str:
    """Typeset each paragraph ragged right, with its continuation lines indented."""
    body = "".join(f"\\hangindent=3em {paragraph}\\par\n" for paragraph in paragraphs)
    return f"\\begingroup\\par\\raggedright\\small\n{body}\\endgroup\n"


def table(label: str, caption: str, body: str) -> str:
    """Wrap `body` in a floating table with a caption and a label.

    The float is `table*`, which spans both columns of a two-column page. `multicols` would drop a
    plain `table`. Some classes, such as Beamer, lack `table*`, so a fallback is defined.
    """
    return (
        f"{_TABLE_STAR_FALLBACK}\\begin{{table*}}[!htbp]\n"
        f"\\caption{{{caption}}}\\label{{tab:{label}}}\n\\medskip\n"
        f"{body}\\end{{table*}}\n"
    )


def ruled(header: list[str], rows: Iterable[list[str]]) -> str:
    """Typeset a table's header and rows, with a rule above, between and below them.

    latexdiff breaks such a table when its size changes, because it puts its own commands in front
    of those rules. So `grid_tables` uses a plain \\hline instead.
    """
    heads = source_of_row(header)
    lines = "".join(source_of_row(row) + " \\\\\n" for row in rows)
    return (
        f"\\noalign{{\\hrule height .8pt\\vskip 2pt}}\n{heads} \\\\[2pt]\n\\hline\n"
        f"\\noalign{{\\vskip 3pt}}{lines}\\noalign{{\\vskip 2pt\\hrule height .8pt}}\n"
    )


def source_of_row(cells: list[str]) -> str:
    """Join the cells of a row. If that line would be too long, give each cell lines of its own.

    A long number is split by a comment sign and a line end, which TeX reads as nothing.
    """
    line = " & ".join(cells)
    if len(line) <= _LONGEST_SOURCE_LINE:
        return line
    split_cells = [re.sub(r"(\d{100})(?=\d)", "\\1%\n", cell) for cell in cells]
    return "\n& ".join(split_cells)


def _header_and_rows(corner: str, cells: "pd.DataFrame") -> tuple[list[str], list[list[str]]]:
    """Split a DataFrame into texts. Its index becomes the first column, headed by `corner`."""
    return [corner, *map(str, cells.columns)], [[*map(str, row)] for row in cells.itertuples()]


def grid(corner: str, cells: "pd.DataFrame", align: str = "r") -> str:
    """Typeset a DataFrame as a centred array of math cells, in the largest font that fits the line.

    `corner` is the heading of the index, and `align` is the LaTeX alignment of the other columns.

    The LaTeX defines the array as a macro, and typesets that into box 0. While the box is wider
    than the line, it tries again with the next smaller font.
    """
    first, *smaller = (
        f"\\setbox0=\\hbox{{\\{size}\\arraycolsep={space}pt\\giftgrid}}"
        for size, space in _SIZES.items()
    )
    tries = "".join(f"\\ifdim\\wd0>\\linewidth {attempt}\\fi\n" for attempt in smaller)
    lines = ruled(*_header_and_rows(corner, cells))
    array = f"\\begin{{array}}{{l{align * len(cells.columns)}}}\n{lines}\\end{{array}}"
    return (
        f"\\def\\arraystretch{{1.2}}\\def\\giftgrid{{${array}$}}\n"
        f"{first}\n{tries}\\centerline{{\\box0}}\n"
    )
