"""Convert settings from text to the types in config.schema.yaml, and validate them."""

import difflib
from collections.abc import Collection, Iterable
from functools import cache
from typing import TYPE_CHECKING, Any

from giftexchange import files, layout
from giftexchange.config import numbers
from giftexchange.errors import UserError, error_prefix, quoted

if TYPE_CHECKING:
    from jsonschema import ValidationError

_NOTHING = ("", "~", "null")
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


@cache
def _schema() -> Any:
    path = layout.ROOT / "workflow" / "schemas" / "config.schema.yaml"
    return files.parsed_yaml(path.read_text(encoding="utf-8"))


def defaults() -> dict[str, Any]:
    return {key: rule["default"] for key, rule in _schema()["properties"].items()}


def validated(document: dict[str, Any]) -> dict[str, Any]:
    """Convert and validate the settings from one source, such as a file or the command line."""
    from jsonschema import Draft202012Validator  # Slow to import, and `cli` seldom needs it.

    typed: dict[str, Any] = _typed(document, _schema())
    for error in Draft202012Validator(_schema()).iter_errors(typed):
        raise UserError("".join(f'"{key}": ' for key in error.absolute_path) + _explain(error))
    return typed


def _typed(value: Any, rule: dict[str, Any]) -> Any:
    """Convert a value from text to the type that `rule`, its part of the schema, requires."""
    if rule["type"] == "object":
        return _mapping(value, rule)
    if rule["type"] == "array":
        if value in _NOTHING:
            return []
        items = value if isinstance(value, list) else [value]
        return [_typed(item, rule["items"]) for item in items]
    if rule.get("format") == "grid":
        return ",".join(f"{span.start}..{span.stop - 1}" for span in grid_spans(value))
    if rule.get("format") == "terms" and isinstance(value, list):
        value = ",".join(map(_text, value))
    if rule.get("format") == "formula":
        value = _rejoined(value)
    text = _text(value)
    if rule["type"] in ("integer", "number") or rule.get("format") == "line":
        text = text.replace("−", "-").replace("–", "-")  # PDFs and Word have these for a minus.
    if rule["type"] == "integer":
        return numbers.whole_number(text)
    if rule["type"] == "number":
        return float(numbers.number(text))
    if rule["type"] == "boolean":
        return _TRUTH.get(text.lower(), text)
    return text


def grid_spans(value: Any) -> list[range]:
    """Convert the value of "sigma", which is a text or a list of texts, to sorted ranges."""
    text = ",".join(map(_text, value)) if isinstance(value, list) else _text(value)
    return numbers.spans(text)


def _rejoined(value: Any) -> Any:
    """Join a formula that YAML has read as a mapping, because it has a colon and no quotes.

    >>> _rejoined({"Conjecture": "a(n) = n"})
    'Conjecture: a(n) = n'

    If the mapping is nested, as when a formula is indented below a label, the innermost one is
    used.
    """
    while isinstance(value, dict) and len(value) == 1:
        ((label, rest),) = value.items()
        value = f"{label}: {rest}" if isinstance(rest, str) else rest
    return value


def _mapping(value: Any, rule: dict[str, Any]) -> dict[str, Any]:
    if value in _NOTHING:
        return {}
    if not isinstance(value, dict):
        raise UserError('expected indented lines of "name: value", with no dashes in front.')
    known, typed = rule.get("properties", {}), {}
    for key, item in value.items():
        item_rule = known.get(key, rule["additionalProperties"])
        if not item_rule:
            raise UserError(f"unknown setting {quoted(key)}. {_cure_for_unknown(key, item, known)}")
        with error_prefix(f'"{key}"'):
            typed[key] = _typed(item, item_rule)
    return typed


def _cure_for_unknown(key: str, value: Any, known: Collection[str]) -> str:
    """Return advice on a key that is not among the `known` keys of its place in the config."""
    top_level = _schema()["properties"]
    if value in _NOTHING and key[:1].isdigit():  # In {n: 3,5}, YAML takes the 5 for a further key.
        return "Inside braces, put a list in brackets, as in [3, 5, 7]."
    if key.partition(":")[0] in known:
        return "Put a space after the colon."
    if key in top_level and not closest(key, known):
        return "It applies to the whole run, so move it to the top level, with no indentation."
    if known is top_level and isinstance(value, dict) and not closest(key, known):
        return 'If it names a table or a sequence, indent it under "tables" or "sequences".'
    return suggestion(key, known)


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise UserError("expected a single value here. Remove the brackets or the extra colon.")
    if value.strip() in _NOTHING:
        raise UserError("it has no value. Give one, or leave the setting out.")
    return value.strip()


def closest(word: str, choices: Iterable[str]) -> str | None:
    """Return the choice that `word` is probably a misspelling of, or None."""
    by_lower = {choice.lower(): choice for choice in choices}
    close = difflib.get_close_matches(word.lower(), by_lower, n=1, cutoff=0.75)
    return by_lower[close[0]] if close else None


def suggestion(word: str, choices: Collection[str]) -> str:
    """Return a hint for an unknown word: the closest choice, or all choices if none is close."""
    if meant := closest(word, choices):
        return f'Did you mean "{meant}"?'
    return f"Use one of: {', '.join(choices)}."


def _explain(error: "ValidationError") -> str:
    """Reword a jsonschema error as a message for the user."""
    wanted: Any = error.validator_value
    match error.validator:
        case "minimum":
            problem = "negative" if wanted == 0 else "too small"
            return f"{error.instance} is {problem}. Use {wanted} or more."
        case "maximum":
            return f"{error.instance} is too large. Use at most {wanted}."
        case "exclusiveMinimum":
            return f"{error.instance} is too small. Use more than {wanted}."
        case "enum":
            return f'"{error.instance}" is not known. {suggestion(str(error.instance), wanted)}'
        case _:  # Only a boolean can reach here with the wrong type.
            return f'"{error.instance}" is not understood. Write true or false.'
