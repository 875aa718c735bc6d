"""Compute one part of E or G, and save it as Parquet."""

import job_setup  # noqa: F401

from giftexchange.arrays import compute, parquet
from giftexchange.progress import with_progress
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    part = job.params.part
    blocks = with_progress(compute.blocks(part), f"computing {part}", compute.block_count(part))
    parquet.write(part, blocks, job.output.array)


if __name__ == "__main__":
    run(main)
