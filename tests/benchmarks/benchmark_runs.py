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

RUNS = {"default": ([], 8.0), "A144416": (["A144416"], 2.0)}
"""Each with its targets, and the most that it should take, in runs of an empty Snakefile."""

LARGE = ["--until", "check_array", "--config", "sigma=2", "n_max=1250", "triangle_n_max=1250"]
"""Compute, write and check the triangle of 4 GB, and nothing else."""

ROUNDS = 3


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


def seconds(scratch: Path, snakefile: Path, arguments: list[str], **environment: str) -> float:
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(snakefile), "--cores", "2"]
    with tempfile.TemporaryDirectory(dir=scratch) as folder, on_cores(2):
        start = time.perf_counter()
        subprocess.run(
            command + arguments,
            cwd=folder,
            env=os.environ | environment,
            capture_output=True,
            check=True,
        )
        return time.perf_counter() - start


def measure(scratch: Path, *, large: bool) -> dict[str, dict[str, float]]:
    """Return the medians of a few rounds. With `large`, also time the 4 GB triangle both ways."""
    empty, ours = (scratch / "Snakefile").absolute(), layout.ROOT / "Snakefile"
    empty.write_text("rule all:\n    input: []\n")
    commands = {"empty": (empty, list[str]())} | {
        name: (ours, run[0]) for name, run in RUNS.items()
    }
    rounds = [{name: seconds(scratch, *c) for name, c in commands.items()} for _ in range(ROUNDS)]
    results = {name: {"seconds": median(times[name] for times in rounds)} for name in commands}
    unit = results["empty"]["seconds"]
    print(f"An empty Snakefile takes {unit:.2f}s.")
    for name, (_, target) in RUNS.items():
        ratio = results[name]["seconds"] / unit
        results[name] |= {"times_empty": ratio, "target": target}
        print(f"{name:8} {ratio * unit:6.2f}s, {ratio:.2f} times that{_against(ratio, target)}")
    if large:
        fast, slow = (seconds(scratch, ours, LARGE, **{kernel.SWITCH: off}) for off in ("", "1"))
        results["large"] = {"seconds": fast, "python_seconds": slow, "target": 0.4}
        ratio = fast / slow
        print(f"4 GB     {fast:6.2f}s, {ratio:.2f} times the Python path{_against(ratio, 0.4)}")
    return results


def _against(ratio: float, target: float) -> str:
    return f" (target {target:g}{'' if ratio <= target else ', missed'})"
