"""Layer the defaults, config.yaml, each --configfile and --config into one set of settings."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from giftexchange.config import document, schema
from giftexchange.config.settings import Settings
from giftexchange.errors import naming

ORIGINAL = "original_configfile"
"""The one key of a stand-in config file. The launcher makes these; see `giftexchange.launcher`."""


def load(configfiles: Iterable[Path], arguments: list[str]) -> tuple[Settings, dict[str, str]]:
    """Return the settings, and for each setting and own sequence the source that set it last.

    A later source replaces a setting whole, but adds to `sequences` name by name.
    """
    paths = [Path("config.yaml")] if Path("config.yaml").exists() else []
    layers = [_read(path) for path in (*paths, *configfiles)]
    layers.append(("--config", document.read_arguments(arguments)))
    values = schema.defaults()
    origins = dict.fromkeys(values, "config.yaml")
    for source, layer in layers:
        with naming(source):
            typed = schema.validated(layer)
        sequences = typed.pop("sequences", {})
        values |= typed | {"sequences": values["sequences"] | sequences}
        origins |= dict.fromkeys([*typed, *(f"sequences/{name}" for name in sequences)], source)
    return Settings(**values), origins


def _read(path: Path) -> tuple[str, dict[str, Any]]:
    if path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    layer = document.read_file(path)
    return _read(Path(layer[ORIGINAL])) if list(layer) == [ORIGINAL] else (str(path), layer)
