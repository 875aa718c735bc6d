"""Write the paper's tables as LaTeX fragments, and the document that gathers them."""

from giftexchange import files
from giftexchange.arrays.stored import Stored
from giftexchange.formulas import storage
from giftexchange.latex import document, paper_tables
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    gathered, *tables = job.outputs
    stored, derived = Stored(job.inputs), storage.recurrences(job.inputs)
    fragments = {}
    for path in tables:
        number = int(path.stem.removeprefix("table"))
        fragments[number] = paper_tables.fragment(number, stored, derived)
        files.write_text(path, fragments[number])
    formulas = [files.read_text(path) for path in job.inputs if path.suffix == ".tex"]
    files.write_text(gathered, document.text(fragments, stored, formulas))


if __name__ == "__main__":
    step.run(main)
