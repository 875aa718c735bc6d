"""Draw the plots of index.html."""

import json

from giftexchange import files
from giftexchange.arrays.reader import Stored
from giftexchange.report import plots
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    files.write_text(job.output.plots, json.dumps(plots.plots(Stored(job.input.arrays))))


if __name__ == "__main__":
    run(main)
