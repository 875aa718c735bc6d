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

    @property
    def spans(self) -> list[range]:
        """The values of sigma, as sorted, disjoint ranges."""
        return numbers.spans(self.sigma)

    @property
    def sigmas(self) -> list[int]:
        return [sigma for span in self.spans for sigma in span]

    @property
    def last_row(self) -> int:
        """The last n for which E is computed."""
        return min(self.n_max, self.triangle_n_max)

    def describe_grid(self) -> str:
        sigmas = ", ".join(f"{s.start}..{s[-1]}" if s[1:] else str(s.start) for s in self.spans)
        return f"sigma = {sigmas}; G for n <= {self.n_max}; E for n <= {self.last_row}"
