r"""Typeset a long table, which lists one value after another with every digit.

A `tabular` can neither break a number nor go on to the next page, and `longtable` fails in two
columns. So each value is an ordinary paragraph, with its indices in the left margin. TeX breaks
paragraphs across lines, columns and pages, and needs no package for that.

In the source, a value is written in groups of five digits. On the page the groups have no gap
between them, because a gap would look like the start of another column. Each is set in a box of the
same width, so that all the full lines of a value are equally long in any font.

The whole table is one TeX group, so its macros and settings end with it. The macros are:

    \giftindex{8}           one index, set flush right in its column
    \giftrow{...}           the start of a paragraph, with these indices in the margin
    \giftdigits 12345 67 .  the groups of a value, up to the full stop
    \giftmark               the backslash at the end of a line that breaks within a value
"""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

from gmpy2 import mpz

from giftexchange.config.numbers import count, members
from giftexchange.config.tables import Table
from giftexchange.maths import cells

_DIGITS_PER_GROUP = 5
_GROUPS_PER_SOURCE_LINE = 12

# After the last group of a value, \phantom leaves room for a backslash. Otherwise the last line
# could take one group more than the lines above it. The penalties keep a value of up to three lines
# on one page, and make TeX prefer to end a page between values.
_MACROS = r"""\begingroup\normalfont\small
\def\giftindex#1{\hphantom{%(widest_index)s}\llap{#1}\hskip1.4em\relax}
\def\giftrow#1{\noindent\llap{#1}}
\def\giftmark{\hbox{\kern.15em$\scriptstyle\backslash$}}
\settowidth{\dimen0}{00000}\edef\giftwidth{\the\dimen0}
\def\giftdigits#1 #2{\hbox to\giftwidth{#1\hss}\ifx.#2\phantom{\giftmark}\else
\discretionary{\giftmark}{}{}\expandafter\giftdigits\expandafter#2\fi}
\hyphenpenalty=0 \doublehyphendemerits=0 \finalhyphendemerits=0 \brokenpenalty=0
\clubpenalty=10000 \widowpenalty=10000
\interlinepenalty=1000 \advance\baselineskip by 0pt plus .3pt
\parskip=1.5pt plus 1pt \leftskip=0pt \rightskip=0pt plus 1fil \parfillskip=0pt
"""

# Only TeX knows the width of a line. This counts the groups that fit on one, and prints the note if
# the longest value has more.
_NOTE = r"""\settowidth{\dimen2}{%(indices)s\giftmark}\dimen4=\linewidth\advance\dimen4 by-\dimen2
\dimen2=\giftwidth\divide\dimen4 by\dimen2 \ifnum\dimen4<%(most_groups)d
\kern3pt{\footnotesize\noindent A backslash means that a number continues on the next line.\par}\fi
"""

# One box holds any title and note, a thick rule, the headings of the columns and a thin rule.
_HEADING = r"""\noindent\vbox{\hsize=\linewidth
%(title)s%(note)s\kern4pt\hrule width\hsize height.8pt\kern3pt
\hbox{\strut%(indices)s%(value_name)s}\kern2pt\hrule}\par\nobreak
\settowidth{\leftskip}{%(indices)s}
"""

_END = r"""\nobreak\nointerlineskip\leftskip=0pt
\noindent\vbox{\kern3pt\hrule width\linewidth height.8pt}\par
\endgroup\addvspace{\bigskipamount}
"""

_SPACE_BEFORE_TITLE = r"\par\addvspace{\bigskipamount}"
_STAY_WITH_CAPTION = r"\par\nobreak"


class _Row(NamedTuple):
    indices: tuple[int, ...]
    """(n, k) for E. For G it is (n,), or (sigma, n) if the table has several sigma."""
    digits: str


def text(table: Table) -> str:
    """Return the LaTeX of a long table. The zeros of E are left out."""
    paragraphs: list[str] = []
    most_digits = 0
    largest_index = 0
    for section in _sections(table):
        if section and paragraphs:
            paragraphs.append("\\smallskip\n")
        for row in section:
            paragraphs.append(_paragraph(row))
            most_digits = max(most_digits, len(row.digits))
            largest_index = max(largest_index, *row.indices)
    start = _SPACE_BEFORE_TITLE if table.has_title else _STAY_WITH_CAPTION
    macros = _MACROS % {"widest_index": "0" * max(2, len(str(largest_index)))}
    return "".join([start, macros, _heading(table, most_digits), *paragraphs, _END])


def _sections(table: Table) -> Iterator[list[_Row]]:
    """Yield the rows of the table in sections: one for each n of E, or for each sigma of G."""
    if table.array == "E":
        sigma = table.sigma[0][0]
        for n in members(table.n):
            ks = members(table.nonzero_ks(n))
            yield [_Row((n, k), str(mpz(cells.E(sigma, n, k)))) for k in ks]
        return
    for sigma in members(table.sigma):
        sigma_index = (sigma,) if count(table.sigma) > 1 else ()
        yield [_Row((*sigma_index, n), str(mpz(cells.G(sigma, n)))) for n in members(table.n)]


def _heading(table: Table, most_digits: int) -> str:
    """Typeset the title if the table has one, the note on backslashes, and the column headings."""
    sigma = table.sigma[0][0]
    last_n = table.n[-1][-1]
    if table.array == "E":
        index_names = ["$n$", "$k$"]
        name = f"$E_{{{sigma}}}(n,k)$"
        last_k = table.columns_of_e[-1][-1]
        title = rf"The nonzero values of {name} for $n \le {last_n}$ and $k \le {last_k}$"
    else:
        has_several_sigmas = count(table.sigma) > 1
        index_names = [r"$\sigma$", "$n$"] if has_several_sigmas else ["$n$"]
        name = r"$G_{\sigma}(n)$" if has_several_sigmas else f"$G_{{{sigma}}}(n)$"
        title = rf"The values of {name} for $n \le {last_n}$"
    indices = _indices(index_names)
    most_groups = ceil(most_digits / _DIGITS_PER_GROUP)
    return _HEADING % {
        "title": f"\\noindent {title}\\par\n" if table.has_title else "",
        "note": _NOTE % {"indices": indices, "most_groups": most_groups},
        "indices": indices,
        "value_name": name,
    }


def _indices(texts: list[str]) -> str:
    return "".join(f"\\giftindex{{{text}}}" for text in texts)


def _paragraph(row: _Row) -> str:
    r"""Typeset one value with its indices. The lines of the source stay short at any length.

    >>> print(_paragraph(_Row((7,), "103123135501")), end="")
    \giftrow{\giftindex{7}}\giftdigits 10312 31355 01 .\par
    """
    indices = _indices([str(index) for index in row.indices])
    pieces = [f"\\giftrow{{{indices}}}\\giftdigits "]
    for number, start in enumerate(range(0, len(row.digits), _DIGITS_PER_GROUP), 1):
        separator = "\n" if number % _GROUPS_PER_SOURCE_LINE == 0 else " "
        pieces.append(row.digits[start : start + _DIGITS_PER_GROUP] + separator)
    return "".join(pieces) + ".\\par\n"
