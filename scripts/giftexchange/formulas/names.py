"""List the formulas that are derived for E and G, with their titles and paths."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from giftexchange import layout

SUFFIXES = ("json", "tex", "txt")


class _Kind(NamedTuple):
    folder: Path
    name: str
    """The stem of the file names, with {} for sigma. Its first letter is the array."""
    title: str
    least_sigma: int


_KINDS = {
    "G": _Kind(
        layout.RECURRENCES,
        "G{}",
        "recurrence with leading coefficient 1",
        least_sigma=0,
    ),
    "short": _Kind(
        layout.RECURRENCES,
        "G{}-short",
        "short recurrence",
        least_sigma=0,
    ),
    "equation": _Kind(
        layout.EQUATIONS,
        "G{}",
        "differential equation",
        least_sigma=1,
    ),
    "series": _Kind(
        layout.ASYMPTOTICS,
        "G{}",
        "asymptotic series",
        least_sigma=1,
    ),
    "E": _Kind(
        layout.RECURRENCES,
        "E{}",
        "recurrence with leading coefficient 1",
        least_sigma=0,
    ),
}


@dataclass(frozen=True)
class Formula:
    """Identifies one formula of E or G, without holding the formula itself.

    `kind` is "G" or "E" for that array's recurrence with leading coefficient 1, "short" for the
    short recurrence of G, "equation" for its differential equation, or "series" for its asymptotic
    series. `str()` gives the stem of the formula's files, such as "G2-short".
    """

    kind: str
    sigma: int

    @classmethod
    def named(cls, path: Path) -> "Formula | None":
        """Return the formula that `path` is a file of, or None."""
        number = re.search(r"\d+", path.stem)
        if not number:
            return None
        sigma = int(number[0])
        for formula in cls.of("G", sigma) + cls.of("E", sigma):
            if path in formula.paths:
                return formula
        return None

    @classmethod
    def of(cls, array: str, sigma: int) -> list["Formula"]:
        """List the formulas of the array "E" or "G" for this sigma."""
        formulas = (cls(kind, sigma) for kind in _KINDS if sigma >= _KINDS[kind].least_sigma)
        return [formula for formula in formulas if formula.array == array]

    @property
    def array(self) -> str:
        return _KINDS[self.kind].name[0]

    @property
    def title(self) -> str:
        return _KINDS[self.kind].title

    @property
    def is_recurrence(self) -> bool:
        return _KINDS[self.kind].folder == layout.RECURRENCES

    def path(self, suffix: str = "json") -> Path:
        return _KINDS[self.kind].folder / f"{self}.{suffix}"

    @property
    def paths(self) -> list[Path]:
        return [self.path(suffix) for suffix in SUFFIXES]

    def __str__(self) -> str:
        return _KINDS[self.kind].name.format(self.sigma)
