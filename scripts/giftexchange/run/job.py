"""The entry point that every script shares."""

import gc
import os
import sys
import time
from collections.abc import Callable
from itertools import filterfalse
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from giftexchange import layout
from giftexchange.check import comparison
from giftexchange.errors import UserError, error_message
from giftexchange.products import CheckedTexts
from giftexchange.run import records, result_files
from giftexchange.run.params import unpack

ERROR, DISAGREES = "error: ", "disagrees: "
"""How a line of a job's log begins if the user must see it, and if a comparison has failed."""


class Job(NamedTuple):
    """The names of a rule. Each input and output is a `Path`, or a list of them."""

    input: Any
    output: Any
    params: Any
    edited: list[Path]
    """Its outputs that were edited since it made them, with these very params and inputs."""


def run(main: Callable[[Job], CheckedTexts | None]) -> None:
    """Do the work of a rule's `script`, and record what its outputs were made from."""
    snakemake = sys.modules["__main__"].snakemake
    log = Path(snakemake.log[0]).absolute()
    gc.freeze()  # Jobs make many tuples and few cycles, so rarer collections save a tenth.
    gc.set_threshold(100_000)
    root = Path(snakemake.output[0].rpartition(f"{layout.RESULTS}/")[0])  # A module's prefix.
    os.chdir(root)

    def local(paths: Any) -> Any:
        return Path(paths).relative_to(root) if isinstance(paths, str) else [*map(local, paths)]

    def named(paths: Any) -> SimpleNamespace:
        return SimpleNamespace(**{name: local(value) for name, value in paths.items()})

    inputs = [path for path in local(snakemake.input) if layout.MARKERS not in path.parents]
    outputs = local(snakemake.output)
    params = SimpleNamespace(**{name: unpack(value) for name, value in snakemake.params.items()})
    recipe = records.recipe(vars(params), inputs)
    is_repeat = records.read(outputs[0]).get("recipe") == recipe
    try:
        kept = result_files.prepare_job(outputs)
        for path in local(snakemake.input):
            if path.stat().st_mtime > time.time():  # Snakemake refuses an output older than that.
                os.utime(path)
        digests = {str(path): records.digest(path) for path in inputs}
        job = Job(
            named(snakemake.input), named(snakemake.output), params, kept if is_repeat else []
        )
        if made := _checked(main, job, outputs, log):
            result_files.save_texts(made.texts)
            comparison.save(job.output.checks, made.checks)
        records.save(outputs, recipe, digests)
    except (UserError, OSError) as error:
        sys.exit("\n".join(ERROR + line for line in error_message(error).splitlines()))
    print(end="", flush=True)
    os._exit(0)  # Every file is closed, and unloading the libraries would take a tenth of a second.


def _checked(
    main: Callable[[Job], CheckedTexts | None], job: Job, outputs: list[Path], log: Path
) -> CheckedTexts | None:
    """Return what the job makes, or fail if any of its comparisons disagrees."""
    try:
        if (made := main(job)) and (wrong := comparison.disagreeing(made.checks)):
            comparison.save(failed_checks_path(log), made.checks)
            result_files.save_rejected_texts(made.texts)
            sys.exit("\n".join(f"{DISAGREES}{row.place}: {row.detail}" for row in wrong))
    except BaseException:
        for path in filterfalse(layout.is_internal, outputs):
            result_files.back_up_if_edited(
                path
            )  # Snakemake will put the old file back over what was saved since.
        raise
    return made


def failed_checks_path(log: Path) -> Path:
    """A failed job has no outputs, so it leaves its comparisons beside its log."""
    return log.with_name(f"{log.name}.json")
