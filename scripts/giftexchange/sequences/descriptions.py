"""Write an entry's definition as a formula, in words and as a PARI/GP program.

All three are built from the same symbolic coordinates in the count, so their indices agree.
"""

from typing import NamedTuple

from giftexchange.sequences import table_shapes
from giftexchange.sequences.counts import symbols
from giftexchange.sequences.counts.programs import program_for
from giftexchange.sequences.counts.words import words_for
from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import Index, N, Place
from giftexchange.sequences.table_shapes import TableShape
from giftexchange.wording import counted

_I = Index(i=1)


class _Term(NamedTuple):
    """The pieces of the formula for one term: a sum of factorials times a value of the count."""

    limits: tuple[str, Index] | None
    """The start of the sum, such as "i=0", and its end. It is None without `partial_sums`."""
    factorials: list[Index]
    """The numbers whose factorials multiply the count."""
    place: Place
    """The coordinates at which the count is evaluated."""


def definition(entry: Entry) -> str:
    """Return `formula`, preceded for a table by how it is read, as in "Triangle read by rows"."""
    shape = table_shapes.of(entry)
    return f"{shape.kind}{_after_prepended(entry)}: {formula(entry)}" if shape else formula(entry)


def notation(entry: Entry) -> str:
    """Explain the symbols of `definition`."""
    remark = ", with E_{-2} = 0" if _subtracts_sigma_minus_two(entry) else ""
    return f"{symbols.notation(entry.reading.count)}{remark}."


def closed_form(entry: Entry) -> str:
    """Define the symbol that `formula` uses, as a coefficient of a series or as an integral."""
    count = entry.reading.count
    remark = ", U_{-2} = 0" if _subtracts_sigma_minus_two(entry) else ""
    return f"{symbols.closed_form(count)}{remark}, and {symbols.block_formula(count.rules)}"


def _subtracts_sigma_minus_two(entry: Entry) -> bool:
    """Return whether the entry's formula refers to sigma = -2, which then needs a definition.

    Column 0 of a table of column sums has sigma = -1, and `exact_size` subtracts the count at the
    sigma below.
    """
    reading = entry.reading
    is_table_of_sums = entry.flattened and reading.count_class.letter == "B"
    return is_table_of_sums and reading.rules.exact_size and reading.first_column == 0


def formula(entry: Entry) -> str:
    """Write "a(n) = ..." or "T(n,k) = ...", with its range and any prepended terms."""
    given = "".join(f"; a({i}) = {term}" for i, term in enumerate(entry.prepend, entry.offset))
    symbol = entry.reading.count.symbol
    value = _value(entry, symbol)
    if shape := table_shapes.of(entry):
        nonzero = f", where {_cell(symbol, shape.place)} is not 0" if shape.filtered else ""
        return f"T(n,k) = {value}, {shape.ranges}{nonzero}{given}."
    start = f" for n >= {entry.first_index}" if entry.prepend else ""
    return f"a(n) = {value}{start}{given}."


def name(entry: Entry) -> str:
    """Say in one sentence what the sequence counts."""
    text = words(entry)
    if shape := table_shapes.of(entry):
        kept = _which_cells_are_kept(entry) if shape.filtered else ""
        return f"{shape.kind}{kept}{_after_prepended(entry)}: T(n,k) is {text}."
    if entry.prepend:
        return f"For n >= {entry.first_index}, a(n) is {text}."
    if text.startswith("the "):
        return f"{text.removeprefix('the ').capitalize()}."
    return f"a(n) is {text}."


def label(entry: Entry) -> str:
    """Return a short label that distinguishes the sequence from others.

    >>> from giftexchange.sequences.fields import build
    >>> label(build("x", {"reading": "E triangle", "sigma": 2, "by": "k", "ordered": True}))
    'E_2(k,n), ordered, by rows'
    """
    rules = entry.reading.rules
    pieces = [_value(entry, entry.reading.count.letter)]
    if rules.ordered:
        pieces.append("ordered")
    if rules.steal_weight != 1:
        pieces.append(f"weight {rules.steal_weight}")
    if not rules.steal_back:
        pieces.append("no stealing back")
    if rules.exact_size:
        pieces.append("exact size")
    if entry.flattened:
        pieces.append(f"by {entry.reading.unit}")
    return ", ".join(pieces)


def words(entry: Entry, n: Index = N) -> str:
    """Describe in words what a(n) counts, or T(n,k) for a table."""
    term = _term(entry, n)
    factors = "".join(f"{x.grouped}! times " for x in term.factorials)
    text = factors + words_for(entry.reading.count, *term.place)
    if term.limits:
        start, end = term.limits
        return f"the sum over {start}..{end} of {text}"
    return text


def program(entry: Entry, terms: int, last_row: int | None) -> list[str]:
    """Return the lines of a PARI/GP program that prints the first `terms` terms.

    For a table, `last_row` is the number of the row that contains the last of these terms.
    """
    if shape := table_shapes.of(entry):
        definitions = _table_in_pari(entry, shape)
        data = _table_data_in_pari(entry, shape, terms, last_row)
    else:
        definitions = [_sequence_in_pari(entry)]
        data = f"[a(n) | n <- [{entry.offset}..{entry.offset + terms - 1}]]"
    lines = [*program_for(entry.reading.count), *definitions]
    return ["(PARI)", *(f"{line};" for line in lines), f"print({data})"]


def _after_prepended(entry: Entry) -> str:
    """Return a phrase such as ", after 2 other terms", or "" if no term is prepended."""
    return f", after {counted(len(entry.prepend), 'other term')}" if entry.prepend else ""


def _which_cells_are_kept(entry: Entry) -> str:
    """Return the phrase for the name of a table whose zeros are left out."""
    if entry.partial_sums:  # Cells that are 0 are left out before summing. A sum can still be 0.
        return ", where the last summand is not 0"
    if 0 in entry.prepend:
        return ", where T(n,k) is not 0"
    return ", without zeros"


def _term(entry: Entry, n: Index) -> _Term:
    """Return the pieces of the formula for a(n), or for T(n,k) in a table."""
    shape = table_shapes.of(entry)
    return _table_term(entry, shape) if shape else _sequence_term(entry, n)


def _table_term(entry: Entry, shape: TableShape) -> _Term:
    if entry.partial_sums:
        first, last, place = shape.partial_sum
        limits = f"j={first}", last
    else:
        place = shape.place
        limits = None
    _sigma, n, *_ = place
    factorials = [n] if entry.times_factorial else []
    return _Term(limits, factorials, place)


def _sequence_term(entry: Entry, n: Index) -> _Term:
    if entry.partial_sums:
        index = _I
        limits = f"i={entry.first_index}", n
    else:
        index = n
        limits = None
    reading_index = index + entry.shift
    factorials = [index] if entry.times_factorial else []
    factorials += entry.reading.factorials(reading_index)
    return _Term(limits, factorials, entry.reading.place(reading_index))


def _factors(term: _Term) -> str:
    """Write the factorials that multiply the count, such as "(n+1)!*"."""
    return "".join(f"{x.grouped}!*" for x in term.factorials)


def _value(entry: Entry, symbol: str) -> str:
    """Write the right-hand side of the formula, such as "Sum_{i=0..n} G_{i}(2)" for symbol G."""
    term = _term(entry, N)
    text = _factors(term) + _cell(symbol, term.place)
    if term.limits:
        start, end = term.limits
        return f"Sum_{{{start}..{end}}} {text}"
    return text


def _cell(symbol: str, place: Place) -> str:
    """Write a count at the given coordinates, such as "E_2(n,3*n)"."""
    sigma, *others = map(str, place)
    subscript = sigma if sigma.isdigit() else f"{{{sigma}}}"
    return f"{symbol}_{subscript}({','.join(others)})"


def _value_in_pari(entry: Entry) -> str:
    """Write `_value` in PARI/GP.

    >>> from giftexchange.sequences.fields import build
    >>> _value_in_pari(build("x", {"reading": "G column", "n": 2, "partial_sums": True}))
    'sum(i=0, n, G(i,2))'
    """
    term = _term(entry, N)
    text = _factors(term) + _cell_in_pari(entry, term.place)
    if term.limits:
        start, end = term.limits
        return f"sum({start}, {end}, {text})"
    return text


def _cell_in_pari(entry: Entry, place: Place) -> str:
    """Write the entry's count at the given coordinates in PARI/GP, such as "E(2,n,3*n)"."""
    return f"{entry.reading.count.symbol}({','.join(map(str, place))})"


def _sequence_in_pari(entry: Entry) -> str:
    """Define a(n) in PARI/GP, including any prepended terms."""
    value = _value_in_pari(entry)
    if entry.prepend:
        given = f"{list(entry.prepend)}[{N - entry.offset + 1}]"
        value = f"if(n < {entry.first_index}, {given}, {value})"
    return f"a(n) = {value}"


def _table_in_pari(entry: Entry, shape: TableShape) -> list[str]:
    """Define T(n,k) in PARI/GP, and row(d), which lists one row or antidiagonal."""
    arguments = shape.loop.arguments
    loop = shape.loop.range
    lines = [f"T(n,k) = {_value_in_pari(entry)}"]
    if shape.filtered:  # Zeros are dropped before summing, so test the cell and not T.
        lines.append(f"kept(n,k) = {_cell_in_pari(entry, shape.place)} != 0")
        loop += f", kept({arguments})"
    lines.append(f"row(d) = [T({arguments}) | {loop}]")
    return lines


def _table_data_in_pari(entry: Entry, shape: TableShape, terms: int, last_row: int | None) -> str:
    """Write the PARI/GP expression for the first `terms` terms of a table."""
    further_rows = 0 if last_row is None else last_row - entry.first_row_number
    first_d = shape.loop.first_d
    data = f"concat([row(d) | d <- [{first_d}..{first_d + further_rows}]])"
    if entry.prepend:
        data = f"concat({list(entry.prepend)}, {data})"
    return f"{data}[1..{terms}]"
