"""A cut: the values of one count along a line or over a triangle, in the order they are stored."""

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
    """One coordinate of a key: `along` at the group's index i, plus `across` times its place j."""

    along: Line
    across: int = 0

    @property
    def is_fixed(self) -> bool:
        return not (self.along.slope or self.across)

    def __str__(self) -> str:
        return str(self.along).replace("*", "").replace("n", "i") + ("", "+j", "-j")[self.across]


@dataclass(frozen=True)
class Cut:
    """Group i has the places j = places[0](i), ..., places[1](i). On a line there is only j = 0."""

    count: Count
    axes: tuple[Axis, ...]
    places: tuple[Line, Line] = (Line(0, 0), Line(0, 0))
    start: int = 0
    """No earlier group is read. A cut ends at a long value, so it holds only what is read."""

    @property
    def columns(self) -> tuple[str, ...]:
        return self.count.coordinates

    @property
    def name(self) -> str:
        rules = self.count.rules._asdict().items()
        changed = (f"{key}-{int(value)}" for key, value in rules if value != getattr(PAPER, key))
        skips = {"from": self.start, "column": self.places[0].intercept}
        skipped = (f"{key}-{value}" for key, value in skips.items() if value)
        return "_".join([self.count.letter, *map(str, self.axes), *changed, *skipped])

    @property
    def path(self) -> Path:
        return layout.CUTS / f"{self.name}.parquet"

    @property
    def sigma(self) -> int | None:
        """The sigma of every cell, unless it moves."""
        return self.axes[0].along.intercept if self.axes[0].is_fixed else None

    @property
    def is_line(self) -> bool:
        return not self.places[1].slope

    @property
    def array(self) -> str | None:
        """The array of the grid whose shape this has for one sigma, "G" or "E", if any."""
        is_rows = self.sigma is not None and self.axes[1] == Axis(Line(1, 0))
        whole = self.count.letter == ("G" if self.is_line else "E")
        return self.count.letter if is_rows and whole else None

    @property
    def in_grid(self) -> tuple[str, int] | None:
        """The array and sigma, if the grid holds these very values. Then they need no file."""
        is_held = self.array and self.count.rules == PAPER
        return (self.count.letter, self.axes[0].along.intercept) if is_held else None

    @property
    def first(self) -> int:
        """The first group whose key exists. E is 0 at a negative k, so that k may be anything."""
        lines = [axis.along for axis in self.axes[: 2 if self.count.letter == "E" else None]]
        return max([self.start, *(-(line.intercept // line.slope) for line in lines if line.slope)])

    def group(self, i: int) -> list[Key]:
        return list(zip(*self._keys(i), strict=True))

    def _keys(self, i: int) -> Keys:
        low, high = (line.at(i) for line in self.places)
        runs = (count(along.at(i) + across * low, across) for along, across in self.axes)
        return tuple(list(islice(run, high + 1 - low)) for run in runs)

    def key(self, i: int, j: int) -> Key:
        return tuple(along.at(i) + across * j for along, across in self.axes)

    def groups(self) -> Iterator[Keys]:
        return map(self._keys, count(self.first))

    def reach(self, settings: Settings) -> tuple[int, list[str]]:
        """Return the last group that the settings ask for, and the settings that bound it."""
        is_further = self.count.letter == "E" and settings.diagonal_reach < settings.last_row
        if self.array or is_further:  # A diagonal of E goes at least as far as the triangle.
            names = ["n_max"] if self.array == "G" else ["triangle_n_max", "n_max"]
            return min(getattr(settings, name) for name in names), names
        moving = sum(bool(axis.along.slope) for axis in self.axes)
        is_column = self.is_line and moving <= 1 and self.count.letter != "E"
        name = "column_reach" if is_column else "diagonal_reach"
        return getattr(settings, name), [name]

    def groups_for(self, terms: int) -> int:
        """Return a number of groups that hold more than so many values."""
        return terms + 1 if self.is_line or self.array else isqrt(2 * terms) + 2


@dataclass(frozen=True)
class StoredCut:
    """A cut as far as it is stored: to group `last`, or the first group with too many digits."""

    cut: Cut
    last: int
    max_digits: int

    def ends_with(self, group: list[str]) -> bool:
        """A triangle of E is kept whole, because a column of it runs across its rows."""
        too_long = max(len(value.lstrip("-")) for value in group) > self.max_digits
        return too_long and self.cut.array != "E"

    def values(self) -> Iterator[list[str]]:
        cut = self.cut
        for keys in map(cut.group, range(cut.first, self.last + 1)):
            group = [str(cut.count.value(*key)) for key in keys]
            yield group
            if self.ends_with(group):
                return

    def estimate(self) -> tuple[float, float]:
        """Estimate the digits of the file, and the work of its last value."""
        cut, (low, high) = self.cut, self.cut.places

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
            indices, most = range(cut.first, last), float(self.max_digits)
            last = cut.first + bisect(indices, most, key=digits)
        return growth.total(size, cut.first, last), costs.work(cut.count, *middle(last))
