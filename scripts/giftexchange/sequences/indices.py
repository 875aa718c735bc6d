"""Represent symbolic indices such as 2*n-k+1, for writing formulas."""

from giftexchange.sequences.line import Line


class Index:
    """A linear expression: an integer constant plus integer multiples of one-letter variables.

    >>> print(N.substituted_into(Line(2, 1)) - K, (N - 1).grouped, (N - N).grouped)
    2*n-k+1 (n-1) 0
    """

    def __init__(self, constant: int = 0, **weights: int) -> None:
        self.constant = constant
        self.weights = {letter: weight for letter, weight in weights.items() if weight}

    def __add__(self, other: "Index | int") -> "Index":
        other = Index(other) if isinstance(other, int) else other
        weights = dict(self.weights)
        for letter, weight in other.weights.items():
            weights[letter] = weights.get(letter, 0) + weight
        return Index(self.constant + other.constant, **weights)

    def __mul__(self, factor: int) -> "Index":
        weights = {letter: weight * factor for letter, weight in self.weights.items()}
        return Index(self.constant * factor, **weights)

    def __sub__(self, other: "Index | int") -> "Index":
        return self + other * -1

    def substituted_into(self, line: Line) -> "Index":
        """Return slope * self + intercept."""
        return self * line.slope + line.intercept

    @property
    def is_constant(self) -> bool:
        return not self.weights

    @property
    def grouped(self) -> str:
        """The index as text, in parentheses if a following "!" or "^" would need them."""
        return str(self) if str(self).isalnum() else f"({self})"

    def __str__(self) -> str:
        terms = [_signed_term(weight, letter) for letter, weight in self.weights.items()]
        if self.constant or not terms:
            terms.append(f"{self.constant:+}")
        return "".join(terms).removeprefix("+")


def _signed_term(weight: int, letter: str) -> str:
    """Write a multiple of a variable with its sign, such as "+n", "-n" or "+2*n"."""
    if weight == 1:
        return f"+{letter}"
    if weight == -1:
        return f"-{letter}"
    return f"{weight:+}*{letter}"


N = Index(n=1)
K = Index(k=1)
J = Index(j=1)
D = Index(d=1)

Place = tuple[Index, ...]
"""The symbolic coordinates of one value of a count, starting with sigma."""
