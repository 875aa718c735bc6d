"""Play out every game by brute force, as a check that shares no code with the fast methods.

This follows the rules of the game, and uses no formula. See docs/proofs.md#the-reference.
"""

from collections import Counter
from collections.abc import Iterator

Action = tuple[int, int]
"""A guest (from 0) and the gift (from 1) that the guest takes."""


def scenarios(
    sigma: int, guests: int, *, pool_in_order: bool, steal_back: bool = True, opened: int = 0
) -> Iterator[tuple[Action, ...]]:
    """Yield every way the game can go when a gift may be stolen up to sigma times.

    There are as many gifts as guests. At the start, `opened` guests already hold a gift each, and
    the other gifts are wrapped, in the pool. A guest takes a gift from the pool, and the next guest
    is called; or steals one, and its holder goes again. The game ends when the pool is empty.
    Without `steal_back`, the robbed guest may not take the same gift at once. With `pool_in_order`,
    gifts must be taken from the pool in order of their numbers.

    >>> sum(1 for _ in scenarios(1, 3, pool_in_order=False))
    42
    """
    if guests <= opened:
        return iter([()])  # The pool is empty, so the only game has no actions.
    actions: list[Action] = []
    holders = {guest + 1: guest for guest in range(opened)}  # The guest who holds each open gift.
    steals: Counter[int] = Counter()  # How often each gift has been stolen.

    def play(turn: int, just_stolen: int | None) -> Iterator[tuple[Action, ...]]:
        """Try each move of the guest `turn`, and undo it afterwards."""
        pool = [gift for gift in range(1, guests + 1) if gift not in holders]
        if len(pool) == 1:
            yield (*actions, (turn, pool[0]))  # Taking the last gift ends the game.
        else:
            choices = pool[:1] if pool_in_order else pool
            for gift in choices:
                actions.append((turn, gift))
                holders[gift] = turn
                next_guest = len(holders)
                yield from play(next_guest, None)
                del holders[gift]
                actions.pop()
        for gift, robbed in sorted(holders.items()):
            if steals[gift] < sigma and (steal_back or gift != just_stolen):
                actions.append((turn, gift))
                holders[gift] = turn
                steals[gift] += 1
                yield from play(robbed, gift)
                steals[gift] -= 1
                holders[gift] = robbed
                actions.pop()

    return play(opened, None)


def spell(scenario: tuple[Action, ...]) -> str:
    """Write a scenario as the paper does, for at most 26 guests.

    >>> spell(((0, 1), (1, 1), (0, 2)))
    'A1, B1, A2'
    """
    return ", ".join(f"{chr(ord('A') + guest)}{gift}" for guest, gift in scenario)


def spell_gifts(scenario: tuple[Action, ...]) -> str:
    """Write only the gifts that are taken. With at most 9 gifts, that identifies the scenario."""
    return "".join(str(gift) for _, gift in scenario)


def spell_partition(scenario: tuple[Action, ...]) -> str:
    """Write the partition that groups all actions but the last by the gift that they take.

    This is the bijection of the paper's Theorem 1 (docs/proofs.md#notation). The labels are joined
    with no separator, so the text is unambiguous only for at most 9 of them.

    >>> spell_partition(((0, 1), (1, 2), (2, 1), (0, 3)))
    '13, 2'
    """
    blocks: dict[int, str] = {}
    for position, (_, gift) in enumerate(scenario[:-1], 1):
        blocks[gift] = blocks.get(gift, "") + str(position)
    return ", ".join(blocks.values())
