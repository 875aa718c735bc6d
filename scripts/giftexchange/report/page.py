"""Build index.html, a single page that needs no network and stays bounded in size for any grid."""

import re
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from giftexchange import table_cells
from giftexchange.arrays.reader import StoredArrays
from giftexchange.formulas import plain
from giftexchange.formulas.names import Formula
from giftexchange.formulas.storage import DerivedFormulas
from giftexchange.report import mathml, rendering
from giftexchange.report.contributions import Contribution

_MOST_SIGMAS = 12
_MOST_ROWS = 150
_LONGEST_FORMULA = 1500  # Characters of plain text.
_MATHML_BUDGET = 1_200_000  # Characters of MathML.


class _TypesetFormula(NamedTuple):
    """A formula as the page shows it. Either list is empty if it would be too long."""

    name: Formula
    content: Any
    """The `Recurrence`, the `Equation` or the coefficients of the series."""
    pieces: list[Markup]
    """The formula in MathML. A line may break between two pieces."""
    initial_values: list[Markup]


class _Typesetter:
    """Converts formulas to MathML until the page's size limit for formulas is reached."""

    def __init__(self) -> None:
        self._room = _MATHML_BUDGET

    def typeset(self, name: Formula, content: Any) -> _TypesetFormula:
        # Formatting a huge formula is slow, so first estimate its length from its `repr`.
        if self._room <= 0 or len(repr(content)) > 2 * _LONGEST_FORMULA:
            return _TypesetFormula(name, content, pieces=[], initial_values=[])
        pieces = [piece for line in plain.lines(name, content) for piece in _pieces(line)]
        initial_values = []
        if name.is_recurrence:
            initial_values = plain.initial_lines(content, f"{name.array}_{name.sigma}")
        return _TypesetFormula(name, content, self._convert(pieces), self._convert(initial_values))

    def _convert(self, pieces: list[str]) -> list[Markup]:
        """Convert the pieces and deduct their size from the room left. Return [] if too long."""
        if sum(len(piece) for piece in pieces) > _LONGEST_FORMULA:
            return []
        converted = [mathml.math(piece) for piece in pieces]
        self._room -= sum(len(piece) for piece in converted)
        return converted


def _pieces(line: str) -> list[str]:
    """Split a line before each +, - or = that is outside parentheses.

    A sign counts as inside if the next parenthesis after it is a closing one.

    >>> _pieces("a(n) = (n - 1)*a(n-1) + 2")
    ['a(n)', '= (n - 1)*a(n-1)', '+ 2']
    """
    return re.split(r" (?=[-+=] )(?![^(]*\))", line)


def _subscripted(text: str) -> Markup:
    """Escape a short formula for HTML, and turn its subscripts into <sub> elements.

    >>> print(_subscripted("G_{n-1}(2) < E_2(n,k)"))
    G<sub>n-1</sub>(2) &lt; E<sub>2</sub>(n,k)
    """
    return Markup(re.sub(r"_(?:\{([^}]*)\}|([0-9]+))", r"<sub>\1\2</sub>", str(escape(text))))


def _formulas_by_sigma(
    derived: DerivedFormulas, sigmas: list[int]
) -> dict[int, list[_TypesetFormula]]:
    """Typeset the formulas of each sigma. The earlier values of sigma get the room first."""
    typesetter = _Typesetter()
    formulas = {}
    for sigma in sigmas:
        names = [name for name in derived if name.sigma == sigma]
        formulas[sigma] = [typesetter.typeset(name, derived[name]) for name in names]
    return formulas


def render(
    stored: StoredArrays, derived: DerivedFormulas, contributions: list[Contribution], **values: Any
) -> str:
    """Return the HTML of the page.

    Each of the `contributions` says what the run could add to one OEIS entry. Further keyword
    arguments are passed to the template.
    """
    sigmas = stored.sigmas[:_MOST_SIGMAS]
    by_priority = sorted(contributions, key=lambda contribution: -contribution.priority)
    return rendering.render(
        "index.html",
        notes=[contribution.note for contribution in contributions],
        contributions=by_priority[:_MOST_ROWS],
        longest=_LONGEST_FORMULA,
        subscripted=_subscripted,
        formulas=_formulas_by_sigma(derived, sigmas),
        all_sigmas_shown=sigmas == stored.sigmas,
        scenarios=table_cells.scenario_grid(),
        g_table=table_cells.g_grid(stored, sigmas),
        e_tables={sigma: table_cells.e_grid(stored, sigma) for sigma in sigmas},
        is_corrected=table_cells.is_corrected,
        math=mathml.math,
        prose=mathml.prose,
        **values,
    )
