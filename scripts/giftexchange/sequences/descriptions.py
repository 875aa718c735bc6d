"""Write an entry's definition as a formula, in words and as a PARI/GP program.

All three are built from the same symbolic coordinates in the count, so their indices agree.
"""

import re

from giftexchange.sequences.entry import Entry
from giftexchange.sequences.indices import Index, N, Place
from giftexchange.sequences.readings.flattened import Flattened, TableShape
from giftexchange.wording import counted

_I = Index(i=1)


def table(entry: Entry) -> TableShape | None:
    """Return the entry's layout as a table T(n,k), or None if the entry is not a table."""
    reading = entry.reading
    return reading.table(entry.first_row_number) if isinstance(reading, Flattened) else None


def definition(entry: Entry) -> str:
    """Return `formula`, preceded for a table by how it is read, as in "Triangle read by rows"."""
    shape = table(entry)
    return f"{shape.kind}{_after(entry)}: {formula(entry)}" if shape else formula(entry)


def notation(entry: Entry) -> str:
    """Explain the symbols of `definition`."""
    lowest = ", with E_{-2} = 0" if _subtracts_sigma_minus_two(entry) else ""
    return f"{entry.reading.count.notation}{lowest}."


def closed_form(entry: Entry) -> str:
    """Define the symbol that `formula` uses, as a coefficient of a series or as an integral."""
    text = entry.reading.count.closed_form
    if _subtracts_sigma_minus_two(entry):
        text = text.replace(", and p_s(x) =", ", U_{-2} = 0, and p_s(x) =")
    return text


def _subtracts_sigma_minus_two(entry: Entry) -> bool:
    """Return whether the entry's formula refers to sigma = -2, which then needs a definition.

    Column 0 of a table of column sums has sigma = -1, and `exact_size` subtracts the count at the
    sigma below.
    """
    reading = entry.reading
    is_table_of_sums = entry.flattened and reading.counts.letter == "B"
    return is_table_of_sums and reading.rules.exact_size and not reading.first_column


def formula(entry: Entry) -> str:
    """Write "a(n) = ..." or "T(n,k) = ...", with its range and any prepended terms."""
    given = "".join(f"; a({i}) = {term}" for i, term in enumerate(entry.prepend, entry.offset))
    if shape := table(entry):
        nonzero = f", where {_symbol(entry, shape.place)} is not 0" * shape.filtered
        return f"T(n,k) = {_value(entry)}, {shape.ranges}{nonzero}{given}."
    start = f" for n >= {entry.first_index}" if entry.prepend else ""
    return f"a(n) = {_value(entry)}{start}{given}."


def name(entry: Entry) -> str:
    """Say in one sentence what the sequence counts."""
    if shape := table(entry):
        kept = ", where T(n,k) is not 0" if 0 in entry.prepend else ", without zeros"
        if entry.partial_sums:  # Zeros are left out first, so a sum can still be 0.
            kept = ", where the last summand is not 0"
        return f"{shape.kind}{kept * shape.filtered}{_after(entry)}: T(n,k) is {words(entry)}."
    if entry.prepend:
        return f"For n >= {entry.first_index}, a(n) is {words(entry)}."
    text = words(entry)
    return f"{text[4:].capitalize()}." if text.startswith("the ") else f"a(n) is {text}."


def label(entry: Entry) -> str:
    """Return a short label that distinguishes the sequence from others.

    >>> from giftexchange.sequences.fields import build
    >>> label(build("x", {"reading": "E triangle", "sigma": 2, "by": "k", "ordered": True}))
    'E_2(k,n), ordered, by rows'
    """
    count = entry.reading.count
    ordered, weight, steal_back, exact_size = count.rules
    remarks = {
        "ordered": ordered,
        f"weight {weight}": weight != 1,
        "no stealing back": not steal_back,
        "exact size": exact_size,
        f"by {entry.reading.unit}": entry.flattened,
    }
    value = _value(entry).replace(f"{count.symbol}_", f"{count.letter}_")
    return ", ".join([value, *filter(remarks.get, remarks)])


def words(entry: Entry, n: Index = N) -> str:
    """Describe in words what a(n) counts, or T(n,k) for a table."""
    limits, factorials, place = _parts(entry, n)
    text = "".join(f"{x.grouped}! times " for x in factorials) + entry.reading.count.words(*place)
    return f"the sum over {limits} of {text}" if limits else text


def program(entry: Entry, terms: int, last_row: int | None) -> list[str]:
    """Return the lines of a PARI/GP program that prints the first `terms` terms.

    For a table, `last_row` is the number of the row that contains the last of these terms.
    """
    lines = entry.reading.count.program
    if shape := table(entry):
        arguments, loop = shape.walk
        lines.append(f"T(n,k) = {_in_pari(_value(entry))}")
        if shape.filtered:  # Zeros are dropped before summing, so test the cell and not T.
            lines.append(f"kept(n,k) = {_in_pari(_symbol(entry, shape.place))} != 0")
            loop += f", kept({arguments})"
        lines.append(f"row(d) = [T({arguments}) | {loop}]")
        first, number = shape.first_row
        last = first if last_row is None else first + last_row - number
        data = f"concat([row(d) | d <- [{first}..{last}]])"
        data = f"concat({list(entry.prepend)}, {data})" if entry.prepend else data
        data += f"[1..{terms}]"
    else:
        value = _in_pari(_value(entry))
        if entry.prepend:
            given = f"{list(entry.prepend)}[{N - entry.offset + 1}]"
            value = f"if(n < {entry.first_index}, {given}, {value})"
        lines.append(f"a(n) = {value}")
        data = f"[a(n) | n <- [{entry.offset}..{entry.offset + terms - 1}]]"
    return ["(PARI)", *(f"{line};" for line in lines), f"print({data})"]


def _after(entry: Entry) -> str:
    return f", after {counted(len(entry.prepend), 'other term')}" if entry.prepend else ""


def _parts(entry: Entry, n: Index) -> tuple[str, list[Index], Place]:
    """Return the pieces of the formula for one term.

    They are the limits of the sum ("" without `partial_sums`), the numbers whose factorials
    multiply the count, and the coordinates at which the count is evaluated.
    """
    if shape := table(entry):
        first, last, place = shape.partial_sum
        limits, place = (f"j={first}..{last}", place) if entry.partial_sums else ("", shape.place)
        return limits, [place[1]] * entry.times_factorial, place
    limits, i = (f"i={entry.first_index}..{n}", _I) if entry.partial_sums else ("", n)
    factorials = [i] * entry.times_factorial + entry.reading.factorials(i + entry.shift)
    return limits, factorials, entry.reading.place(i + entry.shift)


def _value(entry: Entry) -> str:
    """Write the right-hand side of the formula, such as "Sum_{i=0..n} G_{i}(2)"."""
    limits, factorials, place = _parts(entry, N)
    text = "".join(f"{x.grouped}!*" for x in factorials) + _symbol(entry, place)
    return f"Sum_{{{limits}}} {text}" if limits else text


def _symbol(entry: Entry, place: Place) -> str:
    """Write the count at the given coordinates, such as "E_2(n,3*n)"."""
    sigma, *others = map(str, place)
    subscript = sigma if sigma.isdigit() else f"{{{sigma}}}"
    return f"{entry.reading.count.symbol}_{subscript}({','.join(others)})"


def _in_pari(text: str) -> str:
    """Translate an expression written by `_value` or `_symbol` into PARI/GP.

    >>> _in_pari("Sum_{i=0..n} i!*G_{i-1}(2)")
    'sum(i=0, n, i!*G(i-1,2))'
    """
    text = re.sub(r"Sum_\{(.*?)\.\.(.*?)\} (.*)", r"sum(\1, \2, \3)", text)
    return re.sub(r"_\{?([^{}(]+)\}?\(", r"(\1,", text)
