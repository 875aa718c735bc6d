"""Where things are: the shipped workflow and data, and everything under results/."""

from pathlib import Path

PACKAGE = Path(__file__).parent
ROOT = PACKAGE / "pipeline" if (PACKAGE / "pipeline").is_dir() else PACKAGE.parents[1]
"""The folder with the Snakefile: inside the package when installed, else the checkout."""

DATA = PACKAGE / "data"

RESULTS = Path("results")
ARRAYS = RESULTS / "arrays"
BFILES = RESULTS / "bfiles"
DRAFTS = RESULTS / "drafts"
TABLES = RESULTS / "tables"
RECURRENCES = RESULTS / "recurrences"
ASYMPTOTICS = RESULTS / "asymptotics"
CHECK = RESULTS / "check"
CHECK_PARTS = CHECK / "parts"
SET_ASIDE = RESULTS / "set-aside"
