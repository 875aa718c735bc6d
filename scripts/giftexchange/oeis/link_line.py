"""Write the line of an OEIS entry that links to its b-file, and gives its range and credit."""

from giftexchange.oeis.bfile import BFile


def link_line_of(bfile: BFile, credit: str) -> str:
    """Return the link line of a b-file that is not empty. `credit` is for the entry's old file."""
    unit, span = range_of(bfile)
    link_text = {
        "terms": f"Table of n, a(n) for n = {span}",
        "rows": f"Rows n = {span} of the triangle, flattened",
        "antidiagonals": f"Antidiagonals n = {span}, flattened",
    }[unit]
    number = bfile.entry.a_number or "A______"
    link_line = f'Your Name, <a href="/{number}/b{number[1:]}.txt">{link_text}</a>'
    if bfile.complete:
        link_line += " (complete sequence)"
    return link_line + credit


def range_of(bfile: BFile) -> tuple[str, str]:
    """Return the unit and the range of a b-file, such as ("rows", "0..40").

    Prepended terms belong to no row, so a table that has some is counted in terms.
    """
    entry = bfile.entry
    numbers = [row.number for row in bfile.rows]
    if entry.flattened and numbers and not entry.prepend:
        return entry.reading.unit, f"{numbers[0]}..{numbers[-1]}"
    return "terms", f"{entry.offset}..{entry.offset + len(bfile.terms) - 1}"
