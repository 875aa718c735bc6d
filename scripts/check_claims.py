"""Check every formula of the paper as it is printed."""

from giftexchange.arrays.reader import Stored
from giftexchange.check import comparison
from giftexchange.check.claims import audit
from giftexchange.formulas import storage
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    e2 = next(map(storage.recurrence, job.input.e2), None)
    comparison.save(job.output.checks, audit.checks(Stored(job.input.arrays), e2))


if __name__ == "__main__":
    run(main)
