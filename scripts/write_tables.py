"""Write the paper's tables as LaTeX fragments, and the documents that gather them."""

from pathlib import Path

from giftexchange.arrays.reader import Stored
from giftexchange.formulas import storage
from giftexchange.products import Made, tables
from giftexchange.run import tidy
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    pdfs = (path.with_suffix(".pdf") for path in (job.output.tables, job.output.formulas))
    for path in filter(Path.exists, pdfs):
        tidy.set_aside(path)
    return tables.made(job.params.paths, Stored(job.input.arrays), storage.load(job.input.formulas))


if __name__ == "__main__":
    run(main)
