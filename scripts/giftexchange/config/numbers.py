"""Parse the numbers and ranges that users type, rejecting ambiguous ones."""

import re
from decimal import Decimal

from giftexchange.errors import UserError, quoted

NUMBER = re.compile(r"[+-]?(\d+(_\d{3})*(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_MAX_VALUE = 10**18
_MAX_CHARACTERS = 100


def number(text: str) -> Decimal:
    """Read a decimal number exactly."""
    if len(text) > _MAX_CHARACTERS:
        raise UserError(f"{quoted(text)} is too long for a number. Use a smaller one.")
    if re.fullmatch(r"[+-]?0\d+", text):
        raise UserError(f"{text} could be octal or decimal. Write it without the leading zero.")
    if re.fullmatch(r"[1-9]\d{0,2}([., ']\d{3})+", text):
        raise UserError(f"{text} could be thousands or a fraction. Write it without separators.")
    if not NUMBER.fullmatch(text):
        raise UserError(f"{quoted(text)} is not a number. Write one in digits, such as 50.")
    if Decimal(text).copy_abs() > _MAX_VALUE:
        raise UserError(f"{quoted(text)} is too large. Use a smaller number.")
    return Decimal(text)


def whole_number(text: str) -> int:
    """Read an integer.

    >>> whole_number("1e3"), whole_number("20_000")
    (1000, 20000)
    """
    value = number(text)
    if value != int(value):
        raise UserError(f"{text} is a fraction. Use a whole number.")
    return int(value)


def spans(text: str) -> list[range]:
    """Parse non-negative numbers and ranges into sorted, disjoint ranges, without expanding them.

    >>> spans("7, 0..2, 3")
    [range(0, 4), range(7, 8)]
    """
    items = re.sub(r"\s*\.\.\s*", "..", text).replace(",", " ").split()
    if not items:
        raise UserError("the list is empty. Give a number, a list or a range, such as 0..9.")
    merged: list[range] = []
    for span in sorted(map(_span, items), key=lambda span: span.start):
        if merged and span.start <= merged[-1].stop:
            merged[-1] = range(merged[-1].start, max(merged[-1].stop, span.stop))
        else:
            merged.append(span)
    return merged


def members(spans: list[range]) -> list[int]:
    """List the numbers in some ranges."""
    return [number for span in spans for number in span]


def count(spans: list[range]) -> int:
    """Count the numbers in some ranges, without listing them."""
    return sum(len(span) for span in spans)


def _span(item: str) -> range:
    """Parse one number, or one range such as 0..9."""
    if other_style := re.fullmatch(r"(\d+)(?::|-|−|–|…|\.{3})(\d+)", item):
        # Sort the ends by value. They are compared as text, because they may be too long for int.
        ends = sorted(other_style.groups(), key=lambda end: (len(end), end))
        suggestion = "..".join(ends)[:_MAX_CHARACTERS]
        raise UserError(f"{quoted(item)} is not a range. Write {suggestion}.")
    low, dots, high = item.partition("..")
    first = whole_number(low)
    last = whole_number(high) if dots else first
    if first < 0:
        raise UserError(f"{first} is negative. Use 0 or more.")
    if last < first:
        raise UserError(f"the range {item} is empty. Put the smaller number first.")
    return range(first, last + 1)
