"""Everything that can be refused before a job starts."""

from collections.abc import Mapping
from pathlib import Path

from giftexchange import layout
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError, naming
from giftexchange.oeis import catalogue, own_files
from giftexchange.workflow import budget, tidy
from giftexchange.workflow.plan import Plan


def plan(settings: Settings, origins: Mapping[str, str], *, main: bool) -> tuple[Plan, list[Path]]:
    """Return the plan and the user's own b-files. Only the `main` process looks at the disk."""
    catalogue.check_own(settings, origins)
    budget.refuse_if_too_large(settings, origins, disk=main)
    accepted = Plan(settings)
    if not main:
        return accepted, []
    tidy.refuse_foreign_arrays()
    with naming(f'{origins["compare_bfiles"]}: "compare_bfiles"'):
        own = own_files.find(settings.compare_bfiles)
        for path in own:
            if path.resolve().parent == layout.BFILES.resolve():
                raise UserError(f"{path}: the run writes to this folder. Move your file out of it.")
            own_files.entry_for(path, accepted.catalogue)
    return accepted, own
