"""Write the paper's tables, the bare and the long tables, tables.tex and formulas.tex."""

import job_setup  # noqa: F401

from collections.abc import Iterator

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.read_back.tables import Grid
from giftexchange.formulas import storage
from giftexchange.products import CheckedTexts, defined_table, paper_tables
from giftexchange.run.job import Job, run


def main(job: Job) -> Iterator[CheckedTexts]:
    stored = StoredArrays(job.input.arrays, job.params.last_rows)
    grid = Grid(job.params.sigmas, job.params.last_rows["G"], job.params.last_rows["E"])
    yield paper_tables.build(job.params.paths, grid, stored, storage.load(job.input.formulas))
    # Each table is saved before the next is built, so that only one is in memory.
    for table in job.params.built_in:
        yield defined_table.build(table)


if __name__ == "__main__":
    run(main)
