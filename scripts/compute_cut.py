"""Compute one cut (values that a sequence needs but the grid lacks), and save it as Parquet."""

import job_setup  # noqa: F401

from giftexchange.arrays import digits, parquet
from giftexchange.run import records
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    records.announce(job.output.cut, checksum=None)
    parquet.write(job.params.stored.cut, map(digits.block, job.params.stored.values()))


if __name__ == "__main__":
    run(main)
