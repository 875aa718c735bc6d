"""Copy the "Passed" line of report.md to passed.txt. Only a passing report has that line."""

import job_setup  # noqa: F401

import re

from giftexchange import files
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    (verdict,) = re.findall(r"^Passed[.] Of .*\n", files.read_text(job.input.report), re.MULTILINE)
    files.write_text(job.output.passed, verdict)


if __name__ == "__main__":
    run(main)
