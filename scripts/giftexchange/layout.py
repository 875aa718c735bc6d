"""Where things are: the shipped workflow and data, and everything under results/."""

from pathlib import Path

PACKAGE = Path(__file__).absolute().parent
ROOT = PACKAGE / "pipeline" if (PACKAGE / "pipeline").is_dir() else PACKAGE.parents[1]
"""The folder with the Snakefile: inside the package when installed, else the checkout."""

SCRIPTS = ROOT / "scripts"
DATA = PACKAGE / "data"

RESULTS = Path("results")
ARRAYS = RESULTS / "arrays"
CUTS = ARRAYS / "cuts"
BFILES = RESULTS / "bfiles"
DRAFTS = RESULTS / "drafts"
TABLES = RESULTS / "tables"
RECURRENCES = RESULTS / "recurrences"
ASYMPTOTICS = RESULTS / "asymptotics"
EQUATIONS = RESULTS / "equations"
CHECK = RESULTS / "check"
CHECK_PARTS = CHECK / "parts"
SET_ASIDE = RESULTS / "set-aside"
LOGS = RESULTS / "logs"
RECORDS = RESULTS / ".records"

NOTES = BFILES / ".notes.json"
PAGE = RESULTS / "index.html"
REPORT = CHECK / "report.md"
REPORTS = (PAGE, REPORT, CHECK / "checks.parquet", CHECK / "passed.txt", BFILES / "index.md")
"""The files that speak for a whole run."""
