"""Refuse, or warn about, a run that the estimates find too large or too slow.

In this module, `origins` maps each setting to the file or option that set it, for error messages.
"""

import shutil
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from giftexchange import layout
from giftexchange.config.settings import Settings
from giftexchange.config.tables import Table
from giftexchange.errors import UserError, exit_on_user_error
from giftexchange.estimates import arrays, results, values
from giftexchange.estimates import cuts as cut_estimates
from giftexchange.estimates import formulas as formula_estimates
from giftexchange.formulas.names import Formula
from giftexchange.run import table_limits
from giftexchange.run.plan import Plan
from giftexchange.sequences import catalogue
from giftexchange.sequences.cuts import StoredCut
from giftexchange.sequences.entry import Entry
from giftexchange.wording import duration

_MAX_N = 5_000_000  # This caps sigma = 0. Any other sigma exceeds "max_gigabytes" first.
_SLOW_N = 200_000
_MAX_ITEMS = 10_000  # The most values in `sigma`, and the most entries in `sequences` or `tables`.
_MANY_JOBS = 1000


def refuse_if_too_large(
    settings: Settings,
    known: list[Entry],
    own_tables: Mapping[str, Table],
    origins: Mapping[str, str],
) -> None:
    """Raise `UserError` if the run would exceed `max_gigabytes` or the free disk space.

    `max_gigabytes` limits both the size of the results and the data that a single job works
    through in memory, which can be larger. `n_max` and the number of sigma values also have fixed
    upper limits. `known` lists every sequence, including those that the settings do not cover.
    """
    entries = [entry for entry in known if not catalogue.why_not_covered(entry, settings)]
    for entry in entries:
        _refuse_if_one_term_is_too_large(entry, settings, origins)
    table_limits.refuse_own_tables(own_tables, settings, origins)
    cuts = catalogue.stored_cuts(entries, settings)
    _refuse_if_results_are_too_large(cuts, own_tables, settings, origins)
    table_limits.refuse_built_in_tables(settings, origins)
    if settings.n_max > _MAX_N:
        raise UserError(f'{origins["n_max"]}: "n_max" is too large. Use at most {_MAX_N}.')
    if sum(map(len, settings.spans)) > _MAX_ITEMS:
        raise UserError(
            f'{origins["sigma"]}: "sigma" has too many values. Use at most {_MAX_ITEMS}.'
        )


def _refuse_if_one_term_is_too_large(
    entry: Entry, settings: Settings, origins: Mapping[str, str]
) -> None:
    """Raise `UserError` if one term of a user's sequence would exceed `max_gigabytes`."""
    origin = origins.get(f"sequences/{entry.name}")
    if origin is None:  # The entry is built in.
        return
    work = _largest_work(catalogue.stored_cuts([entry], settings))
    if entry.times_factorial and not entry.flattened:
        # The index is large only if the offset is, so the first term stands for all of them.
        work = max(work, values.factorial_work(entry.first_index))
    if work > settings.max_gigabytes * 1e9:
        raise UserError(
            f'{origin}: "sequences": "{entry.name}": one term would take about {_gigabytes(work)}, '
            f'{_over_the_limit(settings)}. Give it smaller numbers, or raise "max_gigabytes".'
        )


def _refuse_if_results_are_too_large(
    cuts: list[StoredCut],
    own_tables: Mapping[str, Table],
    settings: Settings,
    origins: Mapping[str, str],
) -> None:
    """Raise `UserError` if the results would exceed `max_gigabytes` or the free space."""
    size = results.total_bytes(settings, cuts, own_tables.values())
    largest_sigma = max(span[-1] for span in settings.spans)
    table_bytes = arrays.table_bytes_for_g(largest_sigma, settings.n_max)
    largest = max(size, table_bytes, _largest_work(cuts))
    if largest > settings.max_gigabytes * 1e9:
        problem = _over_the_limit(settings)
        raise _refusal(settings, origins, largest, problem=problem, cure='raise "max_gigabytes"')
    free = _free_bytes()
    # Results that exist already need no new space. Adding up their sizes is slow, so it comes last.
    if size > free and size > free + _bytes_written():
        problem = f"but the disk has {_gigabytes(free)} free"
        raise _refusal(settings, origins, size, problem=problem, cure="make room")


def _over_the_limit(settings: Settings) -> str:
    return f"over the limit of {settings.max_gigabytes:g} GB"


@exit_on_user_error()
def refuse_if_too_slow(plan: Plan, origins: Mapping[str, str], formula: Formula) -> None:
    """Exit with an error if constructing `formula` would exceed `max_hours`.

    If the formula is in the plan, the limit applies to the total time of all the planned formulas
    and sequence recurrences. Otherwise it applies to this formula alone.
    """
    is_planned = formula in plan.formulas
    formulas = plan.formulas if is_planned else [formula]
    seconds_by_setting: dict[str, float] = defaultdict(float)
    for each in formulas:
        setting = "e_recurrence_sigma_max" if each.array == "E" else "g_recurrence_sigma_max"
        seconds_by_setting[setting] += formula_estimates.seconds(each)
    if is_planned:
        seconds_by_setting["sequence_recurrence_seconds"] = plan.sequence_seconds
    total = sum(seconds_by_setting.values())
    limit = plan.settings.max_hours
    if total > 3600 * limit:
        setting = max(seconds_by_setting, key=lambda name: seconds_by_setting[name])
        cure = f'Lower "{setting}"' if is_planned else "Name a smaller sigma"
        raise UserError(
            f"{origins[setting]}: the recurrences of this run would take about {duration(total)}, "
            f'which is more than "max_hours" ({limit:g}). {cure}, or raise "max_hours".'
        )


def refuse_too_many_entries(settings: Settings, origins: Mapping[str, str]) -> None:
    for key, entries in {"sequences": settings.sequences, "tables": settings.tables}.items():
        if len(entries) > _MAX_ITEMS:
            source = origins[f"{key}/{list(entries)[-1]}"]
            raise UserError(f'{source}: "{key}" has over {_MAX_ITEMS} entries. Split them up.')


def warnings_before_planning(settings: Settings) -> Iterator[str]:
    """Yield warnings about settings that are so large that even listing the jobs is slow."""
    # Each sigma has G, E and a check.
    jobs = 3 * len(settings.sigmas) + len(settings.sequences) + len(settings.tables)
    if jobs > _MANY_JOBS:
        yield (
            f'With this "sigma", "sequences" and "tables", a whole run has over {jobs} jobs. '
            f"Starting them takes about {duration(jobs * results.SECONDS_PER_JOB)} of one core."
        )
    if settings.n_max > _SLOW_N:
        yield f'"n_max" is {settings.n_max}, so this run can take many minutes.'


def warnings(plan: Plan) -> list[str]:
    """Return a warning if the missing arrays would take longer than `max_hours` to compute."""
    seconds = sum(arrays.seconds(part) for part in plan.new_parts)
    if seconds <= 3600 * plan.settings.max_hours:
        return []
    return [f"The arrays of this grid will take about {duration(seconds)} of one core."]


def _refusal(
    settings: Settings, origins: Mapping[str, str], size: float, problem: str, cure: str
) -> UserError:
    """Build the error for a run of `size` bytes. `cure` is the alternative to smaller settings."""
    sources = dict.fromkeys(origins[key] for key in ("sigma", "n_max", "triangle_n_max"))
    return UserError(
        f"{' and '.join(sources)}: this run ({settings.describe_grid()}) would take about "
        f'{_gigabytes(size)}, {problem}. Lower "sigma", "n_max", "triangle_n_max", a reach or the '
        f"size of the tables, or {cure}."
    )


def _largest_work(cuts: Iterable[StoredCut]) -> float:
    """Estimate the most bytes that computing one value of any of these cuts works through."""
    return max((cut_estimates.work(cut) for cut in cuts), default=0)


def _free_bytes() -> int:
    """Return the free space on the disk that will hold E, which takes most of the space."""
    folder = layout.ARRAYS / "E"
    while not folder.exists():
        folder = folder.parent
    return shutil.disk_usage(folder).free


def _bytes_written() -> int:
    """Return the total size of the arrays, b-files and tables that are already in results/."""
    folders = (*layout.ARRAYS.glob("*"), layout.BFILES, *layout.TABLES.glob("*/"))
    return sum(path.stat().st_size for folder in folders for path in folder.glob("[!.]*"))


def _gigabytes(size: float) -> str:
    return f"{size / 1e9:.3g} GB"
