"""Read each sequence once, to write its b-file and its draft and to check them."""

from pathlib import Path

from giftexchange import files
from giftexchange.arrays.reader import Stored
from giftexchange.check import comparison, oeis_entries, sequence_formulas
from giftexchange.formulas import storage
from giftexchange.oeis import bfile, draft, submission
from giftexchange.run import tidy
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    stored, derived = Stored(job.input.arrays), storage.load(job.input.formulas)
    checks, notes = [], []
    for entry, prospect in job.params.entries.items():
        selected = bfile.select(entry, stored.groups, job.params.max_digits, job.params.max_terms)
        copies = filter(Path.exists, (entry.path, tidy.aside(entry.path)))
        earlier = next(map(files.read_text, copies), "")
        checks.append(oeis_entries.edits(selected, earlier if entry.path.exists() else ""))
        if checks[-1].status == comparison.AGREES:  # If not, the end of the run sets it aside.
            files.write_text(entry.path, selected.text(selected.added_comments(earlier)))
        checks += oeis_entries.as_written(entry)
        path = entry.recurrence_path()
        own = storage.recurrence(path) if path in job.input.recurrences else None
        checks += sequence_formulas.checks(entry, selected.terms, own)
        notes.append(submission.note(selected, prospect))
        if entry.draft_path in job.output.drafts:
            files.write_text(entry.draft_path, draft.text(selected, notes[-1], own, derived))
    checks += (
        row for name in job.params.skipped for row in oeis_entries.against_snapshot(name, [])
    )
    comparison.save(job.output.checks, checks)
    submission.save(job.output.notes, notes)


if __name__ == "__main__":
    run(main)
