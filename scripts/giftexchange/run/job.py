"""The entry point that every script shares."""

import gc
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from giftexchange import layout
from giftexchange.check import comparison
from giftexchange.errors import UserError
from giftexchange.products import Made
from giftexchange.run import keeping, records

ERROR, DISAGREES = "error: ", "disagrees: "
"""How a line of a job's log begins if the user must see it, and if a comparison has failed."""


class Job(NamedTuple):
    """The names of a rule. Each input and output is a `Path`, or a list of them."""

    input: Any
    output: Any
    params: Any
    is_repeat: bool
    """Whether its old outputs were made with these very params and inputs."""


def run(main: Callable[[Job], Made | None]) -> None:
    """Do the work of a rule's `script`, with all output in its log, and record what it was from."""
    snakemake = sys.modules["__main__"].snakemake
    log = Path(snakemake.log[0]).absolute()
    descriptor = os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    gc.freeze()  # Jobs make many tuples and few cycles, so rarer collections save a tenth.
    gc.set_threshold(100_000)
    root = Path(snakemake.output[0].rpartition(f"{layout.RESULTS}/")[0])  # A module's prefix.
    os.chdir(root)

    def local(paths: Any) -> Any:
        return Path(paths).relative_to(root) if isinstance(paths, str) else [*map(local, paths)]

    def named(paths: Any) -> SimpleNamespace:
        return SimpleNamespace(**{name: local(value) for name, value in paths.items()})

    inputs = [path for path in local(snakemake.input) if layout.MARKERS not in path.parents]
    outputs, params = local(snakemake.output), snakemake.params
    recipe = records.recipe(dict(params.items()), inputs)
    is_repeat = records.read(outputs[0]).get("recipe") == recipe
    try:
        keeping.make_way(outputs)
        for path in local(snakemake.input):
            if path.stat().st_mtime > time.time():  # Snakemake refuses an output older than that.
                os.utime(path)
        digests = {str(path): records.digest(path) for path in inputs}
        job = Job(named(snakemake.input), named(snakemake.output), params, is_repeat)
        if made := main(job):
            _publish(made, job, log)
        records.save(outputs, recipe, digests)
    except UserError as error:
        sys.exit("\n".join(ERROR + line for line in str(error).splitlines()))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        sys.exit(f"{ERROR}{error.filename}: {cause}. Mend that, then run again.")
    print(end="", flush=True)
    os._exit(0)  # Every file is closed, and unloading the libraries would take a tenth of a second.


def _publish(made: Made, job: Job, log: Path) -> None:
    """Give the texts their names if nothing disagrees, and otherwise fail."""
    if wrong := comparison.disagreeing(made.checks):
        comparison.save(rows_of(log), made.checks)
        keeping.reject(made.texts)
        sys.exit("\n".join(f"{DISAGREES}{row.place}: {row.detail}" for row in wrong))
    keeping.publish(made.texts)
    comparison.save(job.output.checks, made.checks)


def rows_of(log: Path) -> Path:
    """A failed job has no outputs, so it leaves its comparisons beside its log."""
    return log.with_name(f"{log.name}.json")
