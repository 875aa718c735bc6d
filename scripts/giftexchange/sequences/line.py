"""Define `Line`, a linear function of n such as 3n+1, and parse one that a user types."""

import re
from typing import NamedTuple

from giftexchange.config.numbers import NUMBER, whole_number
from giftexchange.errors import UserError, quoted

_LINE = re.compile(r"(?:(\d+)\*?)?n(?:([+-])(\d+))?", re.ASCII)


class Line(NamedTuple):
    """The function slope * n + intercept."""

    slope: int
    intercept: int

    def at(self, n: int) -> int:
        return self.slope * n + self.intercept

    def of(self, inner: "Line") -> "Line":
        """Compose two lines: return the function n -> self(inner(n))."""
        return Line(self.slope * inner.slope, self.at(inner.intercept))

    def __str__(self) -> str:
        if not self.slope:
            return str(self.intercept)
        factor = "" if self.slope == 1 else f"{self.slope}*"
        return f"{factor}n{self.intercept:+}" if self.intercept else f"{factor}n"


def parse_line(text: str, why_fixed: str = "") -> Line:
    """Parse a non-negative number, or a multiple of n plus or minus a number.

    To accept only a number, pass the reason as `why_fixed`. The error message then gives that
    reason, and does not suggest a line.

    >>> parse_line("3n"), parse_line("n + 4"), parse_line("2")
    (Line(slope=3, intercept=0), Line(slope=1, intercept=4), Line(slope=0, intercept=2))
    """
    found = _line_or_number(text)
    if found is not None:
        is_allowed_number = found.slope == 0 and found.intercept >= 0
        is_allowed_line = found.slope != 0 and not why_fixed
        if is_allowed_number or is_allowed_line:
            return found
    if why_fixed:
        raise UserError(f"{quoted(text)} will not do. {why_fixed}. Give one number, 0 or more.")
    raise UserError(
        f"{quoted(text)} is not understood. Give one number, 0 or more, or a line: 3n, n+4, 2n-1."
    )


def _line_or_number(text: str) -> Line | None:
    """Parse a line or a number of either sign. Return None if the text is neither."""
    if match := _LINE.fullmatch(text.replace(" ", "")):
        slope, sign, intercept = match.groups()
        return Line(whole_number(slope or "1"), whole_number(sign + intercept) if sign else 0)
    if NUMBER.fullmatch(text):
        return Line(0, whole_number(text))
    return None
