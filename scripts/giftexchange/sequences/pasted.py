"""Parse the terms and the linear recurrences that a user pastes from an OEIS entry.

This module handles the English in a formula line: labels, signatures, ranges and initial values.
The equations themselves are parsed by `equations`.
"""

import re
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from giftexchange.errors import UserError, quoted
from giftexchange.maths.deciding import Claim
from giftexchange.sequences.equations import SIGNS, Instance, Parser

_MOST_CHARACTERS = 100_000
_MOST_DIVISOR_DEGREES = 150_000  # Each divisor is factored to find its roots.

_NUMBER = r"(?:[0-9]{1,2}|one|two|three|four|five|six|seven|eight|nine|ten)"
_ORDINAL = r"(?:[0-9]{1,2}(?:st|nd|rd|th)|first|second|third|fourth|fifth|sixth)"
_LEAD = (  # Words that say what kind of formula follows, and nothing about where it holds.
    rf"(?:(?:%F A\d{{6}}|conjectur\w*|empirical\w*|d-finite|p-recursive|holonomic|with|linear"
    rf"|(?:in)?homogeneous|(?:recurrence|recursion|relation|equation)s?|recursive|formula[es]?"
    rf"|also|the|another|alternatively|equivalently|this|sequence|satisfies|a(?= [a-z]{{3}})"
    rf"|{_NUMBER}[- ]term|{_ORDINAL}[- ]order|of order {_NUMBER}(?=:))\b|[\s:,]|\.(?![0-9]))*"
)
_LABEL = re.compile(r"([^=:<>≥]*):")
_WORD = r"(?:[A-ZÀ-Þ][^\W\d_]*(?:['’-][^\W\d_]+)*\.?|van|von|de|der|da|di|le|la)"
_NAME = rf"{_WORD}(?: {_WORD}){{0,5}}"
_USER = r"_(?:[^\W\d_]|[ .,'’-]){1,80}_"  # The OEIS links a name between underscores.
_DATE = r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]* [0-9]{1,2},? [0-9]{4}"
_AUTHOR = rf"(?:{_USER}(?:(?:,| and) {_USER})*(?:, {_DATE})?|{_NAME}(?: \(\S+\))?, {_DATE})"
_EDITED = r"(?i:(?:corrected|edited|added|simplified|adapted|amended)(?: and [a-z]+)? by)"
_SIGNATURE = re.compile(
    rf"(?:[ .][-–−]+ ?{_AUTHOR}"  # A bare name could be a term, so it needs a full stop first.
    rf"|\. [-–−]+ ?{_WORD} {_NAME}"
    rf"|\[(?:(?:[Ff]rom|{_EDITED}) (?:{_AUTHOR}|{_NAME})|{_AUTHOR})\.?\]"
    rf"|\({_EDITED} (?:{_AUTHOR}|{_NAME})\.?\)"
    rf"|[,;]? (?:[-–−]+ ?)?{_EDITED} (?:{_AUTHOR}|{_WORD} {_NAME})"
    rf"|\. \(Cf\. the [A-Z][A-Za-z]* program by {_NAME}\)"  # index.html suggests this credit.
    r"|\((?:End|[Cc]onjectur[a-z]*)\)|(?<!\.)\.) ?$"
)
_LONGEST_SIGNATURE = 300
_FULL_STOP = re.compile(r"(?<!\.)(?<!e\.g)\.\s")
_COUNTED = re.compile(r"\bn ?= ?((?:-?[0-9]{1,9} ?, ?)+)(?:\.\.\.+|…)")
_RANGE = re.compile(r"\(? ?n ?(>=?|≥) ?([-−–]?[0-9]{1,9}) ?\)?")
_INITIAL = r"\b(?:the )?[Ii]nitial (?:terms?|values?|conditions?)\b:?"
_JOINING = r"[Ff]or|all|with|and|also|if|when|where|valid|thereafter"
_CLAUSES = re.compile(
    rf"([,\n]|\b(?:{_JOINING})\b|\be\.g\.|(?=\( ?n ?[>≥])|{_INITIAL}|(?<=[0-9]):)"
)
_IN_PARENTHESES = re.compile(rf"\( ?((?:(?:{_JOINING})\b|e\.g\.)(?:[^()]|\([^()]*\))*)\)")
_EVERY_N = re.compile(r"\b[Ff]or (?:all|every|any) n(?= ?(?:$|[,;\n]|(?:with|where|and)\b))")
_EVERY_N_IN_RANGE = re.compile(r"\b[Ff]or (?:all|every|any) n(?= ?\( ?n ?[>≥])")
_ALL = -999_999_999  # Stands for the start of "for all n", until the offset gives the real start.
_BINOMIAL = re.compile(r"\b(?:binomial|C)\((?:[^(),]|\([^(),]*\))*, ?[0-9]+\)")
_TERMS = r"[-−]?[0-9]+(?: ?, ?[-−]?[0-9]+)*"
_FIRST_TERMS = re.compile(
    rf"{_INITIAL} ?(?:\(({_TERMS})\)|\[({_TERMS})\]|({_TERMS}))"
    r"(?= ?(?:$|[;\n]|for\b|, ?(?:for\b|a\()))"
)


class PastedRecurrence(NamedTuple):
    """One recurrence from a formula line, with its range and the line's initial values."""

    claim: Claim
    first: int | None
    """The first n for which it is claimed, or None if the line neither states nor implies one."""
    instances: list[Instance]
    """Everything that the line says about specific terms: initial values and examples."""


def terms(text: str) -> tuple[str, ...]:
    """Parse an entry's data, which is a list of integers separated by commas or spaces.

    >>> terms("1, 3, 31,\\n842, ...")
    ('1', '3', '31', '842')
    """
    words = text.translate(str.maketrans(SIGNS)).rstrip(" .…,\n").replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"0|-?[1-9][0-9]*", word):
            raise UserError(f'{quoted(word)} is not an integer. Write terms as in "1, 3, 31".')
    return tuple(words)


def formulas(text: str, offset: int) -> list[PastedRecurrence]:
    """Parse the recurrences in one formula line of an entry with the given offset.

    Only a signature and a harmless label such as "Conjecture:" are ignored. Any other text that is
    not understood raises `UserError`.

    >>> line = "Conjecture: a(n) = 2n a(n-1) for n>1, with initial terms (1,2). - _A. Name_"
    >>> [(read.first, [each.text for each in read.instances]) for read in formulas(line, 0)]
    [(2, ['a(0)=1', 'a(1)=2'])]
    """
    statements, instances = list[tuple[Claim, list[int]]](), list[Instance]()
    sentence, ranges = _sentence(text), list[int]()
    by_role: dict[str, list[Instance]] = {"initial": [], "example": [], "unclear": []}
    before_thereafter = set[int]()
    for part in sentence.split(";"):
        claims, firsts, role = list[list[Claim]](), list[int](), ""
        part = _FIRST_TERMS.sub(partial(_as_instances, offset), _without_lead(part))
        pieces = ["\n", *_CLAUSES.split(part)]
        for word, clause in zip(pieces[::2], map(str.strip, pieces[1::2]), strict=True):
            if word == "thereafter":
                before_thereafter = _given(by_role["initial"])
            role = _role(word, role, is_after_thereafter=bool(before_thereafter))
            if bound := _RANGE.fullmatch(clause):
                if role == "example" and not by_role["example"]:
                    raise UserError('the range after "e.g." could be misread. Put it before that.')
                firsts.append(int(re.sub("[−–]", "-", bound[2])) + (bound[1] == ">"))
                continue
            said = list(Parser(clause).equations()) if clause else []
            claims += filter(None, [[each for each in said if isinstance(each, Claim)]])
            instances += (singles := [each for each in said if isinstance(each, Instance)])
            by_role["example" if role == "later" else role] += singles
        if claims[1:]:
            raise UserError('it has two recurrences in one clause. Put a ";" between them.')
        statements += ((claim, firsts) for chain in claims for claim in chain)
        ranges += firsts
    if not statements:
        raise UserError('it has no recurrence. Write one, as in "a(n) = n*a(n-1)".')
    if (
        sum(each.degree() for claim, _ in statements for each in claim.divisors)
        > _MOST_DIVISOR_DEGREES
    ):
        raise UserError(
            f"the degrees of its divisors add up to over {_MOST_DIVISOR_DEGREES}. Use fewer."
        )
    has_own = [len(firsts) == 1 for _, firsts in statements]
    if ranges[1:] and not (all(has_own) and len({id(f) for _, f in statements}) == len(ranges)):
        raise UserError(
            "its ranges could be misread. Give one for all, or one with each recurrence."
        )
    given = _given(by_role["initial"] or by_role["unclear"])
    read = []
    for claim, firsts in statements:
        implied = _implied(claim, given, offset, before_thereafter)
        # A recurrence with no range of its own gets the widest range that the line could mean.
        shared = [*ranges, *([] if implied is None or not statements[1:] else [implied])]
        first = min(firsts or shared, default=implied)
        read.append(
            PastedRecurrence(claim, offset - claim.span[0] if first == _ALL else first, instances)
        )
    return read


def _sentence(text: str) -> str:
    """Strip the label and the signature from a formula line, and normalise its ranges.

    Raise `UserError` unless a single sentence remains.
    """
    if len(text) > _MOST_CHARACTERS:
        raise UserError(f"it has over {_MOST_CHARACTERS} characters. Give a shorter one.")
    whole = " ".join(text.split())
    text = _without_lead(whole)
    if (label := _LABEL.match(text)) and not re.match(r"(?i)(?:[eo]\. ?)?g\. ?f\b", text):
        words = quoted(whole[: len(whole) - len(text)] + label[1])
        raise UserError(f"the label {words} could change its meaning. Remove it if it does not.")
    while signature := _SIGNATURE.search(text, len(text) - _LONGEST_SIGNATURE):
        text = text[: signature.start()]
    sentence, *rest = _FULL_STOP.split(_COUNTED.sub(_as_range, text), maxsplit=1)
    if rest:
        raise UserError(f"more follows it: {quoted(rest[0])}. Give one sentence an item.")
    if (binomial := _BINOMIAL.search(sentence)) and sentence.count("a(") > 1:
        raise UserError(
            f"{quoted(binomial[0])} is not read. Write it as a polynomial in n, such as "
            "n*(2*n-1) for binomial(2n,2)."
        )
    sentence = _IN_PARENTHESES.sub("\n\\1\n", sentence)  # Line breaks mark where they were.
    return _EVERY_N.sub(f"for n >= {_ALL}", _EVERY_N_IN_RANGE.sub("for", sentence))


def _without_lead(text: str) -> str:
    """Remove introductory words such as "Conjecture:" or "D-finite with recurrence"."""
    return re.sub(_LEAD, "", text, count=1, flags=re.IGNORECASE)


def _role(word: str, earlier: str, *, is_after_thereafter: bool) -> str:
    """Say what the single terms after a joining word are, given the role of those before it.

    They are "initial" values, an "example" after "e.g.", or "later" terms after "thereafter". After
    "e.g., ... with" it is "unclear", and they count as initial values only if there are no others.
    """
    if word == "e.g.":
        return "example"
    if word in ("with", "where"):
        return "unclear" if earlier in ("example", "unclear") else "initial"
    if word in ("\n", "thereafter"):
        return "later" if is_after_thereafter else "initial"
    return "initial" if "nitial" in word else earlier


def _implied(claim: Claim, given: set[int], offset: int, before_thereafter: set[int]) -> int | None:
    """Return the first n of the range that a line's initial values imply, or None.

    `given` has the indices of the initial values. The recurrence is claimed from the first term
    that is not given, if there are enough values to start it or if the line says "thereafter".
    """
    low, high = min(claim.terms), max(claim.terms)
    following = max(before_thereafter, default=offset - 1) + 1
    while following in given:
        following += 1
    can_start = before_thereafter or following - offset >= max(1, high - low)
    return following - high if can_start else None


def _as_instances(offset: int, match: re.Match[str]) -> str:
    """Turn "initial terms (1,2)" into "initial terms a(0)=1, a(1)=2"."""
    values = enumerate((match[1] or match[2] or match[3]).split(","), offset)
    return " initial terms " + "".join(f"a({i})={value.strip()}, " for i, value in values)


def _given(instances: list[Instance]) -> set[int]:
    """Return the indices of the terms whose values these equations give, one after another."""
    given = set[int]()
    for _ in range(2):  # In "a(0) = a(1), a(1) = 1", the second pass finds a(0).
        for instance in instances:
            unknown = {index for index, weight in instance.weights.items() if weight} - given
            given |= unknown if len(unknown) == 1 else set()
    return given


def _as_range(match: re.Match[str]) -> str:
    """Turn "n = 2, 3, ..." into "n >= 2"."""
    ns = [int(n) for n in match[1].replace(",", " ").split()]
    if any(b != a + 1 for a, b in pairwise(ns)):
        raise UserError(f'{quoted(match[0])} skips some n. Give a range such as "n >= 2".')
    return f"n >= {ns[0]}"
