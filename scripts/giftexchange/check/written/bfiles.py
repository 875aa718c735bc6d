"""A b-file and its link line, against the sequence as its fields define it."""

import re
from itertools import accumulate

from flint import fmpz

from giftexchange.check.comparison import brief
from giftexchange.check.defined import Defined
from giftexchange.check.written import MODULO, Misread, definitions, expect, parts, require
from giftexchange.maths.modular import PRIME
from giftexchange.wording import counted

_FILE = r"# ([ -~]*)\n# ([ -~]*)\n# ([ -~]*)\n(?:#[ -~]*\n)*([-0-9 \n]*)\n"
_LINE = re.compile(r"(0|-?[1-9][0-9]*) (0|-?[1-9][0-9]*)\n")
_LINK = r'Your Name, <a href="/A(\w{6})/b\1\.txt">(.*) n = (-?\d+)\.\.(-?\d+)(.*)</a>(.*)'


def terms_of(text: str) -> list[tuple[str, str]]:
    """Return each index and term of a file that keeps strictly to the OEIS's format."""
    body = parts(_FILE, text)[-1]
    pairs = _LINE.findall(body)
    is_whole = sum(len(index) + len(term) + 2 for index, term in pairs) == len(body)
    require(is_whole, "a line would not be an index, a space and a term")
    return pairs


def of_bfile(text: str, link_line: str, number: str | None, defined: Defined) -> str:
    """`number` is the A-number, if the sequence has one."""
    (name, definition, notation, _), pairs = parts(_FILE, text), terms_of(text)
    require(not number or name[:7].upper() == number, "its first line would name another entry")
    rows = list(defined.rows(len(pairs)))
    wanted = [term % PRIME for term in defined.prepended] + [t for _, row in rows for t in row]
    require(len(pairs) <= len(wanted), "it would go on after its last term")
    for i, ((index, term), right) in enumerate(zip(pairs, wanted, strict=False), defined.offset):
        if int(index) != i:
            raise Misread(f"a({i}) would be written at index {index}")
        if fmpz(term) % PRIME != right:
            raise Misread(f"a({i}) would be written as {brief(term)}, which is wrong")
    ends = accumulate((len(row) for _, row in rows), initial=len(defined.prepended))
    require(len(pairs) < len(defined.prepended) or len(pairs) in ends, "it would end inside a row")
    definitions.of_notation(notation, defined)
    if not pairs:
        expect("the link line", link_line, "")
        return "read back: it has no terms, so only its notation was compared"
    definitions.of_definition(definition, defined, len(pairs))
    _of_link(link_line, number, defined, len(pairs), [number for number, _ in rows])
    return (
        f"read back: {counted(len(pairs), 'term')}, each at its index, and the header and link "
        f"line, against the generating function {MODULO}"
    )


def of_ending(length: int, too_long: tuple[str, ...], defined: Defined) -> None:
    """A wrong term must not cut the file short by having too many digits."""
    wanted = defined.terms(length + len(too_long))[length:] if too_long else []
    require([fmpz(term) % PRIME for term in too_long] == wanted, "a wrong term would end it")


def _of_link(text: str, number: str | None, defined: Defined, terms: int, rows: list[int]) -> None:
    digits, unit, first, last, _, tail = parts(_LINK, text)
    expect("the entry of the link", f"A{digits}", number or "A______")
    if defined.is_table and rows:
        is_array = "antidiagonals" in defined.fields["reading"]
        wanted = "Antidiagonals" if is_array else "Rows", rows[0], rows[-1]
    else:
        wanted = "Table of n, a(n) for", defined.offset, defined.offset + terms - 1
    expect("the range of the link", (unit, int(first), int(last)), wanted)
    expect("the end of the link", tail, " (complete sequence)" * (terms == defined.length))
