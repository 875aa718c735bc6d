"""Write one b-file from the stored arrays."""

import without_numpy  # noqa: F401
from giftexchange import files
from giftexchange.arrays.stored import Stored
from giftexchange.oeis import bfile
from giftexchange.oeis.entry import build
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    entry = build(job.spec["name"], job.spec["fields"])
    limits = job.spec["bfile_max_digits"], job.spec["bfile_max_terms"]
    files.write_text(job.outputs[0], bfile.select(entry, Stored(job.inputs), *limits).text())


if __name__ == "__main__":
    step.run(main)
