"""Write one b-file, with the recurrence and the draft of its sequence if it has them."""

import job_setup  # noqa: F401

from giftexchange.check import oeis_entries
from giftexchange.formulas.names import SUFFIXES
from giftexchange.oeis import submission
from giftexchange.products import Made
from giftexchange.products.sequence import Sequence
from giftexchange.run import keeping, records
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    request, path = job.params.request, job.output.bfile
    if request.no_recurrence:  # One from earlier settings must not outlive its b-file.
        keeping.retire(map(request.entry.recurrence_path, SUFFIXES))
    sequence = Sequence(request, job.input.sources)
    comments = sequence.bfile.added_comments(records.read(path).get("comments", []))
    texts, checks = sequence.made(comments)
    if path in job.edited:  # Under other settings, other terms would be no surprise.
        checks += oeis_entries.changed_terms(sequence.bfile, path)
    return Made(texts | {job.output.note: submission.saved(sequence.note)}, checks)


if __name__ == "__main__":
    run(main)
