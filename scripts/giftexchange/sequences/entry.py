"""Define `Entry`, which is one named sequence, and produce its terms from stored values.

An entry is a reading plus a name, an offset and the modifiers that work with any reading:
`prepend`, `times_factorial` and `partial_sums`. The name is an A-number, or one that the user chose
for a sequence that is not in the OEIS.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, chain
from pathlib import Path
from typing import Any, NamedTuple

from anyascii import anyascii
from gmpy2 import fac, mpz

from giftexchange import layout
from giftexchange.maths.deciding import Model
from giftexchange.maths.recurrence import Recurrence
from giftexchange.maths.systems import N
from giftexchange.sequences.readings.base import Cells, Groups, Reading, times_factorial
from giftexchange.sequences.readings.flattened import Flattened

A_NUMBER = re.compile(r"[Aa]\d{6}", re.ASCII)

_LONGEST_STEM = 80


def stem_of(name: str) -> str:
    """Turn a sequence's name into a portable file stem, such as "b144416" or "new-long-games"."""
    if A_NUMBER.fullmatch(name):
        return f"b{name[1:]}"
    words = re.findall(r"[a-z0-9]+", anyascii(name).lower())
    return "-".join(["new", *words])[:_LONGEST_STEM]


class Row(NamedTuple):
    """Terms that a b-file includes all or none of: a row of a table, or else a single term."""

    number: int | None  # None for prepended terms.
    terms: list[str]


@dataclass(frozen=True)
class Entry:
    """A sequence a(offset), a(offset + 1), ...; docs/sequences.md defines the fields."""

    name: str
    reading: Reading
    offset: int
    title: str = ""
    shift: int = 0
    """The term a(i) is the value of the reading at x = i + shift."""
    prepend: tuple[int, ...] = ()
    times_factorial: bool = False
    partial_sums: bool = False
    terms: tuple[str, ...] = ()
    """The entry's data as the user pasted it, to compare with the computed terms."""
    formulas: tuple[str, ...] = ()
    rows_from: int | None = None
    """The number of a table's first row, for the one built-in entry where it is not the offset."""
    is_own: bool = False
    """Whether the setting `sequences` names the entry. It then gets values outside the grid too."""
    given: dict[str, Any] = field(default_factory=dict, compare=False)
    """The fields as given in the catalogue or the config. The reference uses only these."""

    @property
    def a_number(self) -> str | None:
        return self.name.upper() if A_NUMBER.fullmatch(self.name) else None

    @cached_property
    def stem(self) -> str:
        return stem_of(self.name)

    @property
    def path(self) -> Path:
        return layout.BFILES / f"{self.stem}.txt"

    @property
    def draft_path(self) -> Path:
        return layout.DRAFTS / self.path.name

    def recurrence_path(self, suffix: str = "json") -> Path:
        return layout.RECURRENCES / f"{self.a_number or self.stem}.{suffix}"

    @property
    def defining_fields(self) -> dict[str, Any]:
        """The given fields that decide the terms, without those that only describe or test them."""
        left_out = ("title", "terms", "formulas")
        return {key: value for key, value in self.given.items() if key not in left_out}

    @property
    def flattened(self) -> bool:
        """Whether the sequence is a table that is read by rows or by antidiagonals."""
        return isinstance(self.reading, Flattened)

    @property
    def finite(self) -> bool:
        return self.reading.last is not None

    @property
    def first_index(self) -> int:
        """The index of the first term that comes from the reading, after any prepended terms."""
        return self.offset + len(self.prepend)

    @property
    def start(self) -> int:
        """The x, row or antidiagonal at which the reading starts."""
        return self.reading.first if self.flattened else self.first_index + self.shift

    @property
    def group_of_first_term(self) -> int:
        """The group up to which the cut must be stored before the first term can be read.

        For a finite sequence, that is enough for all its terms.
        """
        return self.reading.last_group_needed(self.start)

    @property
    def first_row_number(self) -> int:
        """The number of a table's first row, as the b-file's header and the link line give it.

        This is normally the offset. With prepended terms, the rows keep their numbers in the array,
        because it is unknown how many rows those terms would fill.
        """
        if self.prepend:
            if self.reading.unit == "rows":
                return self.start  # This is after the setting `first_row` if that row is empty.
            return self.reading.first_row  # Here `start` is an antidiagonal, and not a row.
        if self.rows_from is not None:
            return self.rows_from
        return self.offset

    def rows(self, groups: Groups) -> Iterator[Row]:
        """Yield the sequence row by row, until the stored values from `groups` run out."""
        yield from (Row(None, [str(term)]) for term in self.prepend)
        rows = self.reading.rows(groups, self.start)
        if self.flattened:
            yield from self._table_rows(rows)
        else:
            yield from self._single_terms(rows)

    def _table_rows(self, rows: Iterator[Cells]) -> Iterator[Row]:
        """Number the rows of a table, and apply the direction and the modifiers within each."""
        for number, row in enumerate(rows, self.first_row_number):
            order = iter(row) if self.reading.direction == "ascending" else reversed(row)
            yield Row(number, list(self._modified(order)))

    def _single_terms(self, rows: Iterator[Cells]) -> Iterator[Row]:
        """Number rows of one cell each, and apply the modifiers along the whole sequence."""
        values = (value for [(_, value)] in rows)  # Each row is a list of one pair (n, value).
        terms = self._modified(enumerate(values, self.first_index))
        for index, term in enumerate(terms, self.first_index):
            yield Row(index, [term])

    def read(self, groups: Groups) -> Iterator[str]:
        """Yield a(offset), a(offset + 1), ..."""
        return chain.from_iterable(row.terms for row in self.rows(groups))

    def _modified(self, cells: Iterator[tuple[int, str]]) -> Iterator[str]:
        """Apply `times_factorial` and then `partial_sums` to pairs (n, value). The factor is n!."""
        if self.times_factorial:
            values = (times_factorial(n, value) for n, value in cells)
        else:
            values = (value for _, value in cells)
        if not self.partial_sums:
            return values
        totals = accumulate(mpz(value) for value in values)
        return (str(total) for total in totals)

    def model(self, recurrence: Recurrence | None = None) -> Model:
        """Return the sequence as a `Model`, which can prove or refute recurrences for it.

        Pass the sequence's `recurrence` if it is known. Otherwise the model derives one.
        """
        system = self.reading.system().along(slope=1, intercept=self.start)
        if self.times_factorial:  # `times` takes the ratio of one factorial to the one before.
            system = system.times(N + self.first_index + 1)
        if self.partial_sums:
            system = system.summed()
        totals = [0]  # totals[m] is the sum of the first m summands.

        def term(i: int) -> int:
            if i < self.first_index:
                return self.prepend[i - self.offset]
            if not self.partial_sums:
                return self._summand(i)
            summands = i - self.first_index + 1
            for m in range(len(totals) - 1, summands):
                totals.append(totals[m] + self._summand(self.first_index + m))
            return totals[summands]

        return Model(
            system=system,
            origin=self.first_index,
            offset=self.offset,
            direct=term,
            recurrence=recurrence,
        )

    def _summand(self, i: int) -> int:
        """Compute a(i) directly, as it is before `partial_sums` is applied."""
        value = self.reading.value(i + self.shift)
        return value * int(fac(i)) if self.times_factorial else value
