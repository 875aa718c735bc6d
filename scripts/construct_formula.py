"""Construct, confirm and write recurrences, equations or series of an array."""

import job_setup  # noqa: F401

from giftexchange.products import CheckedTexts, formula
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    return formula.build(*job.params.formulas)


if __name__ == "__main__":
    run(main)
