"""The entry point that every script shares."""

import gc
import os
import sys
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from giftexchange import files, layout
from giftexchange.check import comparison
from giftexchange.errors import UserError
from giftexchange.products import Made
from giftexchange.run import records, tidy

ERROR = "error: "
"""How a line of a job's log begins if the user must see it."""


class Job(NamedTuple):
    """The names of a rule. Each input and output is a `Path`, or a list of them."""

    input: Any
    output: Any
    params: Any


def run(main: Callable[[Job], Made | None]) -> None:
    """Do the work of a rule's `script`, with all output in its log, and record what it was from."""
    snakemake = sys.modules["__main__"].snakemake
    with Path(snakemake.log[0]).open("w") as stream:
        os.dup2(stream.fileno(), sys.stdout.fileno())
        os.dup2(stream.fileno(), sys.stderr.fileno())
    gc.freeze()  # Jobs make many tuples and few cycles, so rarer collections save a tenth.
    gc.set_threshold(100_000)
    root = Path(snakemake.log[0].rpartition(str(layout.LOGS))[0])  # A module may have a prefix.
    os.chdir(root)

    def local(paths: Any) -> Any:
        return Path(paths).relative_to(root) if isinstance(paths, str) else [*map(local, paths)]

    def named(paths: Any) -> SimpleNamespace:
        return SimpleNamespace(**{name: local(value) for name, value in paths.items()})

    inputs = [path for path in local(snakemake.input) if layout.MARKERS not in path.parents]
    outputs, params = local(snakemake.output), snakemake.params
    try:
        _begin(outputs)
        job = Job(named(snakemake.input), named(snakemake.output), params)
        if made := main(job):
            _publish(made, job, local(snakemake.log[0]))
        records.save(outputs, records.recipe(dict(params.items()), inputs), inputs)
    except UserError as error:
        sys.exit("\n".join(ERROR + line for line in str(error).splitlines()))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        sys.exit(f"{ERROR}{error.filename}: {cause}. Mend that, then run again.")
    sys.stdout.flush()
    os._exit(0)  # Every file is closed, and unloading the libraries would take a tenth of a second.


def _begin(outputs: list[Path]) -> None:
    reported = records.read(layout.REPORT).get("inputs")
    if reported is None or any(str(path) in reported or path == layout.REPORT for path in outputs):
        records.withdraw_reports()
    for output in filter(records.read, outputs):
        records.update(output, recipe=None)


def _publish(made: Made, job: Job, log: Path) -> None:
    """Give the texts their names if nothing disagrees, and otherwise fail."""
    if wrong := comparison.disagreeing(made.checks):
        comparison.save(log.with_suffix(".json"), made.checks)  # Snakemake deletes the outputs.
        for path, text in made.texts.items():
            files.write_text(tidy.free_name(path, text.encode(errors="replace")), text)
        sys.exit("\n".join(f"{row.place}: {row.detail}" for row in wrong))
    for path, text in made.texts.items():
        files.write_text(path, text)
        copy = Path(records.read(path).get("copy") or "")
        if copy.is_file() and files.digest(copy) == files.digest(path):
            copy.unlink()  # The old file had no record, but was no different.
    comparison.save(job.output.checks, made.checks)
