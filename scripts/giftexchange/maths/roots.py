"""Exact arithmetic with all the roots of a polynomial at once."""

from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly


class Roots:
    """Polynomials in one symbol for each root, modulo the relations that hold among the roots.

    The first root satisfies f. The second satisfies f divided by (y - first), and so on. What
    reduces to zero by these relations is zero whichever root each symbol stands for.

    >>> roots = Roots(fmpq_poly([6, 3, 1]))
    >>> a, b = roots.each
    >>> roots.reduced(a + b), roots.reduced(a * b), roots.reduced(a * roots.inverses[0])
    (-3, 6, 1)
    """

    def __init__(self, f: fmpq_poly) -> None:
        ring = fmpq_mpoly_ctx.get(("omega", f.degree()), "lex")
        self.zero, self.each = ring.constant(0), list(ring.gens())[::-1]
        self._relations: list[fmpq_mpoly] = []
        falling: list[Any] = f.coeffs()[::-1]
        for root in self.each:
            for i in range(1, len(falling)):  # Horner's rule leaves the quotient and the value.
                falling[i] += root * falling[i - 1]
            self._relations.append(falling.pop())
        rest = list(enumerate(f.coeffs()[1:]))
        self.inverses = [self.reduced(sum(c * x**d for d, c in rest) / -f[0]) for x in self.each]

    def reduced(self, value: fmpq_mpoly) -> fmpq_mpoly:
        for relation in reversed(self._relations):
            value %= relation
        return value
