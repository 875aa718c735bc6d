"""Check the text of a long table: its title, its headings, and each value with its indices."""

import re

from giftexchange.check.read_back import MODULO, expect, match_groups, require
from giftexchange.check.read_back.expressions import residue
from giftexchange.check.read_back.tables import Grid
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.config.settings import TableSizes
from giftexchange.wording import counted

# The groups are the title, the headings of the columns and the rows. The rest is layout, which
# must be inside one TeX group.
_TABLE = (
    r"\\par\\addvspace\{\\bigskipamount\}\\begingroup.*?"
    r"\n\\noindent ([^\n]*?)\\par[^\n]*"
    r"\n\\hbox\{\\strut([^\n]*)\}\\kern[^\n]*"
    r"\n\\settowidth[^\n]*"
    r"\n(.*)"
    r"\\nobreak\\nointerlineskip[^\n]*\n[^\n]*"
    r"\n\\endgroup\\addvspace\{\\bigskipamount\}\n"
)
# The groups are the indices, the first digits and the later digits.
_ROW = (
    r"(?:\\smallskip\n)?"
    r"\\giftrow\{((?:\\giftindex\{\d+\})+)\}"
    r"\\giftfirst\{(\d{1,5})\}"
    r"((?:\\giftbreak\s\d{5})*)"
)


def check(text: str, file_name: str, sizes: TableSizes, grid: Grid) -> str:
    """Check the long table that is to be saved as `file_name`, and return what was compared."""
    array, sigma_text = match_groups(r"([EG])(\d+)\.tex", file_name)
    sigma = int(sigma_text)
    places: list[tuple[int, ...]] = []
    if array == "E":
        last_n = min(sizes.e_n_max, grid.last_e)
        name = f"$E_{{{sigma}}}(n,k)$"
        title = rf"The nonzero values of {name} for $n \le {last_n}$ and $k \le {sizes.e_k_max}$"
        headings = r"\giftindex{$n$}\giftindex{$k$}" + name
        for n in range(last_n + 1):
            last_k = min((sigma + 1) * n, sizes.e_k_max)  # E(n,k) is 0 unless n <= k <= (sigma+1)n.
            places += [(n, k) for k in range(n, last_k + 1)]
    else:
        last_n = min(sizes.g_n_max, grid.last_g)
        name = f"$G_{{{sigma}}}(n)$"
        title = rf"The values of {name} for $n \le {last_n}$"
        headings = r"\giftindex{$n$}" + name
        places += [(n,) for n in range(last_n + 1)]

    written_title, written_headings, body = match_groups(_TABLE, text)
    expect("the title", written_title, title)
    expect("the headings", written_headings, headings)
    rows = _rows(body)
    expect("the indices", [place for place, _ in rows], places)
    counts = ReferenceCounts({}, whole_rows=array == "G")
    for place, digits in reversed(rows):  # The reference is fastest with the largest value first.
        is_right = residue(digits) == counts(array, sigma, *place)
        require(is_right, f"{array}_{sigma}({','.join(map(str, place))}) would be wrong")
    values = counted(len(rows), "value")
    return f"read back: {values}, each with its indices, against the generating function {MODULO}"


def _rows(body: str) -> list[tuple[tuple[int, ...], str]]:
    """Return the indices and the digits of each row. The body must have nothing else."""
    *paragraphs, rest = body.split("\\par\n")
    expect("the text after the last value", rest, "")
    rows = []
    for paragraph in paragraphs:
        indices, first_digits, later_digits = match_groups(_ROW, paragraph)
        place = tuple(int(index) for index in re.findall(r"\d+", indices))
        rows.append((place, first_digits + "".join(re.findall(r"\d+", later_digits))))
    return rows
