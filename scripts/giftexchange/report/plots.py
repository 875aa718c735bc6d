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
_MOST_MARKED = 20  # The plot of growth marks its points if n_max is below this.
_LARGEST_RATIO = 10  # A larger ratio is drawn as this.
_ROW_OF_LENGTHS = 5  # The row of E that the plot of lengths shows, if it is stored.
_FLOAT_DIGITS = 15  # How many leading digits of a number a float holds exactly.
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
        growth = _new_axes()
        convergence = _new_axes()
        lengths = _new_axes()
        n_max = stored.last("G", stored.sigmas[0])
        row = min(stored.last("E", stored.sigmas[0]), _ROW_OF_LENGTHS)
        for index, sigma in enumerate(spread(stored.sigmas, _MOST_CURVES)):
            style = {"label": f"σ = {sigma}", "color": f"C{index}"}
            _draw_g(growth, convergence, stored, sigma, style)
            if sigma > 0 or stored.sigmas == [0]:
                _draw_lengths(lengths, row, next(stored.e_rows(sigma, row)), style)
        growth.set(xlabel="n", ylabel="digits of G(n)")
        convergence.set(xlabel="n", ylabel="G(n) / formula", xscale="log", xlim=(1, max(n_max, 2)))
        convergence.xaxis.set(major_formatter="{x:g}", minor_locator=NullLocator())
        convergence.axhline(1, color="0.6", linewidth=0.8, zorder=0)
        lengths.set(
            xlabel=f"actions in a game with {counted(row + 1, 'gift')}", ylabel="share of games"
        )
        return {"growth": _svg(growth), "convergence": _svg(convergence), "lengths": _svg(lengths)}


def _new_axes() -> Axes:
    """Return the axes of a new figure, with room for the legend on the right."""
    figure = Figure(figsize=(5.4, 3.6))
    figure.subplots_adjust(left=0.16, right=0.78, bottom=0.15, top=0.97)
    return figure.add_subplot()


def _geometric_ns(n_max: int) -> list[int]:
    """Return 0, and values of n from 1 to n_max that are evenly spaced on a logarithmic axis."""
    if n_max == 0:
        return [0]
    ns = {round(n_max ** (i / _MOST_POINTS)) for i in range(_MOST_POINTS + 1)}
    return sorted(ns | {0})


def _log10(digits: str) -> float:
    """Return the logarithm of a number that may be too large for a float, or 0 if it is 0.

    >>> _log10("1" + "0" * 1000)
    1000.0
    """
    leading = digits[:_FLOAT_DIGITS]
    dropped = len(digits) - len(leading)
    return log10(max(1, int(leading))) + dropped


def _draw_g(
    growth: Axes, convergence: Axes, stored: StoredArrays, sigma: int, style: dict[str, Any]
) -> None:
    """Plot, for one sigma, log10 G(n) and the ratio of G(n) to its leading asymptotic term."""
    n_max = stored.last("G", sigma)
    ns = _geometric_ns(n_max)
    values = stored.g_at(sigma, ns)
    logs = [_log10(g) for g in values.values()]
    growth.plot(ns, logs, marker="." if n_max < _MOST_MARKED else "", **style)
    if sigma > 0:
        ratios = [
            float(min(asymptotics.ratio(sigma, n, values[n]), _LARGEST_RATIO)) for n in ns[1:]
        ]
        convergence.plot(ns[1:], ratios, **style)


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
