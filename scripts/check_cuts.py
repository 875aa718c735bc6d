"""Check every value of the tables that cut across the grid."""

from giftexchange.arrays.parts import Cut
from giftexchange.check import rows, stored_values
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    checks: list[rows.Check] = []
    for cut in filter(None, map(Cut.named, job.inputs)):
        reach, max_digits = job.spec[cut.reach_setting], job.spec["bfile_max_digits"]
        checks += stored_values.check_cut(cut, reach, max_digits)
    rows.save(job.outputs[0], checks)


if __name__ == "__main__":
    step.run(main)
