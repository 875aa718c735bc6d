"""`make bench`: our computations beside PARI/GP on one core, the library, and whole runs."""

import json
import shutil
import subprocess
import sys
import tempfile
import timeit
from collections import deque
from collections.abc import Callable
from pathlib import Path

import benchmark_library
import benchmark_runs
from giftexchange import files, kernel, layout
from giftexchange.arrays import compute, parquet
from giftexchange.arrays.parts import Part
from giftexchange.errors import UserError, exit_on_user_error

JOBS = {  # Each with what PARI/GP runs.
    "E8": (Part("E", 8, 0, 200), "the same recurrence"),
    "G2": (Part("G", 2, 0, 5000), "the paper's recurrence"),
    "G8-moments": (Part("G", 8, 0, 300), "our moment system"),
    "G8": (Part("G", 8, 0, 300), "powers of p"),
}
LEAST_ROUNDS = 1 if benchmark_runs.IS_CI else 5
LEAST_SECONDS = 0 if benchmark_runs.IS_CI else 30


def gp(command: str) -> bytes:
    program = Path(__file__).with_suffix(".gp")
    arguments = ["gp", "--quiet", "--fast", "--stacksize", "1G", "-D", "nbthreads=1", str(program)]
    return subprocess.run(arguments, input=command.encode(), capture_output=True, check=True).stdout


def seconds(work: Callable[[], object]) -> float:
    """Like PARI's side, take the better of two calls."""
    return min(timeit.repeat(work, repeat=2, number=1))


def measure(name: str, part: Part, scratch: Path) -> dict[str, float]:
    """Return the best times of several rounds, in each of which every contender has a turn."""
    finished, program = list(compute.blocks(part)), name.replace("-", "")
    ours = [value for block in finished for value in block.to_pylist()]
    if ours != gp(f"show({program})").decode().split():
        raise UserError(f"{name}: PARI/GP and giftexchange give different digits.")
    timers: dict[str, Callable[[], float]] = {
        # PARI's first call also pays for touching its stack, so its second may count instead.
        "pari_seconds": lambda: (
            int(gp(f"print(min(milliseconds({program}), milliseconds({program})))")) / 1e3
        ),
        "our_seconds": lambda: seconds(lambda: deque(compute.blocks(part), maxlen=0)),
        "with_write_seconds": lambda: seconds(
            lambda: parquet.write(part, compute.blocks(part), scratch)
        ),
        "write_floor_seconds": lambda: seconds(lambda: parquet.write(part, finished, scratch)),
    }
    rounds: list[dict[str, float]] = []
    start = timeit.default_timer()
    while len(rounds) < LEAST_ROUNDS or timeit.default_timer() < start + LEAST_SECONDS:
        rounds.append({key: timer() for key, timer in timers.items()})
    best = {key: min(times[key] for times in rounds) for key in timers}
    return best | {
        "ratio": best["pari_seconds"] / best["our_seconds"],
        "times_floor": best["with_write_seconds"] / best["write_floor_seconds"],
    }


def main() -> None:
    if not shutil.which("gp"):
        raise UserError("make bench needs PARI/GP. Install it: apt-get install pari-gp")
    layout.RESULTS.mkdir(exist_ok=True)
    results: dict[str, object] = {}
    print("job         PARI/GP     ours    ratio  times floor  PARI/GP runs")
    with tempfile.TemporaryDirectory(prefix=".bench", dir=layout.RESULTS) as folder:
        with benchmark_runs.on_cores(1):
            for name, (part, theirs) in JOBS.items():
                r = measure(name, part, Path(folder, "array.parquet"))
                results[name] = r | {"same_digits": True, "pari_runs": theirs}
                print(
                    f"{name:10} {r['pari_seconds']:7.3f}s {r['our_seconds']:7.3f}s "
                    f"{r['ratio']:7.2f}x {r['times_floor']:11.2f}x  {theirs}"
                )
        path = "the kernel" if kernel.native else "Python"
        print(f"Both sides gave the same digits. Ours ran {path}.")
        with benchmark_runs.on_cores(1):
            results["library"] = benchmark_library.measure(large="--large" in sys.argv)
        results["runs"] = benchmark_runs.measure(Path(folder), large="--large" in sys.argv)
    files.write_text(layout.RESULTS / "bench.json", json.dumps(results, indent=2) + "\n")
    print("The figures are in results/bench.json.")


if __name__ == "__main__":
    with exit_on_user_error():
        main()
