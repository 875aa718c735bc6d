"""Define the paths of the shipped workflow and data, and of everything that a run writes."""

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
BARE_TABLES = TABLES / "bare"  # Tables with no float or caption, in the size that the user sets.
LONG_TABLES = TABLES / "long"  # The same values as lists, which break across lines and pages.
OWN_TABLES = TABLES / "own"  # The tables of the setting `tables`.
RECURRENCES = RESULTS / "recurrences"
ASYMPTOTICS = RESULTS / "asymptotics"
EQUATIONS = RESULTS / "equations"
CHECK = RESULTS / "check"
CHECK_PARTS = CHECK / "parts"  # The comparisons of each job, as JSON.
SET_ASIDE = RESULTS / "set-aside"
LOGS = RESULTS / "logs"
RECORDS = RESULTS / ".records"

PENDING_SUFFIX = ".pending"  # See `Part.pending_path`.
NOTES = CHECK_PARTS / "notes"  # Facts about each b-file, for the reports and the summary.
COPIES = RECORDS / "copies.txt"  # The backups that the next summary must mention.
MARKERS = Path(".snakemake", "giftexchange", "markers")
DIGESTS = MARKERS.with_name("digests")  # Cached checksums of large results.
BACKUPS = Path(".snakemake", "backups")
"""Where Snakemake keeps a copy of each output that is flagged `update`, while its job runs."""

DOCUMENTS = (TABLES / "tables.tex", TABLES / "formulas.tex")
BARE_G_TABLE = BARE_TABLES / "G.tex"
PLOTS = RESULTS / ".plots.json"
PAGE = RESULTS / "index.html"
REPORT = CHECK / "report.md"
CHECK_TABLE = CHECK / "checks.parquet"
PASSED = CHECK / "passed.txt"
BFILE_INDEX = BFILES / "index.md"
REPORTS = (PASSED, PAGE, REPORT, CHECK_TABLE, BFILE_INDEX)
"""The files that summarize a whole run. They stay until the next one, or until a run fails."""


def table(number: int) -> Path:
    return TABLES / f"table{number}.tex"


def bare_e_table(sigma: int) -> Path:
    return BARE_TABLES / f"E{sigma}.tex"


def long_table(array: str, sigma: int) -> Path:
    return LONG_TABLES / f"{array}{sigma}.tex"


def is_internal(path: Path) -> bool:
    """Return whether a file is for programs only, so that the user is not expected to edit it."""
    folders = {ARRAYS, CHECK_PARTS, LOGS}
    return path in (PLOTS, CHECK_TABLE, PASSED) or not folders.isdisjoint(path.parents)
