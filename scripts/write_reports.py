"""Gather the comparisons, and write the table, the report, the index and the page."""

import job_setup  # noqa: F401

from giftexchange.check import comparison, errata, oeis_entries
from giftexchange.check.comparison import NOT_COVERED, Check, Group
from giftexchange.check.findings import Findings
from giftexchange.products import Made, reports
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    checks, skipped = comparison.restore(job.input.checks), job.params.skipped
    own = [row for name in skipped for row in oeis_entries.against_snapshot(name, [])]
    for path, cure in job.params.uncompared.items():
        own.append(Check(Group.YOUR_BFILES, str(path), NOT_COVERED, detail=cure))
    if unmatched := list(errata.unmatched(checks)):
        return Made({}, own + unmatched)
    inputs = [*job.input.notes, *job.input.arrays, *job.input.formulas, job.input.plots]
    return Made(reports.texts(Findings(checks + own), inputs, skipped, job.params.grid), own)


if __name__ == "__main__":
    run(main)
