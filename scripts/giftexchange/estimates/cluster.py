"""Choose the group and the resources of a cluster job, from the arrays or formulas it handles."""

from giftexchange.arrays.parts import Part
from giftexchange.estimates import arrays, formulas
from giftexchange.formulas.names import Formula

_SMALL_JOB_SECONDS = 0.9  # Quicker jobs share a submission.
_PYTHON_MEGABYTES = 800  # A cluster job runs three Python processes.
_STARTUP_MINUTES = 5
_SLOWDOWN = 10  # A busy node may be this much slower than estimated.


def group_of(*pieces: Part | Formula) -> str | None:
    return "small" if sum(map(_seconds, pieces)) < _SMALL_JOB_SECONDS else None


def group_of_rows(rows: Part, *others: Part) -> str | None:
    """Like `group_of`, but later rows get no group, because they wait for a local job."""
    return group_of(rows, *others) if rows.first == 0 else None


def megabytes(*pieces: Part | Formula) -> int:
    return _PYTHON_MEGABYTES + round(max(map(_megabytes, pieces)))


def minutes(*pieces: Part | Formula) -> int:
    return _STARTUP_MINUTES + round(_SLOWDOWN * sum(map(_seconds, pieces)) / 60)


def _seconds(piece: Part | Formula) -> float:
    return arrays.seconds(piece) if isinstance(piece, Part) else formulas.seconds(piece)


def _megabytes(piece: Part | Formula) -> float:
    return arrays.megabytes(piece) if isinstance(piece, Part) else formulas.megabytes(piece)
