"""Measure the tables that a run has written, for its summary. No result depends on this module."""

import re
from pathlib import Path

# The page of LaTeX's class "article" at 10 pt, and the parts of a `tabular` there, in points.
_TEXT_WIDTH = 345
_TEXT_HEIGHT = 550
_ROW_HEIGHT = 12
_DIGIT_WIDTH = 5
_COLUMN_GAP = 12
_HEADING_WIDTH = 30  # That of G_{12}(n), roughly.

_SMALLEST_LEGIBLE_SCALE = 0.5
_MOST_BYTES = 100_000  # A page holds far less, so a larger file need not be read.


def is_printable(grid: Path) -> bool:
    """Estimate whether a grid fits a page: in height, and in width at half its size."""
    if grid.stat().st_size > _MOST_BYTES:
        return False
    rows = _rows(grid.read_text(encoding="utf-8"))
    width = _HEADING_WIDTH + _COLUMN_GAP
    for column in list(zip(*rows, strict=False))[1:]:
        width += max(_width(cell) for cell in column) + _COLUMN_GAP
    height = _ROW_HEIGHT * len(rows)
    return height <= _TEXT_HEIGHT and width * _SMALLEST_LEGIBLE_SCALE <= _TEXT_WIDTH


def _width(cell: str) -> int:
    """Estimate the width of a number, or of a heading such as G_{12}(n)."""
    return _DIGIT_WIDTH * len(cell) if cell.isdigit() else _HEADING_WIDTH


def _rows(grid: str) -> list[list[str]]:
    """Return the cells of a grid, row by row."""
    body = re.sub(r"\\begin.*|\\hline|%\n", "", grid)
    return [[cell.strip() for cell in line.split("&")] for line in body.split("\\\\\n")[:-1]]
