"""Check every formula of the paper as it is printed."""

from giftexchange.arrays.stored import Stored
from giftexchange.check import rows
from giftexchange.check.claims import audit
from giftexchange.formulas import storage
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    rows.save(job.outputs[0], audit.checks(Stored(job.inputs), storage.recurrences(job.inputs)))


if __name__ == "__main__":
    step.run(main)
