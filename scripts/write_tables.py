"""Write the paper's tables as LaTeX fragments, and the documents that gather them."""

import job_setup  # noqa: F401

from giftexchange.arrays.reader import Stored
from giftexchange.check.written.tables import Grid
from giftexchange.formulas import storage
from giftexchange.products import Made, tables
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    stored, formulas = Stored(job.input.arrays), storage.load(job.input.formulas)
    return tables.made(job.params.paths, Grid(*job.params.grid), stored, formulas)


if __name__ == "__main__":
    run(main)
