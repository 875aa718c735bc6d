"""Fail if any comparison disagrees. A parent workflow can wait for this job's file."""

from giftexchange import files
from giftexchange.check import comparison
from giftexchange.check.findings import Findings
from giftexchange.errors import UserError
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    findings = Findings(comparison.restore([*job.input.checks, job.input.errata]))
    if not findings.passed:
        raise UserError("\n".join(findings.causes))
    files.write_text(job.output.passed, findings.verdict + "\n")


if __name__ == "__main__":
    run(main)
