"""Check the numbers and OEIS citations that are printed in the paper.

Values of E and G are compared with the stored arrays, citations with the catalogue of built-in
entries, and the example in Section 1 with a brute-force enumeration of the games. That enumeration
also checks the first stored values of G.
"""

from collections.abc import Iterator
from itertools import chain, count, islice, takewhile, zip_longest
from math import factorial, log10
from typing import Any

from gmpy2 import mpz

from giftexchange import published
from giftexchange.arrays.parts import cell
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import NOT_COVERED, Comparison, Group, compare
from giftexchange.check.paper import coverage, errata
from giftexchange.maths import game, growth
from giftexchange.sequences import catalogue

_STORED = "compared with the stored value"
_PLAYED = "compared with a brute-force player"
_LOOKED_UP = "compared with the catalogue"
_MOST_GAMES = 50_000
_LAST_SIGMA_PLAYED = 9


def checks(stored: StoredArrays) -> Iterator[Comparison]:
    comparisons = chain(
        _e_tables(stored), _g_values(stored), _citations(stored), _example(), _games(stored)
    )
    for comparison in comparisons:
        yield errata.apply_to(comparison)


def _e_tables(stored: StoredArrays) -> Iterator[Comparison]:
    """Compare each cell of Tables 3 to 7 with the stored E."""
    for table in published.paper("tables")["E"]:
        sigma = table["sigma"]
        last_row = max(table["rows"])
        rows = dict(enumerate(islice(stored.e_rows(sigma), last_row + 1)))
        why_missing = coverage.lacks_rows(stored, "E", sigma, last_row)
        for n, printed in table["rows"].items():
            for k, value in enumerate(printed):
                ours = cell(rows[n], n, k) if n in rows else None
                place = f"Table {table['table']}, E_{sigma}({n},{k})"
                yield compare(Group.PAPER_TABLES, place, value, ours, _STORED, why_missing)


def _g_values(stored: StoredArrays) -> Iterator[Comparison]:
    """Compare Table 8, and the values of G that the text quotes, with the stored G."""
    table = published.paper("tables")["G"]
    for sigma, values in table["rows"].items():
        yield from _g_row(Group.PAPER_TABLES, f"Table {table['table']}", sigma, values, stored)
    for quoted in published.paper("numbers")["quoted_g"]:
        yield from _g_row(
            Group.PAPER_TEXT, quoted["place"], quoted["sigma"], quoted["values"], stored
        )


def _g_row(
    group: str, place: str, sigma: int, printed: list[Any], stored: StoredArrays
) -> Iterator[Comparison]:
    """Compare the printed values of G(0), G(1), ... at one sigma with the stored ones."""
    ours = islice(stored.g_values(sigma), len(printed))
    why_missing = coverage.lacks_rows(stored, "G", sigma, len(printed) - 1)
    for n, (value, our) in enumerate(zip_longest(printed, ours)):
        yield compare(group, f"{place}, G_{sigma}({n})", value, our, _STORED, why_missing)


def _citations(stored: StoredArrays) -> Iterator[Comparison]:
    """Check that each A-number in a table's caption is the kind of entry that the caption says.

    If an A-number is wrong, suggest the entries of that kind which the caption does not yet cite.
    Like the cells of its table, a caption is not covered if the grid lacks its sigma.
    """

    def cited(
        table: int, what: str, names: list[str], reading: str, **coordinates: int
    ) -> Iterator[Comparison]:
        fitting = catalogue.find(reading, **coordinates)
        left_out = " or ".join(name for name in fitting if name not in names) or "no such entry"
        why_missing = ""
        if "sigma" in coordinates and coordinates["sigma"] not in stored.sigmas:
            why_missing = coverage.lacks_sigma(coordinates["sigma"])
        for position, name in enumerate(names, 1):
            place = f"Table {table}, caption, {what}"
            if len(names) > 1:
                place += f" {position}"
            ours = None
            if not why_missing:
                ours = name if name in fitting else left_out
            yield compare(Group.PAPER_CAPTIONS, place, name, ours, _LOOKED_UP, why_missing)

    for table in published.paper("tables")["E"]:
        number = table["table"]
        sigma = table["sigma"]
        cites = table["cites"]
        yield from cited(number, "triangle", cites["triangles"], reading="E triangle", sigma=sigma)
        yield from cited(number, "row sums", [cites["row_sums"]], reading="G row", sigma=sigma)
        sums = [cites["column_sums"]]
        yield from cited(number, "column sums", sums, reading="E column sums", sigma=sigma)
    table = published.paper("tables")["G"]
    number = table["table"]
    cites = table["cites"]
    yield from cited(number, "array", [cites["array"]], reading="G antidiagonals")
    yield from cited(number, "row", cites["rows"], reading="G row")
    yield from cited(number, "column", cites["columns"], reading="G column")


def _example() -> Iterator[Comparison]:
    """Check the paper's example, with three gifts and sigma = 1, by playing every game."""
    group = Group.PAPER_TEXT
    printed = published.paper("numbers")["example"]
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
            place = f"H_{sigma}({n})"
            if g is None:
                reason = coverage.lacks_rows(stored, "G", sigma, len(cases) - 1)
                yield Comparison(Group.GAME, place, NOT_COVERED, detail=reason)
                continue
            played = sum(1 for _ in game.scenarios(sigma, n, pool_in_order=False))
            yield compare(Group.GAME, place, played, factorial(n) * mpz(g), _PLAYED)


def _playable(sigma: int) -> list[int]:
    """List the numbers of gifts, from 1 up, for which there are few enough games to play all."""

    def is_small(n: int) -> bool:
        # `g_digits` estimates log10(G) + 0.5.
        log_of_games = log10(factorial(n)) + growth.g_digits(sigma, n - 1) - 0.5
        return log_of_games < log10(_MOST_GAMES)

    return list(takewhile(is_small, count(1)))
