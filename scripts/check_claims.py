"""Check every formula of the paper as it is printed, and the answers to its open questions."""

import job_setup  # noqa: F401

from giftexchange.arrays.reader import Stored
from giftexchange.check import open_questions
from giftexchange.check.claims import audit
from giftexchange.formulas import storage
from giftexchange.products import Made
from giftexchange.run.job import Job, run


def main(job: Job) -> Made:
    stored, e2 = Stored(job.input.arrays), next(map(storage.read, job.input.e2), None)
    return Made({}, [*audit.checks(stored, e2), *open_questions.checks(stored)])


if __name__ == "__main__":
    run(main)
