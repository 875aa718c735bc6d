"""Predict the size of a run from its settings, and refuse one that cannot fit."""

import shutil
from bisect import bisect
from collections.abc import Iterator, Mapping
from functools import partial
from math import lgamma, log
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays.parts import CELL_OVERHEAD, Cut, Part
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError
from giftexchange.maths import growth
from giftexchange.oeis import catalogue

_BYTES_A_DIGIT = 0.45  # After compression.
_BYTES_A_SIGMA = 100e3  # Logs, checks, tables and Snakemake's records.
_OTHER_BYTES = 30e6  # b-files, formulas and reports.


def predicted_bytes(settings: Settings) -> float:
    """Estimate the size of results/, in a time that does not depend on the grid."""

    def for_sigma(sigma: float) -> float:
        g = Part("G", round(sigma), 0, settings.n_max)
        e = Part("E", round(sigma), 0, settings.last_row)
        return _BYTES_A_DIGIT * (g.digits + e.digits) + _BYTES_A_SIGMA

    grid = sum(growth.total(for_sigma, s.start, s[-1]) for s in settings.spans)
    cuts = sum(_cut_digits(cut, last) for cut, last in _cut_ends(settings).items())
    return grid + _BYTES_A_DIGIT * cuts + _OTHER_BYTES


def _working_bytes(settings: Settings) -> Iterator[float]:
    """Estimate what single jobs hold in memory, which at a vast sigma outgrows the results."""
    yield growth.moment_table_bytes(settings.spans[-1][-1])
    for cut, last in _cut_ends(settings).items():
        sigma, n = cut.group(last)[0] if cut.kind in ("column", "diagonal") else (0, 0)
        yield growth.row_digits(sigma, min(n, sigma))


def _cut_ends(settings: Settings) -> dict[Cut, int]:
    """Estimate each cut's last index: its reach, or that of its first term that is too long."""
    ends = {}
    for cut in {entry.cut for entry in catalogue.entries(settings) if entry.cut}:
        indices = range(cut.first, getattr(settings, cut.reach_setting))
        fitting = bisect(indices, float(settings.bfile_max_digits), key=partial(_longest, cut))
        ends[cut] = cut.first + fitting
    return ends


def _cut_digits(cut: Cut, last: int) -> float:
    cells = last / 2 if cut.kind == "antidiagonals" else 1
    return cells * growth.total(lambda i: _longest(cut, i) + CELL_OVERHEAD, cut.first, last)


def _longest(cut: Cut, index: float) -> float:
    if cut.kind == "sums":
        return lgamma(index + 1) / log(10) * cut.line.intercept / (cut.line.intercept + 1)
    middle = round(index) // 2
    sigma, n = (middle, middle) if cut.kind == "antidiagonals" else cut.group(round(index))[0]
    return growth.g_digits(sigma, n)


def refuse_if_too_large(settings: Settings, origins: Mapping[str, str], *, disk: bool) -> None:
    """Hold the run to its limit and, if `disk`, to the free space."""
    size = predicted_bytes(settings)
    largest = max(size, *_working_bytes(settings))
    if largest > settings.max_gigabytes * 1e9:
        problem = f"over the limit of {settings.max_gigabytes:g} GB"
        raise _refusal(settings, origins, largest, problem, 'raise "max_gigabytes"')
    if not disk:
        return
    free = shutil.disk_usage(layout.RESULTS if layout.RESULTS.exists() else Path()).free
    if size > free and size > free + _bytes_written():
        problem = f"but the disk has {_gigabytes(free)} free"
        raise _refusal(settings, origins, size, problem, "make room")


def _refusal(
    settings: Settings, origins: Mapping[str, str], size: float, problem: str, cure: str
) -> UserError:
    sources = dict.fromkeys(origins[key] for key in ("sigma", "n_max", "triangle_n_max"))
    return UserError(
        f"{' and '.join(sources)}: this run ({settings.describe_grid()}) would take about "
        f'{_gigabytes(size)}, {problem}. Lower "sigma", "n_max", "triangle_n_max" or a reach, '
        f"or {cure}."
    )


def _bytes_written() -> int:
    folders = (layout.ARRAYS, layout.BFILES)
    return sum(path.stat().st_size for folder in folders for path in folder.rglob("[!.]*"))


def _gigabytes(size: float) -> str:
    return f"{size / 1e9:.3g} GB"
