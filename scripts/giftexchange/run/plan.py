"""List every file that the settings require. This list is called the plan.

The rules take their inputs and params from the plan. Snakemake still decides which of the files a
target needs, and which jobs to run.
"""

import re
from collections.abc import Iterable
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays.parts import Part, stored_ranges
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.config.settings import Settings
from giftexchange.formulas.names import SUFFIXES, Formula
from giftexchange.oeis.submission import SequenceRequest, array_formulas_of
from giftexchange.oeis.user_files import UserBFile
from giftexchange.sequences import catalogue
from giftexchange.sequences.entry import Entry

_TABLE_SIGMAS = {1: (), 2: range(6), 8: range(9), 9: [2], 10: [2], 11: [3]}
"""The sigma values in each of the paper's tables. Tables 3 to 7, not listed, have 1 to 5."""


class Plan:
    """The arrays, formulas, tables and sequences that the settings require.

    Attributes:
        known: Every sequence, built in or the user's, even if the settings do not cover it.
        grid: A description of the ranges of sigma and n, for messages.
        parts: The Parquet files of G and E.
        formulas: The recurrences, differential equations and asymptotic series of the arrays.
        tables: The path of each table that can be written, by its number in the paper.
        skipped: For each sequence that is not covered, by name, advice on which setting to change.
        uncompared: The same advice for each of the user's b-files of a skipped sequence, by path.
        cuts: The cuts that need a file of their own, by name.
        requests: What the job of each covered sequence needs to know, by the stem of its b-file.
        sequence_seconds: The estimated time to derive the recurrences of all the sequences.
    """

    def __init__(
        self, settings: Settings, known: list[Entry], compared_files: list[UserBFile]
    ) -> None:
        self.settings, self.known, sigmas = settings, known, settings.sigmas
        self.grid = settings.describe_grid()
        self._g = {sigma: Part("G", sigma, 0, settings.n_max) for sigma in sigmas}
        self._e = {sigma: stored_ranges(sigma, settings.last_row) for sigma in sigmas}
        self.parts = [part for sigma in sigmas for part in (self._g[sigma], *self._e[sigma])]

        most = {"G": settings.g_recurrence_sigma_max, "E": settings.e_recurrence_sigma_max}
        self.formulas = [f for a in "GE" for s in sigmas if s <= most[a] for f in Formula.of(a, s)]
        self.tables = {n: layout.table(n) for n in range(1, 12) if not self._why_no_table(n)}

        self.skipped = {
            e.name: cure for e in known if (cure := catalogue.why_not_covered(e, settings))
        }
        self.uncompared = {
            o.path: self.skipped[o.name] for o in compared_files if o.name in self.skipped
        }
        entries = [entry for entry in known if entry.name not in self.skipped]
        self.cuts = {stored.cut.name: stored for stored in catalogue.stored_cuts(entries, settings)}
        self.requests = {
            entry.stem: SequenceRequest(
                entry,
                settings.bfile_max_digits,
                settings.bfile_max_terms,
                ReferenceSequence(entry.given).reach(settings),
                None if entry.reading.cut.in_grid else self.cuts[entry.reading.cut.name],
                catalogue.limiting_settings(entry, settings),
                catalogue.why_no_recurrence(entry, settings),
                tuple(own for own in compared_files if own.name == entry.name),
            )
            for entry in entries
        }
        self.sequence_seconds = sum(entry.seconds() for entry in self.entries(recurrence=True))

    def entries(self, *, draft: bool | None = None, recurrence: bool | None = None) -> list[Entry]:
        """List the covered sequences.

        Pass True or False to keep only those with, or only those without, a draft or a recurrence.
        """
        return [
            request.entry
            for request in self.requests.values()
            if draft in (None, not request.entry.a_number)
            and recurrence in (None, not request.no_recurrence)
        ]

    def sources(self, entry: Entry) -> list[Path]:
        """List the files that a sequence is read from, and any formulas that its draft quotes."""
        paths = [entry.reading.cut.path]
        if grid := entry.reading.cut.in_grid:
            array, sigma = grid
            paths = [part.path for part in ([self._g[sigma]] if array == "G" else self._e[sigma])]
        quoted = [] if entry.a_number else array_formulas_of(entry)
        return paths + [formula.path() for formula in quoted if formula in self.formulas]

    def products(self) -> list[Path]:
        """List the results whose names depend on the settings. The reports are not among them."""
        return [
            *(part.path for part in self.parts),
            *(stored.cut.path for stored in self.cuts.values()),
            *(entry.path for entry in self.entries()),
            *(entry.draft_path for entry in self.entries(draft=True)),
            *(e.recurrence_path(s) for e in self.entries(recurrence=True) for s in SUFFIXES),
            *self.tables.values(),
            *(path for formula in self.formulas for path in formula.paths),
        ]

    def why_not_available(self, target: str) -> str:
        """Explain why these settings cannot make `target`, a table or a file of a sequence."""
        if table := re.search(r"/table(\d+)\.tex", target):
            return f"the settings do not reach this table. {self._why_no_table(int(table[1]))}"
        for entry in (e for e in self.known if Path(target).stem in (e.stem, e.a_number)):
            if cure := self.skipped.get(entry.name):
                return f"the grid does not cover {entry.name}. {cure}"
            return self.requests[entry.stem].no_recurrence
        return 'no such sequence is known. Add it under "sequences".'

    def _why_no_table(self, number: int) -> str:
        """Return which setting to change to get this table, or "" if the table can be written."""
        shown: Iterable[int] = _TABLE_SIGMAS.get(number, [number - 2])
        sigmas = [sigma for sigma in shown if sigma in self._g]
        if shown and not sigmas:
            return f'Add {min(shown)} to "sigma".'
        arrays = {2: "GE", 9: "E", 10: "E", 11: "E"}.get(number, "")
        if arrays and not any(Formula(a, s) in self.formulas for a in arrays for s in sigmas):
            return f'Raise "e_recurrence_sigma_max" to at least {sigmas[0]}.'
        return ""
