"""The optional compiled kernel. Without it the Python path runs, and gives the same results."""

import os
from contextlib import suppress
from importlib import import_module
from typing import Any

from giftexchange.kernel.build import sources_digest

SWITCH = "GIFTEXCHANGE_NO_KERNEL"

native: Any = None
if not os.environ.get(SWITCH):
    with suppress(ImportError):
        native = import_module(f"{__name__}._native")

absence = "" if native else "The C kernel is not in use"
"""Why the Python path runs, if it does."""

if native and getattr(native, "SOURCES", None) != sources_digest():
    native, absence = None, 'The C kernel is not in use until "make" builds its changed source'
