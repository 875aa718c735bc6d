"""Check every formula of the paper as it is printed, and the answers to its open questions."""

import job_setup  # noqa: F401

from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.paper import open_questions
from giftexchange.check.paper.claims import all_claims
from giftexchange.formulas import storage
from giftexchange.products import CheckedTexts
from giftexchange.run.job import Job, run


def main(job: Job) -> CheckedTexts:
    stored = StoredArrays(job.input.arrays, job.params.last_rows)
    e2 = storage.read(job.input.e2[0]) if job.input.e2 else None  # The recurrence of E_2.
    return CheckedTexts({}, [*all_claims.checks(stored, e2), *open_questions.checks(stored)])


if __name__ == "__main__":
    run(main)
