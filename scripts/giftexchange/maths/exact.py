"""The two kinds of exact integer that the fast paths compute with.

GMP's `mpz` multiplies faster. `Decimal` stores base-10 limbs, so it prints in linear time.
With either type, `//` drops a remainder and raises nothing. Use it only where a division is exact.
"""

import decimal
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, TypeAlias

Whole: TypeAlias = Any
"""An `mpz`, or a `Decimal` that holds an integer."""

WholeType: TypeAlias = Callable[[int], Whole]
"""A function that converts an int to the type to compute with: `mpz` or `Decimal`."""

# The largest precision there is. If a result would still be rounded, an exception is raised.
_UNBOUNDED = decimal.Context(
    prec=decimal.MAX_PREC,
    Emax=decimal.MAX_EMAX,
    traps=[decimal.Inexact, decimal.Rounded, decimal.InvalidOperation, decimal.DivisionByZero],
)


def unrounded() -> AbstractContextManager[decimal.Context]:
    """Make `Decimal` arithmetic exact within a `with` block.

    A generator must leave the block before it yields, or its caller inherits the precision.

    >>> with unrounded():
    ...     print(decimal.Decimal(10) ** 30 + 1)
    1000000000000000000000000000001
    """
    return decimal.localcontext(_UNBOUNDED)
