"""Write the definition of a count in PARI/GP."""

from giftexchange.sequences.counts import Cell, ColumnSum, Count, Games, Position
from giftexchange.sequences.counts.symbols import weight_factor

_INTEGRAL = "L(f) = subst(serlaplace(f), 'x, 1)"  # This replaces each x^k by k!.


def program_for(count: Count) -> list[str]:
    """Return lines that define p(s), the generating function of one block, and then the count."""
    rules = count.rules
    if rules.steal_back:
        summand = "'x^(c+1)/(c+1)!"
    else:
        summand = "sum(g=0, max(c-1,0), (-1)^g*binomial(c-1,g)*'x^(c+1-g)/(c+1-g)!)"
    lines = [f"p(s) = sum(c=0, s, {weight_factor(rules, 'c')}{summand})"]
    if isinstance(count, Position):
        lines.append(_INTEGRAL)

    place = ",".join(count.coordinates[1:])
    value = _ignoring_exact_size(count)
    if rules.exact_size:
        lines.append(f"U(s,{place}) = {value}")
        value = f"U(s,{place}) - if(s>=0, U(s-1,{place}))"
    return [*lines, f"{count.symbol}(s,{place}) = {value}"]


def _ignoring_exact_size(count: Count) -> str:
    """Return the expression for one value."""
    is_ordered = count.rules.ordered
    if isinstance(count, Cell):
        factor = "k!" if is_ordered else "k!/n!"
        power = "(p(min(s,k-n))/'x + O('x^(k-n+1)))^n"
        return f"if(k<n || k>(s+1)*n, 0, {factor}*polcoef({power}, k-n))"
    if isinstance(count, ColumnSum):
        if is_ordered:
            return "k!*polcoef(1/(1 - p(min(s,k)) + O('x^(k+1))), k)"
        return "k!*polcoef(exp(p(min(s,k)) + O('x^(k+1))), k)"
    if isinstance(count, Games):
        return "L(p(s)^n)" if is_ordered else "L(p(s)^n)/n!"
    orderings = "*n" if is_ordered else "/(n-1)!"
    return f"if(n==0, 1, L(p(s)^(n-1)*deriv(p(s))^k){orderings})"
