"""Check the paper's tables and numbers, and play the game."""

import job_setup  # noqa: F401

from giftexchange.arrays.reader import Stored
from giftexchange.check import paper_numbers
from giftexchange.products import Made
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    return Made({}, list(paper_numbers.checks(Stored(job.input.arrays))))


if __name__ == "__main__":
    run(main)
