"""Find the formulas of the arrays that also hold for a sequence, for its draft to quote."""

from giftexchange.formulas.names import Formula
from giftexchange.sequences.counts import PAPER
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import N
from giftexchange.sequences.readings.flattened import ETriangle


def series_of(entry: Entry) -> Formula | None:
    """Return the asymptotic series of an entry that is G_sigma(n) with sigma >= 1, or None."""
    sigma = entry.reading.cut.sigma
    if sigma and _is_row_of_g(entry):
        return Formula("series", sigma)
    return None


def array_formulas_of(entry: Entry) -> list[Formula]:
    """List the formulas of the arrays that hold for this entry without any change of indices."""
    formulas = []
    array = entry.reading.cut.grid_location
    starts_at_zero = entry.offset == 0 and entry.start == 0
    if array and starts_at_zero and (_is_row_of_g(entry) or _is_triangle_of_e(entry)):
        formulas.append(Formula(*array))
    if series := series_of(entry):
        formulas.append(series)
    return formulas


def _is_row_of_g(entry: Entry) -> bool:
    """Return whether every term is a(n) = G_sigma(n), for one sigma."""
    reading = entry.reading
    return (
        _is_unmodified(entry)
        and not entry.flattened
        and reading.count_class.letter == "G"
        and reading.cut.sigma is not None
        and not reading.factorials(N)
        and reading.n.slope == 1
        and reading.n.intercept + entry.shift == 0
    )


def _is_triangle_of_e(entry: Entry) -> bool:
    """Return whether the entry is T(n,k) = E_sigma(n,k), with every k from 0 on in each row."""
    reading = entry.reading
    return (
        _is_unmodified(entry)
        and isinstance(reading, ETriangle)
        and reading.by == "n"
        and reading.direction == "ascending"
        and reading.zeros
        and reading.first_column == 0
        and entry.first_row_number == entry.start
    )


def _is_unmodified(entry: Entry) -> bool:
    """Return whether the terms are just the reading's values, under the paper's rules."""
    has_modifier = entry.prepend or entry.times_factorial or entry.partial_sums
    return entry.reading.rules == PAPER and not has_modifier
