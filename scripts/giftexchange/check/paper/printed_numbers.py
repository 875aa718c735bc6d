"""Check the numbers and OEIS citations that are printed in the paper.

Values of E and G are compared with the stored arrays, citations with the catalogue of built-in
entries, and the example in Section 1 with a brute-force enumeration of the games. That enumeration
also checks the first stored values of G.
"""

from collections.abc import Iterator
from itertools import count, islice, takewhile, zip_longest
from math import factorial, log10

from gmpy2 import mpz

from giftexchange import published
from giftexchange.arrays.parts import cell
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import Comparison, Group, compare
from giftexchange.check.paper import errata
from giftexchange.maths import game, growth
from giftexchange.sequences import catalogue

_STORED = "compared with the stored value"
_PLAYED = "compared with a brute-force player"
_LOOKED_UP = "compared with the catalogue"
_MOST_GAMES = 50_000
_LAST_SIGMA_PLAYED = 9


def checks(stored: StoredArrays) -> Iterator[Comparison]:
    for part in (_e_tables, _g_values, _citations, _example, _games):
        yield from map(errata.apply_to, part(stored))


def _e_tables(stored: StoredArrays) -> Iterator[Comparison]:
    """Compare each cell of Tables 3 to 7 with the stored E."""
    for table in published.paper("tables")["E"]:
        sigma = table["sigma"]
        rows = dict(enumerate(islice(stored.e_rows(sigma), max(table["rows"]) + 1)))
        for n, printed in table["rows"].items():
            for k, value in enumerate(printed):
                ours = cell(rows[n], n, k) if n in rows else None
                place = f"Table {table['table']}, E_{sigma}({n},{k})"
                yield compare(Group.PAPER_TABLES, place, value, ours, _STORED)


def _g_values(stored: StoredArrays) -> Iterator[Comparison]:
    """Compare Table 8, and the values of G that the text quotes, with the stored G."""
    table = published.paper("tables")["G"]
    rows = [
        (Group.PAPER_TABLES, f"Table {table['table']}", sigma, values)
        for sigma, values in table["rows"].items()
    ] + [
        (Group.PAPER_TEXT, quoted["place"], quoted["sigma"], quoted["values"])
        for quoted in published.paper("numbers")["quoted_g"]
    ]
    for group, place, sigma, printed in rows:
        ours = islice(stored.g_values(sigma), len(printed))
        for n, (value, our) in enumerate(zip_longest(printed, ours)):
            yield compare(group, f"{place}, G_{sigma}({n})", value, our, _STORED)


def _citations(stored: StoredArrays) -> Iterator[Comparison]:
    """Check that each A-number in a table's caption is the kind of entry that the caption says.

    For a wrong A-number, `computed` suggests the entries of that kind that the caption omits.
    """

    def cited(table: int, what: str, names: list[str], **kind: object) -> Iterator[Comparison]:
        entries = catalogue.built_in().items()
        fitting = [name for name, fields in entries if kind.items() <= fields.items()]
        fitting = [name for name in fitting if "ordered" not in catalogue.built_in()[name]]
        left_out = " or ".join(name for name in fitting if name not in names) or "no such entry"
        covered = "sigma" not in kind or kind["sigma"] in stored.sigmas
        for position, name in enumerate(names, 1):
            place = f"Table {table}, caption, {what}" + (f" {position}" if names[1:] else "")
            ours = (name if name in fitting else left_out) if covered else None
            yield compare(Group.PAPER_CAPTIONS, place, name, ours, _LOOKED_UP)

    for table in published.paper("tables")["E"]:
        number, sigma, cites = table["table"], table["sigma"], table["cites"]
        yield from cited(number, "triangle", cites["triangles"], reading="E triangle", sigma=sigma)
        yield from cited(number, "row sums", [cites["row_sums"]], reading="G row", sigma=sigma)
        sums = [cites["column_sums"]]
        yield from cited(number, "column sums", sums, reading="E column sums", sigma=sigma)
    table = published.paper("tables")["G"]
    number, cites = table["table"], table["cites"]
    yield from cited(number, "array", [cites["array"]], reading="G antidiagonals")
    yield from cited(number, "row", cites["rows"], reading="G row")
    yield from cited(number, "column", cites["columns"], reading="G column")


def _example(_: StoredArrays) -> Iterator[Comparison]:
    """Check the paper's example, with three gifts and sigma = 1, by playing every game."""
    group, printed = Group.PAPER_TEXT, published.paper("numbers")["example"]
    total = sum(1 for _ in game.scenarios(1, 3, pool_in_order=False))
    yield compare(group, "Section 1, number of scenarios", printed["scenarios"], total, _PLAYED)
    played = list(game.scenarios(1, 3, pool_in_order=True))
    rows = printed["in_order"]
    yield compare(group, "Equation (1), number of rows", len(rows), len(played), _PLAYED)
    for i, (row, scenario) in enumerate(zip(rows, played, strict=False), 1):
        for place, value, ours in (
            (f"Equation (1), row {i}", row["actions"], game.spell(scenario)),
            (f"Proof of Theorem 1, sequence {i}", row["gifts"], game.spell_gifts(scenario)),
            (f"Table 1, row {i}, k", row["k"], len(scenario) - 1),
            (f"Table 1, row {i}, partition", row["partition"], game.spell_partition(scenario)),
        ):
            yield compare(group, place, value, ours, _PLAYED)


def _games(stored: StoredArrays) -> Iterator[Comparison]:
    """Compare H(n) = n! G(n-1), from the stored G, with a brute-force count of the games."""
    for sigma in range(_LAST_SIGMA_PLAYED + 1):
        cases = _playable(sigma)
        for n, g in zip_longest(cases, islice(stored.g_values(sigma), len(cases))):
            played = sum(1 for _ in game.scenarios(sigma, n, pool_in_order=False)) if g else ""
            ours = factorial(n) * mpz(g) if g else None
            yield compare(Group.GAME, f"H_{sigma}({n})", played, ours, _PLAYED)


def _playable(sigma: int) -> list[int]:
    """List the numbers of gifts, from 1 up, for which there are few enough games to play all."""

    def is_small(n: int) -> bool:
        return log10(factorial(n)) + growth.g_digits(sigma, n - 1) - 0.5 < log10(_MOST_GAMES)

    return list(takewhile(is_small, count(1)))
