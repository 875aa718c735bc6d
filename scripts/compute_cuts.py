"""Compute the values that the grid does not hold, into Parquet."""

from giftexchange.arrays import digits, parquet
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    for extent in job.params.extents:
        parquet.write(extent.cut, map(digits.block, extent.values()))


if __name__ == "__main__":
    run(main)
