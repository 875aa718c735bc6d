"""Handle the English in a formula line that a user pastes from an OEIS entry.

This module removes the label and the signature, splits the rest into clauses, and reads ranges.
`parsing` decides what the clauses mean.
"""

import re
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from giftexchange.errors import UserError, quoted

ALL_N = -999_999_999
"""Stands for the start of "for all n", until the offset gives the real start."""

BREAK = "\n"
"""A separator that this module inserts where the text has no joining word of its own.

It comes before the first clause after each semicolon, and around a remark in parentheses.
"""

_MOST_CHARACTERS = 100_000

# The start of a line.
_NUMBER = r"(?:[0-9]{1,2}|one|two|three|four|five|six|seven|eight|nine|ten)"
_ORDINAL = r"(?:[0-9]{1,2}(?:st|nd|rd|th)|first|second|third|fourth|fifth|sixth)"
_LEAD_WORDS = [
    r"%F A\d{6}",  # The start of a line in the OEIS's internal format.
    r"conjectur\w*|empirical\w*",
    r"d-finite|p-recursive|holonomic|with|linear|(?:in)?homogeneous",
    r"(?:recurrence|recursion|relation|equation)s?|recursive|formula[es]?",
    r"also|the|another|alternatively|equivalently|this|sequence|satisfies",
    r"a(?= [a-z]{3})",  # The article "a" before a word, and not the sequence a(n).
    rf"{_NUMBER}[- ]term|{_ORDINAL}[- ]order|of order {_NUMBER}(?=:)",
]
_LEAD = rf"(?:(?:{'|'.join(_LEAD_WORDS)})\b|[\s:,]|\.(?![0-9]))*"
"""Words and punctuation that say what kind of formula follows, and nothing about where it holds."""
_LABEL = re.compile(r"([^=:<>≥]*):")  # "For odd n:"
_GENERATING_FUNCTION = re.compile(r"(?i)(?:[eo]\. ?)?g\. ?f\b")  # "E.g.f."

# The end of a line.
_WORD = r"(?:[A-ZÀ-Þ][^\W\d_]*(?:['’-][^\W\d_]+)*\.?|van|von|de|der|da|di|le|la)"  # Part of a name.
_NAME = rf"{_WORD}(?: {_WORD}){{0,5}}"
_USER = r"_(?:[^\W\d_]|[ .,'’-]){1,80}_"  # The OEIS links a name between underscores.
_DATE = r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]* [0-9]{1,2},? [0-9]{4}"
_USERS = rf"{_USER}(?:(?:,| and) {_USER})*(?:, {_DATE})?"  # "_A. Name_ and _B. Name_, Jul 01 2009"
_NAME_AND_DATE = rf"{_NAME}(?: \(\S+\))?, {_DATE}"  # "A. Name (address), Jul 01 2009"
_AUTHOR = rf"(?:{_USERS}|{_NAME_AND_DATE})"
_EDITED = r"(?i:(?:corrected|edited|added|simplified|adapted|amended)(?: and [a-z]+)? by)"
_ENDINGS = [
    rf"[ .][-–−]+ ?{_AUTHOR}",  # " - _A. Name_"
    rf"\. [-–−]+ ?{_WORD} {_NAME}",  # ". - A. Name". Without the full stop it could be a term.
    rf"\[(?:(?:[Ff]rom|{_EDITED}) (?:{_AUTHOR}|{_NAME})|{_AUTHOR})\.?\]",  # "[From A. Name]"
    rf"\({_EDITED} (?:{_AUTHOR}|{_NAME})\.?\)",  # "(Corrected by A. Name)"
    rf"[,;]? (?:[-–−]+ ?)?{_EDITED} (?:{_AUTHOR}|{_WORD} {_NAME})",  # ", corrected by A. Name"
    rf"\. \(Cf\. the [A-Z][A-Za-z]* program by {_NAME}\)",  # The credit that index.html suggests.
    r"\((?:End|[Cc]onjectur[a-z]*)\)",  # "(End)"
    r"(?<!\.)\.",  # A full stop, but not the end of "...".
]
_SIGNATURE = re.compile(rf"(?:{'|'.join(_ENDINGS)}) ?$")
"""One of the endings. `statement` removes them one by one."""
_LONGEST_SIGNATURE = 300
_FULL_STOP = re.compile(r"(?<!\.)(?<!e\.g)\.\s")

# Ranges, and the words that join clauses.
_LISTED_RANGE = re.compile(r"\bn ?= ?((?:-?[0-9]{1,9} ?, ?)+)(?:\.\.\.+|…)")  # "n = 2, 3, ..."
_RANGE = re.compile(r"\(? ?n ?(>=?|≥) ?([-−–]?[0-9]{1,9}) ?\)?")  # "n >= 2" or "(n > 1)"
_INITIAL = r"\b(?:the )?[Ii]nitial (?:terms?|values?|conditions?)\b:?"
_JOINING = r"[Ff]or|all|with|and|also|if|when|where|valid|thereafter"
_SEPARATORS = [
    r"[,\n]",
    rf"\b(?:{_JOINING})\b",
    r"\be\.g\.",
    r"(?=\( ?n ?[>≥])",  # The place before "(n > 1)".
    _INITIAL,
    r"(?<=[0-9]):",  # The colon in "for n > 1: a(n) = ...".
]
_CLAUSES = re.compile(f"({'|'.join(_SEPARATORS)})")
# A remark such as "(with a(0) = 1)".
_IN_PARENTHESES = re.compile(rf"\( ?((?:(?:{_JOINING})\b|e\.g\.)(?:[^()]|\([^()]*\))*)\)")
# "for all n" with no range after it, and "for all n" before a range such as "(n > 1)".
_EVERY_N = re.compile(r"\b[Ff]or (?:all|every|any) n(?= ?(?:$|[,;\n]|(?:with|where|and)\b))")
_EVERY_N_IN_RANGE = re.compile(r"\b[Ff]or (?:all|every|any) n(?= ?\( ?n ?[>≥])")
_TERMS = r"[-−]?[0-9]+(?: ?, ?[-−]?[0-9]+)*"
_FIRST_TERMS = re.compile(  # "initial terms" with "(1,2)", "[1,2]" or "1,2" at the end of a clause.
    rf"{_INITIAL} ?(?:\(({_TERMS})\)|\[({_TERMS})\]|({_TERMS}))"
    r"(?= ?(?:$|[;\n]|for\b|, ?(?:for\b|a\()))"
)

# What is refused.
_BINOMIAL = re.compile(r"\b(?:binomial|C)\((?:[^(),]|\([^(),]*\))*, ?[0-9]+\)")  # "binomial(2n,2)"
_TWO_INDICES = re.compile(r"\b(?!C\()[A-Za-z]\([^(),]*,[^()]*\)")  # "T(n,k)"
_ONE_INDEX = re.compile(r"a\([^(),]*\)")  # "a(n-1)"


class Clause(NamedTuple):
    """One equation or range, and the word or punctuation that joins it to the text before it."""

    word: str
    text: str
    """It is "" between two joining words, as in ", with"."""


def split_into_parts(text: str, offset: int) -> list[list[Clause]]:
    """Split a formula line into parts at its semicolons, and each part into clauses.

    >>> for part in split_into_parts("a(0) = 1; a(n) = n*a(n-1) for n > 0", offset=0):
    ...     print([clause.text for clause in part])
    ['a(0) = 1']
    ['a(n) = n*a(n-1)', 'n > 0']
    """
    return [_clauses(part, offset) for part in _sentence(text).split(";")]


def range_start(text: str) -> int | None:
    """Return the first n of a range, or None if the text is not a range.

    >>> range_start("n >= 2"), range_start("(n > 2)"), range_start("a(2) = 7")
    (2, 3, None)
    """
    match = _RANGE.fullmatch(text)
    if not match:
        return None
    relation, number = match.groups()
    bound = int(re.sub("[−–]", "-", number))
    return bound + 1 if relation == ">" else bound


def statement(text: str) -> str:
    """Strip the introductory words and the signature from a line, and refuse any other label.

    >>> statement("Conjecture: a(n) = n*a(n-1). - _A. Name_")
    'a(n) = n*a(n-1)'
    """
    if len(text) > _MOST_CHARACTERS:
        raise UserError(f"it has over {_MOST_CHARACTERS} characters. Give a shorter one.")
    whole = " ".join(text.split())
    text = _without_lead(whole)
    label = _LABEL.match(text)
    if label and not _GENERATING_FUNCTION.match(text):
        words = quoted(whole.removesuffix(text) + label[1])
        raise UserError(f"the label {words} could change its meaning. Remove it if it does not.")
    while signature := _SIGNATURE.search(text, len(text) - _LONGEST_SIGNATURE):
        text = text[: signature.start()]
    return text.strip()


def _sentence(text: str) -> str:
    """Return the `statement` of a formula line, with its ranges normalised.

    Raise `UserError` unless that is a single sentence.
    """
    text = statement(text)
    _refuse_two_indices(text)
    text = _LISTED_RANGE.sub(_as_range, text)
    sentence, *rest = _FULL_STOP.split(text, maxsplit=1)
    if rest:
        raise UserError(f"more follows it: {quoted(rest[0])}. Give one sentence an item.")
    _refuse_binomial_coefficient(sentence)
    sentence = _IN_PARENTHESES.sub(rf"{BREAK}\1{BREAK}", sentence)
    sentence = _EVERY_N_IN_RANGE.sub("for", sentence)
    return _EVERY_N.sub(f"for n >= {ALL_N}", sentence)


def _refuse_two_indices(text: str) -> None:
    """Raise `UserError` if the formula is about a table, such as T(n,k), and not about a(n)."""
    cell = _TWO_INDICES.search(text)
    if cell and not _ONE_INDEX.search(text):
        raise UserError(
            f"{quoted(cell[0])} has more than one index. Only recurrences in one index are "
            "decided. Leave it out, or write it in a(n)."
        )


def _refuse_binomial_coefficient(sentence: str) -> None:
    """Raise `UserError` if a recurrence has a binomial that could be written as a polynomial."""
    binomial = _BINOMIAL.search(sentence)
    if binomial and sentence.count("a(") > 1:
        raise UserError(
            f"{quoted(binomial[0])} is not read. Write it as a polynomial in n, such as "
            "n*(2*n-1) for binomial(2n,2)."
        )


def _clauses(part: str, offset: int) -> list[Clause]:
    """Split one part of a sentence at its joining words."""
    part = _FIRST_TERMS.sub(partial(_as_equations, offset), _without_lead(part))
    pieces = _CLAUSES.split(part)  # Texts and joining words alternate, starting with a text.
    words = [BREAK, *pieces[1::2]]
    texts = pieces[::2]
    return [Clause(word, text.strip()) for word, text in zip(words, texts, strict=True)]


def _without_lead(text: str) -> str:
    """Remove introductory words such as "Conjecture:" or "D-finite with recurrence"."""
    return re.sub(_LEAD, "", text, count=1, flags=re.IGNORECASE)


def _as_equations(offset: int, match: re.Match[str]) -> str:
    """Turn "initial terms (1,2)" into "initial terms a(0)=1, a(1)=2"."""
    values = enumerate((match[1] or match[2] or match[3]).split(","), offset)
    return " initial terms " + "".join(f"a({i})={value.strip()}, " for i, value in values)


def _as_range(match: re.Match[str]) -> str:
    """Turn "n = 2, 3, ..." into "n >= 2"."""
    ns = [int(n) for n in match[1].replace(",", " ").split()]
    if any(b != a + 1 for a, b in pairwise(ns)):
        raise UserError(f'{quoted(match[0])} skips some n. Give a range such as "n >= 2".')
    return f"n >= {ns[0]}"
