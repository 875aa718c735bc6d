"""Do exact arithmetic with all the roots of a polynomial at once.

The checks of docs/questions.md#what-is-checked need this for the nonzero roots of p.
"""

from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly


class Roots:
    """Polynomials in one symbol for each root of f, modulo the relations that hold among the roots.

    f must have degree at least 1, and f(0) != 0. The relations are f_i(omega_i) = 0, where
    (docs/proofs.md#arithmetic-with-roots):

        f_1 = f,    f_{i+1}(y) = (f_i(y) - f_i(omega_i))/(y - omega_i)

    What reduces to zero by these relations is zero whichever root each symbol stands for. `each`
    lists the symbols omega_i, and `inverses` lists the polynomials that equal 1/omega_i.

    >>> roots = Roots(fmpq_poly([6, 3, 1]))
    >>> a, b = roots.each
    >>> roots.reduced(a + b), roots.reduced(a * b), roots.reduced(a * roots.inverses[0])
    (-3, 6, 1)
    """

    def __init__(self, f: fmpq_poly) -> None:
        ring = fmpq_mpoly_ctx.get(("omega", f.degree()), "lex")
        self.zero = ring.constant(0)
        # Each root ranks above the earlier ones, so `%` by its relation lowers its power.
        self.each = list(ring.gens())[::-1]
        self._relations: list[fmpq_mpoly] = []
        f_i: list[Any] = f.coeffs()[::-1]  # The highest coefficient comes first.
        for root in self.each:
            # Horner's rule turns the list into the coefficients of f_{i+1}, and then f_i(root).
            for position in range(1, len(f_i)):
                f_i[position] += root * f_i[position - 1]
            self._relations.append(f_i.pop())
        self.inverses = [self._inverse(f, root) for root in self.each]

    def reduced(self, value: fmpq_mpoly) -> fmpq_mpoly:
        """Return the remainder of `value` by the relations."""
        for relation in reversed(self._relations):
            value %= relation
        return value

    def _inverse(self, f: fmpq_poly, root: fmpq_mpoly) -> fmpq_mpoly:
        """Return 1/root = -g(root)/f(0), where f = f(0) + y g."""
        g = f.right_shift(1)
        g_at_root = sum(c * root**d for d, c in enumerate(g.coeffs()))
        return self.reduced(-g_at_root / f[0])
