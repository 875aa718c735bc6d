"""Play out every game by brute force, as a check that shares no code with the fast methods."""

from collections import Counter
from collections.abc import Iterator

Action = tuple[int, int]
"""A guest (from 0) and the gift (from 1) that the guest takes."""


def scenarios(
    sigma: int, guests: int, *, pool_in_order: bool, steal_back: bool = True, opened: int = 0
) -> Iterator[tuple[Action, ...]]:
    """Yield every way the game can go when a gift may be stolen sigma times.

    A guest takes a gift from the pool, and the next guest is called; or steals one, and its
    holder goes again. The game ends when the pool is empty. Without `steal_back`, the robbed guest
    may not take the same gift at once. At the start, `opened` guests already hold a gift each.
    With `pool_in_order`, gifts must be taken from the pool in order of their numbers.

    >>> sum(1 for _ in scenarios(1, 3, pool_in_order=False))
    42
    """
    actions: list[Action] = []
    holders, steals = {guest + 1: guest for guest in range(opened)}, Counter[int]()

    def play(turn: int, just_stolen: int | None) -> Iterator[tuple[Action, ...]]:
        """Try each move of the guest `turn`, and undo it afterwards."""
        pool = [gift for gift in range(1, guests + 1) if gift not in holders]
        if len(pool) == 1:
            yield (*actions, (turn, pool[0]))
        for gift in () if len(pool) == 1 else pool[:1] if pool_in_order else pool:
            actions.append((turn, gift))
            holders[gift] = turn
            yield from play(len(holders), None)
            del holders[gift], actions[-1]
        for gift, robbed in sorted(holders.items()):
            if steals[gift] < sigma and (steal_back or gift != just_stolen):
                actions.append((turn, gift))
                holders[gift], steals[gift] = turn, steals[gift] + 1
                yield from play(robbed, gift)
                holders[gift], steals[gift] = robbed, steals[gift] - 1
                del actions[-1]

    return play(opened, None) if guests > opened else iter([()])


def spell(scenario: tuple[Action, ...]) -> str:
    """Write a scenario as the paper does.

    >>> spell(((0, 1), (1, 1), (0, 2)))
    'A1, B1, A2'
    """
    return ", ".join(f"{chr(ord('A') + guest)}{gift}" for guest, gift in scenario)


def spell_gifts(scenario: tuple[Action, ...]) -> str:
    """Write only the gifts that are taken, which is enough to identify the scenario."""
    return "".join(str(gift) for _, gift in scenario)


def spell_partition(scenario: tuple[Action, ...]) -> str:
    """Write the partition that groups all actions but the last by the gift that they take.

    >>> spell_partition(((0, 1), (1, 2), (2, 1), (0, 3)))
    '13, 2'
    """
    blocks: dict[int, str] = {}
    for position, (_, gift) in enumerate(scenario[:-1], 1):
        blocks[gift] = blocks.get(gift, "") + str(position)
    return ", ".join(blocks.values())
