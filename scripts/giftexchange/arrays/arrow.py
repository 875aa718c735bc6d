"""Import NumPy and then pyarrow, in that order. Other modules import `pa` and `pq` from here.

The order matters because a process keeps the first C++ runtime that it loads. pyarrow from PyPI
loads the system's runtime, which is too old for conda's matplotlib and pandas. Conda's NumPy loads
conda's runtime, which works for all of them.
"""

import shlex
import sys
from contextlib import suppress

with suppress(ImportError):
    import numpy  # noqa: F401

try:
    import pyarrow as pa
    import pyarrow.parquet as pq
except ImportError as error:
    # pyarrow 26 and later need NumPy 2, but do not tell pip.
    _has_numpy_1 = getattr(sys.modules.get("numpy"), "__version__", "").startswith("1.")
    _wanted = '"pyarrow>=20,<26"' if _has_numpy_1 else "--force-reinstall pyarrow"
    _cause = " ".join(str(error).split()).rstrip(".")
    raise ImportError(
        f"pyarrow cannot be imported ({_cause}). "
        f"Fix that with: {shlex.quote(sys.executable)} -m pip install {_wanted}"
    ) from None

__all__ = ["pa", "pq"]
