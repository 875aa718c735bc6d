"""Check the text of a bare table, which must be one `tabular` and nothing else."""

from giftexchange.check.read_back import MODULO, expect, match_groups, require
from giftexchange.check.read_back.tables import Grid, Headings, check_cells
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.config.settings import TableSizes

_TABULAR = r"\\begin\{tabular\}\{l\|(r+)\}\n(.*)\\end\{tabular\}\n"
_FORBIDDEN = (r"\begin", r"\caption", r"\label", r"\dagger", r"\def", r"\newcommand")


def check_e(text: str, file_name: str, sizes: TableSizes, grid: Grid) -> str:
    """Check a table of E, and return what was compared. Only its file's name gives its sigma."""
    (sigma_text,) = match_groups(r"E(\d+)\.tex", file_name)
    sigma = int(sigma_text)
    counts = ReferenceCounts({})
    rows = [str(n) for n in range(min(sizes.e_n_max, grid.last_e) + 1)]
    columns = list(range(sizes.e_k_max + 1))
    _check_form(text, len(columns))

    def known(head: str, k: int) -> tuple[int, None]:
        return counts("E", sigma, int(head), k), None

    method = check_cells(text, Headings(r"n \backslash k", rows, columns), known)
    return f"{method}, against the generating function {MODULO}"


def check_g(text: str, sizes: TableSizes, grid: Grid) -> str:
    """Check the table of G, and return what was compared."""
    counts = ReferenceCounts({})
    sigma_of_row = {f"G_{sigma}(n)": sigma for sigma in grid.sigmas}
    columns = list(range(min(sizes.g_n_max, grid.last_g) + 1))
    _check_form(text, len(columns))

    def known(head: str, n: int) -> tuple[int, None]:
        return counts("G", sigma_of_row[head], n), None

    method = check_cells(text, Headings("n", list(sigma_of_row), columns), known)
    return f"{method}, against the generating function {MODULO}"


def _check_form(text: str, columns: int) -> None:
    """Check that the text is one `tabular` with this many columns of numbers."""
    alignments, body = match_groups(_TABULAR, text)
    expect("the number of columns", len(alignments), columns)
    for command in _FORBIDDEN:
        require(command not in body, f"it would contain {command}")
