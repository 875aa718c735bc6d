"""Check that the plain text and the LaTeX of a formula mean the same as its JSON.

A formula is a recurrence, a differential equation or an asymptotic series. In this module,
`formula_json` is its parsed JSON.
"""

import json
import re
from collections.abc import Iterator, Mapping
from math import lcm
from pathlib import Path
from typing import Any

from flint import fmpq

from giftexchange.check.comparison import Comparison
from giftexchange.check.read_back import MODULO, check_file, expect, match_groups, require
from giftexchange.check.read_back.expressions import value

_METHOD = f"read back, and compared with the JSON at a random point {MODULO}"
MONIC = "recurrence with leading coefficient 1"
PARAGRAPHS = r"\\begingroup\\par\\raggedright\\small\n(.*?)\\endgroup\n"
_LATEX_FORMULA = (
    r"\\par\\medskip\{\\raggedright\\noindent\\textbf\{\\boldmath ([^\n]*): ([^\n]*)\.\}\n"
    rf"([^\n]*)\\par\}}\\nobreak\\smallskip\n{PARAGRAPHS}(?:{PARAGRAPHS})?"
)
"""Matches a formula in LaTeX: a bold "NAME: TITLE.", a remark, and one or two `PARAGRAPHS`.

The five groups are the name, the title, the remark, the body and any initial values.
"""

_FROM_LATEX = [
    (r"\\allowbreak\s|\\hangindent=3em |\{\}|\$", ""),
    (r"\\par\n|\\quad|\n", " "),
    (r"\\,", "*"),
    (r"([_^])\{(\d+|\(\d+\))\}", r"\1\2"),
    (r"\\(?:mathrm|mbox)\{([^}]*)\}", r"\1"),
    (r"\\(eta|sigma|phi) ?", r"\1"),
    (r"\\ge ", ">="),
    (r"\\le ", "<="),
    (r" +", " "),
]


def checks(
    path: Path, texts: Mapping[Path, str], sequence: str | None = None
) -> Iterator[Comparison]:
    """Yield a comparison for the .txt file and for the .tex file that go with the JSON at `path`.

    `texts` has the contents of all three files. `sequence` is the name of the sequence that the
    formula belongs to, or None if it belongs to an array.
    """
    formula_json = json.loads(texts[path])
    plain_path = path.with_suffix(".txt")
    latex_path = path.with_suffix(".tex")

    def read_plain() -> str:
        (line,) = match_groups(r"([^\n]*)\n", texts[plain_path])
        return check_text(line, formula_json)

    def read_latex() -> str:
        return check_latex(texts[latex_path], formula_json, path.stem, sequence)

    yield check_file(plain_path, read_plain)
    yield check_file(latex_path, read_latex)


def from_latex(text: str) -> str:
    """Convert generated LaTeX to plain text, after checking that its ^ and _ have their braces."""
    require(not re.search(r"[_^](\d\d|\()", text), "a power or an index would lack its braces")
    for pattern, replacement in _FROM_LATEX:
        text = re.sub(pattern, replacement, text)
    return text.strip()


def check_text(text: str, formula_json: Any, name: str | None = None) -> str:
    """Check a formula's plain text against its JSON, and return a description of the method.

    `name` is the symbol that a recurrence uses. By default it is "T" for E, and otherwise "a".
    """
    if _is_series(formula_json):
        _check_series(text, formula_json)
    elif _is_equation(formula_json):
        _check_equation(text, formula_json)
    else:
        default_name = "T" if formula_json["array"] == "E" else "a"
        _check_recurrence(text, formula_json, name or default_name)
    return _METHOD


def check_latex(text: str, formula_json: Any, stem: str, sequence: str | None) -> str:
    """Check a formula's LaTeX against its JSON, and return a description of the method.

    The heading and the title are checked here. The rest is converted to plain text and passed to
    `check_text`. `stem` is the file's name without its suffix.
    """
    heading, title, remark, body, initial = map(from_latex, match_groups(_LATEX_FORMULA, text))
    name = "a"
    if not _is_of_a_sequence(formula_json):
        name = f"{formula_json['array']}_{formula_json['sigma']}"
    expect("the sequence", formula_json.get("sequence"), sequence)
    stem_in_words = " ".join(stem.replace("-", " ").split())
    expect("the heading", heading, stem_in_words if sequence else name)
    expect("the title", title, _title(formula_json, stem))
    # A series or an equation has no initial values. Any that are there make `check_text` fail.
    if _is_series(formula_json):
        (factor,) = match_groups(rf"As n \\to \\infty, {name}\(n\) is e\*(.*) times", remark)
        factor = re.sub(r"(\d)n", r"\1*n", factor)
        return check_text(f"a(n) = exp(1)*{factor}*({body}){initial}.", formula_json)
    if _is_equation(formula_json):
        expect("the remark", remark, rf"Proved for A(x) = \sum_{{n >=0}} {name}(n)*x^n.")
        return check_text(f"G.f. A(x) satisfies {body}{initial}.", formula_json)
    (first,) = match_groups(r"Proved for n >=(-?\d+)\.", remark)
    ending = f", {initial}" if initial else "."
    return check_text(f"{body} for n >= {first}{ending}", formula_json, name)


def _is_of_a_sequence(formula_json: Any) -> bool:
    """Return whether this is the recurrence of one sequence a(n), and not a formula of E or G."""
    return bool(formula_json["array"] == "a")


def _is_series(formula_json: Any) -> bool:
    return "coefficients" in formula_json


def _is_equation(formula_json: Any) -> bool:
    return "right_side" in formula_json


def _title(formula_json: Any, stem: str) -> str:
    """Return the title that the formula must have.

    For the recurrence of an array, also check that it is short or monic, as the title says.
    """
    if _is_series(formula_json):
        return "asymptotic series"
    if _is_equation(formula_json):
        return "differential equation"
    if _is_of_a_sequence(formula_json):
        return "recurrence"
    if stem.endswith("-short"):
        depth = max(term["n_shift"] for term in formula_json["terms"])
        require(depth <= formula_json["sigma"] + 1, "it would be no short recurrence")
        return "short recurrence"
    expect("the leading coefficient", formula_json["terms"][0]["coefficient"], ["1"])
    return MONIC


def _check_series(text: str, formula_json: Any) -> None:
    """Check an asymptotic series: its leading factor, its terms and its error term."""
    m = formula_json["sigma"] + 1
    series = formula_json["coefficients"]
    terms = f"{_polynomial(series, '(1/n)')} + O(1/n^{len(series)})"
    left, right = match_groups(r"(.*) = (.*)\.", text)
    _check_same(f"({left}) - ({right})", f"a(n) - exp(1)*({m}*n)!/n!/({m}!)^n*({terms})")


def _check_equation(text: str, formula_json: Any) -> None:
    """Check a differential equation."""
    left, right = match_groups(r"G\.f\. A\(x\) satisfies (.*) = (.*)\.", text)
    _check_same(f"({left}) - ({right})", _equation(formula_json))


def _check_recurrence(text: str, formula_json: Any, name: str) -> None:
    """Check a recurrence's equation, first n and initial values."""
    left, right, first, initial = match_groups(r"([^=]*) = ([^=]*) for n >= (-?\d+)(.*)\.", text)
    _check_same(f"({left}) - ({right})", _recurrence(formula_json, name))
    expect("the first n", int(first), formula_json["valid_from"])
    expect("the initial values", initial, _initial_values(formula_json, name))


def _recurrence(formula_json: Any, name: str) -> str:
    """Format a recurrence as a sum that equals 0."""
    terms = []
    for term in formula_json["terms"]:
        arguments = f"n-{term['n_shift']}"
        if formula_json["array"] == "E":
            arguments += f",k-{term['k_shift']}"
        terms.append(f"({_polynomial(term['coefficient'], 'n')})*{name}({arguments})")
    return " + ".join(terms)


def _initial_values(formula_json: Any, name: str) -> str:
    """Format a recurrence's initial values as ", with a(0) = 1, ...", or as "" if it has none."""
    initial = formula_json["initial_values"]
    if not initial:
        return ""
    if formula_json["array"] == "E":
        phrases = [f"{name}({each['n']},{each['k']}) = {each['value']}" for each in initial]
        phrases.append("and 0 elsewhere in these rows")
    else:
        phrases = [f"{name}({each['n']}) = {each['value']}" for each in initial]
    return f", with {', '.join(phrases)}"


def _equation(formula_json: Any) -> str:
    """Format a differential equation as its left side minus its right side.

    The result is multiplied by the least common denominator, as the written equation is.
    """
    derivatives = ["A", "A'", "A''", "A'''"]
    derivatives += [f"A^({order})" for order in range(len(derivatives), formula_json["sigma"] + 1)]
    # Each term is the coefficients of a polynomial in x, and the factor that it multiplies.
    terms = [
        (term["coefficient"], f"{derivatives[term['order']]}(x)") for term in formula_json["terms"]
    ]
    terms.append((formula_json["right_side"], "(-1)"))
    denominators = [int(fmpq(c).q) for coefficients, _ in terms for c in coefficients]
    scale = lcm(*denominators)
    total = " + ".join(
        f"({_polynomial(coefficients, 'x')})*{factor}" for coefficients, factor in terms
    )
    return f"{fmpq(scale)}*({total})"


def _polynomial(coefficients: list[str], variable: str) -> str:
    """Format a polynomial from its coefficients, which start with the constant term."""
    return " + ".join(f"({c})*{variable}^{d}" for d, c in enumerate(coefficients)) or "0"


def _check_same(written: str, meant: str) -> None:
    """Check that two expressions have the same value at a pseudo-random point."""
    require(value(written) == value(meant), "its formula would not be the one that was proved")
