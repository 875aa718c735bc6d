"""Compute the values of one cut, which the grid does not hold, into Parquet."""

import job_setup  # noqa: F401

from giftexchange.arrays import digits, parquet
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    parquet.write(job.params.stored.cut, map(digits.block, job.params.stored.values()))


if __name__ == "__main__":
    run(main)
