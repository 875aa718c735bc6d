"""Check every value in a range of rows of E. The job for the first rows also checks G."""

import job_setup  # noqa: F401

from giftexchange import files, layout
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.arrays import stored_values
from giftexchange.check.comparison import disagreeing
from giftexchange.products import CheckedTexts
from giftexchange.run import records
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    # A stored array is never computed again, so check it again if the code that computes it has
    # changed. Reading that code puts its checksums into this job's record.
    for pattern in ("maths/*.py", "kernel/*.py", "arrays/*.py"):
        for path in layout.PACKAGE.glob(pattern):
            files.read_text(path)

    e, g = job.params.rows
    stored = StoredArrays(job.input.arrays)
    checks = stored_values.check_rows(g, stored) if e.first == 0 else []
    checks += stored_values.check_rows(e, stored)
    if not disagreeing(checks):
        # A file can have further rows. They are read only if the file has been changed.
        for path in filter(records.is_known_to_be_modified, job.input.arrays):
            whole_file = Part.named(path)
            assert whole_file, "The rule's inputs are named like parts."
            checks += disagreeing(stored_values.check_rows(whole_file, StoredArrays([path])))
    return CheckedTexts({}, checks)


if __name__ == "__main__":
    run(main)
