"""The three plots of the web page, as SVG whose size does not depend on the grid."""

import io
import re
from collections.abc import Sequence
from math import log10
from typing import Any, NamedTuple

import matplotlib
from gmpy2 import mpz
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from giftexchange.arrays.stored import Stored
from giftexchange.maths import asymptotics

_MOST_CURVES = 10
_MOST_POINTS = 30
_METADATA = ("Creator", "Date", "Format", "Type")  # All left out.
_STYLE: Any = {
    "svg.fonttype": "none",
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
}


class Plot(NamedTuple):
    title: str
    caption: str
    svg: str


def spread(items: Sequence[int], most: int) -> list[int]:
    """Pick at most `most` items, evenly from first to last.

    >>> spread(range(101), 5)
    [0, 25, 50, 75, 100]
    """
    if len(items) <= most:
        return list(items)
    return [items[i * (len(items) - 1) // (most - 1)] for i in range(most)]


def plots(stored: Stored) -> list[Plot]:
    with matplotlib.rc_context(_STYLE):
        figures = [Figure(figsize=(4.4, 3.5), layout="constrained") for _ in range(3)]
        growth, convergence, lengths = (figure.add_subplot() for figure in figures)
        n_max, last_row = (stored.last(array, stored.sigmas[0]) for array in "GE")
        row = min(last_row, 5)
        for index, sigma in enumerate(spread(stored.sigmas, _MOST_CURVES)):
            style = {"label": f"σ = {sigma}", "color": f"C{index}"}
            _draw_g(growth, convergence, stored, sigma, style)
            _draw_lengths(lengths, row, next(stored.e_rows(sigma, row)), style)
        growth.set(xlabel="n", ylabel="log₁₀ G(n)")
        convergence.set(xlabel="n", ylabel="G(n) / formula", xscale="log", xlim=(1, max(n_max, 2)))
        convergence.axhline(1, color="0.6", linewidth=0.8, zorder=0)
        lengths.set(xlabel="actions in the game, k + 1", ylabel="share of games")
        return [
            Plot("Growth of G", "The number of digits of G(n), for each σ.", _svg(growth)),
            Plot(
                "Convergence to the asymptotic formula",
                "G(n) divided by e·((σ+1)n)!/(n!·(σ+1)!ⁿ), the formula of Theorem 4, for σ ≥ 1.",
                _svg(convergence),
            ),
            Plot(
                "How long a game lasts",
                f"Row n = {row} of E: the games with {row + 1} gifts, by their length. "
                "Nearly all are within a few actions of the longest.",
                _svg(lengths),
            ),
        ]


def _draw_g(
    growth: Axes, convergence: Axes, stored: Stored, sigma: int, style: dict[str, Any]
) -> None:
    n_max = stored.last("G", sigma)
    ns = sorted(
        {0, *(round(n_max ** (i / _MOST_POINTS)) for i in range(_MOST_POINTS + 1) if n_max)}
    )
    values = {n: next(stored.g_values(sigma, n)) for n in ns}
    logs = [log10(max(1, int(g[:15]))) + len(g[15:]) for g in values.values()]
    growth.plot(ns, logs, marker="." if n_max < 20 else "", **style)
    if sigma:
        ratios = [float(min(asymptotics.ratio(sigma, n, values[n]), 10)) for n in ns[1:]]
        convergence.plot(ns[1:], ratios, **style)


def _draw_lengths(axes: Axes, n: int, row: list[str], style: dict[str, Any]) -> None:
    total = sum(map(mpz, row)) or 1
    shares = [float(mpz(cell) / total) for cell in row[-_MOST_POINTS:]]
    lengths = range(n + 1, n + 1 + len(row))[-_MOST_POINTS:]
    axes.plot(lengths, shares, marker="o", markersize=3, **style)


def _svg(axes: Axes) -> str:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(frameon=False, fontsize=8, ncols=2)
    buffer = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": axes.get_ylabel()}):
        axes.figure.figure.savefig(buffer, format="svg", metadata=dict.fromkeys(_METADATA))
    svg = buffer.getvalue()
    return re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])  # Ids would repeat on the page.
