"""Pass this package's objects to a job as `params`, without importing the package too early.

Snakemake unpickles a job's params before the script's first line runs. Unpickling an instance of a
giftexchange class would import whichever copy of the package is first on `sys.path`, before
scripts/job_setup.py has chosen the right one. So such objects are passed as bytes.
"""

import pickle
from typing import Any


class Packed:
    """Wraps a param so that the job receives its pickled bytes. `unpack` restores the value."""

    def __init__(self, value: object) -> None:
        self._value = value

    def __reduce__(self) -> tuple[type[bytes], tuple[bytes]]:
        return bytes, (pickle.dumps(self._value),)

    def __repr__(self) -> str:
        return repr(self._value)  # `records.recipe` computes its checksum from this text.


def unpack(param: Any) -> Any:
    """Restore a param that was wrapped in `Packed`. Return any other param unchanged."""
    return pickle.loads(param) if isinstance(param, bytes) else param
