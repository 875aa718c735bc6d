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

# The limits of `count_by_playing`.
_MOST_GAMES = 2000
_LARGEST_PLAYED = 9  # For sigma, and for the number of gifts that can be stolen.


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
        self._weight = rules.get("steal_weight", 1)
        self._steal_back = rules.get("steal_back", True)
        self._ordered = rules.get("ordered", False)
        self._exact_size = rules.get("exact_size", False)
        self._whole_rows = whole_rows
        self._e_rows: dict[tuple[int, int], list[int]] = {}  # By sigma and n.
        self._g_rows: dict[int, list[int]] = {}  # By sigma.
        self._k_max = 1
        self._reference = Reference(self._k_max)
        self._counts: dict[str, Any] = {"E": self._e, "B": self._b, "G": self._g, "P": self._p}

    def __call__(self, letter: str, sigma: int, *place: int) -> int:
        count = self._counts[letter]
        value = count(sigma, *place)
        if self._exact_size and sigma >= 0:  # Leave out what is already counted at sigma - 1.
            value -= count(sigma - 1, *place)
        return int(value) % PRIME

    def factorial(self, n: int) -> int:
        """Return n! modulo the prime."""
        return self._reference_up_to(n).factorial(n)

    def count_by_playing(self, letter: str, sigma: int, n: int, opened: int = 0) -> int | None:
        """Compute G(n) or P(n, opened) exactly, by playing every game.

        Return None for E and B, if there are too many games to play, or if sigma is too small for
        the rules.
        """
        if letter not in ("G", "P"):
            return None
        least_sigma = 1 if self._exact_size else 0
        wrapped = n + 1 if letter == "G" else n
        stealable = wrapped + opened - 1  # The last gift ends the game.
        if sigma < least_sigma or max(sigma, stealable) > _LARGEST_PLAYED:
            return None
        if growth.g_digits(sigma, max(0, stealable)) > log10(_MOST_GAMES):
            return None

        total = self._play(sigma, wrapped, opened)
        if self._exact_size:
            total -= self._play(sigma - 1, wrapped, opened)
        if self._ordered:
            total *= factorial(n)
        return total

    def _play(self, sigma: int, wrapped: int, opened: int) -> int:
        """Play every game from this position, and return the sum of the games' weights."""
        scenarios = game.scenarios(
            sigma,
            wrapped + opened,
            pool_in_order=True,
            steal_back=self._steal_back,
            opened=opened,
        )
        # Each action that does not open a wrapped gift is a steal.
        return sum(self._weight ** (len(actions) - wrapped) for actions in scenarios)

    def _reference_up_to(self, k: int) -> Reference:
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
            return self._reference_up_to(k).cell(sigma, n, k, self._weight, ordered=self._ordered)
        if (sigma, n) not in self._e_rows:
            reference = self._reference_up_to((sigma + 1) * n)
            self._e_rows[sigma, n] = next(reference.e_rows(sigma, first=n, last=n))
        weight = 1 if self._weight == 1 else pow(self._weight, k - n, PRIME)
        return self._e_rows[sigma, n][k - n] * weight * self._orderings(n)

    def _b(self, sigma: int, k: int) -> int:
        return self._reference_up_to(k).column_sum(sigma, k, self._weight, ordered=self._ordered)

    def _g(self, sigma: int, n: int) -> int:
        has_plain_steals = self._weight == 1 and self._steal_back
        if not (self._whole_rows and has_plain_steals and sigma >= 0):
            return self._games(sigma, n, opened=0) * self._orderings(n)
        if n >= len(self._g_rows.get(sigma, [])):
            reference = self._reference_up_to((sigma + 1) * n)
            self._g_rows[sigma] = list(reference.g_values(sigma, first=0, last=n))
        return self._g_rows[sigma][n] * self._orderings(n)

    def _p(self, sigma: int, n: int, opened: int) -> int:
        """Compute P(n, opened). The last wrapped gift ends the game, so it is never stolen."""
        if n == 0:
            return 1
        return self._games(sigma, n - 1, opened) * self._orderings(n)

    def _games(self, sigma: int, n: int, opened: int) -> int:
        """Count the games in which n wrapped gifts and `opened` opened gifts can be stolen."""
        reference = self._reference_up_to(max(1, sigma + 1) * (n + opened) + 1)
        return reference.games(sigma, n, opened, weight=self._weight, steal_back=self._steal_back)
