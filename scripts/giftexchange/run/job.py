"""The entry point that every script shares."""

import gc
import os
import sys
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from giftexchange import layout
from giftexchange.errors import UserError
from giftexchange.run import records, tidy

ERROR = "error: "
"""How a line of a job's log begins if the user must see it."""


class Job(NamedTuple):
    """The names of a rule. Each input and output is a `Path`, or a list of them."""

    input: Any
    output: Any
    params: Any


def root_of(log: str) -> Path:
    """Return the folder that holds results/. A parent workflow may have put a prefix before it."""
    return Path(log.rpartition(str(layout.LOGS))[0])


def run(main: Callable[[Job], None]) -> None:
    """Do the work of a rule's `script`, with all output in its log, and record what it was from."""
    snakemake = sys.modules["__main__"].snakemake
    with Path(snakemake.log[0]).open("w") as log:
        for stream in (sys.stdout, sys.stderr):
            os.dup2(log.fileno(), stream.fileno())
    gc.freeze()  # Jobs make many tuples and few cycles, so collecting seldom saves a tenth.
    gc.set_threshold(100_000)
    root = root_of(snakemake.log[0])
    os.chdir(root)

    def local(paths: Any) -> Any:
        return Path(paths).relative_to(root) if isinstance(paths, str) else [*map(local, paths)]

    def named(paths: Any) -> SimpleNamespace:
        return SimpleNamespace(**{name: local(value) for name, value in paths.items()})

    inputs, outputs, params = snakemake.input, snakemake.output, snakemake.params
    try:
        for output in local(outputs):
            if records.is_edited(output):
                tidy.set_aside(output, keep=True)
            records.forget(output)
        main(Job(named(inputs), named(outputs), params))
        records.save(local(outputs), records.recipe(dict(params.items()), local(inputs)))
    except UserError as error:
        sys.exit("\n".join(ERROR + line for line in str(error).splitlines()))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        sys.exit(f"{ERROR}{error.filename}: {cause}. Mend that, then run again.")
    sys.stdout.flush()
    os._exit(0)  # Every file is closed, and unloading the libraries would take a tenth of a second.
