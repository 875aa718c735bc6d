"""List every file that the settings require. This list is called the plan.

The rules take their inputs and params from the plan. Snakemake still decides which of the files a
target needs, and which jobs to run.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from giftexchange import layout
from giftexchange.arrays import stored_parts
from giftexchange.arrays.parts import Part, row_ranges
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.config import schema, tables
from giftexchange.config.settings import Settings
from giftexchange.config.tables import Table
from giftexchange.estimates import recurrences
from giftexchange.formulas.names import SUFFIXES, Formula
from giftexchange.oeis.array_formulas import array_formulas_of, series_of
from giftexchange.oeis.request import SequenceRequest
from giftexchange.oeis.user_files import UserBFile
from giftexchange.sequences import catalogue
from giftexchange.sequences.entry import Entry

_TABLE_SIGMAS: dict[int, Sequence[int]] = {
    1: [],
    2: range(6),
    3: [1],
    4: [2],
    5: [3],
    6: [4],
    7: [5],
    8: range(9),
    9: [2],
    10: [2],
    11: [3],
}
"""The values of sigma that each of the paper's tables shows. The grid must have one of them."""

_TABLE_RECURRENCES = {2: "GE", 9: "E", 10: "E", 11: "E"}
"""The tables that show recurrences, each with the arrays whose recurrences it can show."""

_NOT_DESCRIBED = ("sigma", "n_max", "triangle_n_max", "max_hours", "max_gigabytes")
"""The settings that the description of the grid has already, and those that change no result."""


class Plan:
    """The arrays, formulas, tables and sequences that the settings require.

    Attributes:
        known: Every sequence, built in or the user's, even if the settings do not cover it.
        compared_files: The user's b-files, from the setting `compare_bfiles`.
        stored: The Parquet files of G and E that were on the disk when the plan was made.
        parts: The Parquet files that hold the grid, stored or not. They may have further rows.
        new_parts: Those of `parts` that must be computed.
        checked_ranges: The ranges of rows of E, each of which one job checks.
        formulas: The recurrences, differential equations and asymptotic series of the arrays.
        paper_tables: The path of each of the paper's tables that can be written, by its number.
        built_in_tables: The definitions of the bare and the long tables.
        own_tables: The definitions of the user's tables, by name.
        skipped: For each sequence that is not covered, by name, advice on which setting to change.
        uncompared: For each of the user's b-files of a skipped sequence, by path, what to change.
        cuts: The cuts that need a file of their own, by name.
        new_cuts: The names of those whose file is missing or too short.
        requests: What the job of each covered sequence needs to know, by the stem of its b-file.
        sequence_seconds: The estimated time to derive the recurrences of all the sequences.
    """

    def __init__(
        self,
        settings: Settings,
        known: list[Entry],
        own_tables: dict[str, Table],
        compared_files: list[UserBFile],
    ) -> None:
        self.settings = settings
        self.known = known
        self.compared_files = compared_files

        self.stored = stored_parts.on_disk()
        self._parts_by_array = {
            (array, sigma): self.parts_holding(Part(array, sigma, 0, last))
            for sigma in settings.sigmas
            for array, last in settings.last_rows.items()
        }
        self.parts = [part for parts in self._parts_by_array.values() for part in parts]
        self.new_parts = [part for part in self.parts if not part.path.exists()]
        self.checked_ranges = [
            rows for sigma in settings.sigmas for rows in row_ranges(sigma, settings.last_row)
        ]
        self.formulas = _formulas(settings)

        self.paper_tables = {
            number: layout.table(number)
            for number in _TABLE_SIGMAS
            if not self._why_no_table(number)
        }
        self.built_in_tables = list(tables.built_in(settings))
        self.own_tables = own_tables

        self.skipped = _skipped(known, settings)
        self.uncompared = {
            file.path: f"not compared, because the grid does not cover {file.name}. {advice}"
            for file in compared_files
            if (advice := self.skipped.get(file.name))
        }
        covered = [entry for entry in known if entry.name not in self.skipped]
        self.cuts = {stored.cut.name: stored for stored in catalogue.stored_cuts(covered, settings)}
        self.new_cuts = [name for name, stored in self.cuts.items() if stored.must_be_computed()]
        self.requests = {entry.stem: self._request(entry) for entry in covered}
        self.sequence_seconds = sum(
            recurrences.seconds(entry) for entry in self.entries(recurrence=True)
        )

    @property
    def defined_tables(self) -> list[Table]:
        return [*self.own_tables.values(), *self.built_in_tables]

    def parts_holding(self, rows: Part) -> list[Part]:
        """List the files that hold these rows: stored ones, and new ones for any missing rows."""
        stored = self.stored.get((rows.array, rows.sigma), ())
        parts = stored_parts.unbroken_parts(rows.array, rows.sigma, rows.last, stored)
        return [part for part in parts if part.first <= rows.last and rows.first <= part.last]

    def new_part_before(self, part: Part) -> Part | None:
        """Return the part with the rows just before this one, if that must be computed too."""
        for earlier in self._parts_by_array[part.array, part.sigma]:
            if earlier.last == part.first - 1 and earlier in self.new_parts:
                return earlier
        return None

    def _request(self, entry: Entry) -> SequenceRequest:
        """Collect what the job of one covered sequence needs to know."""
        settings = self.settings
        own_cut = catalogue.stored_cut(entry, settings)
        array = entry.reading.cut.count.letter
        series = series_of(entry)
        return SequenceRequest(
            entry=entry,
            max_digits=settings.bfile_max_digits,
            max_terms=settings.bfile_max_terms,
            reach=ReferenceSequence(entry.given).reach(settings),
            stored_cut=own_cut,
            last_rows={} if own_cut else {array: settings.last_rows[array]},
            storage_settings=catalogue.limiting_settings(entry, settings),
            why_no_recurrence=recurrences.why_no_recurrence(entry, settings),
            series=series if series in self.formulas else None,
            compared_files=tuple(file for file in self.compared_files if file.name == entry.name),
        )

    def entries(self, *, draft: bool | None = None, recurrence: bool | None = None) -> list[Entry]:
        """List the covered sequences.

        Pass True or False to keep only those with, or only those without, a draft or a recurrence.
        """
        requests = list(self.requests.values())
        if draft is not None:
            requests = [each for each in requests if each.has_draft == draft]
        if recurrence is not None:
            requests = [each for each in requests if each.has_recurrence == recurrence]
        return [each.entry for each in requests]

    def sources(self, entry: Entry) -> list[Path]:
        """List the files that a sequence is read from, and any formulas that its draft quotes."""
        cut = entry.reading.cut
        if cut.grid_location and not self.requests[entry.stem].stored_cut:
            paths = [part.path for part in self._parts_by_array[cut.grid_location]]
        else:
            paths = [cut.path]
        if not entry.a_number:  # Only such a sequence gets a draft.
            paths += [each.path() for each in array_formulas_of(entry) if each in self.formulas]
        return paths

    def describe_settings(self) -> str:
        """Describe the grid, and each further setting that is not at its default, for a report."""
        descriptions = [self.settings.describe_grid()]
        for key, default in schema.defaults().items():
            value = getattr(self.settings, key)
            if value != default and key not in _NOT_DESCRIBED:
                text = ", ".join(value) if isinstance(value, dict | list) else f"{value:.15g}"
                descriptions.append(f"{key} = {text}")
        return "; ".join(descriptions)

    def quoted_formulas(self) -> list[Path]:
        """List the text files of the recurrences and series that the reports offer for pasting."""
        own = [entry.recurrence_path("txt") for entry in self.entries(recurrence=True)]
        series = [each.series.path("txt") for each in self.requests.values() if each.series]
        return list(dict.fromkeys(own + series))

    def products(self) -> list[Path]:
        """List the results whose names depend on the settings. The reports are not among them."""
        paths = [part.path for part in self.parts]
        paths += [stored.cut.path for stored in self.cuts.values()]
        paths += [entry.path for entry in self.entries()]
        paths += [entry.draft_path for entry in self.entries(draft=True)]
        for entry in self.entries(recurrence=True):
            paths += [entry.recurrence_path(suffix) for suffix in SUFFIXES]
        paths += self.paper_tables.values()
        paths += [table.path for table in self.defined_tables]
        for formula in self.formulas:
            paths += formula.paths
        return paths

    def why_not_available(self, target: str) -> str:
        """Explain why these settings cannot make `target`, a table or a file of a sequence."""
        if table := re.search(r"/table(\d+)\.tex", target):
            return f"the settings do not reach this table. {self._why_no_table(int(table[1]))}"
        if table := re.search(r"/(?:bare|long)/[EG](\d+)\.tex", target):
            return f'the settings do not reach this table. Include {table[1]} in "sigma".'
        if Path(target).parent == layout.OWN_TABLES:
            return 'no such table is defined. Add it under "tables".'
        stem = Path(target).stem
        entry = next((each for each in self.known if stem in (each.stem, each.a_number)), None)
        if entry is None:
            return 'no such sequence is known. Add it under "sequences".'
        if entry.name in self.skipped:
            return f"the grid does not cover {entry.name}. {self.skipped[entry.name]}"
        # The sequence is covered, so only its recurrence can be missing.
        return self.requests[entry.stem].why_no_recurrence

    def _why_no_table(self, number: int) -> str:
        """Return which setting to change to get this table, or "" if the table can be written."""
        shown = _TABLE_SIGMAS[number]
        in_grid = [sigma for sigma in shown if sigma in self.settings.sigmas]
        if shown and not in_grid:
            return f'Include {shown[0]} in "sigma".'
        arrays = _TABLE_RECURRENCES.get(number, "")
        shown_formulas = [Formula(array, sigma) for array in arrays for sigma in in_grid]
        if shown_formulas and not any(each in self.formulas for each in shown_formulas):
            return f'Raise "e_recurrence_sigma_max" to at least {in_grid[0]}.'
        return ""


def _formulas(settings: Settings) -> list[Formula]:
    """List the formulas of G and then those of E, for each sigma that is small enough."""
    last_sigma = {"G": settings.g_recurrence_sigma_max, "E": settings.e_recurrence_sigma_max}
    formulas = []
    for array in ("G", "E"):
        for sigma in settings.sigmas:
            if sigma <= last_sigma[array]:
                formulas += Formula.of(array, sigma)
    return formulas


def _skipped(known: list[Entry], settings: Settings) -> dict[str, str]:
    """Map the name of each sequence that the settings do not cover to advice on what to change."""
    skipped = {}
    for entry in known:
        advice = catalogue.why_not_covered(entry, settings)
        if advice:
            skipped[entry.name] = advice
    return skipped
