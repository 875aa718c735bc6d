"""Import pyarrow after NumPy. Other modules take `pa` and `pq` from here.

A process keeps the first C++ runtime that it loads. pyarrow from PyPI loads the system's, which is
too old for conda's matplotlib and pandas. Conda's NumPy loads conda's, which serves them all.
"""

from contextlib import suppress

with suppress(ImportError):
    import numpy  # noqa: F401

import pyarrow as pa
import pyarrow.parquet as pq

__all__ = ["pa", "pq"]
