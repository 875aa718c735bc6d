"""Gather the comparisons, and write the table, the report, the index and the page."""

from giftexchange import files
from giftexchange.arrays.reader import Stored
from giftexchange.check import comparison, errata, parquet_table
from giftexchange.check.findings import Findings
from giftexchange.formulas import storage
from giftexchange.oeis import submission
from giftexchange.report import page
from giftexchange.report.rendering import render
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    checks = comparison.restore(job.input.checks)
    unmatched = list(errata.unmatched(checks))
    comparison.save(job.output.errata, unmatched)
    findings = Findings(checks + unmatched)
    parquet_table.write(job.output.table, findings.checks)
    run = {
        "findings": findings,
        "notes": list(submission.restore(job.input.notes).values()),
        "recurrences": {path.stem: storage.recurrence(path) for path in job.input.recurrences},
        "skipped": job.params.skipped,
        "grid": job.params.grid,
    }
    files.write_text(job.output.report, render("report.md", **run))
    files.write_text(job.output.bfile_index, render("bfiles.md", **run))
    stored, derived = Stored(job.input.arrays), storage.load(job.input.formulas)
    text = page.render(stored, derived, plots=files.read_json(job.input.plots), **run)
    files.write_text(job.output.page, text)


if __name__ == "__main__":
    run(main)
