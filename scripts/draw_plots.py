"""Draw the plots of index.html."""

import json

from giftexchange import files
from giftexchange.arrays.stored import Stored
from giftexchange.report import plots
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    drawn = plots.plots(Stored(job.inputs))
    files.write_text(job.outputs[0], json.dumps([plot._asdict() for plot in drawn]))


if __name__ == "__main__":
    step.run(main)
