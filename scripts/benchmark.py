"""Time the workflow's own computations beside PARI/GP on one core. Run it with `make bench`."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

from giftexchange import files, layout
from giftexchange.arrays import compute, store
from giftexchange.arrays.parts import Part
from giftexchange.errors import UserError, exit_on_user_error

JOBS = {  # Each with the ratio that it aims for.
    "G8": (Part("G", 8, 0, 300), 100.0),
    "G2": (Part("G", 2, 0, 5000), 2.5),
    "E8": (Part("E", 8, 0, 200), 2.0),
}
REPEATS = 5


def gp(command: str) -> bytes:
    program = Path(__file__).with_suffix(".gp")
    arguments = ["gp", "--quiet", "--fast", "--stacksize", "1G", "-D", "nbthreads=1", str(program)]
    return subprocess.run(arguments, input=command.encode(), capture_output=True, check=True).stdout


def strings(part: Part) -> Iterator[str]:
    return chain.from_iterable(compute.part_values(part))


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(name: str, part: Part, scratch: Path) -> dict[str, float]:
    """Return the best times of several rounds, in each of which every contender has a turn."""
    finished = list(strings(part))
    if finished != gp(f"show({name})").decode().split():
        raise UserError(f"{name}: PARI/GP and giftexchange give different digits.")
    timers: dict[str, Callable[[], float]] = {
        # PARI's first call also pays for touching its stack, so its second may count instead.
        "pari_seconds": lambda: (
            int(gp(f"print(min(milliseconds({name}), milliseconds({name})))")) / 1e3
        ),
        "our_seconds": lambda: seconds(lambda: deque(strings(part), maxlen=0)),
        "with_write_seconds": lambda: seconds(
            lambda: store.write(part, compute.part_values(part), scratch)
        ),
        "write_floor_seconds": lambda: seconds(lambda: store.write(part, [finished], scratch)),
    }
    rounds = [{key: timer() for key, timer in timers.items()} for _ in range(REPEATS)]
    best = {key: min(times[key] for times in rounds) for key in timers}
    return best | {
        "ratio": best["pari_seconds"] / best["our_seconds"],
        "times_floor": best["with_write_seconds"] / best["write_floor_seconds"],
    }


def main() -> None:
    if not shutil.which("gp"):
        raise UserError("make bench needs PARI/GP. Install it: apt-get install pari-gp")
    if sys.platform == "linux":
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    layout.RESULTS.mkdir(exist_ok=True)
    results = {}
    print("job  PARI/GP     ours   ratio  target  with write    floor  times floor")
    with tempfile.TemporaryDirectory(prefix=".bench", dir=layout.RESULTS) as folder:
        for name, (part, target) in JOBS.items():
            r = measure(name, part, Path(folder, "array.parquet"))
            results[name] = r | {"target": target, "same_digits": True}
            print(
                f"{name:3} {r['pari_seconds']:7.3f}s {r['our_seconds']:7.3f}s {r['ratio']:6.2f}x "
                f"{target:6.1f}x {r['with_write_seconds']:10.3f}s {r['write_floor_seconds']:7.3f}s "
                f"{r['times_floor']:11.2f}x{'' if r['ratio'] >= target else '  (target missed)'}"
            )
    files.write_text(layout.RESULTS / "bench.json", json.dumps(results, indent=2) + "\n")
    print("Both sides gave the same digits. The figures are in results/bench.json.")


if __name__ == "__main__":
    with exit_on_user_error():
        main()
