"""Read the stored arrays row by row, however they are split into files."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Protocol

from giftexchange.arrays import parquet
from giftexchange.arrays.arrow import pa
from giftexchange.arrays.parts import Part


class CutFile(parquet.ArrayFile, Protocol):
    """A cut: the values that a sequence is read from."""

    @property
    def grid_location(self) -> tuple[str, int] | None:
        """The array and sigma if the grid can store these values, and otherwise None."""


class LimitedCut(Protocol):
    """A cut that has a file of its own, with the limits that the settings put on it."""

    def read(self, first: int) -> Iterator[list[str]]: ...


class StoredArrays:
    """A reader for the parts of E and G among `paths`. Other paths are ignored.

    The files may hold more than the settings ask for. `last_rows` gives the last n to read of "E"
    and of "G", and the reader behaves as if nothing further were stored. `own_cut` is for a
    sequence that is read from a file of its own.

    Values are decimal strings. Asking for a sigma that is not stored yields nothing.
    """

    def __init__(
        self,
        paths: Iterable[Path],
        last_rows: Mapping[str, int] | None = None,
        own_cut: LimitedCut | None = None,
    ) -> None:
        parts = filter(None, map(Part.named, paths))
        self._parts = sorted(parts, key=lambda part: (part.sigma, part.first))
        self._last_rows = last_rows or {}
        self._own_cut = own_cut

    @property
    def sigmas(self) -> list[int]:
        return sorted({part.sigma for part in self._parts})

    def last(self, array: str, sigma: int) -> int:
        """Return the last n that can be read, or -1."""
        stored = max((part.last for part in self._of(array, sigma)), default=-1)
        return min(stored, self._last_rows.get(array, stored))

    def e_rows(self, sigma: int, first: int = 0) -> Iterator[list[str]]:
        """Yield the row E(n,n), ..., E(n,(sigma+1)n) for n = first, first + 1, ..."""
        return (row.to_pylist() for row in self._rows("E", sigma, first))

    def g_values(self, sigma: int, first: int = 0) -> Iterator[str]:
        """Yield G(first), G(first + 1), ..."""
        return (row[0].as_py() for row in self._rows("G", sigma, first))  # A row of G is one value.

    def g_at(self, sigma: int, ns: Collection[int]) -> dict[int, str]:
        """Return {n: G(n)} for each stored n in `ns`, reading the files only once."""
        rows = islice(self._rows("G", sigma, 0), max(ns, default=-1) + 1)
        return {n: row[0].as_py() for n, row in enumerate(rows) if n in ns}

    def groups(self, cut: CutFile, first: int) -> Iterator[list[str]]:
        """Yield a cut's groups from index `first` on, from its own file or else from the grid."""
        if self._own_cut:
            return self._own_cut.read(first)
        assert cut.grid_location, "A cut outside the grid must be passed as `own_cut`."
        return (row.to_pylist() for row in self._rows(*cut.grid_location, first))

    def files_of(self, rows: Part) -> Iterator[tuple[Part, Part]]:
        """Yield each file that has some of these rows, paired with the rows that it has of them."""
        for file in self._of(rows.array, rows.sigma):
            shared = replace(
                rows, first=max(rows.first, file.first), last=min(rows.last, file.last)
            )
            if shared.first <= shared.last:
                yield file, shared

    def _of(self, array: str, sigma: int) -> list[Part]:
        return [part for part in self._parts if (part.array, part.sigma) == (array, sigma)]

    def _rows(self, array: str, sigma: int, first: int) -> Iterator[pa.Array]:
        for file, rows in self.files_of(Part(array, sigma, first, self.last(array, sigma))):
            yield from parquet.read_rows(file, rows)
