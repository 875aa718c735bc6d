"""Which files a run makes, given its settings."""

from pathlib import Path

from giftexchange import layout
from giftexchange.arrays.parts import Part, row_ranges
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError
from giftexchange.oeis import catalogue
from giftexchange.oeis.entry import Entry

FORMATS = ("json", "tex", "txt")


class Plan:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        sigmas = settings.sigmas
        self.g = {sigma: Part("G", sigma, 0, settings.n_max) for sigma in sigmas}
        self.e = {sigma: row_ranges(sigma, settings.last_row) for sigma in sigmas}
        self.parts = [part for sigma in sigmas for part in (self.g[sigma], *self.e[sigma])]

        self.fields = catalogue.all_fields(settings)
        self.catalogue = catalogue.entries(settings)
        cures = {entry: catalogue.shortfall(entry, settings) for entry in self.catalogue}
        self.entries = [entry for entry, cure in cures.items() if not cure]
        self.skipped = {entry: cure for entry, cure in cures.items() if cure}
        self.cuts = list(dict.fromkeys(entry.cut for entry in self.entries if entry.cut))
        self.drafts = {e: layout.DRAFTS / e.path.name for e in self.entries if not e.a_number}

        g_sigmas = [sigma for sigma in sigmas if sigma <= settings.g_recurrence_sigma_max]
        self.recurrences = [f"G{sigma}{kind}" for sigma in g_sigmas for kind in ("", "-short")]
        self.recurrences += [f"E{s}" for s in sigmas if s <= settings.e_recurrence_sigma_max]
        self.series = [f"G{sigma}" for sigma in g_sigmas if sigma >= 1]

    @property
    def tables(self) -> dict[int, Path]:
        """The paper's tables that the grid reaches, by number."""
        derived = set(self.recurrences)
        reached = {
            1: True,
            2: any(f"{array}{sigma}" in derived for array in "GE" for sigma in range(6)),
            **{sigma + 2: sigma in self.e for sigma in range(1, 6)},
            8: min(self.g) <= 8,
            9: "E2" in derived,
            10: "E2" in derived,
            11: "E3" in derived,
        }
        return {
            n: layout.TABLES / f"table{n}.tex" for n, is_reached in reached.items() if is_reached
        }

    def formulas(self, suffix: str) -> list[Path]:
        return [layout.RECURRENCES / f"{name}.{suffix}" for name in self.recurrences] + [
            layout.ASYMPTOTICS / f"{name}.{suffix}" for name in self.series
        ]

    def entry(self, stem: str) -> Entry:
        """Return the entry whose b-file was asked for by name."""
        path = layout.BFILES / f"{stem}.txt"
        entry = next((entry for entry in self.catalogue if entry.stem == stem), None)
        if entry is None:
            raise UserError(f'{path}: no such sequence is known. Add it under "sequences".')
        if entry in self.skipped:
            raise UserError(f"{path}: the grid does not cover {entry.name}. {self.skipped[entry]}")
        return entry

    def sources(self, entry: Entry) -> list[Path]:
        """Return the stored files that an entry is read from."""
        sigma = entry.sigma.intercept
        if entry.cut:
            return [entry.cut.path]
        return [part.path for part in ([self.g[sigma]] if entry.array == "G" else self.e[sigma])]

    def checked_with(self, part: Part) -> list[Part]:
        """Return the part, and for E the G that its rows must sum to."""
        return [part, self.g[part.sigma]] if part.array == "E" else [part]

    @staticmethod
    def check_of(part: Part) -> Path:
        return layout.CHECK_PARTS / part.path.relative_to(layout.ARRAYS).with_suffix(".json")

    def products(self) -> list[Path]:
        """List the files whose number and names depend on the settings."""
        return [
            *(part.path for part in self.parts),
            *(cut.path for cut in self.cuts),
            *(entry.path for entry in self.entries),
            *self.drafts.values(),
            *self.tables.values(),
            *(path for suffix in FORMATS for path in self.formulas(suffix)),
        ]
