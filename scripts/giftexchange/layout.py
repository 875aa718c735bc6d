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

SET_ASIDE_DONE = LOGS / "set-aside.done"
NOTES = CHECK_PARTS / "notes"
COPIES = RECORDS / "copies.txt"
MARKERS = Path(".snakemake", "giftexchange", "markers")
DIGESTS = MARKERS.with_name("digests")
BACKUPS = Path(".snakemake", "backups")
"""Snakemake copies each output that is marked `update` to here, for as long as its job runs."""

DOCUMENTS = (TABLES / "tables.tex", TABLES / "formulas.tex")
PLOTS = RESULTS / ".plots.json"
PAGE = RESULTS / "index.html"
REPORT = CHECK / "report.md"
CHECK_TABLE = CHECK / "checks.parquet"
PASSED = CHECK / "passed.txt"
BFILE_INDEX = BFILES / "index.md"
REPORTS = (PASSED, PAGE, REPORT, CHECK_TABLE, BFILE_INDEX)
"""The files that speak for a whole run."""


def table(number: int) -> Path:
    return TABLES / f"table{number}.tex"


def is_internal(path: Path) -> bool:
    """Tell whether a file is one that only programs write to."""
    folders = {ARRAYS, CHECK_PARTS, LOGS}
    return path in (PLOTS, CHECK_TABLE, PASSED) or not folders.isdisjoint(path.parents)
