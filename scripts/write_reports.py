"""Gather all comparisons, and write checks.parquet, report.md, bfiles/index.md and index.html."""

import job_setup  # noqa: F401

from giftexchange.check import comparison
from giftexchange.check.comparison import NOT_COVERED, Comparison, Group
from giftexchange.check.entries import published_terms
from giftexchange.check.findings import Findings
from giftexchange.check.paper import coverage, errata
from giftexchange.products import CheckedTexts, reports
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    checks = comparison.load(job.input.checks)
    not_covered = _not_covered(job)
    unmatched = list(errata.unknown_places(checks))
    if unmatched:
        return CheckedTexts({}, not_covered + unmatched)
    inputs = [*job.input.notes, *job.input.arrays, *job.input.formulas, job.input.plots]
    inputs += job.input.quoted
    findings = Findings(checks + not_covered)
    texts = reports.texts(
        findings, inputs, job.params.skipped, job.params.settings, job.params.last_rows
    )
    return CheckedTexts(texts, not_covered)


def _not_covered(job: Job) -> list[Comparison]:
    """Return the comparisons for the skipped sequences, and for the user's b-files of those."""
    rows: list[Comparison] = []
    for name, cure in job.params.skipped.items():
        rows += published_terms.against_snapshot(name, [], why_missing=coverage.outside_grid(cure))
    for path, reason in job.params.uncompared.items():
        rows.append(Comparison(Group.YOUR_BFILES, str(path), NOT_COVERED, detail=reason))
    return rows


if __name__ == "__main__":
    run(main)
