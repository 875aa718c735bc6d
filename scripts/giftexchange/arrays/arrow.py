"""Import NumPy and then pyarrow, in that order. Other modules import `pa` and `pq` from here.

The order matters because a process keeps the first C++ runtime that it loads. pyarrow from PyPI
loads the system's runtime, which is too old for conda's matplotlib and pandas. Conda's NumPy loads
conda's runtime, which works for all of them.
"""

from contextlib import suppress

with suppress(ImportError):
    import numpy  # noqa: F401

import pyarrow as pa
import pyarrow.parquet as pq

__all__ = ["pa", "pq"]
