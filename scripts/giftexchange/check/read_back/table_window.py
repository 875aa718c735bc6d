"""Work out which values a grid or a long table must have, and get them from the reference."""

from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.config.tables import Table


class Window:
    """The indices of a table. They come from its fields, and not from the methods of `Table`."""

    def __init__(self, table: Table) -> None:
        self._array = table.array
        self.sigmas = [sigma for span in table.sigma for sigma in span]
        self.ns = [n for span in table.n for n in span]
        self._given_ks = None if table.k is None else [k for span in table.k for k in span]
        self._counts = ReferenceCounts({}, whole_rows=table.k is None)
        if table.array == "G":  # The reference computes a row of G once if it is asked for its end.
            for sigma in reversed(self.sigmas):
                self._counts("G", sigma, self.ns[-1])

    @property
    def ks(self) -> list[int]:
        """The columns of E: those that were given, or else all that the rows reach."""
        if self._given_ks is not None:
            return self._given_ks
        return list(range(self.ns[0], (self.sigmas[0] + 1) * self.ns[-1] + 1))

    def nonzero_ks(self, n: int) -> list[int]:
        """Return the columns in which row n of E is not 0."""
        whole_row = range(n, (self.sigmas[0] + 1) * n + 1)
        if self._given_ks is None:
            return list(whole_row)
        return [k for k in self._given_ks if k in whole_row]

    def residue(self, n: int, k: int = 0, sigma: int | None = None) -> int:
        """Return a value modulo the prime. `sigma` may be left out if the table has only one."""
        if sigma is None:
            (sigma,) = self.sigmas
        return self._counts("E", sigma, n, k) if self._array == "E" else self._counts("G", sigma, n)
