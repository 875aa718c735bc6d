"""Terms and linear recurrences as an OEIS entry spells them: their sentences and clauses."""

import re
from itertools import pairwise
from typing import NamedTuple

from giftexchange.errors import UserError, quoted
from giftexchange.maths.deciding import Claim
from giftexchange.sequences.equations import SIGNS, Instance, Parser

_MOST_CHARACTERS = 100_000

_LEAD = r"(%F A\d{6}|conjectur\w*|empirical\w*|d-finite|with|linear|recurrence|[\s:.,])*"
_WORD = r"(?:[A-ZÀ-Þ][^\W\d_]*(?:['’-][^\W\d_]+)*\.?|van|von|de|der|da|di|le|la)"
_NAME = rf"{_WORD}(?: {_WORD}){{0,5}}"
_USER = r"_(?:[^\W\d_]|[ .,'’-]){1,80}_"  # The OEIS links a name between underscores.
_DATE = r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]* [0-9]{1,2},? [0-9]{4}"
_AUTHOR = rf"(?:{_USER}(?:(?:,| and) {_USER})*(?:, {_DATE})?|{_NAME}(?: \(\S+\))?, {_DATE})"
_SIGNATURE = re.compile(
    rf"(?:[ .][-–−]+ ?{_AUTHOR}"  # A bare name could be a term, unless a full stop is before it.
    rf"|\. [-–−]+ ?{_WORD} {_NAME}"
    rf"|\[(?:(?:[Ff]rom|[Cc]orrected by|[Aa]dded by) (?:{_AUTHOR}|{_NAME})|{_AUTHOR})\]"
    r"|\((?:End|[Cc]onjectur[a-z]*)\)|(?<!\.)\.) ?$"
)
_LONGEST_SIGNATURE = 300
_FULL_STOP = re.compile(r"(?<!\.)(?<!e\.g)\.\s")
_COUNTED = re.compile(r"\bn ?= ?((?:-?[0-9]{1,9} ?, ?)+)(?:\.\.\.+|…)")
_RANGE = re.compile(r"\(? ?n ?(>=?|≥) ?([-−–]?[0-9]{1,9}) ?\)?")
_CLAUSES = re.compile(
    r"[,;]|\b(?:for|all|with|and|if|when|where|valid|thereafter)\b|\be\.g\.|(?=\( ?n ?[>≥])"
)


class Formula(NamedTuple):
    claim: Claim
    first: int | None
    """The first n of its stated range."""
    instances: list[Instance]
    """All that it says of single terms: its initial values and examples."""


def terms(text: str) -> tuple[str, ...]:
    """Read the data of an entry.

    >>> terms("1, 3, 31,\\n842, ...")
    ('1', '3', '31', '842')
    """
    words = text.translate(str.maketrans(SIGNS)).rstrip(" .…,\n").replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"0|-?[1-9][0-9]*", word):
            raise UserError(f'{quoted(word)} is not an integer. Write terms as in "1, 3, 31".')
    return tuple(words)


def formula(text: str) -> Formula:
    """Read one recurrence, with its range and initial values. Only a signature is dropped.

    >>> read = formula("Conjecture: a(n) = 2n a(n-1) for n>1, a(1)=2. - _A. Name_, Jan 01 2020")
    >>> read.first, [instance.text for instance in read.instances]
    (2, ['a(1)=2'])
    """
    if len(text) > _MOST_CHARACTERS:
        raise UserError(f"it has over {_MOST_CHARACTERS} characters. Give a shorter one.")
    text = re.sub(_LEAD, "", " ".join(text.split()), count=1, flags=re.IGNORECASE)
    while signature := _SIGNATURE.search(text, len(text) - _LONGEST_SIGNATURE):
        text = text[: signature.start()]
    firsts: list[int] = []
    said: list[Claim | Instance] = []
    sentence, *rest = _FULL_STOP.split(_COUNTED.sub(_as_range, text), maxsplit=1)
    for clause in filter(None, map(str.strip, _CLAUSES.split(sentence))):
        if bound := _RANGE.fullmatch(clause):
            firsts.append(int(re.sub("[−–]", "-", bound[2])) + (bound[1] == ">"))
            continue
        said += Parser(clause).equations()
    claims = [each for each in said if isinstance(each, Claim)]
    instances = [each for each in said if isinstance(each, Instance)]
    if rest:
        raise UserError(f"more follows it: {quoted(rest[0])}. Give one sentence an item.")
    if len(claims) != 1 or len(firsts) > 1:
        raise UserError('expected one recurrence and at most one range, as in "a(n) = n*a(n-1)".')
    if "thereafter" in text and not firsts and (given := _given(instances)):
        firsts.append(max(given) + 1 - max(claims[0].terms))
    return Formula(claims[0], max(firsts, default=None), instances)


def first_claimed(read: Formula, offset: int) -> int | None:
    """Return the start of its range. Enough initial values to start it from imply one."""
    low, high, count = min(read.claim.terms), max(read.claim.terms), 0
    given = _given(read.instances)
    while offset + count in given:
        count += 1
    is_implied = read.first is None and count >= max(1, high - low)
    return offset + count - high if is_implied else read.first


def _given(instances: list[Instance]) -> set[int]:
    return {index for instance in instances for index in instance.weights}


def _as_range(match: re.Match[str]) -> str:
    """Turn "n = 2, 3, ..." into "n >= 2"."""
    ns = [int(n) for n in match[1].replace(",", " ").split()]
    if any(b != a + 1 for a, b in pairwise(ns)):
        raise UserError(f'{quoted(match[0])} skips some n. Give a range such as "n >= 2".')
    return f"n >= {ns[0]}"
