"""Compute the first terms of a sequence's neighbours, from which a search must tell it apart.

A neighbour has the same definition, with sigma one lower or one higher. Its values are not stored,
so the reference computes them.
"""

from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.errors import UserError
from giftexchange.sequences import fields
from giftexchange.sequences.entry import Entry


def first_terms(entry: Entry, count: int) -> dict[str, list[int]]:
    """Return the terms modulo the prime of each neighbour, by its sigma.

    They go far enough to be compared with the first `count` terms of the entry. A table in which
    sigma varies has no neighbours.

    >>> first_terms(fields.build("x", {"reading": "G row", "sigma": "2"}), 3)
    {'1': [1, 2, 7], '3': [1, 4, 121]}
    """
    if "sigma" not in entry.given:
        return {}
    if entry.flattened:  # The rows of a neighbour may be longer, which moves its terms further on.
        count *= 2
    line = entry.reading.sigma
    terms = {}
    for step in (-1, 1):
        sigma = str(line._replace(intercept=line.intercept + step))
        definition = entry.given | {"sigma": sigma, "offset": entry.offset}
        try:
            fields.build(entry.name, definition)
        except UserError:  # There is no such sequence, for example because its sigma is negative.
            continue
        terms[sigma] = ReferenceSequence(definition).terms(count)
    return terms
