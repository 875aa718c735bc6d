"""Run one Snakemake job. Every rule's script passes its `main` function to `run`."""

import gc
import os
import signal
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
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
"""Prefixes of the log lines that `outcome` looks for: an error message, and a failed comparison."""

_INTERRUPTS = {signal.SIGINT, signal.SIGTERM}


class Job(NamedTuple):
    """The inputs, outputs and params of a job, under the names that its rule gives them.

    Each input and output, such as `job.output.bfile`, is a `Path` or a list of paths.
    """

    input: Any
    output: Any
    params: Any
    edited: list[Path]
    """The outputs that the user has edited.

    It is empty if the settings have changed too, because the new output is then expected to differ.
    """
    to_record: dict[str, Any]
    """Further keys for the records of the outputs, which the script may add."""


def run(main: Callable[[Job], CheckedTexts | Iterator[CheckedTexts] | None]) -> None:
    """Call a script's `main`, save the texts that it returns, and write a record for each output.

    `main` either writes its own outputs and returns None, or returns texts together with their
    comparisons, or yields such texts in several batches. A batch is saved only if no comparison
    disagrees. Outputs that the user has edited are backed up first. This function never returns: it
    ends the process.
    """
    snakemake = sys.modules["__main__"].snakemake
    log = Path(snakemake.log[0]).absolute()
    # Jobs create many tuples and few cycles, so rarer garbage collection saves 10% of the time.
    gc.freeze()
    gc.set_threshold(100_000)
    # Work in the folder that holds results/. For a Snakemake module, that is the module's prefix.
    root = Path(snakemake.output[0].rpartition(f"{layout.RESULTS}/")[0])
    os.chdir(root)

    inputs_and_marker = _relative(snakemake.input, root)
    inputs = [path for path in inputs_and_marker if layout.MARKERS not in path.parents]
    outputs = _relative(snakemake.output, root)
    params = SimpleNamespace(**{name: unpack(value) for name, value in snakemake.params.items()})
    recipe = records.recipe(vars(params), inputs)
    is_repeat = records.read(outputs[0]).get("recipe") == recipe
    try:
        with _protecting_edits(outputs):
            backed_up = result_files.prepare_to_overwrite(outputs)
            _reset_future_dates(inputs_and_marker)
            digests = {str(path): records.digest(path) for path in inputs}
            job = Job(
                input=_by_name(snakemake.input, root),
                output=_by_name(snakemake.output, root),
                params=params,
                edited=backed_up if is_repeat else [],
                to_record={},
            )
            made = main(job)
            if made:
                batches = [made] if isinstance(made, CheckedTexts) else made
                comparison.save(job.output.checks, _save_batches(batches, outputs, log))
            records.save(outputs, recipe, digests, **job.to_record)
    except (UserError, OSError) as error:
        sys.exit("\n".join(ERROR + line for line in error_message(error).splitlines()))
    if sys.stdout is not None:  # It is None if the run was started with a closed output.
        sys.stdout.flush()
    os._exit(0)  # Skip Python's cleanup, which takes 0.1 seconds. Every file is already closed.


def _relative(paths: Any, root: Path) -> Any:
    """Convert one path, or each path of a list, to a `Path` that is relative to `root`."""
    if isinstance(paths, str):
        return Path(paths).relative_to(root)
    return [_relative(path, root) for path in paths]


def _by_name(paths: Any, root: Path) -> SimpleNamespace:
    """Convert a rule's named inputs or outputs to attributes, with paths relative to `root`."""
    return SimpleNamespace(**{name: _relative(value, root) for name, value in paths.items()})


def _reset_future_dates(inputs: list[Path]) -> None:
    """Set any date in the future to now. Snakemake rejects an output older than an input."""
    for path in inputs:
        if path.stat().st_mtime > time.time():
            os.utime(path)


@contextmanager
def _protecting_edits(outputs: list[Path]) -> Iterator[None]:
    """If the job fails or is interrupted, back up any edit that the user saved while it ran.

    Snakemake restores the old outputs of such a job, which would overwrite the edit. A job that
    fails also withdraws the reports, because the run may have no hook to do that.
    """
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # It then acts like Ctrl-C.
    try:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _INTERRUPTS)  # job_setup.py has blocked them.
        yield
    except BaseException as error:
        signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTS)
        for path in filterfalse(layout.is_internal, outputs):
            result_files.back_up_if_edited(path)
        if isinstance(error, KeyboardInterrupt):
            sys.exit("Interrupted.")
        result_files.withdraw_reports()
        raise


def _save_batches(
    batches: Iterable[CheckedTexts], outputs: list[Path], log: Path
) -> list[comparison.Comparison]:
    """Save each batch of texts and return all their comparisons, or exit if one disagrees.

    After a disagreement, the comparisons are saved beside the log, and the rejected texts in
    results/set-aside/.
    """
    checks: list[comparison.Comparison] = []
    for batch in batches:
        checks += batch.checks
        if wrong := comparison.disagreeing(batch.checks):
            comparison.save(failed_checks_path(log), checks)
            result_files.save_rejected_texts(batch.texts)
            records.update(outputs[0], recipe=None)  # So an edited term fails only one run.
            sys.exit("\n".join(f"{DISAGREES}{row.place}: {row.detail}" for row in wrong))
        result_files.save_texts(batch.texts)
    return checks


def failed_checks_path(log: Path) -> Path:
    """Return the path where a failed job saves its comparisons.

    The file is beside the job's log, because Snakemake discards the outputs of a failed job.
    """
    return log.with_name(f"{log.name}.json")
