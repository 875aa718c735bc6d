"""Render the Jinja templates in report/templates/.

Inserted values must not be interpreted as markup. HTML templates escape them automatically, and
Markdown templates use the filter `md`.
"""

import re
from pathlib import Path

from jinja2 import Environment, FunctionLoader, StrictUndefined, select_autoescape

from giftexchange import files
from giftexchange.oeis import upload_status
from giftexchange.oeis.notes import ADVICE, POLICY
from giftexchange.report import errata
from giftexchange.wording import counted

_TEMPLATES = Path(__file__).with_name("templates")
_MARKUP = re.compile(
    r"""
    [\\`*\[\]|&~$]
    | <(?![= ]) | <(?=\S*@)                     # A tag or a link, but not the "<" of an inequality.
    | (?<![A-Za-z0-9])_ | _(?![A-Za-z0-9])      # Emphasis, which cannot start inside a word.
    | ^[#>+-]                                   # A heading, a quotation or a list.
    """,
    re.VERBOSE,
)
_LIST_NUMBER = re.compile(r"^(\d+)([.)])(?= |$)")


def markdown(text: object) -> str:
    r"""Escape text for a Markdown paragraph, list item or table cell.

    >>> print(markdown("G_2 | <b>_x_"))
    G_2 \| \<b>\_x\_
    """
    escaped = _MARKUP.sub(r"\\\g<0>", " ".join(str(text).split()))
    return _LIST_NUMBER.sub(r"\1\\\2", escaped)


def render(template: str, **values: object) -> str:
    environment = Environment(
        loader=FunctionLoader(lambda name: files.read_text(_TEMPLATES / name)),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"md": markdown, "counted": counted}
    environment.globals |= {
        "advice": ADVICE,
        "erratum_outcome": errata.outcome,
        "share_confirmed": errata.share_confirmed,
        "policy": POLICY,
        "snapshot_age": upload_status.age,
    }
    return environment.get_template(template).render(values)
