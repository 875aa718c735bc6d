"""Each mathematical sentence of the templates, against computed values.

A test first quotes its sentence, so that a change of the wording leads to the test. The formulas
and tables on the page are tested in test_page_numbers.py.
"""

import re
from collections import Counter
from fractions import Fraction
from itertools import count, pairwise, product
from math import comb, factorial, log10

import pytest
from flint import fmpq, fmpq_mat, fmpq_poly, fmpz

from giftexchange import E, G, layout, published, table_cells
from giftexchange.check.paper import open_questions
from giftexchange.check.paper.claims import all_claims
from giftexchange.maths import asymptotics, construction, game
from giftexchange.maths.modular import PRIME
from giftexchange.maths.recurrence import is_proved
from giftexchange.oeis.bfile import OEIS_MAX_DIGITS
from giftexchange.report import plots
from giftexchange.sequences.counts import PAPER, ColumnSum, Position

SIGMAS = [1, 2, 3, 9, 30]
SMALL_GAMES = [(0, 3), (1, 3), (2, 2), (2, 3), (3, 2)]  # Each is a sigma and an n.


def says(template, *sentences):
    """Assert that a template has these sentences, with each formula as plain text."""
    text = (layout.PACKAGE / "report/templates" / template).read_text()
    text = " ".join(re.sub(r'\{\{ math\("([^"]*)"\) \}\}', r"\1", text).split())
    for sentence in sentences:
        assert sentence in text


def games(sigma, n):
    return list(game.scenarios(sigma, n + 1, pool_in_order=True))


def longest_games(sigma, n):
    return E(sigma, n, (sigma + 1) * n)


@pytest.mark.parametrize(("sigma", "n"), SMALL_GAMES)
def test_what_the_arrays_count(sigma, n):
    says(
        "index.html",
        "With n+1 gifts unwrapped in order, G_{sigma}(n) counts the ways it can go.",
        "E_{sigma}(n,k) counts those with k actions before the last.",
        "a partition of k labels into n blocks of at most sigma+1 labels.",
    )
    played = games(sigma, n)
    assert len(played) == G(sigma, n)
    lengths = Counter(len(actions) - 1 for actions in played)
    assert all(lengths[k] == E(sigma, n, k) for k in range((sigma + 1) * n + 2))
    gifts = {tuple(gift for _, gift in actions[:-1]) for actions in played}
    assert len(gifts) == len(played), "Different games give different partitions."
    for block_sizes in map(Counter, gifts):
        assert len(block_sizes) == n
        assert max(block_sizes.values()) <= sigma + 1


def test_the_example(default_run):
    says("index.html", "if gifts 1, 2 and 3 are unwrapped in order, and each may be stolen once.")
    example = default_run.read("index.html").partition("<ol>")[2].partition("</ol>")[0]
    listed = re.findall(r"<li>(.*?)</li>", example, re.DOTALL)
    assert len(listed) == len(table_cells.scenario_grid()) == G(1, 2)
    for actions in listed:
        unmarked = re.findall(r"[ABC](\d)", re.sub("<mark>.*?</mark>", "", actions))
        assert unmarked == ["1", "2", "3"], "Every other action is a steal."


@pytest.mark.parametrize(("sigma", "n", "k"), [(1, 2, 2), (2, 1, 2), (2, 2, 1), (1, 3, 0)])
def test_the_other_counts(sigma, n, k):
    says(
        "bfiles.html",
        "B_{sigma}(k) is the sum of column k of E_{sigma}.",
        "P_{sigma}(n,k) counts the ways to finish a game from n wrapped gifts and k open ones that "
        "were never stolen.",
    )
    column = n + k + 3
    total = sum(E(sigma, row, column) for row in range(column + 1))
    assert ColumnSum(PAPER).value(sigma, column) == total
    endings = game.scenarios(sigma, n + k, pool_in_order=True, opened=k)
    assert Position(PAPER).value(sigma, n, k) == len(list(endings))


@pytest.mark.parametrize("sigma", [0, 1, 2, 9])
def test_how_fast_it_grows(sigma):
    says("sigma.html", r"further steal that is allowed adds roughly n \\: \\log_10 \\: n digits")
    ns = (20, 200, 1000)
    shares = [(log10(G(sigma + 1, n)) - log10(G(sigma, n))) / (n * log10(n)) for n in ns]
    assert 0.9 < shares[0] < shares[1] < shares[2] < 1


def test_bfiles_get_shorter():
    says(
        "sigma.html", f"within {OEIS_MAX_DIGITS} digits, so the b-files of G_{{sigma}} get shorter"
    )
    limit = 10**OEIS_MAX_DIGITS
    lengths = [next(n for n in count() if G(sigma, n) >= limit) for sigma in (3, 4, 9, 10)]
    assert all(longer > shorter for longer, shorter in pairwise(lengths))


@pytest.mark.parametrize(("array", "sigma"), [*product("EG", range(4))])
def test_every_sigma_has_a_recurrence(array, sigma):
    says("sigma.html", "a recurrence with leading coefficient 1 and depth sigma(sigma+1)/2 + 1.")
    recurrence = construction.monic(array, sigma)
    assert is_proved(recurrence)
    assert recurrence.terms[0, 0] == 1
    says(
        "sigma.html",
        "The depth is the largest shift of n or k in it, and the recurrence holds once n",
    )
    assert max(max(shifts) for shifts in recurrence.terms) == sigma * (sigma + 1) // 2 + 1


@pytest.mark.parametrize("sigma", range(4))
def test_no_recurrence_of_that_degree_is_shallower(sigma):
    says("sigma.html", "is the least among recurrences of degree at most {{ sigma }} in n")

    def has_recurrence(depth):
        unknowns = [*product(range(depth + 1), range(sigma + 1))]
        ns = range(10, 15 + len(unknowns))
        equations = fmpq_mat([[n**d * G(sigma, n - i) for i, d in unknowns] for n in ns])
        return equations.rank() < len(unknowns)

    depth = construction.monic("G", sigma).depth
    assert has_recurrence(depth)
    assert not has_recurrence(depth - 1)


def test_e_has_a_shallower_recurrence_if_k_may_occur():
    says("sigma.html", "whose coefficients are free of k")
    assert construction.monic("E", 2).depth > 3
    for n, k in product(range(1, 5), range(3, 13)):
        assert E(2, n, k) == sum(comb(k - 1, i) * E(2, n - 1, k - 1 - i) for i in range(3))


def test_the_corner_of_a_large_sigma():
    says("sigma.html", "{% if rows.columns[-1] <= sigma + 1 %}", "Stirling numbers of the second")
    for n, k in product(range(9), range(14)):
        assert E(12, n, k) == fmpz.stirling_s2(k, n)
    assert E(11, 1, 13) != fmpz.stirling_s2(13, 1)


@pytest.mark.parametrize("sigma", [1, 2, 3])
def test_the_equation_is_for_the_ordinary_generating_function(sigma):
    says("sigma.html", "of its ordinary generating function A(x)")
    equation = construction.equation(sigma)
    derivative, total = fmpq_poly([G(sigma, n) for n in range(30)]), fmpq_poly()
    for coefficient in equation.terms:
        total += coefficient * derivative
        derivative = derivative.derivative()
    assert total.truncate(25) == equation.right_side


@pytest.mark.parametrize(("sigma", "n"), SMALL_GAMES)
def test_the_longest_games(sigma, n):
    says("sigma.html", "In the longest games, every gift but the last is stolen σ times.")
    played = games(sigma, n)
    most_actions = max(map(len, played))
    longest = [actions for actions in played if len(actions) == most_actions]
    assert len(longest) == longest_games(sigma, n)
    for actions in longest:
        assert [*Counter(gift for _, gift in actions).values()] == [sigma + 1] * n + [1]


@pytest.mark.parametrize("sigma", [*SIGMAS, 200])
def test_how_long_a_game_lasts(sigma):
    says("sigma.html", "With five or more gifts, over 90% of all games are at most three actions")
    for gifts in (5, 6, 7, 20):
        n = gifts - 1
        long_games = sum(E(sigma, n, (sigma + 1) * n - fewer) for fewer in range(4))
        assert Fraction(long_games, G(sigma, n)) > Fraction(9, 10)


@pytest.mark.parametrize("sigma", SIGMAS)
def test_the_asymptotic_formula(sigma):
    says(
        "sigma.html",
        "G_{sigma}(n) is asymptotic to e times the number of longest games.",
        "the ratio of the two, which is within 1/n of 1 for n >= 3.",
        'over {{ math("e*(%dn)!/(n!*%d!^n)" % (sigma + 1, sigma + 1)) }}',
    )
    says("report.md", "e·((σ+1)n)!/(n!·(σ+1)!ⁿ)", "each must be within 1/n of 1.")
    for n in (3, 4, 10, 50):
        longest = factorial((sigma + 1) * n) // (factorial(n) * factorial(sigma + 1) ** n)
        assert longest == longest_games(sigma, n)
        ratio = fmpq(G(sigma, n), longest) / asymptotics.EULER
        assert abs(ratio - 1) <= fmpq(1, n)
    series = fmpq_poly(asymptotics.coefficients(sigma))(fmpq(1, n))
    assert abs(ratio - series) < fmpq(1, 10**8)


def test_the_plots_show_what_their_labels_say(stored, monkeypatch):
    monkeypatch.setattr(plots, "_svg", lambda axes: axes)
    drawn = plots.plots(stored)

    def points(name):
        (curve,) = (line for line in drawn[name].lines if line.get_label() == "σ = 2")
        return [*zip(curve.get_xdata().tolist(), curve.get_ydata().tolist(), strict=True)]

    assert drawn["growth"].get_ylabel() == "digits of G(n)"
    assert all(digits == len(str(G(2, n))) for n, digits in points("growth"))
    for n, ratio in points("convergence"):
        assert ratio == pytest.approx(G(2, n) / longest_games(2, n) / float(asymptotics.EULER))
    assert drawn["lengths"].get_xlabel() == "actions in a game with 6 gifts"
    assert points("lengths") == [(k + 1, pytest.approx(E(2, 5, k) / G(2, 5))) for k in range(5, 16)]


def test_the_answers_to_the_questions(stored):
    says(
        "index.html",
        "They are the classical Hermite–Padé denominators, and G is their value at 1.",
        "E and G are hypergeometric for every σ, in several variables.",
        "Five elementary moves give a bijective proof of the recurrence (30).",
        "A separate method proves (41), and (42) once corrected.",
    )
    assert [row.status for row in open_questions.checks(stored)] == ["agrees"] * 3
    methods = {row.place: row.method for row in all_claims.checks(stored, None)}
    assert methods["Equation (41)"].startswith("proved")
    assert "as corrected, proved" in methods["Equation (42)"]


def test_the_evidence_for_the_errata():
    evidence = " ".join(erratum["evidence"] for erratum in published.paper("errata"))
    assert factorial(13) // (factorial(3) * factorial(5) * 2**5) == E(1, 8, 13)
    assert f"13!/(3! 5! 2^5) = {E(1, 8, 13)}" in evidence
    assert f"G_2(3) = {G(2, 3)}. The printed number is G_3(3)." in evidence
    assert str(G(3, 3)) in [erratum["printed"] for erratum in published.paper("errata")]


def test_the_prime():
    says("report.md", "modulo 2^61 - 1")
    assert PRIME == 2**61 - 1
