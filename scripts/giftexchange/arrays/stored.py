"""The stored arrays as a job sees them: streams of rows, whichever files they are in."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from giftexchange.arrays import store
from giftexchange.arrays.parts import Cut, Part


class Stored:
    """Read the arrays among `paths`. A sigma that they lack gives an empty stream."""

    def __init__(self, paths: Iterable[Path]) -> None:
        parts = filter(None, map(Part.named, paths))
        self._parts = sorted(parts, key=lambda part: (part.sigma, part.first))

    @property
    def sigmas(self) -> list[int]:
        return sorted({part.sigma for part in self._parts})

    def last(self, array: str, sigma: int) -> int:
        """Return the last n that is stored, or -1."""
        return max((part.last for part in self._of(array, sigma)), default=-1)

    def e_rows(self, sigma: int, first: int = 0) -> Iterator[list[str]]:
        """Yield E(n,n), ..., E(n,mn) for n = first, first + 1, ..."""
        return self._groups("E", sigma, first)

    def g_values(self, sigma: int, first: int = 0) -> Iterator[str]:
        """Yield G(first), G(first + 1), ..."""
        return (value for (value,) in self._groups("G", sigma, first))

    @staticmethod
    def cut(cut: Cut, first: int) -> Iterator[list[str]]:
        """Yield the cut's groups from index `first`."""
        return store.read(cut, cut.path, first - cut.first)

    def _of(self, array: str, sigma: int) -> list[Part]:
        return [part for part in self._parts if (part.array, part.sigma) == (array, sigma)]

    def _groups(self, array: str, sigma: int, first: int) -> Iterator[list[str]]:
        for part in self._of(array, sigma):
            if part.last >= first:
                yield from store.read(part, part.path, max(0, first - part.first))


def cell(row: list[str], n: int, k: int) -> str:
    """Return E(n,k) from stored row n, which leaves out the zeros.

    >>> [cell(["1", "3", "3"], 2, k) for k in range(6)]
    ['0', '0', '1', '3', '3', '0']
    """
    return row[k - n] if 0 <= k - n < len(row) else "0"
