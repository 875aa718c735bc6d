"""Time whole runs of the workflow, each from an empty results/, on two cores."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from giftexchange import kernel, layout

IS_CI = bool(os.environ.get("CI"))  # CI only confirms the digits, and that the benchmark runs.
SHORT_RUNS = {"A144416": "A144416", "arrays": "arrays --config sigma=13 n_max=100"}
RUNS = SHORT_RUNS if IS_CI else {"default": ""} | SHORT_RUNS
LARGE_RUNS = {
    "triangle": "--until check_array --config sigma=2 n_max=1250 triangle_n_max=1250",
    "wide": "--config sigma=0..100 n_max=50 triangle_n_max=10",
}
ROUNDS = 1 if IS_CI else 3

# A process inherits the peak memory of its parent, so a small one must start the run.
_METER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


@contextmanager
def on_cores(count: int) -> Iterator[None]:
    if sys.platform != "linux":
        yield
        return
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(before)[-count:])
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


def timed(scratch: Path, checkout: Path, arguments: str, **environment: str) -> tuple[float, float]:
    """Return the seconds of one run, and the megabytes of its largest process."""
    command = [str(checkout / ".venv/bin/giftexchange"), "run", "--cores=2", *arguments.split()]
    with tempfile.TemporaryDirectory(dir=scratch) as folder, on_cores(2):
        start = time.perf_counter()
        kilobytes = subprocess.check_output(
            [sys.executable, "-c", _METER, *command], cwd=folder, env=os.environ | environment
        )
        return time.perf_counter() - start, int(kilobytes) / 1e3


def measure(scratch: Path, *, large: bool) -> dict[str, dict[str, float]]:
    """Return the medians of a few rounds. If BESIDE names another checkout, that takes turns."""
    checkouts = {"ours": layout.ROOT}
    if beside := os.environ.get("BESIDE"):
        checkouts["beside"] = Path(beside).absolute()
    results = {}
    for name, arguments in (RUNS | LARGE_RUNS if large else RUNS).items():
        rounds = [[timed(scratch, c, arguments) for c in checkouts.values()] for _ in range(ROUNDS)]
        for side, figures in zip(checkouts, zip(*rounds, strict=True), strict=True):
            seconds, megabytes = map(median, zip(*figures, strict=True))
            results[f"{name}, {side}"] = {"seconds": seconds, "megabytes": megabytes}
            print(f"{name:8} {side:6} {seconds:6.1f}s {megabytes:5.0f} MB")
    if large:
        seconds, _ = timed(scratch, layout.ROOT, LARGE_RUNS["triangle"], **{kernel.SWITCH: "1"})
        results["triangle, without the kernel"] = {"seconds": seconds}
        print(f"triangle without the kernel {seconds:.1f}s")
    return results
