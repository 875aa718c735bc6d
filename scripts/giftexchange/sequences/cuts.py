"""Define cuts, which say which values of a count a sequence is read from.

A cut is the values of one count along a line or over a triangle, in the order in which they are
stored. For example, G_sigma(2) for sigma = 0, 1, 2, ... is a cut. The values come in groups,
numbered by i, and j is a value's position within its group. On a line each group is one value, and
in a triangle it is one row or antidiagonal.

A cut that the grid already contains is read from the grid. Any other gets its own Parquet file.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from math import isqrt
from pathlib import Path
from typing import NamedTuple

from giftexchange import layout
from giftexchange.arrays import parquet
from giftexchange.arrays.parts import Keys
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError
from giftexchange.sequences.counts import PAPER, Count, Key
from giftexchange.sequences.line import Line

_ZERO = Line(0, 0)


class Axis(NamedTuple):
    """One coordinate of a key, as a function of group i and position j: along(i) + across * j.

    For example, the k of a row of E is j, which is `Axis(along=Line(0, 0), across=1)`.
    """

    along: Line
    across: int = 0

    @property
    def is_fixed(self) -> bool:
        return not (self.along.slope or self.across)

    def distance_to(self, other: "Axis") -> int:
        """Return the difference between two fixed coordinates, or 0 if either one varies."""
        if self.is_fixed and other.is_fixed:
            return abs(self.along.intercept - other.along.intercept)
        return 0

    def is_parallel_to(self, other: "Axis") -> bool:
        """Return whether the two axes differ only by a constant."""
        return self.along.slope == other.along.slope and self.across == other.across

    def __str__(self) -> str:
        """Write the axis for a file name, such as "2i+1" or "i-j"."""
        along = str(self.along).replace("*", "").replace("n", "i")
        across = {0: "", 1: "+j", -1: "-j"}[self.across]
        return along + across


@dataclass(frozen=True)
class Cut:
    """The keys at which a count is evaluated, arranged in groups."""

    count: Count
    axes: tuple[Axis, ...]
    """One axis for each coordinate of the count, starting with sigma."""
    first_j: Line = _ZERO
    last_j: Line = _ZERO
    """Group i has the positions j = first_j(i), ..., last_j(i). On a line there is only j = 0."""
    start: int = 0
    """Groups before this one are left out.

    The file ends at the first value with too many digits. Groups that the sequence does not use
    are skipped, so that a huge value there cannot end the file early.
    """

    @property
    def columns(self) -> tuple[str, ...]:
        return self.count.coordinates

    @property
    def name(self) -> str:
        """The stem of the cut's file name, such as "G_i_2" for G_i(2)."""
        pieces = [self.count.letter, *map(str, self.axes)]
        for rule, value in self.count.rules._asdict().items():
            if value != getattr(PAPER, rule):
                pieces.append(f"{rule}-{int(value)}")
        if self.start:
            pieces.append(f"from-{self.start}")
        first_column = self.first_j.intercept
        if first_column:
            pieces.append(f"column-{first_column}")
        return "_".join(pieces)

    @property
    def path(self) -> Path:
        return layout.CUTS / f"{self.name}.parquet"

    @property
    def sigma(self) -> int | None:
        """The sigma that all values share, or None if sigma varies."""
        return self.axes[0].along.intercept if self.axes[0].is_fixed else None

    @property
    def is_line(self) -> bool:
        return not self.last_j.slope

    @property
    def array_letter(self) -> str | None:
        """The letter "G" or "E" if the cut has the shape of that array for one sigma, else None.

        The rules need not be the paper's. `grid_location` checks those too.
        """
        if self.sigma is None or self.axes[1] != Axis(Line(1, 0)):
            return None
        array_of_this_shape = "G" if self.is_line else "E"
        return array_of_this_shape if self.count.letter == array_of_this_shape else None

    @property
    def grid_location(self) -> tuple[str, int] | None:
        """The array and sigma of a grid that would hold these values, or None if none can."""
        if self.array_letter is None or self.count.rules != PAPER:
            return None
        return self.count.letter, self.axes[0].along.intercept

    @property
    def first(self) -> int:
        """The first group, from `start` on, in which no coordinate is negative.

        The k of E is exempt, because E is simply 0 at a negative k.
        """
        axes = self.axes[:2] if self.count.letter == "E" else self.axes
        lines = [axis.along for axis in axes if axis.along.slope]
        # A line is not negative from the ceiling of -intercept / slope on.
        firsts = [-(line.intercept // line.slope) for line in lines]
        return max([self.start, *firsts])

    def group(self, i: int) -> list[Key]:
        """Return the keys of group i."""
        return list(zip(*self._keys_by_coordinate(i), strict=True))

    def group_size(self, i: int) -> int:
        return self.last_j.at(i) - self.first_j.at(i) + 1

    def _keys_by_coordinate(self, i: int) -> Keys:
        """Return the keys of group i as one list for each coordinate."""
        positions = range(self.first_j.at(i), self.last_j.at(i) + 1)
        coordinates = []
        for axis in self.axes:
            at_j_zero = axis.along.at(i)
            coordinates.append([at_j_zero + axis.across * j for j in positions])
        return tuple(coordinates)

    def key(self, i: int, j: int = 0) -> Key:
        """Return the key at position j of group i. On a line, that is the key at index i."""
        return tuple(along.at(i) + across * j for along, across in self.axes)

    def groups(self) -> Iterator[Keys]:
        """Yield the keys of every group from `first` on, as one list for each coordinate."""
        for i in itertools.count(self.first):
            yield self._keys_by_coordinate(i)

    def reach(self, settings: Settings) -> tuple[int, list[str]]:
        """Return the last group that the settings ask for, and the names of those settings."""
        if self.array_letter == "G":
            return settings.n_max, ["n_max"]
        # `last_row` is the last row of the stored triangle of E. A cut that the triangle holds ends
        # there, and any other cut of E, such as a diagonal, goes at least that far.
        triangle_goes_further = settings.diagonal_reach < settings.last_row
        if self.array_letter == "E" or (self.count.letter == "E" and triangle_goes_further):
            return settings.last_row, ["triangle_n_max", "n_max"]
        moving = sum(1 for axis in self.axes if axis.along.slope)
        is_column = self.is_line and moving <= 1 and self.count.letter != "E"
        if is_column:
            return settings.column_reach, ["column_reach"]
        return settings.diagonal_reach, ["diagonal_reach"]

    def groups_for(self, terms: int) -> int:
        """Return a number of groups that is enough to hold more than `terms` values."""
        if self.is_line:
            return terms + 1
        if self.array_letter == "E":  # Its zeros may be left out, so a row may give only one term.
            return terms + 1
        return isqrt(2 * terms) + 2  # The first m groups of a triangle have about m^2 / 2 values.


@dataclass(frozen=True)
class StoredCut:
    """A cut together with the limits that the settings put on it.

    It ends with group `last`, or earlier with the first group that has a value of more than
    `max_digits` digits. Its file may go further, if an earlier run had higher limits.
    """

    cut: Cut
    last: int
    max_digits: int

    def stops_after(self, group: list[str]) -> bool:
        """Return whether the file ends after this group because a value has too many digits.

        A triangle of E never ends early, because reading one of its columns needs many rows.
        """
        too_long = max(len(value.lstrip("-")) for value in group) > self.max_digits
        return too_long and self.cut.array_letter != "E"

    def read(self, first: int) -> Iterator[list[str]]:
        """Yield the stored groups from number `first` on, as far as the limits allow."""
        for i, group in zip(
            range(self.cut.first, self.last + 1), parquet.read(self.cut), strict=False
        ):
            values = group.to_pylist()
            if i >= first:
                yield values
            if self.stops_after(values):
                return

    def must_be_computed(self) -> bool:
        """Return whether the file is missing, or ends before the limits.

        A damaged file is not computed again, so that the check reports it.
        """
        cut = self.cut
        if not cut.path.exists():
            return True
        sizes = (cut.group_size(i) for i in range(cut.first, self.last + 1))
        try:
            if parquet.cell_count(cut) >= sum(sizes):
                return False
            return not any(map(self.stops_after, parquet.values_from_the_end(cut)))
        except UserError:
            return False

    def values(self) -> Iterator[list[str]]:
        """Compute the values as decimal strings, and yield them one group at a time."""
        cut = self.cut
        for i in range(cut.first, self.last + 1):
            group = [str(cut.count.value(*key)) for key in cut.group(i)]
            yield group
            if self.stops_after(group):
                return
