"""Assemble the documents tables.tex and formulas.tex.

Each is self-contained, so it compiles in any folder and needs no LaTeX package.
"""

import re
from collections.abc import Iterable, Iterator

from giftexchange import published, table_cells
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.paper import errata
from giftexchange.formulas.names import Formula
from giftexchange.latex import markup, paper_tables

_PREAMBLE = r"""\documentclass[a4paper]{article}
\setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}
\setlength{\textheight}{24cm}\setlength{\topmargin}{-1.5cm}
\setcounter{topnumber}{4}\setcounter{totalnumber}{5}\renewcommand{\floatpagefraction}{.8}
\makeatletter\setlength{\@fptop}{0pt}\setlength{\@fpsep}{24pt}\makeatother\raggedbottom
\begin{document}
"""
_TABLES = r"""\section*{Tables for the gift exchange problem}
$E_\sigma(n,k)$ counts the partitions of $k$ labels into $n$ blocks of size at most $\sigma+1$. Its
sum over $k$ is $G_\sigma(n)$, the number of ways that a party with $n+1$ gifts can go if they are
unwrapped in order and each may be stolen $\sigma$ times. The first eleven tables follow the
numbering of D.~Applegate and N.~J.~A.~Sloane, \emph{The Gift Exchange Problem}, arXiv:0907.0513.
Every value is computed, and what the grid does not reach is left out.
"""
_FORMULAS = r"""\section*{Long formulas for the gift exchange problem}
These continue \texttt{tables.tex}. A long number goes on in the next line.
"""
_LAST_SIGMA = 12
"""The last sigma in tables.tex. Its tables of E end at k = 13, so larger sigmas would repeat it."""

_SHORT_CHARACTERS = 1800


def tables(fragments: dict[int, str], stored: StoredArrays, formulas: dict[Formula, str]) -> str:
    """Return tables.tex: the paper's tables, tables for other sigma, errata and short formulas.

    `fragments` maps the number of each of the paper's tables to its LaTeX, and `formulas` maps each
    formula of E and G to its LaTeX.
    """
    pieces = [f"\\setcounter{{table}}{{{n - 1}}}\n{fragment}" for n, fragment in fragments.items()]
    sigmas = [sigma for sigma in stored.sigmas if sigma <= _LAST_SIGMA]
    # Tables 3 to 7 already show E for sigma = 1 to 5.
    further = [paper_tables.e_table(stored, sigma) for sigma in sigmas if not 1 <= sigma <= 5]
    short = _chosen(formulas, short=True)
    return _document(
        _TABLES,
        *pieces,
        "\\clearpage\\setcounter{table}{11}\n",
        *_section("Further values", [*_values_of_g(stored, sigmas), *further]),
        "\\clearpage\n",
        *_section(
            "Errata", ["We found these in the text of 1 July 2009.\\par\\medskip\n", _errata()]
        ),
        *_section("Formulas", ["The longer ones are in \\texttt{formulas.tex}.\n", *short]),
    )


def long_formulas(stored: StoredArrays, formulas: dict[Formula, str]) -> str:
    """Return formulas.tex: the formulas and values of G that tables.tex leaves out."""
    long = _chosen(formulas, short=False)
    values = _values_of_g(stored, [sigma for sigma in stored.sigmas if sigma > _LAST_SIGMA])
    return _document(_FORMULAS, *long, *_section("Further values", list(values)))


def _document(*pieces: str) -> str:
    return "\n".join([_PREAMBLE, *pieces, "\\end{document}\n"])


def _section(title: str, pieces: list[str]) -> list[str]:
    return [f"\\section*{{{title}}}\n", *pieces] if pieces else []


def _chosen(formulas: dict[Formula, str], *, short: bool) -> list[str]:
    """Return the formulas for tables.tex if `short`, and otherwise those for formulas.tex."""
    chosen = []
    for formula in sorted(formulas, key=lambda formula: formula.sigma):
        text = formulas[formula]
        is_short = formula.sigma <= _LAST_SIGMA and len(text) <= _SHORT_CHARACTERS
        if is_short == short:
            chosen.append(text)
    return chosen


def _values_of_g(stored: StoredArrays, sigmas: Iterable[int]) -> Iterator[str]:
    """Yield a paragraph with the first values of G for each sigma above 8, where Table 8 ends.

    These numbers can be wider than the page, so a table would not fit.
    """
    for sigma, row in table_cells.g_grid(stored, (s for s in sigmas if s > 8)).iterrows():
        lines = (markup.math(f"G_{sigma}({n}) = {value}") for n, value in row.items())
        yield markup.hanging([",\\quad ".join(lines)]) + "\\medskip\n"


def _errata() -> str:
    """Return a table of the paper's errata."""
    rows = []
    for erratum in published.paper("errata"):
        place = re.sub(r"[EG]_\d+\(.*\)", lambda match: markup.math(match[0]), erratum["place"])
        for change in errata.replacements(erratum):
            rows.append([place, *map(markup.math, change)])
            place = ""
    lines = markup.ruled(["place", "printed", "correct"], rows)
    return (
        "\\noindent{\\small\\def\\arraystretch{1.2}\\begin{tabular*}{\\linewidth}"
        f"{{@{{\\extracolsep{{\\fill}}}}lll@{{}}}}\n{lines}\\end{{tabular*}}}}\n"
    )
