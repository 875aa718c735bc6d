"""The rule that the tests assert after every run of the workflow: there is one verdict."""

import re
from pathlib import Path

_FOUND_A_WRONG_FILE = re.compile(
    "^FAILED|^Still in place|changed during the run|changed from outside|truncated or damaged", re.M
)


def checked(folder, status, output):
    """Return the status of a run, and its output without Snakemake's line about the profile."""
    output = re.sub(r"(?m)^Using .* for setting default command line arguments\.\n", "", output)
    assert status == 0 or not re.search("^Passed", output, re.M), output[-4000:]
    if Path(folder, "results/check/passed.txt").exists():
        assert not _FOUND_A_WRONG_FILE.search(output), f"passed.txt stays.\n{output[-4000:]}"
    return status, output
