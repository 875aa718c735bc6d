"""Check every value in one Parquet file of E. The job for the first rows also checks G."""

import job_setup  # noqa: F401

from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.arrays import stored_values
from giftexchange.products import CheckedTexts
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    e, g = Part.named(job.input.e), Part.named(job.input.g)
    assert e is not None and g is not None, "The rule's inputs are named like parts."
    row_sums = StoredArrays([g.path])
    checks = stored_values.check_part(g, row_sums) if e.first == 0 else []
    checks += stored_values.check_part(e, row_sums)
    return CheckedTexts({}, checks)


if __name__ == "__main__":
    run(main)
