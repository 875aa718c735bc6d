"""The optional compiled kernel. Without it the Python path runs, and gives the same results."""

import os
from contextlib import suppress
from importlib import import_module
from typing import Any

SWITCH = "GIFTEXCHANGE_NO_KERNEL"

native: Any = None
if not os.environ.get(SWITCH):
    with suppress(ImportError):
        native = import_module(f"{__name__}._native")
