"""Check the recurrences, equations and series of the arrays against the stored values."""

import job_setup  # noqa: F401

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.formulas import against_arrays
from giftexchange.formulas import storage
from giftexchange.products import CheckedTexts
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    stored, formulas = (
        StoredArrays(job.input.arrays, job.params.last_rows),
        storage.load(job.input.formulas),
    )
    return CheckedTexts({}, list(against_arrays.checks(stored, formulas)))


if __name__ == "__main__":
    run(main)
