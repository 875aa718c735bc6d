"""Build a `System` (see systems.py) for each count that a sequence can be read from.

Here L is the linear map y^k -> k!, m = sigma + 1, and p is the polynomial of `variants.blocks`.
The sequence's index is the variable `N`. An argument that may vary with the index is passed as a
"line": a polynomial of degree at most 1 in `N`, with integer coefficients and a slope of at least
0. A system has no initial values, so it serves every constant multiple of a sequence too.

docs/proofs.md#the-recurrence-of-a-sequence lists the four kinds of system.
"""

from collections.abc import Hashable, Iterator
from functools import cache
from math import comb, factorial, prod
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from giftexchange.maths.recurrence import Recurrence
from giftexchange.maths.systems import CONSTANT, ONE, Form, N, System, combine
from giftexchange.maths.variants import blocks

_Y = fmpq_poly([0, 1])


class _Power(NamedTuple):
    """A polynomial in y, raised to a line."""

    base: fmpq_poly
    exponent: fmpq_poly


def games(p: fmpq_poly, wrapped: fmpq_poly, opened: fmpq_poly) -> System:
    """Return the system of L[p^wrapped p'^opened]/wrapped!, for two lines `wrapped` and `opened`.

    This is the count of `variants.games` (docs/proofs.md#the-system-of-the-games).
    """
    fixed_factor = ONE
    varying_powers = []
    for power in (_Power(p, wrapped), _Power(p.derivative(), opened)):
        if _slope(power.exponent) == 0:
            fixed_factor *= power.base ** _intercept(power.exponent)
        else:
            varying_powers.append(power)
    system = _moments(fixed_factor, varying_powers).times(1, rising(wrapped))
    return system.starting(_first_nonnegative(wrapped, opened))


def _moments(fixed_factor: fmpq_poly, powers: list[_Power]) -> System:
    """Return the system of L[fixed_factor F], where F is the product of the powers f^e.

    Let W be the product of the bases f. If W(0) is not 0, add the base y with the exponent 0, which
    multiplies W by y and leaves F unchanged. The state is the moments L[y^j F] for j < deg W. For
    each i >= 0, g = y^i W F has g(0) = 0, and so L[g' - g] = 0. That is
    (docs/proofs.md#the-system-of-the-games):

        L[R_i F] = 0,    R_i = i y^(i-1) W + y^i sum_f (e+1) f' W/f - y^i W

    R_i has degree i + deg W, so this gives the moment of that degree from the lower ones. From one
    index to the next, F is multiplied by the product of the f^slope(e).
    """
    if all(power.base[0] != 0 for power in powers):
        powers = [*powers, _Power(_Y, 0 * N)]
    w = prod((power.base for power in powers), start=ONE)
    state_size = w.degree()
    moments = [Form.of(j) for j in range(state_size)]  # moments[j] is L[y^j F].

    def next_moment() -> Form:
        """Solve L[R_i F] = 0 for the first moment that is not yet known."""
        i = len(moments) - state_size
        shifted_w = _Y**i * w
        # R_i has two variables, so it is held as pairs (a polynomial in n, a polynomial in y).
        r_i = [(i, shifted_w.right_shift(1)), (-1, shifted_w)]
        for f, e in powers:
            r_i.append((e + 1, _Y**i * f.derivative() * (w / f)))
        terms = []
        for j, moment in enumerate(moments):
            coefficient = sum(in_n * in_y[j] for in_n, in_y in r_i)
            terms.append((coefficient / w.leading_coefficient(), moment))
        return combine(terms)

    def as_form(polynomial: fmpq_poly) -> Form:
        """Write L[polynomial F] as a form in the state."""
        while len(moments) <= polynomial.degree():
            moments.append(next_moment())
        return combine(zip(polynomial.coeffs(), moments, strict=False))

    step_factor = prod((f ** _slope(e) for f, e in powers), start=ONE)
    step = {j: as_form(_Y**j * step_factor) for j in range(state_size)}
    return System(as_form(fixed_factor), step)


def short(sigma: int) -> Recurrence:
    """Return the recurrence for G that is the first dependence of the moments' forms.

    Its order is at most sigma + 1, which is the number of moments.
    See docs/proofs.md#the-recurrence-of-a-sequence.

    >>> short(2).terms[0, 0]
    x + (-2)
    """
    coefficients, _ = games(blocks(sigma), wrapped=N, opened=0 * N).recurrence()
    terms = [((i, 0), coefficient) for i, coefficient in enumerate(coefficients)]
    return Recurrence.collecting("G", sigma, terms)


def column(n: int, weight: int) -> System:
    """Return the system of weight^n n! G_sigma(n) for a fixed n >= 0, with sigma as the index.

    G counts each steal with the factor `weight`, which must not be zero. Here p is the paper's
    polynomial, with no weight in it, and u = y^m/m!. Let K(a,b,j) be the image of y^j u^a p^b under
    y^k -> k! weight^k. The value is K(0,n,0).

    The state is K(a,b,0) for a + b <= n, except that b = 1 is left out if the weight is 1. From
    p' = 1 + p - u we get, for j >= 1 (docs/proofs.md#the-system-of-a-column-of-g):

        (1/weight - b) K(a,b,j) = (j+am) K(a,b,j-1) + b K(a,b-1,j) - b K(a+1,b-1,j)

    This lowers j or b, until only the state is left. If b = weight = 1, the left side is zero. The
    same equation at j + 1 then removes b = 1 altogether, for j >= 0:

        (j+1+am) K(a,1,j) = K(a+1,0,j+1) - K(a,0,j+1)

    From sigma to sigma + 1, u becomes u y/(m+1), and that is added to p. So the next K(a,b,0) is

        sum_{i=0..b} C(b,i) K(a+i,b-i,a+i)/(m+1)^(a+i)
    """
    m = N + 1

    @cache
    def moment(a: int, b: int, j: int) -> Form:
        """Write K(a,b,j) as a form in the state."""
        if b == 1 and weight == 1:
            difference = combine([(1, moment(a + 1, 0, j + 1)), (-1, moment(a, 0, j + 1))])
            return difference.over(j + 1 + a * m)
        if j == 0:
            return Form.of((a, b))
        right_side = [(j + a * m, moment(a, b, j - 1))]
        if b > 0:
            right_side.append((b, moment(a, b - 1, j)))
            right_side.append((-b, moment(a + 1, b - 1, j)))
        return combine(right_side).over(fmpq(1, weight) - b)

    def at_next_sigma(a: int, b: int) -> Form:
        """Write K(a,b,0) for sigma + 1 as a form in the state for sigma."""
        terms = []
        for i in range(b + 1):
            term = moment(a + i, b - i, a + i).over((m + 1) ** (a + i))
            terms.append((comb(b, i), term))
        return combine(terms)

    step = {(a, b): at_next_sigma(a, b) for a, b in _column_state(n, weight)}
    return System(moment(0, n, 0), step)


def _column_state(n: int, weight: int) -> Iterator[tuple[int, int]]:
    """Yield each (a, b) for which K(a,b,0) is in the state of `column`."""
    for a in range(n + 1):
        for b in range(n - a + 1):
            if not (b == 1 and weight == 1):
                yield a, b


def column_values(n: int) -> Iterator[fmpq]:
    """Yield G_0(n), G_1(n), ..., by running the system of `column`.

    At sigma = 0, u = p = y, so K(a,b,0) = (a+b)! (docs/proofs.md#the-system-of-a-column-of-g).

    >>> from itertools import islice
    >>> list(islice(column_values(3), 3))
    [1, 37, 842]
    """
    first_state: dict[Hashable, fmpq] = {}
    for a, b in _column_state(n, weight=1):
        first_state[a, b] = fmpq(factorial(a + b))
    values = column(n, weight=1).values(first_state)
    return (value / factorial(n) for value in values)


def column_sums(sigma: int, weight: int, *, ordered: bool) -> System:
    """Return the system of B(n), whose state is B(n), ..., B(n+sigma).

    The step moves the state along, and adds B(k) for k = n + sigma + 1. That comes from the
    recurrence of `triangle.column_sums` (docs/proofs.md#the-column-sums):

        B(k) = sum_{i=0..sigma} C(k-1,i) weight^i B(k-1-i)
        B(k) = sum_{i=0..sigma} C(k,i+1) weight^i B(k-1-i)    if ordered
    """
    k = N + sigma + 1
    binomials = _binomials(k if ordered else k - 1, sigma + 1)
    terms = []
    for i in range(sigma + 1):
        block_choices = binomials[i + 1] if ordered else binomials[i]
        terms.append((block_choices * weight**i, Form.of(sigma - i)))
    step = {i: Form.of(i + 1) for i in range(sigma)}
    step[sigma] = combine(terms)
    return System(Form.of(0), step)


def cells(p: fmpq_poly, n: fmpq_poly, k: fmpq_poly) -> System:
    """Return the system of E(n,k) = (k!/n!) [y^k] p^n, for two lines n and k.

    The line n must not be constant, and p must have p(0) = 0 and p'(0) != 0. Let m be the degree of
    p. E is zero outside the triangle n <= k <= mn, so the slopes decide which of four cases
    applies (docs/proofs.md#the-system-of-a-line-through-e).
    """
    m = p.degree()
    if _slope(k) < _slope(n):
        return _zero_once_positive(n - k)
    if _slope(k) > m * _slope(n):
        return _zero_once_positive(k - m * n)
    if _slope(k) == _slope(n):
        p_over_y = p.right_shift(1)
        coefficient = _along_an_edge(p_over_y, n, _intercept(k - n))
    elif _slope(k) == m * _slope(n):
        p_reversed = fmpq_poly(p.coeffs()[::-1])  # y^m p(1/y)
        coefficient = _along_an_edge(p_reversed, n, _intercept(m * n - k))
    else:
        coefficient = _between_the_edges(p, n, k)
    return coefficient.times(rising(k), rising(n)).starting(_first_nonnegative(n, k))


def _zero_once_positive(line: fmpq_poly) -> System:
    """Return the system of a sequence that is zero wherever an increasing line is positive."""
    return System(Form({}), CONSTANT.step).starting(_first_nonnegative(line - 1))


def _along_an_edge(q: fmpq_poly, n: fmpq_poly, d: int) -> System:
    """Return the system of [y^d] q^n, for a line n and q(0) != 0. It is zero if d < 0.

    By the binomial theorem, it is q(0)^n times a polynomial in n
    (docs/proofs.md#the-system-of-a-line-through-e):

        [y^d] q^n = q(0)^n sum_{s=0..d} C(n,s) [y^d] (q/q(0) - 1)^s
    """
    base = q / q[0] - 1
    binomials = _binomials(n, d)
    power = ONE
    polynomial = fmpq_poly()
    for s in range(d + 1):
        polynomial += binomials[s] * power[d]
        power = (power * base).truncate(d + 1)
    system = System(combine([(polynomial, CONSTANT.value)]), CONSTANT.step)
    return system.times(q[0] ** _slope(n))


def _between_the_edges(p: fmpq_poly, n: fmpq_poly, k: fmpq_poly) -> System:
    """Return the system of [y^k] p^n, where slope(n) < slope(k) < m slope(n).

    The state is c(d) = [y^(k+d)] p^n for d = 1 - sigma, ..., 0. From one index to the next, p^n is
    multiplied by p^slope(n). So the next c(d) is (docs/proofs.md#the-system-of-a-line-through-e):

        sum_i ([y^i] p^slope(n)) c(d + slope(k) - i),    over slope(n) <= i <= m slope(n)
    """
    sigma = p.degree() - 1
    step_factor = p ** _slope(n)
    least_i, greatest_i = _slope(n), step_factor.degree()
    c = _neighbours(p, n, k, low=1 - sigma + _slope(k) - greatest_i, high=_slope(k) - least_i)
    step = {}
    for d in range(1 - sigma, 1):
        terms = [(step_factor[i], c[d + _slope(k) - i]) for i in range(least_i, greatest_i + 1)]
        step[d] = combine(terms)
    return System(c[0], step)


def _neighbours(p: fmpq_poly, n: fmpq_poly, k: fmpq_poly, low: int, high: int) -> dict[int, Form]:
    """Write c(d) = [y^(k+d)] p^n for d = low..high as forms in those for d = 1-sigma..0.

    For f = p^n, the identity p f' = n p' f relates any sigma + 1 neighbours. With p_i = [y^i] p,
    it says for each d (docs/proofs.md#the-system-of-a-line-through-e):

        sum_{i=0..sigma} p_{i+1} (k + d - i - (i+1) n) c(d-i) = 0

    We divide only by the first or the last weight. Neither is the zero polynomial, because
    slope(n) < slope(k) < m slope(n). `Form.over` leaves out the indices up to their roots.
    """
    sigma = p.degree() - 1
    c = {d: Form.of(d) for d in range(1 - sigma, 1)}

    def solved(d: int, unknown: int) -> Form:
        """Solve the equation at d for c(unknown)."""
        weights = {d - i: p[i + 1] * (k + d - i - (i + 1) * n) for i in range(sigma + 1)}
        weight_of_unknown = weights.pop(unknown)
        known_terms = combine((weight, c[known]) for known, weight in weights.items())
        return known_terms.over(-weight_of_unknown)

    for unknown in range(1, high + 1):
        c[unknown] = solved(unknown, unknown)
    for unknown in range(-sigma, low - 1, -1):
        c[unknown] = solved(unknown + sigma, unknown)
    return c


def rising(line: fmpq_poly) -> fmpq_poly:
    """Return line(n+1)!/line(n)! = (line + 1) (line + 2) ... (line + slope), as a polynomial."""
    return prod((line + i for i in range(1, _slope(line) + 1)), start=ONE)


def _binomials(line: fmpq_poly, last: int) -> list[fmpq_poly]:
    """Return the polynomials C(line,0), ..., C(line,last)."""
    binomials = [ONE]
    for i in range(last):
        binomials.append(binomials[i] * (line - i) / (i + 1))
    return binomials


def _slope(line: fmpq_poly) -> int:
    return int(line[1].numer())


def _intercept(line: fmpq_poly) -> int:
    return int(line[0].numer())


def _first_nonnegative(*lines: fmpq_poly) -> int:
    """Return the first index >= 0 from which none of the non-constant lines is negative."""
    first = 0
    for line in lines:
        if _slope(line) != 0:
            root = -line[0] / line[1]
            first = max(first, int(root.ceil()))
    return first
