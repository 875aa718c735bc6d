"""Check every value of some stored files of E and G."""

from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import Stored
from giftexchange.check import comparison, stored_values
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    parts, sums = filter(None, map(Part.named, job.input.arrays)), Stored(job.input.row_sums)
    checks = (row for part in parts for row in stored_values.check_part(part, sums))
    comparison.save(job.output.checks, checks)


if __name__ == "__main__":
    run(main)
