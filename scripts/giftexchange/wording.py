"""Format counts, lists, ranges, sizes and durations for messages."""

from collections.abc import Iterable


def counted(number: int, one: str, many: str = "") -> str:
    """Format a number followed by the singular `one` or the plural `many` (default: `one` + "s").

    >>> counted(1, "table"), counted(2, "table"), counted(0, "agrees", "agree")
    ('1 table', '2 tables', '0 agree')
    """
    if number == 1:
        return f"1 {one}"
    plural = many or f"{one}s"
    return f"{number} {plural}"


def as_ranges(numbers: Iterable[int]) -> str:
    """List integers in order, writing each run of consecutive ones as a range.

    >>> as_ranges([7, 0, 1, 2])
    '0..2, 7'
    """
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}..{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def duration(seconds: float) -> str:
    """Format a time as a whole number of seconds, minutes, hours, days or years.

    >>> duration(7), duration(9000)
    ('7 seconds', '2 hours')
    """
    units = {"year": 31_557_600, "day": 86_400, "hour": 3600, "minute": 60}
    for name, size in units.items():
        if seconds >= 1.5 * size:
            return counted(round(seconds / size), name)
    return counted(max(1, round(seconds)), "second")
