"""Estimate the size of results/, and give the time to start one job."""

from collections.abc import Iterable

from giftexchange.arrays.parts import Part
from giftexchange.config.settings import Settings
from giftexchange.config.tables import Table, bare_g, built_in_for
from giftexchange.estimates import arrays, cuts, tables
from giftexchange.maths import growth
from giftexchange.sequences.cuts import StoredCut

SECONDS_PER_JOB = 0.5

_BYTES_PER_DIGIT = 0.45  # After compression.
_BYTES_PER_SIGMA = 100e3  # Logs, checks and Snakemake's records.
_OTHER_BYTES = 35e6  # b-files, formulas and reports.


def total_bytes(
    settings: Settings, stored_cuts: Iterable[StoredCut], own_tables: Iterable[Table]
) -> float:
    """Estimate the size of results/. The estimate is quick however large the grid is."""

    def for_sigma(sigma: float) -> float:
        g = Part("G", round(sigma), 0, settings.n_max)
        e = Part("E", round(sigma), 0, settings.last_row)
        array_bytes = _BYTES_PER_DIGIT * (arrays.digits(g) + arrays.digits(e))
        return array_bytes + _table_bytes(built_in_for(round(sigma), settings)) + _BYTES_PER_SIGMA

    grid = sum(growth.total(for_sigma, span[0], span[-1]) for span in settings.spans)
    cut_bytes = _BYTES_PER_DIGIT * sum(cuts.digits(cut) for cut in stored_cuts)
    return grid + cut_bytes + _table_bytes([bare_g(settings), *own_tables]) + _OTHER_BYTES


def _table_bytes(definitions: Iterable[Table]) -> float:
    return sum(tables.size(table).file_bytes for table in definitions)
