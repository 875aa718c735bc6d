"""Build the system (see `maths.systems`) for the values of a count along a line.

`maths.families` has the system of each count, so this module only selects and adjusts one.
"""

from flint import fmpq_poly

from giftexchange.maths import families, variants
from giftexchange.maths.systems import System
from giftexchange.sequences.counts import Cell, ColumnSum, Count, Position, Rules
from giftexchange.sequences.line import Line


def system_of(count: Count, sigma: Line, *place: Line) -> System:
    """Return the system. Each coordinate is given as a linear function of the sequence's index."""
    system = _ignoring_exact_size(count, sigma, *place)
    if count.rules.exact_size:
        sigma_minus_one = Line(sigma.slope, sigma.intercept - 1)
        system = system.plus(-1, _ignoring_exact_size(count, sigma_minus_one, *place))
    return system


def _ignoring_exact_size(count: Count, sigma: Line, *place: Line) -> System:
    if isinstance(count, Cell):
        return _of_cells(count.rules, sigma, *place)
    if isinstance(count, ColumnSum):
        return _of_column_sums(count.rules, sigma, *place)
    assert isinstance(count, Position)
    return _of_games(count, sigma, *place)


def _of_cells(rules: Rules, sigma: Line, n: Line, k: Line) -> System:
    p = _block_polynomial(rules, sigma)
    system = families.cells(p, _as_polynomial(n), _as_polynomial(k))
    return _with_orderings(rules, system, n)


def _of_column_sums(rules: Rules, sigma: Line, k: Line) -> System:
    system = families.column_sums(sigma.intercept, rules.steal_weight, ordered=rules.ordered)
    return system.along(k.slope, k.intercept)  # This takes B(0), B(1), ... at the line's k.


def _of_games(count: Position, sigma: Line, n: Line, k: Line | None = None) -> System:
    """Return the system of P, or that of G, which has no k."""
    rules = count.rules
    if sigma.slope:  # `estimates.recurrences` allows this only for G with a fixed n.
        for_each_sigma = families.column(n.intercept, rules.steal_weight)
        system = for_each_sigma.along(sigma.slope, sigma.intercept)
    else:
        stealable = _as_polynomial(n) + count.wrapped_beyond_n - 1  # All but the last wrapped gift.
        opened = fmpq_poly(0) if k is None else _as_polynomial(k)
        system = families.games(_block_polynomial(rules, sigma), stealable, opened)
    return _with_orderings(rules, system, n)


def _block_polynomial(rules: Rules, sigma: Line) -> fmpq_poly:
    """Return the generating function of one block, for a fixed sigma."""
    return variants.blocks(sigma.intercept, rules.steal_weight, steal_back=rules.steal_back)


def _with_orderings(rules: Rules, system: System, n: Line) -> System:
    """Return the system with its values multiplied by n! if `ordered` is set."""
    if not rules.ordered:
        return system
    ratio_of_factorials = families.rising(_as_polynomial(n))  # From one index to the next.
    return system.times(ratio_of_factorials)


def _as_polynomial(line: Line) -> fmpq_poly:
    return fmpq_poly([line.intercept, line.slope])
