"""Convert plain-text formulas to MathML, which a browser displays without network access."""

import re
from functools import cache

from latex2mathml.converter import convert
from markupsafe import Markup, escape

from giftexchange.latex import markup

_FRACTIONS = [
    # A number over a power of n, as in 5/(9*n^2) or 1/n.
    (r"(?<![\w^])(\d+)/(?:\((\d+\*n(?:\^\d+)?)\)|(n\^?\d*))", r"\\frac{\1}{\2\3}"),
    # A term with a factor and a divisor, as in + 5*G(n-4)/2.
    (r"^([-+=] -?)(\d+)\*(\D.*\))/(\d+)$", r"\1\\frac{\2}{\4}\3"),
    # A term with only a divisor, as in + (n - 1)*G(n-1)/2.
    (r"^([-+=] -?)(.*\))/(\d+)$", r"\1\\frac{1}{\3}\2"),
]
_IN_PROSE = re.compile(r"\b[A-Z]_\d+(?:\([\d,n-]+\))?|\b\d+\^\d+|C\(r,s,t\)")


@cache
def math(plain: str) -> Markup:
    """Convert one formula that this package wrote to MathML.

    Never pass text from the user, because the result is marked as safe HTML.

    >>> print(math("n^2"))
    <math><mrow><msup><mi>n</mi><mrow><mn>2</mn></mrow></msup></mrow></math>
    """
    text = plain.replace("'", r"\prime ")
    for pattern, fraction in _FRACTIONS:
        text = re.sub(pattern, fraction, text)
    latex = markup.symbols(text).replace(r"\,", " ")
    if plain.startswith(("+ ", "- ")):
        latex = "{}" + latex  # An empty left operand, so that the sign is spaced as an operator.
    element = convert(latex)
    # Shorten the element. HTML needs no attributes on <math>, and the converter writes each symbol
    # as a five-digit entity, such as &#x0002B; for "+".
    element = re.sub(r"<math[^>]*>", "<math>", element)
    return Markup(re.sub(r"&#x([0-9A-F]{5});", lambda code: _character(code[1]), element))


def _character(code: str) -> str:
    """Return the character with this hexadecimal code, escaped for HTML."""
    return str(escape(chr(int(code, 16))))


def prose(text: str) -> Markup:
    """Escape a sentence of this package for HTML, and convert symbols such as G_2 to MathML."""
    return Markup(_IN_PROSE.sub(lambda match: math(match[0]), str(escape(text))))
