"""Check every value in one Parquet file of E. The job for the first rows also checks G."""

import job_setup  # noqa: F401

from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.arrays import stored_values
from giftexchange.products import CheckedTexts
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    e, g = filter(None, map(Part.named, [job.input.e, job.input.g]))
    parts, sums = [e] if e.first else [g, e], StoredArrays([g.path])
    return CheckedTexts({}, [row for part in parts for row in stored_values.check_part(part, sums)])


if __name__ == "__main__":
    run(main)
