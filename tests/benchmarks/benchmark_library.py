"""Time the library in loops, beside plain Python recurrences, and the larger recurrences."""

import timeit
from collections.abc import Callable
from functools import partial
from importlib import reload
from math import comb

from giftexchange import E, G
from giftexchange.maths import construction, families, walks
from giftexchange.maths.recurrence import is_proved

_ROWS = [(n, k) for n in range(122) for k in range(n, 3 * n + 1)]  # About 15,000 cells of E_2.


def plain_e() -> None:
    row = [1]
    for n in range(1, 122):
        above, row, cell = [*row, 0, 0], [], 0
        for j in range(2 * n + 1):
            cell = n * cell + above[j] - (comb(n + j - 1, 3) * above[j - 3] if j > 2 else 0)
            row.append(cell)


def plain_g() -> None:
    a, b, c = 1, 3, 31
    for n in range(3, 1001):
        total = n * (9 * n * n - 27 * n + 17) * c + (12 * n * n - 30 * n + 13) * b + (5 * n - 5) * a
        a, b, c = b, c, total // (2 * n - 4)


def cells(order: list[tuple[int, int]]) -> object:
    return [E(2, n, k) for n, k in order]


def confirmed(kind: str, sigma: int) -> bool:
    construction._equation.cache_clear()
    return is_proved(families.short(sigma) if kind == "short" else construction.monic(kind, sigma))


def seconds(work: Callable[[], object], repeat: int = 5) -> float:
    """Take the best of a few calls, each with nothing remembered."""
    return min(timeit.repeat(work, setup=lambda: reload(walks), repeat=repeat, number=1))


def measure(*, large: bool) -> dict[str, float]:
    loops: dict[str, tuple[Callable[[], object], Callable[[], object]]] = {
        "E by rows": (partial(cells, _ROWS), plain_e),
        "E by columns": (partial(cells, sorted(_ROWS, key=lambda cell: cell[::-1])), plain_e),
        "E backwards": (partial(cells, _ROWS[::-1]), plain_e),
        "G upwards": (lambda: [G(2, n) for n in range(1001)], plain_g),
        "G downwards": (lambda: [G(2, n) for n in range(1000, -1, -1)], plain_g),
    }
    results = {}
    for name, (ours, plain) in loops.items():
        results[name] = seconds(ours)
        ratio = results[name] / seconds(plain)
        print(f"{name:20} {results[name]:8.3f}s, {ratio:.1f} times plain Python")
    calls = {f"E(2, 20000, {k})": partial(E, 2, 20000, k) for k in (20004, 59996)}
    calls["G(2, 100000)"] = partial(G, 2, 100000)
    sizes = [("E", 10), ("G", 15), ("short", 15), *[("G", 20), ("short", 20)] * large]
    for name, call in (calls | {f"{k} {s}": partial(confirmed, k, s) for k, s in sizes}).items():
        results[name] = seconds(call, repeat=1)
        print(f"{name:20} {results[name]:8.4f}s")
    return results
