"""Pieces of LaTeX that break across lines and pages, however long their numbers are."""

import re
from collections.abc import Iterable

_DIGITS_TOGETHER = 10


def breakable(digits: str) -> str:
    """Let a number in math mode break between runs of digits, one run a source line."""
    if len(digits) <= 3 * _DIGITS_TOGETHER:
        return digits
    runs = range(0, len(digits), _DIGITS_TOGETHER)
    return "\\allowbreak\n".join(digits[i : i + _DIGITS_TOGETHER] for i in runs)


def math(plain: str) -> str:
    r"""Typeset a formula that `formulas.plain` wrote.

    >>> print(math("+ 3*n^12*eta"))
    ${}+ 3\,n^{12}\,\eta$
    """
    text = re.sub(r"\^(\d+)", r"^{\1}", plain).replace("eta", r"\eta")
    text = re.sub(r"\d+", lambda match: breakable(match[0]), text.replace("*", r"\,"))
    text = text.replace(r")\,", r")\,\allowbreak ").replace(")/", r")/\allowbreak ")
    return f"${{}}{text}$" if plain.startswith(("+", "-")) else f"${text}$"


def hanging(paragraphs: Iterable[str]) -> str:
    """Set each paragraph ragged right, with its continuation lines indented."""
    body = "".join(f"\\hangindent=3em {paragraph}\\par\n" for paragraph in paragraphs)
    return f"\\begingroup\\par\\raggedright\\small\n{body}\\endgroup\n"


def table(label: str, caption: str, body: str) -> str:
    return (
        f"\\begin{{table}}[!htbp]\n\\caption{{{caption}}}\\label{{tab:{label}}}\n\\smallskip\n"
        f"{body}\\end{{table}}\n"
    )


def grid(header: list[str], rows: Iterable[list[str]], size: str, align: str = "r") -> str:
    """Set a centred array of math cells, whose first row and column are headings."""
    lines = "".join(" & ".join(row) + " \\\\\n" for row in rows)
    return (
        f"\\centering\\{size}\\setlength{{\\arraycolsep}}{{3pt}}\n"
        f"$\\begin{{array}}{{c|{align * (len(header) - 1)}}}\n{' & '.join(header)} \\\\\n\\hline\n"
        f"{lines}\\end{{array}}$\n"
    )
