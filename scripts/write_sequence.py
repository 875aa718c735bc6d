"""Write one b-file, with the recurrence and the draft of its sequence if it has them."""

import job_setup  # noqa: F401

from giftexchange.check.entries import published_terms
from giftexchange.formulas.names import SUFFIXES
from giftexchange.oeis import submission
from giftexchange.products import CheckedTexts
from giftexchange.products.sequence import SequenceFiles
from giftexchange.run import records, result_files
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    request = job.params.request
    path = job.output.bfile
    if not request.has_recurrence:  # Set aside any recurrence left from earlier settings.
        result_files.set_aside_if_generated(map(request.entry.recurrence_path, SUFFIXES))
    sequence = SequenceFiles(request, job.input.sources)
    comments = sequence.bfile.added_comments(records.read(path).get("comments", []))
    texts, checks = sequence.build(comments)
    if path in job.edited:  # The settings are the same, so the terms should be too.
        checks += published_terms.changed_terms(sequence.bfile, path)
    return CheckedTexts(texts | {job.output.note: submission.to_json(sequence.note)}, checks)


if __name__ == "__main__":
    run(main)
