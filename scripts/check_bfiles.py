"""Check the user's own b-files against the stored arrays."""

from giftexchange.arrays.reader import Stored
from giftexchange.check import comparison, own_bfiles
from giftexchange.oeis import submission
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    stored, notes = (
        Stored(job.input.arrays),
        job.params.skipped | submission.restore(job.input.notes),
    )
    checks = (
        row
        for own in job.params.files
        for row in own_bfiles.checks(own.path, own.entry, stored, notes[own.entry.name])
    )
    comparison.save(job.output.checks, checks)


if __name__ == "__main__":
    run(main)
