"""Write one table of the setting `tables`."""

import job_setup  # noqa: F401

from giftexchange.products import CheckedTexts, defined_table
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    return defined_table.build(job.params.table)


if __name__ == "__main__":
    run(main)
