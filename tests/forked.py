"""Run Snakemake and its scripts in forks of a process that has imported their libraries.

That saves most of the time of a small run. Other tests start the real command.

This module must not import giftexchange: each run imports the copy beside its own Snakefile.
"""

import gc
import multiprocessing
import os
import runpy
import subprocess
import sys
import tempfile
import traceback

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    [
        *("snakemake.cli", "snakemake.persistence.file", "snakemake.script", "jsonschema"),
        *("snakemake.workflow", "snakemake.persistence.db", "smart_open", "pulp", "jinja2"),
        *("snakemake.executors.local", "snakemake_executor_plugin_slurm", "anyascii"),
        *("flint", "gmpy2", "pandas", "pyarrow.parquet", "latex2mathml.converter"),
        *("matplotlib.figure", "matplotlib.backends.backend_svg"),
    ]
)


def _script(path):
    for name in [name for name in sys.modules if name.startswith("giftexchange")]:
        del sys.modules[name]
    try:
        runpy.run_path(path, run_name="__main__")
        os._exit(0)
    except BaseException as error:
        text = f"{error}\n" if isinstance(error, SystemExit) else traceback.format_exc()
        os.write(2, text.encode())
    finally:
        os._exit(1)


def _execute_script(self, fname, edit=False):
    if os.waitpid(os.fork() or _script(fname), 0)[1]:
        raise subprocess.CalledProcessError(1, fname)


def _snakemake(folder, arguments, environment, log):
    from snakemake.cli import main
    from snakemake.script import PythonScript

    gc.disable()  # In a fork, a collection copies every page.
    PythonScript.execute_script = _execute_script
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.dont_write_bytecode = False
    descriptor = os.open(log, os.O_WRONLY | os.O_APPEND)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    sys.argv = ["snakemake", *arguments]
    main(arguments)


def snakemake(folder, arguments):
    """Return the exit status and the output."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.NamedTemporaryFile("r") as log:
        process = _CONTEXT.Process(
            target=_snakemake, args=(folder, arguments, environment, log.name)
        )
        process.start()
        process.join(1200)
        return process.exitcode, log.read()
