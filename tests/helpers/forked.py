"""Run Snakemake in a fork of a process that has imported its libraries, which saves two seconds.

This module must not import giftexchange: each run imports the copy beside its own Snakefile.
"""

import gc
import multiprocessing
import os
import signal
import sys
import tempfile

import verdict_watch

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    [
        *("snakemake.cli", "snakemake.persistence.file", "snakemake.script", "jsonschema"),
        *("snakemake.workflow", "snakemake.persistence.db", "smart_open", "pulp", "jinja2"),
        *("snakemake.executors.local", "snakemake_executor_plugin_slurm", "anyascii"),
        *("flint", "gmpy2", "pandas", "pyarrow.parquet", "bs4"),
    ]
)


def _snakemake(folder, arguments, environment, log, wrapper):
    from snakemake.cli import main

    os.setsid()  # A test can then signal the run and its jobs together, as a terminal does.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    gc.disable()  # In a fork, a collection copies every page.
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.dont_write_bytecode = False
    descriptor = os.open(log, os.O_WRONLY | os.O_APPEND)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    if wrapper:
        os.execvp(wrapper[0], [*wrapper, sys.executable, "-P", "-m", "snakemake", *arguments])
    sys.argv = ["snakemake", *arguments]
    main(arguments)


def start(folder, arguments, log, wrapper=()):
    """Return the process. Its output goes to the file `log`, which must exist.

    A `wrapper` is a command that starts Snakemake anew.
    """
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    process = _CONTEXT.Process(
        target=_snakemake, args=(folder, arguments, environment, log, wrapper)
    )
    process.start()
    return process


def snakemake(folder, arguments):
    """Return the exit status and the output."""
    with tempfile.NamedTemporaryFile("r") as log:
        process = start(folder, arguments, log.name)
        process.join(1200)
        return verdict_watch.checked(folder, process.exitcode, log.read())


def _make(folder, target):
    gc.disable()
    os.chdir(folder)
    sys.path.insert(0, str(folder / "scripts"))
    import without_snakemake

    return [f"{row.place}: {row.detail}" for row in without_snakemake.make(target)]


def disagreements(folder, target):
    """Make a target with the library in `folder`, without Snakemake, and list what disagrees."""
    with _CONTEXT.Pool(1) as pool:
        return pool.apply(_make, (folder, target))
