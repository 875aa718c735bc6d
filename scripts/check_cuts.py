"""Check every value of the cuts."""

from giftexchange.check import comparison, stored_values
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    checks = (row for extent in job.params.extents for row in stored_values.check_cut(extent))
    comparison.save(job.output.checks, checks)


if __name__ == "__main__":
    run(main)
