"""Give a file of E its final name, now that all the rows before it are stored."""

import job_setup  # noqa: F401

from giftexchange import files
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    files.move(job.input.rows, job.output.array)


if __name__ == "__main__":
    run(main)
