"""Read the stored arrays row by row, however they are split into files."""

from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Protocol

from giftexchange.arrays import parquet
from giftexchange.arrays.parts import Part


class CutFile(parquet.ArrayFile, Protocol):
    """A cut: the values that a sequence is read from, in groups numbered from `first`."""

    @property
    def first(self) -> int: ...
    @property
    def grid_location(self) -> tuple[str, int] | None:
        """The array and sigma if the grid already stores these values, and otherwise None."""


class StoredArrays:
    """A reader for the parts of E and G among `paths`. Other paths are ignored.

    Values are decimal strings. Asking for a sigma that is not stored yields nothing.
    """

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
        """Yield the row E(n,n), ..., E(n,(sigma+1)n) for n = first, first + 1, ..."""
        return self._groups("E", sigma, first)

    def g_values(self, sigma: int, first: int = 0) -> Iterator[str]:
        """Yield G(first), G(first + 1), ..."""
        return (value for (value,) in self._groups("G", sigma, first))

    def g_at(self, sigma: int, ns: Collection[int]) -> dict[int, str]:
        """Return {n: G(n)} for each stored n in `ns`, reading the file only once."""
        groups = chain.from_iterable(parquet.read(part) for part in self._of("G", sigma))
        last_wanted = max(ns, default=-1)
        values = {}
        for n, group in enumerate(islice(groups, last_wanted + 1)):
            if n in ns:
                values[n] = group[0].as_py()  # A group of G is one value.
        return values

    def groups(self, cut: CutFile, first: int) -> Iterator[list[str]]:
        """Yield a cut's groups from index `first` on, from the grid or from the cut's own file."""
        if cut.grid_location:
            return self._groups(*cut.grid_location, first)
        return (group.to_pylist() for group in parquet.read(cut, first - cut.first))

    def _of(self, array: str, sigma: int) -> list[Part]:
        return [part for part in self._parts if (part.array, part.sigma) == (array, sigma)]

    def _groups(self, array: str, sigma: int, first: int) -> Iterator[list[str]]:
        for part in self._of(array, sigma):
            if part.last >= first:
                groups = parquet.read(part, max(0, first - part.first))
                yield from (group.to_pylist() for group in groups)
