"""Write one b-file, with the recurrence and the draft of its sequence if it has them."""

from giftexchange.check import oeis_entries
from giftexchange.oeis import submission
from giftexchange.products import Made
from giftexchange.products.sequence import Sequence
from giftexchange.run import keeping, records
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    sequence, path = Sequence(job.params.request, job.input.sources), job.output.bfile
    is_edited = keeping.keep(path)
    comments = sequence.bfile.added_comments(records.read(path).get("comments", []))
    texts, checks = sequence.made(comments)
    if is_edited and job.is_repeat:  # Under other settings, other terms are no surprise.
        checks += oeis_entries.changed_terms(sequence.bfile, path)
    return Made(texts | {job.output.note: submission.saved(sequence.note)}, checks)


if __name__ == "__main__":
    run(main)
