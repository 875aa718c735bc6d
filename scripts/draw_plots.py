"""Draw the plots of index.html."""

import job_setup  # noqa: F401

import json
import os
from contextlib import chdir

from giftexchange import files, layout
from giftexchange.arrays.reader import StoredArrays
from giftexchange.run.job import Job, run

# matplotlib reads the user's settings when it is imported: from these two variables, and from a
# matplotlibrc in the working folder. None of them may change the plots.
os.environ |= {"MPLBACKEND": "svg", "MATPLOTLIBRC": os.devnull}
with chdir(layout.PACKAGE):
    from giftexchange.report import plots


def main(job: Job) -> None:
    files.write_text(
        job.output.plots,
        json.dumps(plots.plots(StoredArrays(job.input.arrays, job.params.last_rows))),
    )


if __name__ == "__main__":
    run(main)
