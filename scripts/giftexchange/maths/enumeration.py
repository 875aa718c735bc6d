"""Count partitions slowly and literally, as a check that shares no code with the fast methods.

See docs/proofs.md#the-reference. Throughout, m = sigma + 1.
"""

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
    total = 0
    for (their_blocks, their_largest), count in _counts_by_shape(labels).items():
        if their_blocks == blocks and their_largest <= largest:
            total += count
    return total


@cache
def _counts_by_shape(labels: int) -> Counter[tuple[int, int]]:
    """Count the partitions of `labels` labels by (number of blocks, size of the largest block)."""
    return Counter((len(sizes), max(sizes, default=0)) for sizes in _block_sizes(labels))


def _block_sizes(labels: int) -> Iterator[tuple[int, ...]]:
    """Yield the block sizes of each partition of `labels` labels."""
    if labels == 0:
        yield ()
        return
    for sizes in _block_sizes(labels - 1):
        yield (*sizes, 1)  # The last label starts a block,
        for i, size in enumerate(sizes):  # or it joins block i.
            yield (*sizes[:i], size + 1, *sizes[i + 1 :])


@cache
def sums_over_block_counts(sigma: int, n: int) -> Counter[int]:
    """Return the paper's sum (6) for each k (docs/proofs.md#the-reference):

        E(n,k) = sum k!/(a_1! ... a_m! 1!^a_1 ... m!^a_m)

    Here a_i is the number of blocks of size i, so the sum is over a_1 + ... + a_m = n and
    a_1 + 2 a_2 + ... + m a_m = k.

    >>> sums_over_block_counts(1, 2)
    Counter({3: 3, 4: 3, 2: 1})
    """
    sums: Counter[int] = Counter()
    for sizes in combinations_with_replacement(range(1, sigma + 2), n):
        k = sum(sizes)
        denominator = 1
        for i in set(sizes):
            a_i = sizes.count(i)
            denominator *= factorial(a_i) * factorial(i) ** a_i
        sums[k] += factorial(k) // denominator
    return sums


def sum_of_multinomials(sigma: int, n: int) -> int:
    """Return the n-fold sum of the paper's (23) (docs/proofs.md#the-reference):

        n! G(n) = sum (i_1 + ... + i_n)!/(i_1! ... i_n!),    over 1 <= i_1, ..., i_n <= m

    >>> sum_of_multinomials(1, 2)
    14
    """
    total = 0
    for sizes in product(range(1, sigma + 2), repeat=n):
        total += factorial(sum(sizes)) // prod(map(factorial, sizes))
    return total
