"""Move the files that the settings no longer call for out of the way."""

import job_setup  # noqa: F401

from giftexchange.run import keeping
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    keeping.withdraw_reports(about=job.params.outdated)
    for path in job.params.outdated:
        keeping.set_aside(path)
    job.output.done.touch()


if __name__ == "__main__":
    run(main)
