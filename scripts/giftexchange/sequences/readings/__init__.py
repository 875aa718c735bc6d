"""Collect the readings, which are the ways to take a sequence from a count, such as "G row".

`base` defines `Reading`, `lines` has the readings with one term for each index, and `flattened` has
those that read a table. Each class that defines `names` is registered in `READINGS`.
"""

from giftexchange.sequences.readings import flattened, lines
from giftexchange.sequences.readings.base import READINGS, Reading

__all__ = ["READINGS", "Reading", "flattened", "lines"]
