"""The text of each product, with the comparisons that it must pass to take its name."""

from pathlib import Path
from typing import NamedTuple

from giftexchange.check.comparison import Check


class CheckedTexts(NamedTuple):
    texts: dict[Path, str]
    checks: list[Check]
