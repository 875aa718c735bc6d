"""Construct, check and save an array's recurrences, differential equation or asymptotic series."""

import job_setup  # noqa: F401

from giftexchange.products import CheckedTexts, formula
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    return formula.build(*job.params.formulas)


if __name__ == "__main__":
    run(main)
