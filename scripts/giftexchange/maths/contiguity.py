"""Compute the polynomials phi_1 and phi_2 of the paper's first proof of Theorem 6.

They are polynomials in n, eta and z, which the paper prints as Tables 9 and 10. The method is to
write every hypergeometric function in that proof as a combination of just two
(docs/proofs.md#the-two-proofs-of-theorem-6).

Let S(N,Q) = sum_j (z/4)^j/((N-2j)! (Q+j)! j!), where 1/x! = 0 for x < 0. For N, Q >= 0, we have
2F1(-N/2, 1/2-N/2; Q+1; z) = N! Q! S(N,Q). Comparing coefficients of z^j gives two of Gauss's
contiguity relations:

    2 S(N,Q-1) = (N+2Q) S(N,Q) - S(N-1,Q)
    (z-1) S(N-2,Q) = N (N+2Q) S(N,Q) - (2N+2Q-1) S(N-1,Q)

For the paper, N = 2n - eta and Q = eta - n, where eta = k - n. E_2 is E for sigma = 2.
"""

from functools import cache

from flint import fmpq_mpoly

from giftexchange.maths.rational import Rational, factorial_ratio, variable
from giftexchange.maths.recurrence import Recurrence

_Z = variable("z")
_n = variable("n")
_ETA = variable("eta")
N = 2 * _n - _ETA
Q = _ETA - _n

_MOST_RAISE = 4  # No term of the paper's recurrence for E_2 raises Q by more.


@cache
def reduced(lower_n: int, raise_q: int) -> tuple[Rational, Rational]:
    """Return a and b with S(N - lower_n, Q + raise_q) = a S(N, Q+4) + b S(N-1, Q+4).

    This needs lower_n >= 0 and raise_q <= 4. The first contiguity relation raises the second
    argument of S to Q + 4, and the second relation then raises the first argument to N or N - 1
    (docs/proofs.md#the-two-proofs-of-theorem-6).
    """
    if lower_n < 0 or raise_q > _MOST_RAISE:
        raise ArithmeticError("this hypergeometric function lies outside the paper's range")
    if raise_q < _MOST_RAISE:
        at_n, at_q = N - lower_n, Q + raise_q + 1  # The first relation, at these N and Q.
        return _weighted_sum(
            ((at_n + 2 * at_q) / 2, reduced(lower_n, raise_q + 1)),
            (Rational(-1, 2), reduced(lower_n + 1, raise_q + 1)),
        )
    if lower_n == 0:
        return Rational(1), Rational(0)
    if lower_n == 1:
        return Rational(0), Rational(1)
    at_n, at_q = N - lower_n + 2, Q + raise_q  # The second relation, at these N and Q.
    return _weighted_sum(
        (at_n * (at_n + 2 * at_q) / (_Z - 1), reduced(lower_n - 2, raise_q)),
        (-(2 * at_n + 2 * at_q - 1) / (_Z - 1), reduced(lower_n - 1, raise_q)),
    )


def _weighted_sum(*terms: tuple[Rational, tuple[Rational, Rational]]) -> tuple[Rational, Rational]:
    """Return the sum of weight * (a, b) over the terms (weight, (a, b))."""
    total_a = total_b = Rational(0)
    for weight, (a, b) in terms:
        total_a += weight * a
        total_b += weight * b
    return total_a, total_b


def phi(recurrence: Recurrence) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """Solve for the polynomials phi_1 and phi_2 that make the paper's (31) equal its (32).

    Expression (31) is the left side of `recurrence`, which must be the paper's (29) for E_2, with
    z in place of 8/3 in E_2(n,n+eta) = (n+eta)! S(N,Q)/(2^n 3^Q). So E_2(n-i,k-j) becomes

        (n+eta-j)! 2^i 3^(j-2i) S(N - (3i-j), Q + (2i-j))/(2^n 3^Q)

    Expression (32) is (docs/proofs.md#the-two-proofs-of-theorem-6):

        (n+eta-4)! (3z-8)/(324 z^3 (z-1)^3 2^n 3^Q) (phi_1 S(N-2,Q+1) + phi_2 S(N,Q) N (N-1)/(Q+1))

    In the basis of `reduced`, that is two linear equations for phi_1 and phi_2. ArithmeticError is
    raised if the solutions are not polynomials.
    """
    factor_of_32 = (3 * _Z - 8) / (324 * _Z**3 * (_Z - 1) ** 3)
    terms = []
    for (i, j), coefficient in recurrence.terms.items():
        in_n = sum(c * _n**d for d, c in enumerate(coefficient.coeffs()))
        factorials = factorial_ratio(_n + _ETA - 4, 4 - j)  # (n+eta-j)!/(n+eta-4)!
        weight = in_n * factorials * 2**i * Rational(3) ** (j - 2 * i) / factor_of_32
        terms.append((weight, reduced(3 * i - j, 2 * i - j)))
    a, b = _weighted_sum(*terms)

    # Solve (a, b) = phi_1 (a_1, b_1) + scaled_phi_2 (a_2, b_2) by Cramer's rule.
    a_1, b_1 = reduced(2, 1)
    a_2, b_2 = reduced(0, 0)
    determinant = a_1 * b_2 - b_1 * a_2
    phi_1 = (a * b_2 - b * a_2) / determinant
    scaled_phi_2 = (a_1 * b - b_1 * a) / determinant
    phi_2 = scaled_phi_2 * (Q + 1) / (N * (N - 1))
    return phi_1.polynomial(), phi_2.polynomial()
