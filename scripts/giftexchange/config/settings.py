"""Hold the validated settings of a run."""

from dataclasses import dataclass
from typing import Any

from giftexchange.config import numbers


@dataclass(frozen=True)
class Settings:
    """The settings, with one field for each key of config.yaml.

    `sigma` is kept as text, so that a huge range can be rejected without expanding it into a list.
    """

    sigma: str
    n_max: int
    triangle_n_max: int
    e_table_n_max: int
    e_table_k_max: int
    g_table_n_max: int
    bfile_max_digits: int
    bfile_max_terms: int
    column_reach: int
    diagonal_reach: int
    g_recurrence_sigma_max: int
    e_recurrence_sigma_max: int
    sequence_recurrence_seconds: float
    max_gigabytes: float
    max_hours: float
    compare_bfiles: list[str]
    sequences: dict[str, dict[str, Any]]
    tables: dict[str, dict[str, Any]]

    @property
    def spans(self) -> list[range]:
        """The values of sigma, as sorted, disjoint ranges."""
        return numbers.spans(self.sigma)

    @property
    def sigmas(self) -> list[int]:
        return numbers.members(self.spans)

    def has_sigma(self, sigma: int) -> bool:
        return any(sigma in span for span in self.spans)

    @property
    def last_row(self) -> int:
        """The last n for which E is computed."""
        return min(self.n_max, self.triangle_n_max)

    @property
    def last_rows(self) -> dict[str, int]:
        """The last n of the grid, for each array."""
        return {"G": self.n_max, "E": self.last_row}

    def describe_grid(self) -> str:
        sigmas = ", ".join(
            f"{span[0]}..{span[-1]}" if len(span) > 1 else str(span[0]) for span in self.spans
        )
        return f"sigma = {sigmas}; G for n <= {self.n_max}; E for n <= {self.last_row}"
