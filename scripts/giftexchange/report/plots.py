"""Draw the plots of the web page, as SVG whose size is bounded for any grid."""

import io
import re
from collections.abc import Sequence
from typing import Any

import matplotlib
from gmpy2 import mpz
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator

from giftexchange.arrays.reader import StoredArrays
from giftexchange.maths import asymptotics
from giftexchange.wording import counted

_MOST_CURVES = 10
_MOST_POINTS = 30
_MOST_MARKED = 20  # The plots of G mark their points if n_max is below this.
_LARGEST_RATIO = 10**9  # Only a wrong value gives a larger ratio, which might overflow a float.
_ROW_OF_LENGTHS = 5  # The row of E that the plot of lengths shows, if it is stored.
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
    """Return the SVG of the plots "growth", "convergence" and "lengths", by name.

    A plot is left out if it would show nothing: at sigma = 0 or n = 0 there is only one game.
    """
    sigmas = spread(stored.sigmas, _MOST_CURVES)
    n_max = stored.last("G", sigmas[0])
    if n_max == 0 or sigmas == [0]:
        return {}
    row = min(stored.last("E", sigmas[0]), _ROW_OF_LENGTHS)
    with matplotlib.rc_context(_STYLE):
        growth = _new_axes()
        convergence = _new_axes()
        lengths = _new_axes()
        for index, sigma in enumerate(sigmas):
            style = {"label": f"σ = {sigma}", "color": f"C{index}"}
            _draw_g(growth, convergence, stored, sigma, style)
            if sigma > 0:
                _draw_lengths(lengths, row, next(stored.e_rows(sigma, row)), style)
        growth.set(xlabel="n", ylabel="digits of G(n)")
        convergence.set(xlabel="n", ylabel="G(n) / formula", xscale="log", xlim=(1, max(n_max, 2)))
        convergence.xaxis.set(major_formatter="{x:g}", minor_locator=NullLocator())
        convergence.axhline(1, color="0.6", linewidth=0.8, zorder=0)
        lengths.set(
            xlabel=f"actions in a game with {counted(row + 1, 'gift')}", ylabel="share of games"
        )
        for axis in (growth.xaxis, growth.yaxis, lengths.xaxis):
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))
        svgs = {"growth": _svg(growth), "convergence": _svg(convergence)}
        if row > 0:
            svgs["lengths"] = _svg(lengths)
        return svgs


def _new_axes() -> Axes:
    """Return the axes of a new figure, with room for the legend on the right."""
    figure = Figure(figsize=(5.4, 3.6))
    figure.subplots_adjust(left=0.16, right=0.78, bottom=0.15, top=0.97)
    return figure.add_subplot()


def _geometric_ns(n_max: int) -> list[int]:
    """Return 0, and values of n from 1 to n_max that are evenly spaced on a logarithmic axis."""
    ns = {round(n_max ** (i / _MOST_POINTS)) for i in range(_MOST_POINTS + 1)}
    return sorted(ns | {0})


def _draw_g(
    growth: Axes, convergence: Axes, stored: StoredArrays, sigma: int, style: dict[str, Any]
) -> None:
    """Plot, for one sigma, the digits of G(n) and its ratio to its leading asymptotic term."""
    n_max = stored.last("G", sigma)
    ns = _geometric_ns(n_max)
    values = stored.g_at(sigma, ns)
    marker = "." if n_max < _MOST_MARKED else ""
    growth.plot(ns, [len(g) for g in values.values()], marker=marker, **style)
    if sigma > 0:
        ratios = [
            float(min(asymptotics.ratio(sigma, n, values[n]), _LARGEST_RATIO)) for n in ns[1:]
        ]
        convergence.plot(ns[1:], ratios, marker=marker, **style)


def _draw_lengths(axes: Axes, n: int, row: list[str], style: dict[str, Any]) -> None:
    """Plot the share of the games that take each number of actions, given row n of E."""
    total = sum(map(mpz, row)) or 1
    shares = [float(mpz(cell) / total) for cell in row[-_MOST_POINTS:]]
    lengths = range(n + 1, n + 1 + len(row))[-_MOST_POINTS:]
    axes.plot(lengths, shares, marker="o", markersize=3, **style)


def _svg(axes: Axes) -> str:
    """Add the legend, and return the figure as an <svg> element to embed in the page."""
    curves, _ = axes.get_legend_handles_labels()
    if curves:
        axes.legend(frameon=False, fontsize=10.5, loc=(1.04, 0), handlelength=1)
    buffer = io.StringIO()
    # The salt makes the ids in the SVG the same in every run, and different in each plot.
    with matplotlib.rc_context({"svg.hashsalt": axes.get_ylabel()}):
        axes.figure.figure.savefig(  # The first `figure` is typed as possibly a subfigure.
            buffer, format="svg", transparent=True, metadata=dict.fromkeys(_OMITTED_METADATA)
        )
    svg = buffer.getvalue().replace("#000000", "currentColor")  # For dark mode.
    return re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])  # Ids would repeat on the page.
