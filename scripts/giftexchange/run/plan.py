"""Which files a run makes, given its settings and the targets that it was asked for."""

from collections.abc import Collection, Iterable
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays.parts import Part, row_ranges
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError
from giftexchange.formulas.names import SUFFIXES, Formula
from giftexchange.oeis.own_files import OwnFile
from giftexchange.oeis.submission import Prospect
from giftexchange.run.targets import Targets
from giftexchange.sequences import catalogue
from giftexchange.sequences.counts import NoSystem
from giftexchange.sequences.cuts import Cut
from giftexchange.sequences.entry import Entry
from giftexchange.wording import duration

_TABLE_SIGMAS = {1: (), 2: range(6), 8: range(9), 9: [2], 10: [2], 11: [3]}
"""The sigma that a table of the paper shows. Tables 3 to 7 show sigma = 1 to 5."""


class Plan:
    """Every list here holds all that the settings call for, or only what named targets need."""

    def __init__(
        self,
        settings: Settings,
        known: list[Entry],
        targets: Targets,
        own_files: Iterable[OwnFile] = (),
    ) -> None:
        self.settings, self.targets, self.whole = settings, targets, targets.whole
        sigmas = settings.sigmas
        self._g = {sigma: Part("G", sigma, 0, settings.n_max) for sigma in sigmas}
        self._e = {sigma: row_ranges(sigma, settings.last_row) for sigma in sigmas}

        cures = {entry: catalogue.shortfall(entry, settings) for entry in known}
        for entry in filter(cures.get, targets.entries):
            raise UserError(f"{entry.path}: the grid does not cover {entry.name}. {cures[entry]}")
        wanted = known if self.whole or targets.all_bfiles else targets.entries
        self.entries = [entry for entry in wanted if not cures[entry]]
        self.skipped = {entry.name: cure for entry in wanted if (cure := cures[entry])}
        self.own_files = [own for own in own_files if own.entry in wanted]
        self.drafted = [entry for entry in self.entries if self.whole and not entry.a_number]
        self.recurrent = [
            entry
            for entry in self.entries
            if (self.whole or entry.formulas or entry in targets.recurrent)
            and not self.no_recurrence(entry)
        ]
        for entry in set(targets.recurrent) - set(self.recurrent):
            raise UserError(f"{entry.recurrence_path()}: {self.no_recurrence(entry)}")

        self.extents = catalogue.extents(self.entries, settings)

        limits = {"G": settings.g_recurrence_sigma_max, "E": settings.e_recurrence_sigma_max}
        formulas = [f for a in "GE" for s in sigmas if s <= limits[a] for f in Formula.of(a, s)]
        self.tables = self._tables(formulas)
        shown = (
            sigmas if self.whole else [s for s in sigmas if any(_shows(n, s) for n in self.tables)]
        )
        self.formulas = list(
            dict.fromkeys([f for f in formulas if f.sigma in shown] + targets.formulas)
        )

        read = {table for entry in self.entries for table in self.sources(entry)}
        read |= {self._g[sigma] for sigma in shown}
        read |= {part for s in shown for part in self._e[s][: None if self.whole else 1]}
        read |= {self._g[part.sigma] for part in read if isinstance(part, Part)}
        every = (part for sigma in sigmas for part in (self._g[sigma], *self._e[sigma]))
        self.parts = [part for part in every if part in read]

    def _tables(self, formulas: list[Formula]) -> dict[int, Path]:
        """Return the paper's tables that are wanted and that the grid reaches, by number."""
        needs = {9: {Formula("E", 2)}, 10: {Formula("E", 2)}, 11: {Formula("E", 3)}}
        needs[2] = {Formula(array, sigma) for array in "GE" for sigma in _TABLE_SIGMAS[2]}
        tables = {}
        for n in range(1, 12) if self.whole else sorted(self.targets.tables):
            path = layout.TABLES / f"table{n}.tex"
            on_grid = n == 1 or any(_shows(n, sigma) for sigma in self._g)
            if on_grid and (n not in needs or needs[n].intersection(formulas)):
                tables[n] = path
            elif n in self.targets.tables:
                sigma = next(s for s in (self._g if on_grid else range(9)) if _shows(n, s))
                cure = f'Add {sigma} to "sigma".'
                if on_grid:
                    cure = f'Raise "e_recurrence_sigma_max" to at least {sigma}.'
                raise UserError(f"{path}: the settings do not reach this table. {cure}")
        return tables

    def sources(self, entry: Entry) -> Collection[Part | Cut]:
        """Return the stored files that an entry is read from."""
        cut = entry.reading.cut
        if cut.on_grid and cut.sigma is not None:
            return [self._g[cut.sigma]] if cut.array == "G" else self._e[cut.sigma]
        return [cut]

    def summing(self, parts: Iterable[Part]) -> list[Part]:
        """Return the parts of G that the rows of these parts of E must sum to."""
        return list(dict.fromkeys(self._g[part.sigma] for part in parts if part.array == "E"))

    def no_recurrence(self, entry: Entry) -> str:
        """Say why an entry gets no recurrence of its own, if it does not."""
        try:
            seconds = entry.seconds()
        except NoSystem as kind:
            return f"None is derived for {kind}."
        if seconds > self.settings.sequence_recurrence_seconds:
            cure = 'Raise "sequence_recurrence_seconds".'
            return f"Deriving one would take about {duration(seconds)}. {cure}"
        return ""

    @property
    def prospects(self) -> dict[Entry, Prospect]:
        compared = {own.entry for own in self.own_files}
        return {
            entry: Prospect(
                catalogue.binding_settings(entry, self.settings),
                entry in compared,
                self.no_recurrence(entry),
            )
            for entry in self.entries
        }

    @property
    def recurrence_paths(self) -> list[Path]:
        return [entry.recurrence_path(suffix) for entry in self.recurrent for suffix in SUFFIXES]

    def products(self) -> list[Path]:
        """List the files whose number and names depend on the settings."""
        return [
            *(part.path for part in self.parts),
            *(extent.cut.path for extent in self.extents),
            *(entry.path for entry in self.entries),
            *(entry.draft_path for entry in self.drafted),
            *self.tables.values(),
            *(path for formula in self.formulas for path in formula.paths),
            *self.recurrence_paths,
        ]


def _shows(table: int, sigma: int) -> bool:
    return sigma in _TABLE_SIGMAS.get(table, [table - 2])
