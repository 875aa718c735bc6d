"""The closed form in a draft's %F line gives the reference's values, under all rules of the game.

Python itself evaluates the printed text here, with exact polynomials in x.
"""

import re
from functools import cache
from itertools import product
from math import comb, factorial

import pytest
from flint import fmpq, fmpq_poly

from giftexchange.check.read_back import ReadBackError, closed_forms
from giftexchange.check.reference_counts import ReferenceCounts
from giftexchange.check.reference_sequence import ReferenceSequence
from giftexchange.maths.modular import PRIME
from giftexchange.sequences import descriptions
from giftexchange.sequences.fields import build

READINGS = {
    "E": {"reading": "E triangle", "sigma": 2},
    "B": {"reading": "E column sums triangle"},
    "G": {"reading": "G row", "sigma": 2},
    "P": {"reading": "position antidiagonals", "sigma": 2},
}
ARGUMENTS = {
    "E": {"s": range(4), "n": range(4), "k": range(9)},
    "B": {"s": range(-1, 4), "k": range(7)},  # The table of column sums starts at sigma = -1.
    "G": {"s": range(5), "n": range(5)},
    "P": {"s": range(4), "n": range(4), "k": range(3)},
}
FORM = re.compile(
    r"(?:W_s\([nk,]+\) = (?P<difference>U_\S+ - U_\S+), )?"
    r"(?P<symbol>\w)_s\((?P<place>[nk,]+)\) "
    r"(?:is the coefficient of x\^k/k! in (?P<series>.*?)"
    r"|= Integral_\{x=0\.\.oo\} exp\(-x\)\*(?P<integrand>.*) dx"
    r"(?: for n >= 1 and (?P<at_n_zero>\d+) for n = 0)?)"
    r"(?:, U_\{-2\} = (?P<at_minus_two>\d+))?, and p_s\(x\) = (?P<p>.*)"
)
X = fmpq_poly([0, 1])


def all_rules():
    """Yield each count with each combination of the rules that it takes."""
    for letter, ordered, exact_size, weight in product(
        "EBGP", (False, True), (False, True), (1, 3, -2, 0)
    ):
        rules = {"ordered": ordered, "exact_size": exact_size, "steal_weight": weight}
        yield letter, rules
        if letter in "GP":
            yield letter, rules | {"steal_back": False}


@cache
def as_python(text):
    """Compile a formula in the notation of the OEIS."""
    text = text.replace("p_s'(x)", "p.derivative()").replace("p_s(x)", "p").replace("^", "**")
    text = re.sub(r"(\w|\([^()]*\))!", r"factorial(\1)", text)
    text = re.sub(r"U_\{?([^({}]+)\}?\(", r"U(\1,", text)
    while match := re.fullmatch(r"(.*)Sum_\{(\w)=(.*?)\.\.(.*?)\} (.*)", text):
        before, index, first, last, summand = match.groups()
        text = f"{before}sum({summand} for {index} in range({first}, {last} + 1))"
    return compile(text, text, "eval")


def evaluate(form, letter, *key):
    """Return the coefficient or the integral that a match of `FORM` describes."""
    names = dict(zip(ARGUMENTS[letter], key, strict=True))
    if names["s"] == -2:
        return int(form["at_minus_two"])
    if form["at_n_zero"] and names["n"] == 0:
        return int(form["at_n_zero"])
    names |= {
        "x": X,
        "factorial": factorial,
        "binomial": lambda n, k: comb(n, k) if k else 1,
        "exp": lambda y: sum(y**j / factorial(j) for j in range(names["k"] + 1)),
    }
    names["p"] = fmpq_poly(eval(as_python(form["p"]), names))
    polynomial = eval(as_python(form["series"] or form["integrand"]), names)
    if form["series"]:
        return polynomial[names["k"]] * factorial(names["k"])
    # The integral of exp(-x)*x^i is i!.
    return sum(c * factorial(i) for i, c in enumerate(polynomial.coeffs()))


@pytest.mark.parametrize(("letter", "rules"), list(all_rules()), ids=str)
def test_the_closed_form_gives_the_values_of_the_reference(letter, rules):
    entry = build("mine", READINGS[letter] | rules)
    form = FORM.fullmatch(descriptions.closed_form(entry))
    assert form["symbol"] == ("U" if rules["exact_size"] else entry.reading.count.symbol)
    assert ["s", *form["place"].split(",")] == list(ARGUMENTS[letter])
    reference = ReferenceCounts(rules)
    for key in product(*ARGUMENTS[letter].values()):
        if form["difference"]:
            names = dict(zip(ARGUMENTS[letter], key, strict=True))
            names["U"] = lambda *key: evaluate(form, letter, *key)
            value = fmpq(eval(as_python(form["difference"]), names))
        else:
            value = fmpq(evaluate(form, letter, *key))
        assert (value.numerator % PRIME, value.denominator) == (reference(letter, *key), 1), key


@pytest.mark.parametrize(
    ("letter", "right", "wrong"),
    [
        ("E", "c=0..s", "c=0..n"),
        ("E", "^n/n!", "^s/s!"),
        ("B", "c=0..s", "c=0..k"),
        ("G", "c=0..s", "c=0..n"),
        ("G", "/n!", "/s!"),
        ("P", "c=0..s", "c=0..n"),
        ("P", "'(x)^k", "'(x)^(n-1)"),
    ],
)
def test_the_read_back_of_a_draft_finds_one_letter_in_place_of_another(letter, right, wrong):
    entry = build("mine", READINGS[letter] | ({"steal_back": False} if letter in "GP" else {}))
    text, reference = descriptions.closed_form(entry), ReferenceSequence(entry.given)
    closed_forms.check_symbol(text, reference)
    with pytest.raises(ReadBackError, match="its formula would be wrong"):
        closed_forms.check_symbol(text.replace(right, wrong), reference)
