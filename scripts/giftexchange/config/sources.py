"""Merge the defaults, config.yaml, each --configfile and --config into one set of settings.

Each source overrides those before it.
"""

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
"""The only key of a stand-in config file. Its value is the path of the user's real file.

The launcher gives Snakemake a stand-in for a file that Snakemake might fail on or run as code.
"""

Layer = tuple[str, dict[str, Any]]
"""The name of one source, and its settings with the values still as text."""

_OWN = Path("config.yaml")
_LOOKALIKE = re.compile(r"config(\.(ya?ml|json|txt))+", re.IGNORECASE)


class LoadedSettings(NamedTuple):
    settings: Settings
    origins: dict[str, str]
    """The source that last set each setting, and each user's sequence (as "sequences/NAME")."""
    warnings: list[str]


def of_workflow(workflow: Any, config: Mapping[str, Any], *, is_module: bool) -> LoadedSettings:
    """Load the settings of a Snakemake workflow: config.yaml, overridden by Snakemake's `config`.

    Snakemake reads 010 as 8 or 10, and 1.000 as 1. So values that came from a file or from the
    command line are parsed again from their original text. If the workflow is used as a Snakemake
    module, only `config` and the defaults are used.
    """
    if is_module:
        return layered([("the module's config", yaml_text.as_text(config))])
    given, known = workflow.config_settings, schema.defaults()
    named = [Path(path) for path in workflow.configfiles[len(given.configfiles) :]]
    from_sources: dict[str, Any] = {}
    for layer in [*(yaml.safe_load(path.read_bytes()) for path in named), given.overwrite_config]:
        from_sources = _merged(from_sources, layer)
    in_code = {key: value for key, value in config.items() if from_sources.get(key, ()) != value}
    arguments = yaml_text.as_text(given.config)
    for key, _, text in (argument.partition("=") for argument in given.config_args or ()):
        is_raw = not (text.startswith(("'", '"')) or isinstance(arguments[key], list | dict))
        arguments[key] = yaml_text.read_argument(key, text) if is_raw else arguments[key]
    later = [("--config", arguments), ("the Snakefile's config", yaml_text.as_text(in_code))]
    # A Snakefile that includes this workflow can have settings of its own, which are not errors.
    theirs = {key for path in named for key in yaml_text.read_file(path)} | in_code.keys()
    return load([*named, *given.configfiles], later, theirs - known.keys())


def load(
    configfiles: Iterable[Path], later: Iterable[Layer] = (), theirs: Set[str] = frozenset()
) -> LoadedSettings:
    """Load config.yaml, then `configfiles`, then the `later` layers, and collect any warnings.

    `theirs` holds the keys that belong to a Snakefile that includes this workflow. They are
    ignored, with a warning if one looks like a misspelt setting.
    """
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
    """Merge nested mappings as Snakemake does, with `later` taking priority."""
    if not (isinstance(earlier, Mapping) and isinstance(later, Mapping)):
        return later
    return {**earlier, **{key: _merged(earlier.get(key), value) for key, value in later.items()}}


def layered(layers: list[Layer]) -> LoadedSettings:
    """Validate each layer, and apply the layers in order on top of the defaults.

    A later layer replaces a setting entirely, except that `sequences` is merged name by name.
    """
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
    """Return the real config file if `path` is a stand-in, and otherwise `path` itself.

    A path inside the working directory is returned relative to that directory.
    """
    if path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    layer = yaml_text.read_file(path)
    return _original(Path(layer[ORIGINAL])) if list(layer) == [ORIGINAL] else path
