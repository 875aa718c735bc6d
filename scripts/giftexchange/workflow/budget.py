"""Predict the size of a run from its settings, and refuse one that cannot fit."""

import shutil
from bisect import bisect
from collections.abc import Mapping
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
_DIGITS_A_SECOND = 40e6

SMALL_SECONDS = 2
"""On a cluster, jobs estimated to take less than this are submitted together."""


def predicted_bytes(settings: Settings) -> float:
    """Estimate the size of results/, in a time that does not depend on the grid."""

    def for_sigma(sigma: float) -> float:
        g = Part("G", round(sigma), 0, settings.n_max)
        e = Part("E", round(sigma), 0, settings.last_row)
        return _BYTES_A_DIGIT * (g.digits + e.digits) + _BYTES_A_SIGMA

    grid = sum(growth.total(for_sigma, s.start, s[-1]) for s in settings.spans)
    cuts = {entry.cut for entry in catalogue.entries(settings) if entry.cut}
    return grid + _BYTES_A_DIGIT * sum(cut_digits(cut, settings) for cut in cuts) + _OTHER_BYTES


def cut_digits(cut: Cut, settings: Settings) -> float:
    """Estimate a cut, which ends at its reach or at its first term that is too long."""
    longest = partial(_longest, cut)
    indices = range(cut.first, getattr(settings, cut.reach_setting) + 1)
    last = cut.first + bisect(indices, float(settings.bfile_max_digits), key=longest)
    cells = last / 2 if cut.kind == "antidiagonals" else 1
    return cells * growth.total(lambda i: longest(i) + CELL_OVERHEAD, cut.first, last)


def _longest(cut: Cut, index: float) -> float:
    if cut.kind == "sums":
        return lgamma(index + 1) / log(10) * cut.line.intercept / (cut.line.intercept + 1)
    middle = round(index) // 2
    sigma, n = (middle, middle) if cut.kind == "antidiagonals" else cut.group(round(index))[0]
    return growth.g_digits(sigma, n)


def refuse_if_too_large(settings: Settings, origins: Mapping[str, str]) -> None:
    largest_sigma = settings.spans[-1][-1]
    size = max(predicted_bytes(settings), _moment_table_bytes(largest_sigma))
    if size > settings.max_gigabytes * 1e9:
        problem = f"over the limit of {settings.max_gigabytes:g} GB"
        raise _refusal(settings, origins, size, problem, 'raise "max_gigabytes"')


def refuse_if_disk_is_short(settings: Settings, origins: Mapping[str, str]) -> None:
    size = predicted_bytes(settings)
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


def memory_mb(part: Part) -> int:
    """Bound a job's memory: the interpreter, a few of its longest rows, and its tables."""
    longest = Part(part.array, part.sigma, part.last, part.last).digits
    if part.array == "G":
        working = 4 * (part.sigma + 1) * longest + _moment_table_bytes(part.sigma)
    else:
        working = 12 * longest
    return 400 + round((working + 500 * (part.sigma + 1) * part.last) / 1e6)


def array_seconds(part: Part) -> float:
    """Estimate the time to compute or check a part. G costs about sigma^2 products a digit."""
    products = 1 + part.sigma**2 / 10 if part.array == "G" else 1
    return part.digits * products / _DIGITS_A_SECOND


def recurrence_seconds(name: str) -> float:
    """Estimate the time to derive a recurrence: an elimination for each of about sigma^2 primes."""
    sigma, unknowns = _unknowns(name)
    return float(unknowns**3 * (1 + sigma**2) / 5e9)


def recurrence_memory_mb(name: str) -> int:
    return 400 + round(200 * _unknowns(name)[1] ** 2 / 1e6)


def _unknowns(name: str) -> tuple[int, float]:
    sigma = int(name[1:].removesuffix("-short"))
    depth = sigma * (sigma + 1) / 2 + 1
    return sigma, (sigma + 1) * (depth**2 / 2 if name[0] == "E" else depth)


def minutes(seconds: float) -> int:
    """Turn an estimate into a time limit that a slow, busy node keeps too."""
    return 2 + round(10 * seconds / 60)


def _moment_table_bytes(sigma: int) -> float:
    return sigma**2 / 2 * (50 + sigma / 8)


def _bytes_written() -> int:
    folders = (layout.ARRAYS, layout.BFILES)
    return sum(path.stat().st_size for folder in folders for path in folder.rglob("[!.]*"))


def _gigabytes(size: float) -> str:
    return f"{size / 1e9:.3g} GB"
