"""Check every value of the cuts."""

import job_setup  # noqa: F401

from giftexchange.check.arrays import stored_cuts
from giftexchange.products import CheckedTexts
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    return CheckedTexts({}, [row for cut in job.params.cuts for row in stored_cuts.check_cut(cut)])


if __name__ == "__main__":
    run(main)
