"""Compute reference values of the four counts E, B, G and P, under any rules of the game.

The reference is a second computation of each value, modulo the prime 2^61 - 1, which the pipeline's
results are checked against. To keep it independent, it shares no code with the package `sequences`.

E and G are the paper's arrays, and B(k) is the sum of E(n,k) over n. P(n,k) counts the ways to
finish a game from n wrapped gifts and k opened gifts that have not yet been stolen.
"""

from collections.abc import Mapping
from math import factorial, log10
from typing import Any

from giftexchange.maths import game, growth
from giftexchange.maths.modular import PRIME, Reference

_MOST_GAMES = 2000


class ReferenceCounts:
    """Computes E, B, G and P modulo the prime, from their generating functions.

    Call an instance with the count's letter, sigma, and the count's arguments. `rules` may have the
    modifiers `steal_weight`, `steal_back`, `ordered` and `exact_size` (see docs/sequences.md).

    The internal tables are rebuilt whenever they are too small, so it is fastest to ask for the
    largest value first. With `whole_rows`, a whole row of E or G is computed at once and cached,
    which is faster if most of the row will be needed.

    >>> ReferenceCounts({"exact_size": True})("B", 2, 5), ReferenceCounts({})("P", 1, 2, 2)
    (20, 30)
    """

    def __init__(self, rules: Mapping[str, Any], *, whole_rows: bool = False) -> None:
        self._weight, self._steal_back = rules.get("steal_weight", 1), rules.get("steal_back", True)
        self._ordered, self._exact = rules.get("ordered", False), rules.get("exact_size", False)
        self._whole_rows = whole_rows
        self._rows: dict[tuple[int, ...], list[int]] = {}
        self._k_max, self._reference = 1, Reference(1)
        self._counts: dict[str, Any] = {"E": self._e, "B": self._b, "G": self._g, "P": self._p}

    def __call__(self, letter: str, sigma: int, *place: int) -> int:
        count = self._counts[letter]
        smaller = count(sigma - 1, *place) if self._exact and sigma >= 0 else 0
        return int(count(sigma, *place) - smaller) % PRIME

    def factorial(self, n: int) -> int:
        """Return n! modulo the prime."""
        return self._reaching(n).factorial(n)

    def count_by_playing(self, letter: str, sigma: int, n: int, opened: int = 0) -> int | None:
        """Compute G(n) or P(n, opened) exactly, by playing every game.

        Return None for E and B, if there are too many games to play, or if sigma is too small for
        the rules.
        """
        wrapped = n + (letter == "G")
        if letter not in "GP" or sigma < self._exact or max(sigma, wrapped + opened - 1) > 9:
            return None
        if growth.g_digits(sigma, max(0, wrapped + opened - 1)) > log10(_MOST_GAMES):
            return None

        def play(limit: int) -> int:
            scenarios = game.scenarios(
                limit,
                wrapped + opened,
                pool_in_order=True,
                steal_back=self._steal_back,
                opened=opened,
            )
            return sum(self._weight ** (len(actions) - wrapped) for actions in scenarios)

        return factorial(n * self._ordered) * (
            play(sigma) - (play(sigma - 1) if self._exact else 0)
        )

    def _reaching(self, k: int) -> Reference:
        """Return a `Reference` whose tables go at least as far as k, rebuilding it if necessary."""
        if k > self._k_max:
            self._k_max = max(k, 2 * self._k_max)
            self._reference = Reference(self._k_max)
        return self._reference

    def _orderings(self, n: int) -> int:
        return self.factorial(n) if self._ordered else 1

    def _e(self, sigma: int, n: int, k: int) -> int:
        if not n <= k <= (sigma + 1) * n:
            return 0
        if not self._whole_rows:
            return self._reaching(k).cell(sigma, n, k, self._weight, ordered=self._ordered)
        if (sigma, n) not in self._rows:
            self._rows[sigma, n] = next(self._reaching((sigma + 1) * n).e_rows(sigma, n, n))
        weight = 1 if self._weight == 1 else pow(self._weight, k - n, PRIME)
        return self._rows[sigma, n][k - n] * weight * self._orderings(n)

    def _b(self, sigma: int, k: int) -> int:
        return self._reaching(k).column_sum(sigma, k, self._weight, ordered=self._ordered)

    def _g(self, sigma: int, n: int) -> int:
        if not (self._whole_rows and self._weight == 1 and self._steal_back and sigma >= 0):
            return self._games(sigma, n, 0) * self._orderings(n)
        if n >= len(self._rows.get((sigma,), ())):
            self._rows[sigma,] = list(self._reaching((sigma + 1) * n).g_values(sigma, 0, n))
        return self._rows[sigma,][n] * self._orderings(n)

    def _p(self, sigma: int, n: int, opened: int) -> int:
        """Compute P(n, opened). The last wrapped gift ends the game, so it is never stolen."""
        return self._games(sigma, n - 1, opened) * self._orderings(n) if n else 1

    def _games(self, sigma: int, n: int, opened: int) -> int:
        """Count the games in which n wrapped gifts and `opened` opened gifts can be stolen."""
        reference = self._reaching(max(1, sigma + 1) * (n + opened) + 1)
        return reference.games(sigma, n, opened, self._weight, self._steal_back)
