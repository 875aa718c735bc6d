"""The readings. Each class with `names` enters itself in `READINGS`."""

from giftexchange.sequences.readings import flattened, lines
from giftexchange.sequences.readings.base import READINGS, Reading

__all__ = ["READINGS", "Reading", "flattened", "lines"]
