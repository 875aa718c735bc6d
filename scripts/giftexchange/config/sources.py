"""Layer the defaults, config.yaml, each --configfile and --config into one set of settings."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange import files
from giftexchange.config import schema, yaml_text
from giftexchange.config.settings import Settings
from giftexchange.errors import naming

ORIGINAL = "original_configfile"
"""The one key of a stand-in config file. The launcher makes these; see `giftexchange.launcher`."""

_OWN = Path("config.yaml")
_LOOKALIKE = re.compile(r"config(\.(ya?ml|json|txt))+", re.IGNORECASE)


class Resolved(NamedTuple):
    settings: Settings
    origins: dict[str, str]
    """For each setting and each own sequence, the source that set it last."""
    warnings: list[str]


def load(configfiles: Iterable[Path], arguments: list[str]) -> Resolved:
    """Read the settings of a run that was started from the command line."""
    paths = [*filter(Path.exists, [_OWN]), *map(_original, configfiles)]
    layers = [(str(path), yaml_text.read_file(path)) for path in paths]
    warnings = [
        f"{path}: this is not UTF-8, so it was read as cp1252. If a title looks garbled, save the "
        "file as UTF-8."
        for path in dict.fromkeys(paths)
        if files.is_guessed(path)
    ]
    warnings += (
        f'{path}: this file was not read, because settings come from "{_OWN}". Rename it, or '
        "name it after --configfile."
        for path in sorted([*Path().iterdir(), *Path("config").glob("*")])
        if _LOOKALIKE.fullmatch(path.name) and path.exists() and not any(map(path.samefile, paths))
    )
    layers.append(("--config", yaml_text.read_arguments(arguments)))
    return layered(layers)._replace(warnings=warnings)


def layered(layers: list[tuple[str, dict[str, Any]]]) -> Resolved:
    """A later source replaces a setting whole, but adds to `sequences` name by name."""
    values = schema.defaults()
    origins = dict.fromkeys(values, str(_OWN))
    for source, layer in layers:
        with naming(source):
            typed = schema.validated(layer)
        sequences = typed.pop("sequences", {})
        values |= typed | {"sequences": values["sequences"] | sequences}
        origins |= dict.fromkeys([*typed, *(f"sequences/{name}" for name in sequences)], source)
    return Resolved(Settings(**values), origins, [])


def _original(path: Path) -> Path:
    if path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    layer = yaml_text.read_file(path)
    return _original(Path(layer[ORIGINAL])) if list(layer) == [ORIGINAL] else path
