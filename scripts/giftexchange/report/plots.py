"""Draw the three plots of the web page, as SVG whose size is bounded for any grid."""

import io
import re
from collections.abc import Sequence
from math import log10
from typing import Any

import matplotlib
from gmpy2 import mpz
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from giftexchange.arrays.reader import StoredArrays
from giftexchange.maths import asymptotics
from giftexchange.wording import counted

_MOST_CURVES = 10
_MOST_POINTS = 30
_OMITTED_METADATA = ("Creator", "Date", "Format", "Type")
_STYLE: Any = {
    "svg.fonttype": "none",
    "font.size": 11.5,
    "font.family": "sans-serif",
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def spread(items: Sequence[int], most: int) -> list[int]:
    """Pick at most `most` items, evenly spaced from the first to the last.

    >>> spread(range(101), 5)
    [0, 25, 50, 75, 100]
    """
    if len(items) <= most:
        return list(items)
    return [items[i * (len(items) - 1) // (most - 1)] for i in range(most)]


def plots(stored: StoredArrays) -> dict[str, str]:
    """Return the SVG of the plots "growth", "convergence" and "lengths", by name."""
    with matplotlib.rc_context(_STYLE):
        figures = [Figure(figsize=(5.4, 3.6)) for _ in range(3)]
        for figure in figures:
            figure.subplots_adjust(left=0.16, right=0.78, bottom=0.15, top=0.97)
        growth, convergence, lengths = (figure.add_subplot() for figure in figures)
        n_max, last_row = (stored.last(array, stored.sigmas[0]) for array in "GE")
        row = min(last_row, 5)
        for index, sigma in enumerate(spread(stored.sigmas, _MOST_CURVES)):
            style = {"label": f"σ = {sigma}", "color": f"C{index}"}
            _draw_g(growth, convergence, stored, sigma, style)
            if sigma or stored.sigmas == [0]:
                _draw_lengths(lengths, row, next(stored.e_rows(sigma, row)), style)
        growth.set(xlabel="n", ylabel="digits of G(n)")
        convergence.set(xlabel="n", ylabel="G(n) / formula", xscale="log", xlim=(1, max(n_max, 2)))
        convergence.xaxis.set(major_formatter="{x:g}", minor_locator=NullLocator())
        convergence.axhline(1, color="0.6", linewidth=0.8, zorder=0)
        lengths.set(
            xlabel=f"actions in a game with {counted(row + 1, 'gift')}", ylabel="share of games"
        )
        return {"growth": _svg(growth), "convergence": _svg(convergence), "lengths": _svg(lengths)}


def _draw_g(
    growth: Axes, convergence: Axes, stored: StoredArrays, sigma: int, style: dict[str, Any]
) -> None:
    """Plot, for one sigma, log10 G(n) and the ratio of G(n) to its leading asymptotic term."""
    n_max = stored.last("G", sigma)
    ns = sorted(
        {0, *(round(n_max ** (i / _MOST_POINTS)) for i in range(_MOST_POINTS + 1) if n_max)}
    )
    values = stored.g_at(sigma, ns)
    logs = [log10(max(1, int(g[:15]))) + len(g[15:]) for g in values.values()]
    growth.plot(ns, logs, marker="." if n_max < 20 else "", **style)
    if sigma:
        ratios = [float(min(asymptotics.ratio(sigma, n, values[n]), 10)) for n in ns[1:]]
        convergence.plot(ns[1:], ratios, **style)


def _draw_lengths(axes: Axes, n: int, row: list[str], style: dict[str, Any]) -> None:
    """Plot the share of the games that take each number of actions, given row n of E."""
    total = sum(map(mpz, row)) or 1
    shares = [float(mpz(cell) / total) for cell in row[-_MOST_POINTS:]]
    lengths = range(n + 1, n + 1 + len(row))[-_MOST_POINTS:]
    axes.plot(lengths, shares, marker="o", markersize=3, **style)


def _svg(axes: Axes) -> str:
    """Add the legend, and return the figure as an <svg> element to embed in the page."""
    if axes.get_legend_handles_labels()[0]:
        axes.legend(frameon=False, fontsize=10.5, loc=(1.04, 0), handlelength=1)
    buffer = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": axes.get_ylabel()}):
        axes.figure.figure.savefig(
            buffer, format="svg", transparent=True, metadata=dict.fromkeys(_OMITTED_METADATA)
        )
    svg = buffer.getvalue().replace("#000000", "currentColor")  # For dark mode.
    return re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])  # Ids would repeat on the page.
