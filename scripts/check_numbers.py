"""Check the paper's tables and numbers, and play the game."""

from giftexchange.arrays.stored import Stored
from giftexchange.check import paper_numbers, rows
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    rows.save(job.outputs[0], paper_numbers.checks(Stored(job.inputs)))


if __name__ == "__main__":
    step.run(main)
