"""Resolve the settings once, refuse what cannot run, and share the work out among jobs."""

import json
import os
from collections.abc import Iterable
from contextlib import chdir
from dataclasses import asdict
from pathlib import Path

from giftexchange import files, layout
from giftexchange.config.settings import Settings
from giftexchange.config.sources import Resolved
from giftexchange.errors import UserError, naming
from giftexchange.oeis import own_files
from giftexchange.run import budget, targets, tidy
from giftexchange.run.batches import batched
from giftexchange.run.plan import Plan
from giftexchange.sequences import catalogue
from giftexchange.sequences.entry import Entry
from giftexchange.wording import duration

_FROZEN = layout.LOGS / "run.json"

RULES = set(
    "all bfile_index bfiles check_array check_bfiles check_claims check_cuts check_derived "  # noqa: SIM905
    "check_numbers cuts gather_checks pdf plots report_page sequence_recurrences set_aside tables "
    "verdict".split()
)


class Run:
    """A plan and its jobs. A cluster job gets the very same from `thawed`."""

    def __init__(self, plan: Plan, resolved: Resolved, words: list[str], missing: set[str]) -> None:
        self.plan, self.warnings = plan, resolved.warnings
        self._frozen = [asdict(resolved.settings), resolved.origins, words, sorted(missing)]
        self.outdated: list[Path] = []
        # What is there already gets jobs of its own, which have nothing to do unless it is stale.
        self.array_jobs = batched(
            [part for part in plan.parts if str(part.path) in missing],
            [part for part in plan.parts if str(part.path) not in missing],
        )
        self.formula_jobs = batched(
            [formula for formula in plan.formulas if str(formula.path()) in missing],
            [formula for formula in plan.formulas if str(formula.path()) not in missing],
        )
        self.check_jobs = batched(plan.parts)

    def freeze(self) -> None:
        files.write_text(_FROZEN, json.dumps(self._frozen, indent=1))


def thawed() -> Run:
    values, origins, words, missing = files.read_json(_FROZEN)
    resolved = Resolved(Settings(**values), origins, [])
    known = catalogue.entries(resolved.settings, origins)
    plan = Plan(resolved.settings, known, targets.read(words, known, RULES))
    return Run(plan, resolved, words, set(missing))


def prepared(resolved: Resolved, words: Iterable[str] = (), root: Path = Path()) -> Run:
    """Plan a run whose results/ is in `root`. This changes nothing on the disk."""
    settings, origins, warnings = resolved
    words, known = list(words), catalogue.entries(settings, origins)
    with naming(f'{origins["compare_bfiles"]}: "compare_bfiles"'):
        own = [_own_file(path, known, root) for path in own_files.find(settings.compare_bfiles)]
    with chdir(root):
        reached = [entry for entry in known if not catalogue.shortfall(entry, settings)]
        budget.refuse_if_too_large(settings, catalogue.extents(reached, settings), origins)
        plan = Plan(settings, known, targets.read(words, known, RULES), own)
        budget.refuse_if_too_slow(plan, origins)
        tidy.refuse_foreign_arrays()
        missing = {str(path) for path in plan.products() if not path.exists()}
        run = Run(plan, resolved, words, missing)
        run.outdated = tidy.outdated(plan.products()) if plan.whole else []
    seconds = sum(part.seconds for part in plan.parts if str(part.path) in missing)
    if seconds > 3600 * settings.max_hours:
        warnings.append(f"The arrays of this run will take about {duration(seconds)} of one core.")
    return run


def _own_file(path: Path, known: list[Entry], root: Path) -> own_files.OwnFile:
    if path.resolve().parent == (root / layout.BFILES).resolve():
        raise UserError(f"{path}: the run writes to this folder. Move your file out of it.")
    entry = own_files.entry_for(path, known)
    try:
        digest = files.digest(path)
    except OSError as error:
        raise UserError(f"{path}: {error.strerror}. Allow reading it.") from None
    return own_files.OwnFile(
        path if root == Path() else Path(os.path.relpath(path, root)), entry, digest
    )
