"""Write one b-file, with the recurrence and the draft of its sequence if it has them."""

from pathlib import Path

from giftexchange import files
from giftexchange.check import oeis_entries
from giftexchange.formulas.names import SUFFIXES
from giftexchange.oeis import submission
from giftexchange.products import Made
from giftexchange.products.sequence import Sequence
from giftexchange.run import records, tidy
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    entry = job.params.request.entry
    # Snakemake has deleted this job's outputs, so a recurrence that is still there is out of date.
    for path in filter(Path.exists, map(entry.recurrence_path, SUFFIXES)):
        tidy.set_aside(path)
    sequence, record = Sequence(job.params.request, job.input.sources), records.read(entry.path)
    comments, edits = record.get("comments", []), []
    if (edited := Path(record.get("copy") or "")).is_file():
        comments = sequence.bfile.added_comments(files.read_text(edited))
        edits = list(oeis_entries.changed_terms(sequence.bfile, edited))
    records.update(entry.path, comments=comments, **({"copy": None} if edits else {}))
    texts, checks = sequence.made(comments)
    return Made(texts | {job.output.note: submission.saved(sequence.note)}, checks + edits)


if __name__ == "__main__":
    run(main)
