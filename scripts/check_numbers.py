"""Check the paper's tables and numbers, and count small games by brute force."""

import job_setup  # noqa: F401

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.paper import printed_numbers
from giftexchange.products import CheckedTexts
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    return CheckedTexts(
        {}, list(printed_numbers.checks(StoredArrays(job.input.arrays, job.params.last_rows)))
    )


if __name__ == "__main__":
    run(main)
