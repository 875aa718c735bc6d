"""Check the text of a long table: any title, its headings, and each value with its indices."""

import re

from giftexchange.check.read_back import MODULO, expect, match_groups, require
from giftexchange.check.read_back.expressions import residue
from giftexchange.check.read_back.table_window import Window
from giftexchange.config.tables import Table
from giftexchange.wording import counted

# The rest is layout, which must be inside one TeX group.
_TABLE = (
    r"\\par(?:\\nobreak|\\addvspace\{\\bigskipamount\})\\begingroup.*?"
    r"\n\\noindent\\vbox\{\\hsize=\\linewidth"
    r"(?:\n\\noindent ([^\n]*)\\par)?"  # The title.
    r"\n\\settowidth[^\n]*"
    r"\n[^\n]*\\ifnum\\dimen4<(\d+)"  # The number of groups of digits in the longest value.
    r"\n[^\n]*backslash[^\n]*\n\\kern[^\n]*"
    r"\n\\hbox\{\\strut([^\n]*)\}\\kern[^\n]*"  # The headings of the columns.
    r"\n\\settowidth[^\n]*"
    r"\n(.*)"  # The rows.
    r"\\nobreak\\nointerlineskip[^\n]*\n[^\n]*"
    r"\n\\endgroup\\addvspace\{\\bigskipamount\}\n"
)
_ROW = (
    r"(?:\\smallskip\n)?"
    r"\\giftrow\{((?:\\giftindex\{\d+\})+)\}"  # The indices.
    r"\\giftdigits ((?:\d{5}[ \n])*\d{1,5})[ \n]\."  # The groups of digits.
)


def check(text: str, table: Table) -> str:
    """Check a long table, and return what was compared."""
    window = Window(table)
    sigma = window.sigmas[0]
    last_n = window.ns[-1]
    # A place has the indices of one value, in the order of the columns.
    if table.array == "E":
        name = f"$E_{{{sigma}}}(n,k)$"
        headings = r"\giftindex{$n$}\giftindex{$k$}" + name
        places = [{"n": n, "k": k} for n in window.ns for k in window.nonzero_ks(n)]
    elif len(window.sigmas) == 1:
        name = f"$G_{{{sigma}}}(n)$"
        headings = r"\giftindex{$n$}" + name
        places = [{"n": n} for n in window.ns]
    else:
        name = r"$G_{\sigma}(n)$"
        headings = r"\giftindex{$\sigma$}\giftindex{$n$}" + name
        places = [{"sigma": sigma, "n": n} for sigma in window.sigmas for n in window.ns]
    title = ""
    if table.has_title and table.array == "E":
        title = rf"The nonzero values of {name} for $n \le {last_n}$ and $k \le {window.ks[-1]}$"
    elif table.has_title:
        title = rf"The values of {name} for $n \le {last_n}$"

    written_title, written_most_groups, written_headings, body = match_groups(_TABLE, text)
    expect("the title", written_title, title)
    expect("the headings", written_headings, headings)
    *paragraphs, rest = body.split("\\par\n")
    expect("the text after the last value", rest, "")
    expect("the number of values", len(paragraphs), len(places))
    most_groups = 0
    for paragraph, place in zip(paragraphs, places, strict=True):
        indices, digits = match_groups(_ROW, paragraph)
        expect("the indices", re.findall(r"\d+", indices), [str(i) for i in place.values()])
        groups = digits.split()
        is_right = residue("".join(groups)) == window.residue(**place)
        require(is_right, f"the value at {place} would be wrong")
        most_groups = max(most_groups, len(groups))
    expect("the length that decides on the note", int(written_most_groups), most_groups)
    values = counted(len(places), "value")
    return f"read back: {values}, each with its indices, against the generating function {MODULO}"
