"""Write the definition of a count as a formula, in the plain text that the OEIS uses."""

from giftexchange.sequences.counts import PAPER, Cell, ColumnSum, Count, Games, Rules
from giftexchange.sequences.counts.words import words_for
from giftexchange.sequences.indices import Index, K, N

_E = "E_s(n,k) counts the partitions of a k-set into n blocks of size at most s+1"
_INTEGRAL = "Integral_{{x=0..oo}} exp(-x)*{} dx"


def notation(count: Count) -> str:
    """Define the count's symbol, and every other symbol that this definition uses."""
    name = _name(count.symbol, count)
    cell = _cell(count.rules)
    if isinstance(count, Cell):
        return _E if count.rules == PAPER else f"{_E}, and {name} = {cell}"
    if isinstance(count, ColumnSum):
        return f"{_E}, and {name} = Sum_{{n=0..k}} {cell}"
    if isinstance(count, Games) and count.rules.steal_back:
        return f"{_E}, and {name} = Sum_{{k=n..(s+1)*n}} {cell}"
    variables = {"sigma": Index(s=1), "n": N, "k": K}
    key = [variables[coordinate] for coordinate in count.coordinates]
    return f"{name} is {words_for(count, *key)}"


def closed_form(count: Count) -> str:
    """Write a formula for the count in terms of p_s(x), which `block_formula` defines.

    With `exact_size` it is a difference of two values of U, the count without that rule.
    """
    name = _name(count.symbol, count)
    if not count.rules.exact_size:
        return _ignoring_exact_size(count, name)
    u = _name("U", count)
    u_below = _name("U", count, subscript="{s-1}")
    return f"{name} = {u} - {u_below}, {_ignoring_exact_size(count, u)}"


def block_formula(rules: Rules) -> str:
    """Define p_s(x), the generating function of one block."""
    if rules.steal_back:
        sums = "Sum_{c=0..s}"
        summand = "x^(c+1)/(c+1)!"
    else:
        sums = "Sum_{c=0..s} Sum_{g=0..max(c-1,0)}"
        summand = "(-1)^g*binomial(c-1,g)*x^(c+1-g)/(c+1-g)!"
    return f"p_s(x) = {sums} {weight_factor(rules, 'c')}{summand}"


def weight_factor(rules: Rules, steals: str) -> str:
    """Format the factor "weight^steals*", or return "" if the weight is 1."""
    weight = rules.steal_weight
    return f"{Index(weight).grouped}^{steals}*" if weight != 1 else ""


def _ignoring_exact_size(count: Count, name: str) -> str:
    """Write `closed_form` for a symbol with its arguments, such as "G_s(n)"."""
    is_ordered = count.rules.ordered
    power = "p_s(x)^n" if is_ordered else "p_s(x)^n/n!"
    if isinstance(count, Cell):
        return f"{name} is the coefficient of x^k/k! in {power}"
    if isinstance(count, ColumnSum):
        series = "Sum_{j=0..k} p_s(x)^j" if is_ordered else "exp(p_s(x))"
        return f"{name} is the coefficient of x^k/k! in {series}"
    if isinstance(count, Games):
        return f"{name} = {_INTEGRAL.format(power)}"
    term = "p_s(x)^(n-1)*p_s'(x)^k" + ("*n" if is_ordered else "/(n-1)!")
    return f"{name} = {_INTEGRAL.format(term)} for n >= 1 and 1 for n = 0"


def _name(symbol: str, count: Count, subscript: str = "s") -> str:
    """Write a symbol with the count's arguments, such as "E_s(n,k)"."""
    return f"{symbol}_{subscript}({','.join(count.coordinates[1:])})"


def _cell(rules: Rules) -> str:
    """Write the formula for a cell of E, with the modifiers in `rules` applied."""
    cell = "(E_s(n,k) - E_{s-1}(n,k))" if rules.exact_size else "E_s(n,k)"
    orderings = "n!*" if rules.ordered else ""
    return orderings + weight_factor(rules, "(k-n)") + cell
