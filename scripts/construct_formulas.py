"""Construct and confirm some recurrences, equations and series of the arrays."""

from giftexchange.formulas import writing
from giftexchange.formulas.names import Formula
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    for formula in dict.fromkeys(filter(None, map(Formula.named, job.output.formulas))):
        writing.of_array(formula)


if __name__ == "__main__":
    run(main)
