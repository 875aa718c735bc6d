"""Measure the tables that a run has written, for its summary. No result depends on this module."""

import re

# The page of LaTeX's class "article" at 10 pt, and the parts of a `tabular` there, in points.
_TEXT_WIDTH = 345
_TEXT_HEIGHT = 550
_ROW_HEIGHT = 12
_DIGIT_WIDTH = 5
_COLUMN_GAP = 12
_ROW_HEADING_WIDTH = 30  # That of G_{12}(n), roughly.

_SMALLEST_LEGIBLE_SCALE = 0.5


def is_printable(bare_table: str) -> bool:
    """Estimate whether a bare table fits a page: in height, and in width at half its size."""
    rows = _rows(bare_table)
    width = _ROW_HEADING_WIDTH + _COLUMN_GAP
    for column in list(zip(*rows, strict=False))[1:]:
        width += _DIGIT_WIDTH * max(len(cell) for cell in column) + _COLUMN_GAP
    height = _ROW_HEIGHT * len(rows)
    return height <= _TEXT_HEIGHT and width * _SMALLEST_LEGIBLE_SCALE <= _TEXT_WIDTH


def _rows(text: str) -> list[list[str]]:
    """Return the cells of every `tabular` or `array` in a text, row by row."""
    rows = []
    for body in re.findall(r"\\begin\{(?:tabular|array)\}[^\n]*\n(.*?)\\end", text, re.DOTALL):
        body = re.sub(r"\\noalign\{[^}]*\}|\\hline|\[2pt\]|%\n", "", body)
        for line in body.split("\\\\\n")[:-1]:
            rows.append([cell.strip() for cell in line.split("&")])
    return rows
