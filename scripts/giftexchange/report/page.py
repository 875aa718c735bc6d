"""Build index.html, a single page that needs no network and stays bounded in size for any grid."""

import re
from typing import Any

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


class _Typesetter:
    """Converts formulas to MathML until the page's size limit for formulas is reached."""

    def __init__(self) -> None:
        self._room = _MATHML_BUDGET

    def __call__(self, formula: Formula, made: Any) -> tuple[list[Markup], list[Markup]]:
        """Return the MathML for a formula, and for its initial values if it has any.

        The formula comes as a list of pieces, between which a line may break. Either list is empty
        if it would be too long.
        """
        # Formatting a huge formula is slow, so first estimate its length from its `repr`.
        if self._room <= 0 or len(repr(made)) > 2 * _LONGEST_FORMULA:
            return [], []
        pieces = [piece for line in plain.lines(formula, made) for piece in _pieces(line)]
        name = f"{formula.array}_{formula.sigma}"
        initial = plain.initial_lines(made, name) if formula.is_recurrence else []
        return self._convert(pieces), self._convert(initial)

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
) -> dict[int, list[tuple[Formula, Any, list[Markup], list[Markup]]]]:
    """For each sigma, list its formulas as (name, formula, MathML, MathML of initial values)."""
    typeset = _Typesetter()
    formulas = {}
    for sigma in sigmas:
        listed = []
        for name, made in derived.items():
            if name.sigma == sigma:
                pieces, initial = typeset(name, made)
                listed.append((name, made, pieces, initial))
        formulas[sigma] = listed
    return formulas


def render(
    stored: StoredArrays, derived: DerivedFormulas, contributions: list[Contribution], **values: Any
) -> str:
    """Return the HTML of the page. Further keyword arguments are passed to the template."""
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
