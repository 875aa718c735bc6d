"""Compute some files of E and G, into Parquet."""

from giftexchange.arrays import compute, parquet
from giftexchange.arrays.parts import Part
from giftexchange.progress import reporting
from giftexchange.run import tidy
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    for part, blocks in compute.in_turn(filter(None, map(Part.named, job.output.arrays))):
        tidy.make_way(part)
        parquet.write(part, reporting(blocks, f"computing {part}", compute.block_count(part)))


if __name__ == "__main__":
    run(main)
