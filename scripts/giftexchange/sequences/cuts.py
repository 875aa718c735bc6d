"""Define cuts, which say which values of a count a sequence is read from.

A cut is the values of one count along a line or over a triangle, in the order in which they are
stored. For example, G_sigma(2) for sigma = 0, 1, 2, ... is a cut. The values come in groups,
numbered by i, and j is a value's position within its group. On a line each group is one value, and
in a triangle it is one row or antidiagonal.

A cut that the grid already contains is read from the grid. Any other gets its own Parquet file.
"""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from math import isqrt
from pathlib import Path
from typing import NamedTuple

from giftexchange import layout
from giftexchange.arrays.parts import CELL_OVERHEAD, Keys
from giftexchange.config.numbers import Line
from giftexchange.config.settings import Settings
from giftexchange.maths import growth
from giftexchange.sequences import costs
from giftexchange.sequences.counts import PAPER, Count, Key


class Axis(NamedTuple):
    """One coordinate of a key, as a function of group i and position j: along(i) + across * j."""

    along: Line
    across: int = 0

    @property
    def is_fixed(self) -> bool:
        return not (self.along.slope or self.across)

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
    places: tuple[Line, Line] = (Line(0, 0), Line(0, 0))
    """The first and the last j of group i, as functions of i. On a line there is only j = 0."""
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
        first_column = self.places[0].intercept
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
        return not self.places[1].slope

    @property
    def array(self) -> str | None:
        """The letter "G" or "E" if the cut has the shape of that array for one sigma, else None.

        The rules need not be the paper's. `in_grid` checks those too.
        """
        if self.sigma is None or self.axes[1] != Axis(Line(1, 0)):
            return None
        array_of_this_shape = "G" if self.is_line else "E"
        return array_of_this_shape if self.count.letter == array_of_this_shape else None

    @property
    def in_grid(self) -> tuple[str, int] | None:
        """The array and sigma of the grid that hold these values, or None if a file is needed."""
        is_held = self.array and self.count.rules == PAPER
        return (self.count.letter, self.axes[0].along.intercept) if is_held else None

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
        return list(zip(*self._keys(i), strict=True))

    def _keys(self, i: int) -> Keys:
        low, high = (line.at(i) for line in self.places)
        runs = (count(along.at(i) + across * low, across) for along, across in self.axes)
        return tuple(list(islice(run, high + 1 - low)) for run in runs)

    def key(self, i: int, j: int) -> Key:
        return tuple(along.at(i) + across * j for along, across in self.axes)

    def groups(self) -> Iterator[Keys]:
        """Yield the keys of every group from `first` on, as one list for each coordinate."""
        return map(self._keys, count(self.first))

    def reach(self, settings: Settings) -> tuple[int, list[str]]:
        """Return the last group that the settings ask for, and the names of those settings."""
        if self.array == "G":
            return settings.n_max, ["n_max"]
        # A diagonal of E goes at least as far as the triangle.
        triangle_goes_further = settings.diagonal_reach < settings.last_row
        if self.array == "E" or (self.count.letter == "E" and triangle_goes_further):
            return min(settings.triangle_n_max, settings.n_max), ["triangle_n_max", "n_max"]
        moving = sum(1 for axis in self.axes if axis.along.slope)
        is_column = self.is_line and moving <= 1 and self.count.letter != "E"
        if is_column:
            return settings.column_reach, ["column_reach"]
        return settings.diagonal_reach, ["diagonal_reach"]

    def groups_for(self, terms: int) -> int:
        """Return a number of groups that is enough to hold more than `terms` values."""
        return terms + 1 if self.is_line or self.array else isqrt(2 * terms) + 2


@dataclass(frozen=True)
class StoredCut:
    """A cut together with the limits at which its file ends.

    The file ends with group `last`, or earlier with the first group that has a value of more than
    `max_digits` digits.
    """

    cut: Cut
    last: int
    max_digits: int

    def stops_after(self, group: list[str]) -> bool:
        """Return whether the file ends after this group because a value has too many digits.

        A triangle of E never ends early, because reading one of its columns needs many rows.
        """
        too_long = max(len(value.lstrip("-")) for value in group) > self.max_digits
        return too_long and self.cut.array != "E"

    def values(self) -> Iterator[list[str]]:
        """Compute the values as decimal strings, and yield them one group at a time."""
        cut = self.cut
        for i in range(cut.first, self.last + 1):
            group = [str(cut.count.value(*key)) for key in cut.group(i)]
            yield group
            if self.stops_after(group):
                return

    def estimate(self) -> tuple[float, float]:
        """Estimate the file's size in digits, and the `costs.work` of a value in its last group."""
        cut = self.cut
        low, high = cut.places

        def middle(i: float) -> tuple[int, ...]:
            j = round(low.at(round(i)) + high.at(round(i))) // 2
            return tuple(max(0, x) for x in cut.key(round(i), j))

        def digits(i: float) -> float:
            return costs.digits(cut.count, *middle(i))

        def size(i: float) -> float:
            cells = high.at(round(i)) - low.at(round(i)) + 1
            return cells * (digits(i) + CELL_OVERHEAD)

        last = self.last
        if cut.array != "E":
            last = cut.first + bisect(range(cut.first, last), float(self.max_digits), key=digits)
        return growth.total(size, cut.first, last), costs.work(cut.count, *middle(last))
