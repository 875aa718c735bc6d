"""Exact counts for Applegate and Sloane's gift exchange problem.

The names in `__all__` are the public interface. Every submodule is internal.
"""

from giftexchange.arrays.frames import load
from giftexchange.maths.cells import E, G, H

__all__ = ["E", "G", "H", "load"]
