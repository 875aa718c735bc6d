r"""Typeset the long tables of E and G, which list one value after another with every digit.

A `tabular` can neither break a number nor go on to the next page, and `longtable` fails in two
columns. So each value is an ordinary paragraph, with its indices in the left margin. TeX breaks
paragraphs across lines, columns and pages, and needs no package for that.

The whole table is one TeX group, so its macros and settings end with it. The macros are:

    \giftindex{8}     one index, set flush right in its column
    \giftrow{...}     the start of a paragraph, with these indices in the margin
    \giftfirst{12}    the first digits of a value, set flush right, so that the groups line up
    \giftbreak        the gap between two groups of digits, or a backslash if the line ends there
"""

from typing import NamedTuple

import pandas as pd

_DIGITS_PER_GROUP = 5
_GROUPS_PER_SOURCE_LINE = 6

_START = r"""\par\addvspace{\bigskipamount}\begingroup\normalfont\small
\def\giftindex#1{\hphantom{000}\llap{#1}\hskip1.4em\relax}
\def\giftrow#1{\noindent\llap{#1}}
\def\giftfirst#1{\hphantom{00000}\llap{#1}}
\def\giftbreak{\discretionary{\hbox{\kern.15em$\scriptstyle\backslash$}}{}{\kern.3em}}
\hyphenpenalty=0 \doublehyphendemerits=0 \finalhyphendemerits=0 \brokenpenalty=0
\interlinepenalty=100 \advance\baselineskip by 0pt plus .3pt
\parskip=1.5pt plus 1pt \leftskip=0pt \rightskip=0pt plus 1fil \parfillskip=0pt
"""

# One box holds the title, a thick rule, the headings of the columns and a thin rule.
_HEADING = r"""\noindent\vbox{\hsize=\linewidth
\noindent %(title)s\par\kern4pt\hrule width\hsize height.8pt\kern3pt
\hbox{\strut%(indices)s%(value)s}\kern2pt\hrule}\par\nobreak
\settowidth{\leftskip}{%(indices)s}
"""

_END = r"""\nobreak\nointerlineskip\leftskip=0pt
\noindent\vbox{\kern3pt\hrule width\linewidth height.8pt}\par
\endgroup\addvspace{\bigskipamount}
"""


class _Row(NamedTuple):
    indices: tuple[int, ...]
    """(n,) for G, and (n, k) for E."""
    digits: str


def e_table(sigma: int, cells: pd.DataFrame) -> str:
    """Return the long table of E, without its zeros. `cells` is from `table_cells.e_grid`."""
    name = f"$E_{{{sigma}}}(n,k)$"
    title = rf"The nonzero values of {name} for $n \le {cells.index[-1]}$"
    title += rf" and $k \le {cells.columns[-1]}$"
    blocks = []
    for n, values in cells.iterrows():
        rows = [_Row((n, k), digits) for k, digits in values.items() if digits != "0"]
        if rows:
            blocks.append(rows)
    return _table(title, ["$n$", "$k$"], name, blocks)


def g_table(sigma: int, values: pd.Series) -> str:
    """Return the long table of G. `values` is one row of `table_cells.g_grid`."""
    name = f"$G_{{{sigma}}}(n)$"
    title = rf"The values of {name} for $n \le {values.index[-1]}$"
    rows = [_Row((n,), digits) for n, digits in values.items()]
    return _table(title, ["$n$"], name, [rows])


def _table(title: str, index_names: list[str], value_name: str, blocks: list[list[_Row]]) -> str:
    """Typeset the heading and the rows, with a small space between one block and the next."""
    heading = _HEADING % {"title": title, "indices": _indices(index_names), "value": value_name}
    typeset_blocks = ["".join(_paragraph(row) for row in rows) for rows in blocks]
    return _START + heading + "\\smallskip\n".join(typeset_blocks) + _END


def _indices(texts: list[str]) -> str:
    return "".join(f"\\giftindex{{{text}}}" for text in texts)


def _paragraph(row: _Row) -> str:
    r"""Typeset one value with its indices. The lines of the source stay short at any length.

    >>> print(_paragraph(_Row((7,), "103123135501")), end="")
    \giftrow{\giftindex{7}}\giftfirst{10}\giftbreak 31231\giftbreak 35501\par
    """
    indices = _indices([str(index) for index in row.indices])
    first_group, *later_groups = _groups(row.digits)
    pieces = [f"\\giftrow{{{indices}}}\\giftfirst{{{first_group}}}"]
    for number, group in enumerate(later_groups, 1):
        # TeX ignores a space or a line end after a command.
        separator = "\n" if number % _GROUPS_PER_SOURCE_LINE == 0 else " "
        pieces.append(f"\\giftbreak{separator}{group}")
    return "".join(pieces) + "\\par\n"


def _groups(digits: str) -> list[str]:
    """Split a number into groups of five digits, counted from the right.

    >>> _groups("1234567")
    ['12', '34567']
    """
    first_length = len(digits) % _DIGITS_PER_GROUP or _DIGITS_PER_GROUP
    groups = [digits[:first_length]]
    for start in range(first_length, len(digits), _DIGITS_PER_GROUP):
        groups.append(digits[start : start + _DIGITS_PER_GROUP])
    return groups
