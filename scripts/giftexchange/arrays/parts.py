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
from giftexchange.maths import cells, growth

Keys = tuple[Sequence[int], ...]
"""The keys of a group of cells, column by column: a row of E, an antidiagonal of G, or one cell."""

KEY_COLUMNS = {"E": ("sigma", "n", "k"), "G": ("sigma", "n")}

RANGE_DIGITS = 100e6
"""The approximate size, in digits, of the first part of E for each sigma.

It is a choice, and makes that part about a second's work at `_DIGITS_PER_SECOND`.
"""

_MOST_GROWTH = 6  # Later parts grow to about this many times `RANGE_DIGITS`.

CELL_OVERHEAD = 50
"""The fixed cost of one cell, expressed as a number of extra digits. A rough estimate."""

# The constants below are rough estimates. They decide what a cluster job asks for, which jobs are
# grouped, and when a run warns that it will be slow. workflow/rules/common.smk adds wide margins to
# what a job asks for. No measurement of them is recorded, and no test compares them with a job.
# `test_small_jobs_are_grouped_and_large_ones_are_not` bounds the time for E, but only loosely.

# For comparison, docs/performance.md computes and checks 4 GB of digits in 19 s on two cores.
_DIGITS_PER_SECOND = 100e6
# A digit of G takes about sigma^2 products. This many take as long as the other work on a digit.
_PRODUCTS_PER_DIGIT_TIME = 20

# The memory of a job, in bytes for each digit of its longest row of E or its longest term of G.
_BYTES_PER_ROW_DIGIT = 12
_BYTES_PER_TERM_DIGIT = 200
_BYTES_PER_TERM_DIGIT_AND_SIGMA = 4  # The moment system holds a few lists of about sigma numbers.
# The memory for each k up to (sigma + 1) n, for tables such as the reference's factorials.
_BYTES_PER_K = 500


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

    @property
    def digits(self) -> float:
        """The estimated size in digits, including the overhead of the cells."""
        if self.array == "E":
            return growth.total(lambda n: _row_size(self.sigma, n), self.first, self.last)
        return growth.total(
            lambda n: growth.g_digits(self.sigma, n) + CELL_OVERHEAD, self.first, self.last
        )

    @property
    def seconds(self) -> float:
        """The estimated time to compute or check this part."""
        if self.array == "E":
            return self.digits / _DIGITS_PER_SECOND
        # G is computed from n = 0 on, wherever the part starts.
        if cells.is_row_sum_faster(self.sigma, self.last):
            return Part("E", self.sigma, 0, self.last).seconds
        factor = 1 + self.sigma**2 / _PRODUCTS_PER_DIGIT_TIME
        return factor * Part("G", self.sigma, 0, self.last).digits / _DIGITS_PER_SECOND

    @property
    def table_bytes(self) -> float:
        """The estimated memory for the table that computing G needs: a row of E, or binomials."""
        if cells.is_row_sum_faster(self.sigma, self.last):
            return _BYTES_PER_ROW_DIGIT * _row_size(self.sigma, self.last)
        return growth.moment_table_bytes(self.sigma)

    @property
    def megabytes(self) -> float:
        """The estimated memory to compute or check this part: its working values and tables."""
        longest = Part(self.array, self.sigma, self.last, self.last).digits
        if self.array == "G":
            bytes_per_digit = _BYTES_PER_TERM_DIGIT + _BYTES_PER_TERM_DIGIT_AND_SIGMA * self.sigma
            working = bytes_per_digit * longest + self.table_bytes
        else:
            working = _BYTES_PER_ROW_DIGIT * longest
        largest_k = (self.sigma + 1) * self.last
        return (working + _BYTES_PER_K * largest_k) / 1e6

    def groups(self) -> Iterator[Keys]:
        for n in range(self.first, self.last + 1):
            ks = range(n, (self.sigma + 1) * n + 1 if self.array == "E" else n + 1)
            yield ([self.sigma] * len(ks), [n] * len(ks), ks)[: len(self.columns)]

    def __str__(self) -> str:
        return f"{self.array}_{self.sigma}, n = {self.first}..{self.last}"


def _row_size(sigma: int, n: float) -> float:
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
        size += _row_size(sigma, n)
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
