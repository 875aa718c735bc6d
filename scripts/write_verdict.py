"""Write the verdict on all the comparisons of a run to passed.txt, if none disagrees."""

import job_setup  # noqa: F401

from giftexchange import files
from giftexchange.check import comparison
from giftexchange.check.findings import Findings
from giftexchange.errors import UserError
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    findings = Findings(comparison.load(job.input.checks))
    if not findings.passed:
        raise UserError(f"{job.input.report}: a comparison disagrees. Run again to see which.")
    files.write_text(job.output.passed, findings.verdict + "\n")


if __name__ == "__main__":
    run(main)
