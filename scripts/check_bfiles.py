"""Check our b-files against the OEIS, and the user's own against the stored arrays."""

from pathlib import Path

from giftexchange.arrays.stored import Stored
from giftexchange.check import oeis_entries, own_bfiles, rows
from giftexchange.config.settings import Settings
from giftexchange.oeis import own_files
from giftexchange.workflow import step
from giftexchange.workflow.plan import Plan


def main(job: step.Job) -> None:
    settings = Settings(**job.spec["settings"])
    plan, stored = Plan(settings), Stored(job.inputs)
    checks: list[rows.Check] = []
    for path in map(Path, job.spec["own"]):
        entry = own_files.entry_for(path, plan.catalogue)
        checks += own_bfiles.checks(path, entry, stored, settings)
    checks += oeis_entries.checks(plan.entries, stored, settings.bfile_limits)
    rows.save(job.outputs[0], checks)


if __name__ == "__main__":
    step.run(main)
