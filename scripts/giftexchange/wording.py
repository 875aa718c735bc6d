"""Numbers in sentences."""


def counted(number: int, one: str, many: str = "") -> str:
    """Put a number before its noun or verb.

    >>> counted(1, "table"), counted(2, "table"), counted(0, "agrees", "agree")
    ('1 table', '2 tables', '0 agree')
    """
    return f"{number} {one if number == 1 else many or f'{one}s'}"


def duration(seconds: float) -> str:
    """Round an estimate of time.

    >>> duration(7), duration(9000)
    ('7 seconds', '2 hours')
    """
    units = {"year": 31_557_600, "day": 86_400, "hour": 3600, "minute": 60}
    name = next((name for name, size in units.items() if seconds >= 1.5 * size), "second")
    return counted(max(1, round(seconds / units.get(name, 1))), name)
