"""Check every value of the cuts."""

import job_setup  # noqa: F401

from giftexchange.check.arrays import stored_cuts
from giftexchange.check.comparison import disagreeing
from giftexchange.products import CheckedTexts
from giftexchange.run import records
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    checks = []
    for stored in job.params.cuts:
        rows = stored_cuts.check_cut(stored)
        # A file can have further values. They are read only if the file has been changed.
        if not disagreeing(rows) and records.is_known_to_be_modified(stored.cut.path):
            rows += disagreeing(stored_cuts.check_whole_file(stored.cut))
        checks += rows
    return CheckedTexts({}, checks)


if __name__ == "__main__":
    run(main)
