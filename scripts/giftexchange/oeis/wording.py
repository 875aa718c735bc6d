"""Say in the OEIS's plain ASCII what a sequence is."""

from anyascii import anyascii

from giftexchange.config.numbers import Line
from giftexchange.oeis.entry import Entry


def plain(text: str) -> str:
    """Turn any text into one line of printable ASCII.

    >>> plain("Größe\\n1 2")
    'Grosse 1 2'
    """
    return " ".join("".join(c if c.isprintable() else " " for c in anyascii(text)).split())


def notation(entry: Entry) -> str:
    """Explain the symbols of `definition`."""
    text = "E_s(n,k) counts the partitions of {1,...,k} into n blocks of size at most s+1"
    if entry.reading[0] != "E":
        text += ", and G_s(n) = Sum_{k} E_s(n,k)"
    return text + "."


def definition(entry: Entry) -> str:
    """Define the sequence in terms of E and G.

    >>> from giftexchange.oeis.entry import build
    >>> definition(build("x", {"reading": "G column", "n": 3, "shift": -1, "prepend": [0]}))
    'a(n) = G_{n-1}(3) for n >= 1; a(0) = 0.'
    """
    text = _flattened(entry) if entry.flattened else f"a(n) = {_term(entry)}"
    if entry.prepend and not entry.flattened:
        text += f" for n >= {entry.first_index}"
    given = (f"; a({i}) = {term}" for i, term in enumerate(entry.prepend, entry.offset))
    return f"{text}{''.join(given)}."


def _term(entry: Entry) -> str:
    variable = "i" if entry.partial_sums else "n"

    def moved(slope: int = 1, intercept: int = 0) -> str:
        return str(Line(slope, slope * entry.shift + intercept)).replace("n", variable)

    x, sigma = moved(), entry.sigma
    factorial = f"({x})!" if entry.shift else f"{x}!"
    term = {
        "G row": f"G_{sigma}({x})",
        "G column": f"G_{{{x}}}({entry.n})",
        "G diagonal": f"G_{{{moved(*sigma)}}}({x})",
        "H": f"{factorial}*G_{sigma}({moved(1, -1)})",
        "E row": f"E_{sigma}({entry.n},{x})",
        "E column": f"E_{sigma}({x},{entry.k})",
        "E diagonal": f"E_{sigma}({x},{moved(*entry.k)})",
        "E row sums": f"Sum_{{k}} E_{sigma}({x},k)",
        "E column sums": f"Sum_{{j}} E_{sigma}(j,{x})",
    }[entry.reading]
    if entry.times_factorial:
        term = f"{variable}!*{term}"
    return f"Sum_{{i={entry.first_index}..n}} {term}" if entry.partial_sums else term


def _flattened(entry: Entry) -> str:
    factor = "n!*" if entry.times_factorial else ""
    if entry.cut:
        text = (
            f"Array {factor}G_s(n), s >= {entry.first_row}, n >= {entry.first_column}, "
            f"read by antidiagonals with n {entry.direction}"
        )
    else:
        within, last = ("k", Line(entry.sigma.intercept + 1, 0)) if entry.by == "n" else ("n", "k")
        text = (
            f"Triangle {factor}E_{entry.sigma}(n,k) read by rows {entry.by} >= {entry.first_row}, "
            f"with {within} = {entry.first_column}..{last} {entry.direction}"
            f"{'' if entry.zeros else ', zeros omitted'}"
        )
    return text + (", summed along each row" if entry.partial_sums else "")
