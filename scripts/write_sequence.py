"""Write one b-file, with the recurrence and the draft of its sequence if it has them."""

import job_setup  # noqa: F401

from giftexchange.check.entries import published_terms
from giftexchange.formulas.names import SUFFIXES
from giftexchange.oeis import bfile, comments
from giftexchange.oeis.notes import note_to_json
from giftexchange.products import CheckedTexts
from giftexchange.products.sequence import SequenceFiles
from giftexchange.run import records, result_files
from giftexchange.run.job import Job, run
from giftexchange.sequences.entry import Entry


def main(job: Job) -> CheckedTexts:
    request = job.params.request
    path = job.output.bfile
    if not request.has_recurrence:
        _withdraw_recurrence_of_another_definition(request.entry)
    sequence = SequenceFiles(request, job.input.sources)
    texts, checks = sequence.build(_comments_of_user(sequence.bfile))
    if path in job.edited:  # The settings are the same, so the terms should be too.
        checks += published_terms.changed_terms(sequence.bfile, path)
    texts[job.output.note] = note_to_json(sequence.note)
    job.to_record["definition"] = request.entry.defining_fields
    return CheckedTexts(texts, checks)


def _withdraw_recurrence_of_another_definition(entry: Entry) -> None:
    """Withdraw the recurrence that an earlier run left, unless the sequence is still the same."""
    paths = [entry.recurrence_path(suffix) for suffix in SUFFIXES]
    # Files with no record are the user's own, unless our JSON file is among them.
    if not entry.recurrence_path().exists():
        paths = [path for path in paths if records.read(path)]
    for path in paths:
        if records.read(path).get("definition") != entry.defining_fields:
            result_files.withdraw(path)


def _comments_of_user(new: bfile.BFile) -> list[str]:
    """Return the user's comments in the last version of a b-file, and record the new header."""
    record = records.read(new.entry.path)
    found = record.get("comments", [])
    our_lines = record.get("header") or comments.lines_like_a_header(found)
    our_lines = list(dict.fromkeys([*our_lines, *new.header]))
    records.update(new.entry.path, header=our_lines)
    lines = [bfile.plain(comment) for comment in found]
    return [line for line in lines if line not in map(bfile.plain, our_lines)]


if __name__ == "__main__":
    run(main)
