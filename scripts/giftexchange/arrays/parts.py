"""Divide the grid into parts, and name their files.

The grid is the values of sigma and n for which E and G are stored. A part is one Parquet file of
the grid: some rows of E or of G, for one sigma. The file's name determines which cells it
holds, and in what order.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from giftexchange import layout
from giftexchange.errors import UserError
from giftexchange.maths import growth

Keys = tuple[Sequence[int], ...]
"""The keys of a group of cells, column by column: a row of E, an antidiagonal of G, or one cell."""

KEY_COLUMNS = {"E": ("sigma", "n", "k"), "G": ("sigma", "n")}

RANGE_DIGITS = 100e6
"""The approximate size, in digits, of the first part of E for each sigma.

It is a choice, and makes that part about a second's work.
"""

_MOST_GROWTH = 6  # Later parts grow to about this many times `RANGE_DIGITS`.

CELL_OVERHEAD = 50
"""The fixed cost of one cell, expressed as a number of extra digits. A rough estimate."""


@dataclass(frozen=True)
class Part:
    """The rows first..last of E or G for one sigma."""

    array: str
    sigma: int
    first: int
    last: int

    @classmethod
    def named(cls, path: Path) -> "Part | None":
        match = re.search(r"/([EG])/sigma(\d+)_n(\d+)-(\d+)\.parquet$", path.as_posix())
        return cls(match[1], *map(int, match.groups()[1:])) if match else None

    @property
    def path(self) -> Path:
        name = f"sigma{self.sigma:03}_n{self.first:05}-{self.last:05}.parquet"
        return layout.ARRAYS / self.array / name

    @property
    def pending_path(self) -> Path:
        """Where the file waits until the rows before it are stored. pandas ignores this name."""
        return self.path.with_name(f".{self.path.stem}{layout.PENDING_SUFFIX}")

    @property
    def columns(self) -> tuple[str, ...]:
        return KEY_COLUMNS[self.array]

    def groups(self) -> Iterator[Keys]:
        for n in range(self.first, self.last + 1):
            ks = range(n, (self.sigma + 1) * n + 1 if self.array == "E" else n + 1)
            yield ([self.sigma] * len(ks), [n] * len(ks), ks)[: len(self.columns)]

    def __str__(self) -> str:
        return f"{self.array}_{self.sigma}, n = {self.first}..{self.last}"


def row_size(sigma: int, n: float) -> float:
    """Estimate the size of row n of E in digits, including the overhead of its cells."""
    return growth.row_digits(sigma, n) + (sigma * n + 1) * CELL_OVERHEAD


def row_ranges(sigma: int, last_row: int) -> list[Part]:
    """Split rows 0..last_row of E into the ranges that one job computes or checks.

    The boundaries between ranges depend only on sigma. Later ranges are larger, so that a large
    triangle does not spend its time on starting jobs.

    >>> [(part.first, part.last) for part in row_ranges(2, 50)]
    [(0, 50)]
    """
    parts: list[Part] = []
    first, size = 0, 0.0
    for n in range(last_row + 1):
        size += row_size(sigma, n)
        growth_so_far = min(len(parts) + 1, _MOST_GROWTH)
        if size >= RANGE_DIGITS * growth_so_far or n == last_row:
            parts.append(Part("E", sigma, first, n))
            first, size = n + 1, 0.0
    return parts


def refuse_unknown_files() -> None:
    """Raise `UserError` if the folder of E or G has a file that is not named like a part.

    pandas would read such a file as part of the array, but no job would check it.
    """
    for array in KEY_COLUMNS:
        for path in sorted((layout.ARRAYS / array).glob("[!._]*")):
            part = Part.named(path)
            if not part or part.path != path:
                raise UserError(
                    f"{path}: giftexchange did not write this. Move it out of the folder."
                )


def cell(row: list[str], n: int, k: int) -> str:
    """Return E(n,k) from stored row n, which leaves out the zeros.

    >>> [cell(["1", "3", "3"], 2, k) for k in range(6)]
    ['0', '0', '1', '3', '3', '0']
    """
    return row[k - n] if 0 <= k - n < len(row) else "0"
