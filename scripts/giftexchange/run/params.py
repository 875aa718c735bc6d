"""Pass our own objects to a job as `params`, without importing the package too early.

Snakemake unpickles a job's params before the script's first line. An object of one of our classes
would then import whichever copy of giftexchange comes first on `sys.path`, before
scripts/job_setup.py has chosen the right one. So such an object travels as bytes.
"""

import pickle
from typing import Any


class Packed:
    """A param that a job receives as the bytes of its pickle. `unpack` restores the value."""

    def __init__(self, value: object) -> None:
        self._value = value

    def __reduce__(self) -> tuple[type[bytes], tuple[bytes]]:
        return bytes, (pickle.dumps(self._value),)

    def __repr__(self) -> str:
        return repr(self._value)  # The record of a job's outputs has a digest of this text.


def unpack(param: Any) -> Any:
    return pickle.loads(param) if isinstance(param, bytes) else param
