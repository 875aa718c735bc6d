"""tables.tex: one file that compiles from any folder, with nothing but LaTeX itself."""

from collections.abc import Iterator

from giftexchange import tables
from giftexchange.arrays.stored import Stored
from giftexchange.latex import markup, paper_tables

_HEAD = r"""\documentclass[a4paper]{article}
\setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}
\setlength{\textheight}{23.5cm}\setlength{\topmargin}{-1cm}
\raggedbottom
\begin{document}
\section*{Tables for the gift exchange problem}
These tables follow the numbering of D.~Applegate and N.~J.~A.~Sloane, \emph{The Gift Exchange
Problem}, arXiv:0907.0513. Every value is computed. What the grid does not reach is left out.
"""
_BOUNDS = r"""A least depth $\delta$ is the least within the bounds
$\deg c_i \le \min(\sigma, \delta-i)$
for $G$ and $\deg c_{i,j} \le \min(\sigma, j-i)$ for $E$.
"""
_TABLES_A_PAGE = 3


def text(fragments: dict[int, str], stored: Stored, formulas: list[str]) -> str:
    """Gather the paper's tables by number, the tables of further sigma, and the formulas."""
    pieces = [_HEAD]
    for number, fragment in fragments.items():
        pieces.append(f"\\setcounter{{table}}{{{number - 1}}}\n{fragment}")
    pieces.append("\\setcounter{table}{11}\n")
    pieces += _section("Further values", "", [*_further_g(stored), *_further_e(stored)])
    pieces += _section("Recurrences and asymptotic series", _BOUNDS, formulas)
    return "\n".join([*pieces, "\\end{document}\n"])


def _section(title: str, remark: str, pieces: list[str]) -> list[str]:
    head = f"\\clearpage\\section*{{{title}}}\n{remark}A long number continues on the next line.\n"
    return [head, *pieces] if pieces else []


def _further_g(stored: Stored) -> Iterator[str]:
    """These numbers can be wider than the page, so each is a paragraph."""
    for sigma in stored.sigmas:
        if sigma > 8:
            values = enumerate(tables.g_cells(stored, sigma))
            lines = (markup.math(f"G_{{{sigma}}}({n}) = {value}") for n, value in values)
            yield markup.hanging(lines) + "\\medskip\n"


def _further_e(stored: Stored) -> Iterator[str]:
    further = [sigma for sigma in stored.sigmas if not 1 <= sigma <= 5]
    for count, sigma in enumerate(further):
        page_break = "\\clearpage\n" if count and count % _TABLES_A_PAGE == 0 else ""
        yield page_break + paper_tables.e_table(stored, sigma)
