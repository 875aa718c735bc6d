"""Format counts and durations for messages."""


def counted(number: int, one: str, many: str = "") -> str:
    """Format a number followed by the singular `one` or the plural `many` (default: `one` + "s").

    >>> counted(1, "table"), counted(2, "table"), counted(0, "agrees", "agree")
    ('1 table', '2 tables', '0 agree')
    """
    return f"{number} {one if number == 1 else many or f'{one}s'}"


def duration(seconds: float) -> str:
    """Format a time as a whole number of seconds, minutes, hours, days or years.

    >>> duration(7), duration(9000)
    ('7 seconds', '2 hours')
    """
    units = {"year": 31_557_600, "day": 86_400, "hour": 3600, "minute": 60}
    name = next((name for name, size in units.items() if seconds >= 1.5 * size), "second")
    return counted(max(1, round(seconds / units.get(name, 1))), name)
