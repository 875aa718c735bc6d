"""Merge the defaults, config.yaml, each --configfile and --config into one set of settings.

Each source overrides those before it.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange import files
from giftexchange.config import schema, yaml_text
from giftexchange.config.settings import Settings
from giftexchange.errors import UserError, error_prefix

ORIGINAL = "original_configfile"
"""The only key of a stand-in config file. Its value is the path of the user's real file.

`giftexchange run` writes a stand-in for a file that Snakemake might fail on or run as code.
"""

Layer = tuple[str, dict[str, Any]]
"""The name of one source, and its settings with the values still as text."""

_MERGED_BY_NAME = ("sequences", "tables")
_MAIN_CONFIG = Path("config.yaml")
_LOOKALIKE = re.compile(r"config(\.(ya?ml|json|txt))+", re.IGNORECASE)


class LoadedSettings(NamedTuple):
    settings: Settings
    origins: dict[str, str]
    """The source that last set each setting, and each named entry, such as "tables/NAME"."""
    warnings: list[str]


def of_workflow(workflow: Any, config: Mapping[str, Any], *, is_module: bool) -> LoadedSettings:
    """Load the settings of a Snakemake workflow: config.yaml, overridden by Snakemake's `config`.

    Snakemake reads 010 as 8 or 10, and 1.000 as 1. So values that came from a file or from the
    command line are parsed again from their original text. If the workflow is used as a Snakemake
    module, only `config` and the defaults are used.
    """
    if is_module:
        return layered([("the module's config", yaml_text.as_text(config))])
    given = workflow.config_settings
    # Snakemake lists the files of --configfile first, and then those that a Snakefile names.
    named = [Path(path) for path in workflow.configfiles[len(given.configfiles) :]]
    # The text of a template does not show its values, so they count as set by the Snakefile's code.
    in_snakefile = [path for path in named if "__use_yte__" not in yaml_text.read_file(path)]
    in_code = _set_in_code(config, in_snakefile, given.overwrite_config)
    later = [
        ("--config", _command_line_layer(given)),
        ("the Snakefile's config", yaml_text.as_text(in_code)),
    ]
    # A Snakefile that includes this workflow can have settings of its own, which are not errors.
    snakefile_keys = set(in_code)
    for path in in_snakefile:
        snakefile_keys.update(yaml_text.read_file(path))
    foreign_keys = snakefile_keys - schema.defaults().keys()
    return load([*in_snakefile, *given.configfiles], later, foreign_keys)


def _set_in_code(
    config: Mapping[str, Any], configfiles: list[Path], from_command: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the items of Snakemake's `config` that come from no file and no option.

    The Python code of the user's Snakefile must have set those.
    """
    # Snakemake is slow to import, and `cli` imports this module without needing it.
    from snakemake.common.configfile import load_configfile
    from snakemake.utils import update_config

    explained: dict[str, Any] = {}
    for path in configfiles:
        update_config(explained, load_configfile(path))
    update_config(explained, from_command)
    return {
        key: value
        for key, value in config.items()
        if key not in explained or explained[key] != value
    }


def _command_line_layer(given: Any) -> dict[str, Any]:
    """Return the settings of --config as text. `given` is Snakemake's `ConfigSettings`."""
    layer: dict[str, Any] = yaml_text.as_text(given.config)
    keys: set[str] = set()
    for argument in given.config_args or ():
        key, _, text = argument.partition("=")
        if key in keys:
            raise UserError(f'--config: "{key}" is set twice. Keep one.')
        keys.add(key)
        is_quoted = text.startswith(("'", '"'))
        if not is_quoted and not isinstance(layer[key], list | dict):
            layer[key] = yaml_text.read_argument(key, text)
    return layer


def load(
    configfiles: Iterable[Path], later: Iterable[Layer] = (), foreign_keys: Set[str] = frozenset()
) -> LoadedSettings:
    """Load config.yaml, then `configfiles`, then the `later` layers, and collect any warnings.

    `foreign_keys` belong to a Snakefile that includes this workflow. They are ignored, with a
    warning if one looks like a misspelt setting.
    """
    paths = [_MAIN_CONFIG] if _MAIN_CONFIG.exists() else []
    paths += [_original(path) for path in configfiles]
    layers = [(str(path), yaml_text.read_file(path)) for path in paths]
    layers += later
    warnings = list(_file_warnings(paths))
    our_layers = []
    for source, layer in layers:
        our_items = {key: value for key, value in layer.items() if key not in foreign_keys}
        our_layers.append((source, our_items))
        for key in foreign_keys & layer.keys():
            if meant := schema.closest(key, schema.defaults()):
                warnings.append(
                    f'{source}: "{key}" is not a setting of giftexchange. Did you mean "{meant}"?'
                )
    return layered(our_layers)._replace(warnings=warnings)


def _file_warnings(read: list[Path]) -> Iterator[str]:
    """Yield a warning for each config that was read in a code page, and each that was not read."""
    for path in dict.fromkeys(read):
        encoding = files.read_user_text(path).encoding
        if not encoding.startswith("utf"):
            yield (
                f"{path}: this is not UTF-8, so it was read as {encoding}. If a title looks "
                "garbled, save the file as UTF-8."
            )
    for path in sorted([*Path().iterdir(), *Path("config").glob("*")]):
        looks_like_config = _LOOKALIKE.fullmatch(path.name) and path.exists()
        if looks_like_config and not any(path.samefile(other) for other in read):
            yield (
                f'{path}: this file was not read, because settings come from "{_MAIN_CONFIG}". '
                "Rename it, or name it after --configfile."
            )


def layered(layers: list[Layer]) -> LoadedSettings:
    """Validate each layer, and apply the layers in order on top of the defaults.

    A later layer replaces a setting entirely, except that `sequences` and `tables` are merged name
    by name.
    """
    values = schema.defaults()
    origins = dict.fromkeys(values, str(_MAIN_CONFIG))
    for source, layer in layers:
        with error_prefix(source):
            typed = schema.validated(layer)
        for key, value in typed.items():
            if key in _MERGED_BY_NAME:
                values[key] = values[key] | value
                origins |= {f"{key}/{name}": source for name in value}
            else:
                values[key] = value
                origins[key] = source
    return LoadedSettings(Settings(**values), origins, [])


def _original(path: Path) -> Path:
    """Return the real config file if `path` is a stand-in, and otherwise `path` itself.

    A path inside the working directory is returned relative to that directory.
    """
    if path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    layer = yaml_text.read_file(path)
    return _original(Path(layer[ORIGINAL])) if list(layer) == [ORIGINAL] else path
