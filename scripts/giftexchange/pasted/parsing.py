"""Parse the linear recurrences that a user pastes from an OEIS entry.

`clauses` splits a line into clauses, and `equations` parses the equation in a clause.
This module puts them together, and decides for which n each recurrence is claimed.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from giftexchange.config.settings import Settings
from giftexchange.errors import UserError, collecting_user_errors
from giftexchange.maths.deciding import Claim
from giftexchange.pasted.clauses import ALL_N, BREAK, Clause, range_start, split_into_parts
from giftexchange.pasted.equations import Instance, Parser

_MOST_DIVISOR_DEGREES = 150_000  # Each divisor is factored to find its roots.


class PastedRecurrence(NamedTuple):
    """One recurrence from a formula line, with its range and the line's initial values."""

    claim: Claim
    first: int | None
    """The first n for which it is claimed, or None if the line neither states nor implies one."""
    instances: list[Instance]
    """Everything that the line says about specific terms: initial values and examples."""


class _Role(Enum):
    """What an equation about single terms, such as "a(1) = 2", is for in its line."""

    INITIAL = auto()
    EXAMPLE = auto()
    """It follows "e.g."."""
    LATER = auto()
    """It follows "thereafter", so it is no initial value."""
    UNCLEAR = auto()
    """It follows "e.g., ... with". It counts as an initial value only if there are no others."""


@dataclass
class _SingleTerms:
    """The equations about single terms in a line, collected from left to right."""

    instances: list[Instance] = field(default_factory=list)
    """All of them. Each is also in one of the next three lists, a later value in `examples`."""
    initial: list[Instance] = field(default_factory=list)
    unclear: list[Instance] = field(default_factory=list)
    examples: list[Instance] = field(default_factory=list)
    before_thereafter: set[int] = field(default_factory=set)
    """The indices of the initial values that come before the word "thereafter", if it occurs."""

    def add(self, instance: Instance, role: _Role) -> None:
        self.instances.append(instance)
        if role is _Role.INITIAL:
            self.initial.append(instance)
        elif role is _Role.UNCLEAR:
            self.unclear.append(instance)
        else:
            self.examples.append(instance)


class _Part(NamedTuple):
    """The recurrences and the ranges in one part of a line. Semicolons separate the parts."""

    claims: list[Claim]
    """Empty, or one recurrence, or several from a chain such as x = y = z."""
    starts: list[int]
    """The first n of each range."""


def refuse_unreadable(settings: Settings, origins: Mapping[str, str]) -> None:
    """Raise one `UserError` that lists every pasted line in the settings that cannot be parsed."""
    with collecting_user_errors() as each:
        for name, fields in settings.sequences.items():
            sequence = f'{origins[f"sequences/{name}"]}: "sequences": "{name}"'
            for number, line in enumerate(fields.get("formulas", ()), 1):
                with each(f'{sequence}: "formulas": formula {number}'):
                    recurrences(line, offset=0)


def recurrences(text: str, offset: int) -> list[PastedRecurrence]:
    """Parse the recurrences in one formula line of an entry with the given offset.

    Only a signature and a harmless label such as "Conjecture:" are ignored. Any other text that is
    not understood raises `UserError`.

    >>> line = "Conjecture: a(n) = 2n a(n-1) for n>1, with initial terms (1,2). - _A. Name_"
    >>> [(read.first, [each.text for each in read.instances]) for read in recurrences(line, 0)]
    [(2, ['a(0)=1', 'a(1)=2'])]
    """
    singles = _SingleTerms()
    parts = [_read_part(clauses, singles) for clauses in split_into_parts(text, offset)]
    _check_claims([claim for part in parts for claim in part.claims])
    _check_ranges(parts)
    return _with_ranges(parts, singles, offset)


def _read_part(clauses: list[Clause], singles: _SingleTerms) -> _Part:
    """Parse the clauses of one part, and add its equations about single terms to `singles`."""
    chains: list[list[Claim]] = []
    starts: list[int] = []
    role = _Role.INITIAL
    for word, text in clauses:
        if word == "thereafter":
            singles.before_thereafter = _given(singles.initial)
        role = _role(word, role, is_after_thereafter=bool(singles.before_thereafter))
        start = range_start(text)
        if start is not None:
            if role is _Role.EXAMPLE and not singles.examples:
                raise UserError('the range after "e.g." could be misread. Put it before that.')
            starts.append(start)
        elif text:
            claims = _read_equations(text, role, singles)
            if claims:
                chains.append(claims)
    if len(chains) > 1:
        raise UserError('it has two recurrences in one clause. Put a ";" between them.')
    return _Part(chains[0] if chains else [], starts)


def _read_equations(text: str, role: _Role, singles: _SingleTerms) -> list[Claim]:
    """Return the recurrences in a clause, and add its other equations to `singles`."""
    claims = []
    for equation in Parser(text).equations():
        if isinstance(equation, Claim):
            claims.append(equation)
        else:
            singles.add(equation, role)
    return claims


def _role(word: str, earlier: _Role, *, is_after_thereafter: bool) -> _Role:
    """Return the role of the single terms after a joining word, given that of those before it."""
    if word == "e.g.":
        return _Role.EXAMPLE
    if word in ("with", "where"):
        return _Role.UNCLEAR if earlier in (_Role.EXAMPLE, _Role.UNCLEAR) else _Role.INITIAL
    if word in (BREAK, "thereafter"):
        return _Role.LATER if is_after_thereafter else _Role.INITIAL
    if "initial" in word.lower():
        return _Role.INITIAL
    return earlier


def _check_claims(claims: list[Claim]) -> None:
    """Raise `UserError` if a line has no recurrence, or if its divisors are too large."""
    if not claims:
        raise UserError('it has no recurrence. Write one, as in "a(n) = n*a(n-1)".')
    degrees = sum(divisor.degree() for claim in claims for divisor in claim.divisors)
    if degrees > _MOST_DIVISOR_DEGREES:
        raise UserError(
            f"the degrees of its divisors add up to over {_MOST_DIVISOR_DEGREES}. Use fewer."
        )


def _check_ranges(parts: list[_Part]) -> None:
    """Raise `UserError` if a line has several ranges, unless they pair up with its recurrences."""
    if sum(len(part.starts) for part in parts) <= 1:
        return
    for part in parts:
        expected = 1 if part.claims else 0
        if len(part.starts) != expected:
            raise UserError(
                "its ranges could be misread. Give one for all, or one with each recurrence."
            )


def _with_ranges(parts: list[_Part], singles: _SingleTerms, offset: int) -> list[PastedRecurrence]:
    """Return each recurrence of a line with the first n for which it is claimed."""
    all_starts = [start for part in parts for start in part.starts]
    has_several = sum(len(part.claims) for part in parts) > 1
    given = _given(singles.initial or singles.unclear)
    recurrences = []
    for part in parts:
        for claim in part.claims:
            implied = _implied(claim, given, offset, singles.before_thereafter)
            first = _first_n(part.starts, all_starts, implied, has_several=has_several)
            if first == ALL_N:
                least_shift, _ = claim.span
                first = offset - least_shift
            recurrences.append(PastedRecurrence(claim, first, singles.instances))
    return recurrences


def _first_n(
    own_starts: list[int], all_starts: list[int], implied: int | None, *, has_several: bool
) -> int | None:
    """Choose where one recurrence starts, from its own range, the line's, or the `implied` one.

    A recurrence with no range of its own gets the widest range that the line could mean. If the
    line `has_several` recurrences, the line's range may belong to another of them. The earlier of
    that range and the `implied` one is then used.
    """
    if own_starts:
        return min(own_starts)
    if not all_starts:
        return implied
    if has_several and implied is not None:
        return min(*all_starts, implied)
    return min(all_starts)


def _implied(claim: Claim, given: set[int], offset: int, before_thereafter: set[int]) -> int | None:
    """Return the first n of the range that a line's initial values imply, or None.

    `given` has the indices of the initial values. The recurrence is claimed from the first term
    that is not given, if there are enough values to start it or if the line says "thereafter".
    """
    first_missing = max(before_thereafter) + 1 if before_thereafter else offset
    while first_missing in given:
        first_missing += 1
    # The keys of `terms` are the shifts. Unlike `span`, they omit those of terms that cancel.
    greatest_shift = max(claim.terms)
    order = greatest_shift - min(claim.terms)
    has_enough_values = first_missing - offset >= max(1, order)
    if before_thereafter or has_enough_values:
        return first_missing - greatest_shift
    return None


def _given(instances: list[Instance]) -> set[int]:
    """Return the indices of the terms whose values these equations give, one after another."""
    given: set[int] = set()
    for _ in range(2):  # In "a(0) = a(1), a(1) = 1", the second pass finds a(0).
        for instance in instances:
            unknown = {index for index, weight in instance.weights.items() if weight} - given
            if len(unknown) == 1:
                given |= unknown
    return given
