"""Write the paper's tables as LaTeX fragments, and the documents that gather them."""

from giftexchange import files
from giftexchange.arrays.reader import Stored
from giftexchange.formulas import storage
from giftexchange.latex import document, paper_tables
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    stored, derived = Stored(job.input.arrays), storage.load(job.input.formulas)
    fragments = {n: paper_tables.fragment(n, stored, derived) for n in job.params.numbers}
    for path, fragment in zip(job.output.fragments, fragments.values(), strict=True):
        files.write_text(path, fragment)
    if job.output.tables:
        files.write_text(job.output.tables, document.tables(fragments, stored, derived))
        files.write_text(job.output.formulas, document.long_formulas(stored, derived))


if __name__ == "__main__":
    run(main)
