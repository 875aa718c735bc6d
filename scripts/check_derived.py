"""Check the recurrences, equations and series of the arrays against the stored values."""

import job_setup  # noqa: F401

from giftexchange.arrays.reader import Stored
from giftexchange.check import derived
from giftexchange.formulas import storage
from giftexchange.products import Made
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    stored, formulas = Stored(job.input.arrays), storage.load(job.input.formulas)
    return Made({}, list(derived.checks(stored, formulas)))


if __name__ == "__main__":
    run(main)
