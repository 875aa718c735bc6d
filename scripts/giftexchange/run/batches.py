"""Share small pieces of work out among few jobs, because starting a job takes about a second."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

SECONDS = 8.0
"""How much estimated work fills a job. A larger piece has a job to itself."""

_IDLE_MEGABYTES = 800  # The job's Python, and on a cluster two more of Snakemake's.


class Piece(Protocol):
    @property
    def seconds(self) -> float: ...
    @property
    def megabytes(self) -> float: ...


_Piece = TypeVar("_Piece", bound=Piece)


@dataclass
class Batch(Generic[_Piece]):
    pieces: list[_Piece]

    @property
    def seconds(self) -> float:
        return sum(piece.seconds for piece in self.pieces)

    @property
    def mem_mb(self) -> int:
        return _IDLE_MEGABYTES + round(max(piece.megabytes for piece in self.pieces))

    @property
    def runtime(self) -> int:
        """A time limit in minutes that a slow, busy node keeps too."""
        return 5 + round(10 * self.seconds / 60)


def batched(*kinds: Iterable[_Piece]) -> dict[str, Batch[_Piece]]:
    """Number the batches. Pieces of different kinds never share one."""
    batches: list[Batch[_Piece]] = []
    for pieces in kinds:
        room = 0.0
        for piece in pieces:
            if piece.seconds > room:
                batches.append(Batch([]))
                room = SECONDS
            batches[-1].pieces.append(piece)
            room -= piece.seconds
    return {str(number): batch for number, batch in enumerate(batches, 1)}
