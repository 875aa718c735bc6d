"""Build the text of each output file, along with the comparisons it must pass to be saved."""

from pathlib import Path
from typing import NamedTuple

from giftexchange.check.comparison import Comparison


class CheckedTexts(NamedTuple):
    """The texts that a job has built, by path, and the comparisons that were made on them.

    `run.job` saves the texts as results only if no comparison disagrees.
    """

    texts: dict[Path, str]
    checks: list[Comparison]
