"""Layer the defaults, config.yaml, each --configfile and --config into one set of settings."""

import re
from collections.abc import Iterable, Mapping, Set
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from giftexchange import files
from giftexchange.config import schema, yaml_text
from giftexchange.config.settings import Settings
from giftexchange.errors import error_prefix

ORIGINAL = "original_configfile"
"""The one key of a stand-in config file. The launcher makes these; see `giftexchange.launcher`."""

Layer = tuple[str, dict[str, Any]]
"""Some settings as text, with the name of their source."""

_OWN = Path("config.yaml")
_LOOKALIKE = re.compile(r"config(\.(ya?ml|json|txt))+", re.IGNORECASE)


class LoadedSettings(NamedTuple):
    settings: Settings
    origins: dict[str, str]
    """For each setting and each own sequence, the source that set it last."""
    warnings: list[str]


def of_workflow(workflow: Any, config: Mapping[str, Any], *, is_module: bool) -> LoadedSettings:
    """Read Snakemake's `config`, laid over config.yaml.

    Snakemake reads 010 as 8 or 10, and 1.000 as 1. So wherever its values came from a file or
    from the command line, we read that text again.
    """
    if is_module:
        return layered([("the module's config", yaml_text.as_text(config))])
    given, known = workflow.config_settings, schema.defaults()
    named = [Path(path) for path in workflow.configfiles[len(given.configfiles) :]]
    error_message: dict[str, Any] = {}
    for layer in [*(yaml.safe_load(path.read_bytes()) for path in named), given.overwrite_config]:
        error_message = _merged(error_message, layer)
    in_code = {key: value for key, value in config.items() if error_message.get(key, ()) != value}
    arguments = yaml_text.as_text(given.config)
    for key, _, text in (argument.partition("=") for argument in given.config_args or ()):
        is_raw = not (text.startswith(("'", '"')) or isinstance(arguments[key], list | dict))
        arguments[key] = yaml_text.read_argument(key, text) if is_raw else arguments[key]
    later = [("--config", arguments), ("the Snakefile's config", yaml_text.as_text(in_code))]
    # A Snakefile that includes ours can have settings of its own.
    theirs = {key for path in named for key in yaml_text.read_file(path)} | in_code.keys()
    return load([*named, *given.configfiles], later, theirs - known.keys())


def load(
    configfiles: Iterable[Path], later: Iterable[Layer] = (), theirs: Set[str] = frozenset()
) -> LoadedSettings:
    """Read config.yaml, then other files, then `later` layers. Leave out the keys in `theirs`."""
    paths = [*filter(Path.exists, [_OWN]), *map(_original, configfiles)]
    layers = [*((str(path), yaml_text.read_file(path)) for path in paths), *later]
    warnings = [
        f"{path}: this is not UTF-8, so it was read as cp1252. If a title looks garbled, save the "
        "file as UTF-8."
        for path in dict.fromkeys(paths)
        if files.is_read_as_cp1252(path)
    ]
    warnings += (
        f'{path}: this file was not read, because settings come from "{_OWN}". Rename it, or '
        "name it after --configfile."
        for path in sorted([*Path().iterdir(), *Path("config").glob("*")])
        if _LOOKALIKE.fullmatch(path.name) and path.exists() and not any(map(path.samefile, paths))
    )
    warnings += (
        f'{source}: "{key}" is not a setting of giftexchange. {hint}'
        for source, layer in layers
        for key in theirs & layer.keys()
        if (hint := schema.suggestion(key, schema.defaults())).startswith("Did you mean")
    )
    ours = [(name, {k: v for k, v in layer.items() if k not in theirs}) for name, layer in layers]
    return layered(ours)._replace(warnings=warnings)


def _merged(earlier: Any, later: Any) -> Any:
    """Merge as Snakemake does."""
    if not (isinstance(earlier, Mapping) and isinstance(later, Mapping)):
        return later
    return {**earlier, **{key: _merged(earlier.get(key), value) for key, value in later.items()}}


def layered(layers: list[Layer]) -> LoadedSettings:
    """A later source replaces a setting whole, but adds to `sequences` name by name."""
    values = schema.defaults()
    origins = dict.fromkeys(values, str(_OWN))
    for source, layer in layers:
        with error_prefix(source):
            typed = schema.validated(layer)
        sequences = typed.pop("sequences", {})
        values |= typed | {"sequences": values["sequences"] | sequences}
        origins |= dict.fromkeys([*typed, *(f"sequences/{name}" for name in sequences)], source)
    return LoadedSettings(Settings(**values), origins, [])


def _original(path: Path) -> Path:
    if path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    layer = yaml_text.read_file(path)
    return _original(Path(layer[ORIGINAL])) if list(layer) == [ORIGINAL] else path
