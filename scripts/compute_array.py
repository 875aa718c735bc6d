"""Compute G for one sigma, or one range of rows of E, into Parquet."""

import without_numpy  # noqa: F401
from giftexchange.arrays import compute, store
from giftexchange.arrays.parts import Part
from giftexchange.progress import reporting
from giftexchange.workflow import step, tidy


def main(job: step.Job) -> None:
    (path,) = job.outputs
    part = Part.named(path)
    assert part
    tidy.make_way(part)
    values = reporting(compute.part_values(part), f"computing {part}", part.last - part.first + 1)
    store.write(part, values, path)


if __name__ == "__main__":
    step.run(main)
