"""Move the files that the settings no longer call for out of the way."""

from pathlib import Path

from giftexchange import layout
from giftexchange.workflow import step, tidy


def main(job: step.Job) -> None:
    for path in job.spec["paths"]:
        tidy.set_aside(Path(path))
    print(f"Moved {len(job.spec['paths'])} files of other settings to {layout.SET_ASIDE}.")


if __name__ == "__main__":
    step.run(main)
