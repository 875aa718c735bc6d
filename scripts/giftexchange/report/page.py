"""index.html: one page that needs no network, and whose size is bounded whatever the grid."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from flint import fmpq
from markupsafe import Markup, escape

from giftexchange import tables
from giftexchange.arrays.stored import Stored
from giftexchange.check.findings import Findings
from giftexchange.formulas import plain
from giftexchange.maths.recurrence import Recurrence
from giftexchange.report import rendering

_MOST_SIGMAS = 12
_MOST_ROWS = 200
_FORMULA_CHARACTERS = 700_000


class Formula(NamedTuple):
    title: str
    file: str
    lines: list[Markup]
    """Empty if the formula is too long for the page, which then only links to it."""


def render(
    findings: Findings,
    stored: Stored,
    recurrences: dict[str, Recurrence],
    series: dict[int, list[fmpq]],
    **values: Any,
) -> str:
    sigmas = stored.sigmas[:_MOST_SIGMAS]
    return rendering.render(
        "index.html",
        findings=findings,
        most_rows=_MOST_ROWS,
        all_sigmas_shown=sigmas == stored.sigmas,
        scenarios=tables.scenario_rows(),
        g_table={sigma: tables.g_cells(stored, sigma) for sigma in sigmas},
        e_tables={sigma: tables.e_cells(stored, sigma) for sigma in sigmas},
        is_corrected=tables.is_corrected,
        formulas=list(_formulas(recurrences, series)),
        **values,
    )


def _formulas(
    recurrences: dict[str, Recurrence], series: dict[int, list[fmpq]]
) -> Iterator[Formula]:
    room = _FORMULA_CHARACTERS
    for name, recurrence in recurrences.items():
        array = f"{recurrence.array}_{recurrence.sigma}"
        lines = [*map(_typeset, plain.recurrence_lines(recurrence, array))]
        size = sum(map(len, lines))
        lines, room = (lines, room - size) if size <= room else ([], room)
        title = f"{array}: {plain.caption(name, recurrence)}, proved for n ≥ {recurrence.order}"
        yield Formula(_typeset(title), f"recurrences/{name}", lines)
    for sigma, coefficients in series.items():
        line = plain.series_text(sigma, coefficients).replace("a(n)", f"G_{sigma}(n)")
        title = _typeset(f"G_{sigma}: asymptotic series")
        yield Formula(title, f"asymptotics/G{sigma}", [_typeset(line.replace("exp(1)", "e"))])


def _typeset(text: str) -> Markup:
    """Give plain text its subscripts, superscripts and signs.

    >>> print(_typeset("2*n^2*G_3(n-1)"))
    2·n<sup>2</sup>·G<sub>3</sub>(n−1)
    """
    html = str(escape(text)).replace("*", "·").replace("-", "−")
    return Markup(re.sub(r"_(\d+)", r"<sub>\1</sub>", re.sub(r"\^(\d+|n)", r"<sup>\1</sup>", html)))
