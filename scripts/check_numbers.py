"""Check the paper's tables and numbers, and play the game."""

from giftexchange.arrays.reader import Stored
from giftexchange.check import comparison, paper_numbers
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    comparison.save(job.output.checks, paper_numbers.checks(Stored(job.input.arrays)))


if __name__ == "__main__":
    run(main)
