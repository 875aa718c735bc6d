"""Check every value of one stored file of E or G."""

import without_numpy  # noqa: F401
from giftexchange.arrays.parts import Part
from giftexchange.arrays.stored import Stored
from giftexchange.check import rows, stored_values
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    part = Part.named(job.inputs[0])
    assert part
    rows.save(job.outputs[0], stored_values.check_part(part, Stored(job.inputs)))


if __name__ == "__main__":
    step.run(main)
