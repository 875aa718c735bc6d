"""Gather the comparisons into checks.parquet and report.md."""

from giftexchange import files
from giftexchange.check import errata, rows, table
from giftexchange.check.findings import Findings
from giftexchange.config.settings import Settings
from giftexchange.report.rendering import render
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    as_parquet, as_report = job.outputs
    checks = [row for path in job.inputs if path.suffix == ".json" for row in rows.restore(path)]
    table.write(as_parquet, [*checks, *errata.unmatched(checks)])
    grid = Settings(**job.spec["settings"]).describe_grid()
    files.write_text(
        as_report, render("report.md", findings=Findings(table.read(as_parquet)), grid=grid)
    )


if __name__ == "__main__":
    step.run(main)
