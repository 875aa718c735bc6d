"""Parse YAML into strings, lists and dicts only, without guessing the types of values.

YAML 1.1 would read 010 as 8, for example. `schema` converts each string to the right type later.
"""

import math
import re
import sys
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from giftexchange import files
from giftexchange.errors import UserError, error_prefix

_MAX_NODES = 100_000
_MAX_MEGABYTES = 10
_SLOW_MEGABYTES = 1
_TABS_AND_UNICODE_SPACES = re.compile(r"[\t\xa0\u2009\u202f]")


class _CountingLoader(yaml.BaseLoader):
    """A loader that raises `UserError` as soon as it has seen more than `_MAX_NODES` values."""

    _count = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        is_key = isinstance(parent, yaml.MappingNode) and index is None
        if not is_key:
            self._count += 1
        if self._count > _MAX_NODES:
            raise UserError(f"it has over {_MAX_NODES} values. Use fewer, or a range: 0..9.")
        return super().compose_node(parent, index)


@cache
def _check_size(path: Path, size: int) -> None:
    """Reject a huge file, and warn about a large one. The cache prevents repeated warnings."""
    megabytes = math.ceil(size / 1e5) / 10  # Round up, so that 10.01 is not shown as 10.0.
    if size > _MAX_MEGABYTES * 1e6:
        raise UserError(
            f"{path}: it has {megabytes} MB, and a config may have {_MAX_MEGABYTES}. "
            'Shorten it: many terms can go in a file under "compare_bfiles".'
        )
    if size > _SLOW_MEGABYTES * 1e6:
        print(f"{path}: it has {megabytes} MB, so reading it will be slow.", file=sys.stderr)


def read_file(path: Path) -> dict[str, Any]:
    """Read a config file, leaving its values as text. An empty file gives an empty dict."""
    if path.is_fifo():  # A config is read several times, and a pipe is empty after the first.
        raise UserError(f"{path}: this is a pipe. Save the settings in a file, and name that.")
    _check_size(path, path.stat().st_size if path.exists() else 0)
    text = files.read_user_text(path).text
    with error_prefix(path):
        document = parse(text) or {}
        if not isinstance(document, dict):
            raise UserError(
                'expected one setting a line, with a space after the colon: "n_max: 50".'
            )
    return document


def as_text(value: Any) -> Any:
    """Convert values that are already Python objects into the text that a user would have typed."""
    if isinstance(value, Mapping):
        return {str(key): as_text(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [as_text(item) for item in value]
    # str() refuses an int with thousands of digits, but accepts the same number as a Decimal.
    return "" if value is None else str(Decimal(value) if type(value) is int else value)


def read_arguments(arguments: list[str]) -> dict[str, Any]:
    """Parse the setting=value arguments that follow --config.

    >>> read_arguments(["sigma=[1,2]", "n_max=010"])
    {'sigma': ['1', '2'], 'n_max': '010'}
    """
    document: dict[str, Any] = {}
    with error_prefix("--config"):
        for argument in arguments:
            key, equals, text = argument.partition("=")
            if not equals:
                raise UserError(
                    f'"{argument}" is not of the form setting=value. Leave spaces out of values, '
                    "and name targets before --config."
                )
            if key in document:
                raise UserError(f'"{key}" is set twice. Keep one.')
            document[key] = text
    return {key: read_argument(key, text) for key, text in document.items()}


def read_argument(key: str, text: str) -> Any:
    """Parse the value of one setting=value argument, and name the setting in any error."""
    with error_prefix(f'--config: "{key}"'):
        return read_value(text)


def read_value(text: str) -> Any:
    """Parse one value: as YAML if it is a list or a mapping, and otherwise as text."""
    text = text.strip("'\"")
    return parse(text) if text.startswith(("[", "{")) else text


def parse(text: str) -> Any:
    """Parse YAML or JSON, leaving every scalar as text and rejecting duplicate keys."""
    indented_by_tab = re.search(r"^ *\t[ \t]*[^#\s]", text, re.MULTILINE)
    indented_by_space = re.search(r"^\t* [ \t]*[^#\s]", text, re.MULTILINE)
    is_json = text.lstrip().startswith("{")  # Indentation means nothing inside braces.
    if indented_by_tab and indented_by_space and not is_json:
        line = text.count("\n", 0, indented_by_tab.start()) + 1
        raise UserError(f"line {line}: tabs and spaces are mixed in the indentation. Use spaces.")
    try:
        documents = yaml.compose_all(
            _TABS_AND_UNICODE_SPACES.sub(" ", text), Loader=_CountingLoader
        )
        roots = [root for root in documents if root.value]
        if len(roots) > 1:
            raise UserError(f'{_line(roots[1])}: a second document starts here. Remove the "---".')
        if not roots:
            return None
        if expands_too_far(roots[0]):
            raise UserError(f"its aliases expand too far, to over {_MAX_NODES} values. Use fewer.")
        return _plain(roots[0])
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise UserError(
            f"line {line}: not valid YAML ({error.problem}). Check the indentation and brackets, "
            "and put text with punctuation in quotes."
        ) from None
    except (yaml.YAMLError, RecursionError):
        raise UserError("this is not YAML text. Save the settings as plain UTF-8.") from None


def expands_too_far(root: yaml.Node) -> bool:
    """Return whether a YAML node has over `_MAX_NODES` values once its aliases are expanded.

    An alias inside the value that it names expands without end.
    """
    unvisited, count = [root], 1
    while unvisited and count <= _MAX_NODES:
        node, children = unvisited.pop(), []
        if isinstance(node, yaml.SequenceNode):
            children = node.value
        elif isinstance(node, yaml.MappingNode):
            children = [value for _, value in node.value]
            children += [key for key, _ in node.value if not isinstance(key, yaml.ScalarNode)]
        count += len(children)
        unvisited += children
    return count > _MAX_NODES


def _plain(node: yaml.Node) -> Any:
    """Convert a YAML node to strings, lists and dicts."""
    if isinstance(node, yaml.ScalarNode):
        return node.value
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item) for item in node.value]
    mapping: dict[str, Any] = {}
    merged: dict[str, Any] = {}
    for key, value in node.value:
        if not isinstance(key, yaml.ScalarNode):
            raise UserError(f"{_line(key)}: expected the name of a setting. Put it in quotes.")
        if key.value == "<<" and key.style is None:
            merged = _merged(key, _plain(value)) | merged
            continue
        if key.value in mapping:
            raise UserError(f'{_line(key)}: "{key.value}" is set twice. Keep one.')
        mapping[key.value] = _plain(value)
    return merged | mapping


def _merged(key: yaml.Node, value: Any) -> dict[str, Any]:
    """Combine the mappings given to YAML's merge key "<<". Earlier mappings take priority."""
    bases = value if isinstance(value, list) else [value]
    if not all(isinstance(base, dict) for base in bases):
        raise UserError(f'{_line(key)}: "<<" merges settings. Give it an alias of some, as *base.')
    return {name: item for base in reversed(bases) for name, item in base.items()}


def _line(node: yaml.Node) -> str:
    return f"line {node.start_mark.line + 1}"
