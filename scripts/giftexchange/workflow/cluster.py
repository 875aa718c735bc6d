"""What a job asks of a cluster: its memory, its time limit, and whether it shares a submission."""

from giftexchange.arrays.parts import Part
from giftexchange.maths import growth

_DIGITS_A_SECOND = 40e6
_SMALL_SECONDS = 2


def group(seconds: float) -> str | None:
    """Small jobs share one submission, because each submission costs tens of seconds."""
    return "small" if seconds < _SMALL_SECONDS else None


def array_memory_mb(part: Part) -> int:
    """Bound a job's memory: the interpreter, a few of its longest rows, and its tables."""
    longest = Part(part.array, part.sigma, part.last, part.last).digits
    if part.array == "G":
        working = 4 * (part.sigma + 1) * longest + growth.moment_table_bytes(part.sigma)
    else:
        working = 12 * longest
    return 400 + round((working + 500 * (part.sigma + 1) * part.last) / 1e6)


def array_seconds(part: Part) -> float:
    """Estimate the time to compute or check a part. G costs about sigma^2 products a digit."""
    products = 1 + part.sigma**2 / 10 if part.array == "G" else 1
    return part.digits * products / _DIGITS_A_SECOND


def recurrence_seconds(name: str) -> float:
    """Estimate the time to derive a recurrence: an elimination for each of about sigma^2 primes."""
    sigma, unknowns = _unknowns(name)
    return float(unknowns**3 * (1 + sigma**2) / 5e9)


def recurrence_memory_mb(name: str) -> int:
    return 400 + round(200 * _unknowns(name)[1] ** 2 / 1e6)


def _unknowns(name: str) -> tuple[int, float]:
    sigma = int(name[1:].removesuffix("-short"))
    depth = sigma * (sigma + 1) / 2 + 1
    return sigma, (sigma + 1) * (depth**2 / 2 if name[0] == "E" else depth)


def minutes(seconds: float) -> int:
    """Turn an estimate into a time limit that a slow, busy node keeps too."""
    return 2 + round(10 * seconds / 60)
