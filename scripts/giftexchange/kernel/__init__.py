"""The optional compiled kernel. Without it the Python path runs, and gives the same results.

The kernel computes E and G in base 10^18, and prints them straight into Arrow's buffers. It also
reads such buffers, for the check. Read its files in this order:

    recurrences.py   the identities for E and G, and the calls that run them in C
    number.h         how a number is represented
    recurrences.c    the loops for a row of E, and for the steps of G
    arithmetic.c     sums and exact division, and why nothing overflows
    writer.c         numbers to decimal text, and back
    reader.c         residues and sums of decimal text, with no arithmetic from the files above

number.c manages the memory of numbers, module.c and kernel.h join the C files into the module
`_native`, and build.py compiles it.
"""

import os
from importlib import import_module
from types import ModuleType
from typing import Any

from giftexchange.kernel.build import sources_digest

SWITCH = "GIFTEXCHANGE_NO_KERNEL"
"""The environment variable that turns the kernel off, if it is set and not empty."""


def _load() -> tuple[ModuleType | None, str]:
    """Return the compiled module and an empty text, or None and the reason to do without it."""
    not_in_use = "The C kernel is not in use"
    if os.environ.get(SWITCH):
        return None, not_in_use
    try:
        module = import_module(f"{__name__}._native")
    except ImportError:
        return None, not_in_use
    if getattr(module, "SOURCES", None) != sources_digest():
        return None, f'{not_in_use} until "make" builds its changed source'
    return module, ""


native: Any
"""The compiled module, or None if it is turned off, missing, or built from other sources."""

absence: str
"""Why the Python path runs. It is empty if the kernel is in use."""

native, absence = _load()
