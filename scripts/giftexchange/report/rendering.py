"""Render the Jinja templates in report/templates/.

Inserted values must not be interpreted as markup. HTML templates escape them automatically, and
Markdown templates use the filter `md`.
"""

import re
from pathlib import Path

from jinja2 import Environment, FunctionLoader, StrictUndefined, select_autoescape

from giftexchange import files
from giftexchange.oeis import submission, upload_status
from giftexchange.wording import counted

_TEMPLATES = Path(__file__).with_name("templates")
_MARKUP = re.compile(r"[\\`*\[\]|&~$]|<(?![= ])|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])")


def markdown(text: object) -> str:
    r"""Escape text for a Markdown paragraph or table cell.

    >>> print(markdown("G_2 | <b>_x_"))
    G_2 \| \<b>\_x\_
    """
    return _MARKUP.sub(r"\\\g<0>", " ".join(str(text).split()))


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
        "advice": submission.ADVICE,
        "policy": submission.POLICY,
        "search_advice": submission.SEARCH_ADVICE,
        "snapshot_age": upload_status.age,
    }
    return environment.get_template(template).render(values)
