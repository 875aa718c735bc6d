"""Gather all comparisons, and write checks.parquet, report.md, bfiles/index.md and index.html."""

import job_setup  # noqa: F401

from giftexchange.check import comparison
from giftexchange.check.comparison import NOT_COVERED, Comparison, Group
from giftexchange.check.entries import published_terms
from giftexchange.check.findings import Findings
from giftexchange.check.paper import errata
from giftexchange.products import CheckedTexts, reports
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    checks, skipped = comparison.load(job.input.checks), job.params.skipped
    own = [row for name in skipped for row in published_terms.against_snapshot(name, [])]
    for path, cure in job.params.uncompared.items():
        own.append(Comparison(Group.YOUR_BFILES, str(path), NOT_COVERED, detail=cure))
    if unmatched := list(errata.unknown_places(checks)):
        return CheckedTexts({}, own + unmatched)
    inputs = [*job.input.notes, *job.input.arrays, *job.input.formulas, job.input.plots]
    inputs += job.input.quoted
    return CheckedTexts(
        reports.texts(Findings(checks + own), inputs, skipped, job.params.grid), own
    )


if __name__ == "__main__":
    run(main)
