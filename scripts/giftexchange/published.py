"""The published values in data/. They are compared against, and never become a result."""

import json
from functools import cache, partial
from typing import Any

import yaml

from giftexchange import files, layout
from giftexchange.errors import UserError

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@cache
def paper(name: str) -> Any:
    """Read one file of data/paper/."""
    return _parse(f"paper/{name}.yaml", partial(yaml.load, Loader=_LOADER))


@cache
def oeis() -> Any:
    """Return the snapshot of the OEIS entries, by A-number."""
    return _parse("oeis.json", json.loads)["entries"]


def _parse(name: str, loads: Any) -> Any:
    path = layout.DATA / name
    text = files.shipped(path)
    try:
        return loads(text)
    except (yaml.YAMLError, json.JSONDecodeError) as error:
        cause = " ".join(str(error).split())
        raise UserError(f"{path}: {cause}. Mend the file, or restore the shipped one.") from None
