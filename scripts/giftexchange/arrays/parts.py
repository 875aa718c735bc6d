"""The Parquet files of a run. A file's name tells which cells it holds, and in what order."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from giftexchange import layout
from giftexchange.config.numbers import Line
from giftexchange.maths import growth

Keys = list[tuple[int, ...]]
"""The keys of a group of cells: a row of E, an antidiagonal of G, or one cell."""

KEY_COLUMNS = {"E": ("sigma", "n", "k"), "G": ("sigma", "n")}

RANGE_DIGITS = 100e6
"""A triangle is split into ranges of rows with about this many digits each."""

CELL_OVERHEAD = 50
"""What a cell costs beyond its digits, counted in digits."""


@dataclass(frozen=True)
class Part:
    """The rows first..last of E or G for one sigma."""

    array: str
    sigma: int
    first: int
    last: int

    @classmethod
    def named(cls, path: Path) -> "Part | None":
        match = re.fullmatch(r"sigma(\d+)_n(\d+)-(\d+)\.parquet", path.name)
        return cls(path.parent.name, *map(int, match.groups())) if match else None

    @property
    def path(self) -> Path:
        name = f"sigma{self.sigma:03}_n{self.first:05}-{self.last:05}.parquet"
        return layout.ARRAYS / self.array / name

    @property
    def columns(self) -> tuple[str, ...]:
        return KEY_COLUMNS[self.array]

    @property
    def digits(self) -> float:
        """The estimated size."""
        if self.array == "E":
            return growth.total(lambda n: _row_size(self.sigma, n), self.first, self.last)
        return growth.total(
            lambda n: growth.g_digits(self.sigma, n) + CELL_OVERHEAD, self.first, self.last
        )

    def groups(self) -> Iterator[Keys]:
        for n in range(self.first, self.last + 1):
            if self.array == "E":
                yield [(self.sigma, n, k) for k in range(n, (self.sigma + 1) * n + 1)]
            else:
                yield [(self.sigma, n)]

    def __str__(self) -> str:
        return f"{self.array}_{self.sigma}, n = {self.first}..{self.last}"


def _row_size(sigma: int, n: float) -> float:
    return growth.row_digits(sigma, n) + (sigma * n + 1) * CELL_OVERHEAD


def row_ranges(sigma: int, last_row: int) -> list[Part]:
    """Split a triangle into jobs. The boundaries depend on sigma alone, so ranges can be kept.

    >>> [(part.first, part.last) for part in row_ranges(2, 50)]
    [(0, 50)]
    """
    parts, first, size = [], 0, 0.0
    for n in range(last_row + 1):
        size += _row_size(sigma, n)
        if size >= RANGE_DIGITS or n == last_row:
            parts.append(Part("E", sigma, first, n))
            first, size = n + 1, 0.0
    return parts


@dataclass(frozen=True)
class Cut:
    """A small table that cuts across the grid. It may end after any group.

    `kind` is "column" (G at n = `line`), "diagonal" (G at sigma = `line` of n), "antidiagonals"
    (all of G, by sigma + n) or "sums" (the column sums of E at sigma = `line`).
    """

    kind: str
    line: Line

    @classmethod
    def named(cls, path: Path) -> "Cut | None":
        match = re.fullmatch(r"([a-z]+)_(\d+)_(-?\d+)\.parquet", path.name)
        return cls(match[1], Line(int(match[2]), int(match[3]))) if match else None

    @property
    def path(self) -> Path:
        name = f"{self.kind}_{self.line.slope}_{self.line.intercept}.parquet"
        return layout.ARRAYS / "cuts" / name

    @property
    def columns(self) -> tuple[str, ...]:
        return ("sigma", "k") if self.kind == "sums" else ("sigma", "n")

    @property
    def reach_setting(self) -> str:
        return "column_reach" if self.kind in ("column", "sums") else "diagonal_reach"

    @property
    def first(self) -> int:
        """The index of the first group: on a diagonal, the first n at which sigma >= 0."""
        return max(0, -(self.line.intercept // self.line.slope)) if self.line.slope else 0

    def group(self, index: int) -> Keys:
        match self.kind:
            case "column":
                return [(index, self.line.intercept)]
            case "antidiagonals":
                return [(index - n, n) for n in range(index + 1)]
            case _:
                return [(self.line.at(index), index)]

    def groups(self) -> Iterator[Keys]:
        return map(self.group, count(self.first))

    def __str__(self) -> str:
        return {
            "column": f"G_sigma({self.line})",
            "diagonal": f"G_{{{self.line}}}(n)",
            "antidiagonals": "antidiagonals of G",
            "sums": f"column sums of E_{self.line}",
        }[self.kind]
