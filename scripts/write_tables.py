"""Write the paper's tables, the bare and the long tables, tables.tex and formulas.tex."""

import job_setup  # noqa: F401

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.read_back.tables import Grid
from giftexchange.formulas import storage
from giftexchange.products import CheckedTexts, tables
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    stored, formulas = (
        StoredArrays(job.input.arrays, job.params.last_rows),
        storage.load(job.input.formulas),
    )
    grid = Grid(*job.params.grid)
    paper = tables.build(job.params.paths, grid, stored, formulas)
    others = tables.build_bare_and_long(job.params.sizes, grid, stored)
    return CheckedTexts(paper.texts | others.texts, paper.checks + others.checks)


if __name__ == "__main__":
    run(main)
