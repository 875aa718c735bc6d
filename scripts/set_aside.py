"""Move the files that the settings no longer require to results/set-aside/."""

import job_setup  # noqa: F401

from giftexchange.run import result_files
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    result_files.delete_reports(about=job.params.outdated)
    for path in job.params.outdated:
        result_files.set_aside(path)
    job.output.done.touch()


if __name__ == "__main__":
    run(main)
