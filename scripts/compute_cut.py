"""Compute a table that cuts across the grid, into Parquet."""

import without_numpy  # noqa: F401
from giftexchange.arrays import compute, store
from giftexchange.arrays.parts import Cut
from giftexchange.progress import reporting
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    (path,) = job.outputs
    cut = Cut.named(path)
    assert cut
    reach = job.spec[cut.reach_setting]
    values = compute.cut_values(cut, reach, job.spec["bfile_max_digits"])
    store.write(cut, reporting(values, f"computing {cut}", reach + 1 - cut.first), path)


if __name__ == "__main__":
    step.run(main)
