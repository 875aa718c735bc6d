"""Predict the size and time of a run from its settings, and refuse one that is beyond reason."""

import shutil
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays.parts import Part
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError
from giftexchange.maths import growth
from giftexchange.run.plan import Plan
from giftexchange.sequences.cuts import Extent
from giftexchange.wording import duration

_BYTES_A_DIGIT = 0.45  # After compression.
_BYTES_A_SIGMA = 100e3  # Logs, checks, tables and Snakemake's records.
_OTHER_BYTES = 35e6  # b-files, formulas and reports.


def predicted_bytes(settings: Settings, extents: Iterable[Extent]) -> float:
    """Estimate the size of results/, in a time that does not depend on the grid."""

    def for_sigma(sigma: float) -> float:
        g = Part("G", round(sigma), 0, settings.n_max)
        e = Part("E", round(sigma), 0, settings.last_row)
        return _BYTES_A_DIGIT * (g.digits + e.digits) + _BYTES_A_SIGMA

    grid = sum(growth.total(for_sigma, s.start, s[-1]) for s in settings.spans)
    cuts = sum(extent.estimate()[0] for extent in extents)
    return grid + _BYTES_A_DIGIT * cuts + _OTHER_BYTES


def refuse_if_too_large(
    settings: Settings, extents: list[Extent], origins: Mapping[str, str]
) -> None:
    """Hold the run to its limit and to the free space.

    At a vast sigma, what single jobs hold in memory outgrows the results, and counts instead.
    """
    size, table = (
        predicted_bytes(settings, extents),
        growth.moment_table_bytes(settings.spans[-1][-1]),
    )
    largest = max(size, table, *(extent.estimate()[1] for extent in extents))
    if largest > settings.max_gigabytes * 1e9:
        problem = f"over the limit of {settings.max_gigabytes:g} GB"
        raise _refusal(settings, origins, largest, problem, 'raise "max_gigabytes"')
    free = shutil.disk_usage(layout.RESULTS if layout.RESULTS.exists() else Path()).free
    if size > free and size > free + _bytes_written():
        problem = f"but the disk has {_gigabytes(free)} free"
        raise _refusal(settings, origins, size, problem, "make room")


def refuse_if_too_slow(plan: Plan, origins: Mapping[str, str]) -> None:
    """Hold the formulas to their limit. The time of an array follows its size."""
    seconds: dict[str, float] = defaultdict(float)
    for formula in plan.formulas:
        seconds[f"{formula.array.lower()}_recurrence_sigma_max"] += formula.seconds
    seconds["sequence_recurrence_seconds"] = sum(entry.seconds() for entry in plan.recurrent)
    total, limit = sum(seconds.values()), plan.settings.max_hours
    if total > 3600 * limit:
        setting = max(seconds, key=seconds.__getitem__)
        cure = "Name a smaller sigma" if plan.targets.formulas else f'Lower "{setting}"'
        raise UserError(
            f"{origins[setting]}: the recurrences of this run would take about {duration(total)}, "
            f'and "max_hours" is {limit:g}. {cure}, or raise "max_hours".'
        )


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
