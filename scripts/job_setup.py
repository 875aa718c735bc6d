"""Prepare the process of a job. Every script imports this module before any other.

It sends all output to the job's log, so that a failed import is logged too. And it puts the folder
of the scripts first on `sys.path`, so that a checkout's jobs use that checkout's library even if
another copy of giftexchange is installed.
"""

import io
import os
import signal
import sys
from pathlib import Path

_script = sys.modules["__main__"]

if hasattr(_script, "snakemake"):  # Snakemake defines this name in the scripts that it runs.
    # Hold back Ctrl-C and SIGTERM until `job.run` is ready to back up the user's edits.
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
    _log = os.open(_script.snakemake.log[0], os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666)
    for _descriptor, _stream in ((1, sys.stdout), (2, sys.stderr)):
        os.dup2(_log, _descriptor)
        if isinstance(_stream, io.TextIOWrapper):
            _stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    sys.path.insert(0, str(Path(str(_script.__file__)).parent))
