"""The stored arrays as a job sees them: streams of rows, whichever files they are in."""

from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Protocol

from giftexchange.arrays import parquet
from giftexchange.arrays.parts import Part


class CutFile(parquet.ArrayFile, Protocol):
    """Values that a sequence is read from, in groups from index `first` on."""

    @property
    def first(self) -> int: ...
    @property
    def in_grid(self) -> tuple[str, int] | None:
        """The array and sigma, if the grid holds these very values."""


class StoredArrays:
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

    def g_at(self, sigma: int, ns: Collection[int]) -> dict[int, str]:
        """Return G(n) for each of some n, in one pass."""
        parts = self._of("G", sigma)
        values = enumerate(chain.from_iterable(map(parquet.read, parts)))
        return {n: g[0].as_py() for n, g in islice(values, max(ns, default=-1) + 1) if n in ns}

    def groups(self, cut: CutFile, first: int) -> Iterator[list[str]]:
        """Yield a cut's groups from index `first`, out of the grid or out of its own file."""
        if cut.in_grid:
            return self._groups(*cut.in_grid, first)
        return (group.to_pylist() for group in parquet.read(cut, first - cut.first))

    def _of(self, array: str, sigma: int) -> list[Part]:
        return [part for part in self._parts if (part.array, part.sigma) == (array, sigma)]

    def _groups(self, array: str, sigma: int, first: int) -> Iterator[list[str]]:
        for part in self._of(array, sigma):
            if part.last >= first:
                groups = parquet.read(part, max(0, first - part.first))
                yield from (group.to_pylist() for group in groups)
