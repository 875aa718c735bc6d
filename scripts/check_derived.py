"""Check the recurrences, equations and series of the arrays as they were written."""

from giftexchange.arrays.reader import Stored
from giftexchange.check import comparison, derived
from giftexchange.formulas import storage
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    checks = derived.checks(Stored(job.input.arrays), storage.load(job.input.formulas))
    comparison.save(job.output.checks, checks)


if __name__ == "__main__":
    run(main)
