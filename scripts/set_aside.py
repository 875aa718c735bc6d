"""Move the files that the settings no longer call for out of the way."""

from pathlib import Path

from giftexchange.run import records, tidy
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    for path in map(Path, job.params.outdated):
        tidy.set_aside(path)
        records.forget(path)
    job.output.done.touch()


if __name__ == "__main__":
    run(main)
