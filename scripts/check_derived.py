"""Check the derived recurrences and series as they were written."""

from giftexchange.arrays.stored import Stored
from giftexchange.check import derived, rows
from giftexchange.formulas import storage
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    recurrences, series = storage.recurrences(job.inputs), storage.series(job.inputs)
    rows.save(job.outputs[0], derived.checks(Stored(job.inputs), recurrences, series))


if __name__ == "__main__":
    step.run(main)
