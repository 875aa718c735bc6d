"""Derive a proved recurrence for each sequence that has a system."""

from giftexchange.formulas import writing
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    for entry in job.params.entries:
        writing.of_sequence(entry)


if __name__ == "__main__":
    run(main)
