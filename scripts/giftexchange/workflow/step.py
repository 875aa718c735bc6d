"""The entry point that every script shares."""

import argparse
import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange.errors import UserError

ERROR = "error: "
"""How a line of a job's log begins if the user must see it."""


class Job(NamedTuple):
    inputs: list[Path]
    outputs: list[Path]
    spec: Any
    """The settings that the job depends on. Snakemake reruns it when they change."""


def run(main: Callable[[Job], None]) -> None:
    parser = argparse.ArgumentParser(description=sys.modules["__main__"].__doc__)
    parser.add_argument("spec", type=json.loads)
    parser.add_argument("--input", nargs="*", type=Path, default=[])
    parser.add_argument("--output", nargs="*", type=Path, default=[])
    arguments = parser.parse_args()
    try:
        main(Job(arguments.input, arguments.output, arguments.spec))
    except UserError as error:
        sys.exit("\n".join(ERROR + line for line in str(error).splitlines()))
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        sys.exit(f"{ERROR}{error.filename}: {cause}. Mend that, then run again.")
