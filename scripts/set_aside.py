"""Move the files that the settings no longer call for out of the way."""

from giftexchange.run import records, tidy
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    for path in job.params.outdated:
        records.keep(path)  # If an edited b-file is wanted again, its comments come back with it.
        tidy.set_aside(path)
    job.output.done.touch()


if __name__ == "__main__":
    run(main)
