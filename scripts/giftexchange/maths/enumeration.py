"""Count partitions slowly and literally, as a check that shares no code with the fast methods."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement, product
from math import factorial, prod


def partitions(labels: int, blocks: int, largest: int) -> int:
    """Count the partitions of `labels` labels into `blocks` blocks of size at most `largest`.

    This lists every partition.

    >>> partitions(4, 2, 2), partitions(4, 2, 3)
    (3, 7)
    """
    return sum(c for (n, top), c in _census(labels).items() if n == blocks and top <= largest)


@cache
def _census(labels: int) -> Counter[tuple[int, int]]:
    """Count the partitions of `labels` labels by (number of blocks, size of the largest block)."""
    return Counter((len(sizes), max(sizes, default=0)) for sizes in _block_sizes(labels))


def _block_sizes(labels: int) -> Iterator[tuple[int, ...]]:
    """Yield the block sizes of each partition of `labels` labels."""
    if labels == 0:
        yield ()
        return
    for sizes in _block_sizes(labels - 1):
        yield (*sizes, 1)
        yield from ((*sizes[:i], size + 1, *sizes[i + 1 :]) for i, size in enumerate(sizes))


@cache
def sums_over_block_counts(sigma: int, n: int) -> Counter[int]:
    """Return the paper's sum (6) for each k, where a_i is the number of blocks of size i.

    >>> sums_over_block_counts(1, 2)
    Counter({3: 3, 4: 3, 2: 1})
    """
    sums: Counter[int] = Counter()
    for sizes in combinations_with_replacement(range(1, sigma + 2), n):
        bottom = prod(map(factorial, sizes)) * prod(map(factorial, map(sizes.count, set(sizes))))
        sums[sum(sizes)] += factorial(sum(sizes)) // bottom
    return sums


def sum_of_multinomials(sigma: int, n: int) -> int:
    """Return the n-fold sum of the paper's (23).

    >>> sum_of_multinomials(1, 2)
    14
    """
    every = product(range(1, sigma + 2), repeat=n)
    return sum(factorial(sum(sizes)) // prod(map(factorial, sizes)) for sizes in every)
