"""The rule that the tests assert after every run of the workflow: there is one verdict."""

import json
import re
from contextlib import suppress
from pathlib import Path

_FOUND_A_WRONG_FILE = re.compile(
    "^FAILED|^Still in place|changed during the run|changed from outside|truncated or damaged", re.M
)


class VerdictWatch:
    """Create one before a run, and give the run's outcome to `check`."""

    def __init__(self, folder):
        self._passed, self._covered = Path(folder, "results/check/passed.txt"), []
        self._before = self._stamp()
        with suppress(OSError, ValueError, KeyError):
            record = json.loads(Path(folder, "results/.records/check/report.md.json").read_text())
            paths = (Path(folder, name) for name in record["inputs"])
            self._covered = list(filter(Path.exists, paths))

    def _stamp(self):
        with suppress(OSError):
            return self._passed.stat().st_ctime_ns

    def check(self, status, output):
        """Return the status, and the output without Snakemake's line about the profile."""
        output = re.sub(r"(?m)^Using .* for setting default command line arguments\.\n", "", output)
        assert status == 0 or not re.search("^Passed", output, re.M), output[-4000:]
        if self._passed.exists():
            assert not _FOUND_A_WRONG_FILE.search(output), f"passed.txt stays.\n{output[-4000:]}"
            gone = [path for path in self._covered if not path.exists()]
            is_stopped = status < 0 or "interrupted" in output
            assert is_stopped or not gone or self._stamp() != self._before, f"It outlives {gone}."
        return status, output
