"""Start Snakemake with the progress bar, default flags, and config options that it can handle.

This wrapper is called the launcher. `giftexchange run` uses it. So does .venv/bin/snakemake in a
checkout: `make` runs this module as a script, which overwrites that command.

Snakemake opens each --configfile before it opens the Snakefile, and stops with a traceback unless
the file is UTF-8 YAML. So any other file is replaced by a stand-in that holds only the real file's
path, and `config.sources` reads the real file later.
"""

import hashlib
import json
import os
import re
import shlex
import sys
from importlib.metadata import version
from pathlib import Path
from typing import NoReturn

import yaml

from giftexchange import files
from giftexchange.config import schema, sources, yaml_text
from giftexchange.errors import error_prefix, exit_on_user_error

_JOINED_C = re.compile(r"-([fFknpt]*)C(?:=?(.+))?", re.DOTALL)  # As in -Cn_max=5 or -nC.
_FOR_THE_SHELL = re.compile("['$`]")

_DEFAULTS = [
    "--rerun-triggers",
    "mtime",
    "--scheduler",
    "greedy",
    "--rerun-incomplete",
    "--keep-going",
]
"""The default flags. docs/snakemake.md gives the reason for each."""

_LOGGER_NEEDS = {"snakemake": (9, 13), "snakemake-interface-logger-plugins": (2, 0)}
"""The first releases that the logger plugin works with.

When pip upgrades Snakemake, it may keep an older release of the interface.
"""

_COMMAND = """#!/bin/sh
if [ ! -x {python} ]; then
    echo 'This checkout or its Python has moved. Run "make" to rebuild .venv.' >&2
    exit 1
fi
exec {python} -P -c '
import sys
from giftexchange.launcher import snakemake
snakemake(sys.argv[1:])' "$@"
"""


def snakemake(arguments: list[str]) -> NoReturn:
    """Run Snakemake through the launcher. This is the entry point of .venv/bin/snakemake."""
    with exit_on_user_error():
        exec_snakemake(snakemake_arguments(arguments))


def exec_snakemake(arguments: list[str]) -> NoReturn:
    """Replace this process with Snakemake.

    The new process imports the copy of giftexchange that is beside its Snakefile.
    """
    # If stdin, stdout or stderr is closed, open /dev/null in its place.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.execv(sys.executable, [sys.executable, "-P", "-m", "snakemake", *arguments])


def snakemake_arguments(arguments: list[str]) -> list[str]:
    """Return Snakemake's arguments: the default flags, then the user's, which override them."""
    has_logger = all(_release(package) >= first for package, first in _LOGGER_NEEDS.items())
    logger = ["--logger", "giftexchange"] if has_logger else []
    return [*logger, *_DEFAULTS, *_merge_config_options(arguments)]


def _release(package: str) -> tuple[int, ...]:
    """Return the first two numbers of an installed package's version."""
    return tuple(map(int, re.findall(r"\d+", version(package))[:2]))


def _merge_config_options(arguments: list[str]) -> list[str]:
    """Merge repeated --config and --configfile options, as Snakemake keeps only the last of each.

    >>> _merge_config_options(["--config", "n_max=5", "-c2", "--config=sigma=1", "-nCmax_hours=2"])
    ['-c2', '-n', '--config', 'n_max=5', 'sigma=1', 'max_hours=2']
    """
    end = arguments.index("--") if "--" in arguments else len(arguments)
    merged, settings, paths = _split_options(arguments[:end])
    if paths:
        merged += ["--configfile", *(_safe_configfile(Path(path)) for path in paths)]
    if settings:
        layer = yaml_text.read_arguments(settings)
        if not all(re.fullmatch(r"[a-zA-Z_][\w-]*\w", key) for key in layer):
            # Snakemake has a traceback for a dotted or one-letter key, so raise our own error
            # first.
            with error_prefix("--config"):
                schema.validated(layer)
        merged.append("--config")
        for setting, value in zip(settings, layer.values(), strict=True):
            merged.append(_shell_safe(setting, value))
    return merged + arguments[end:]


def _split_options(arguments: list[str]) -> tuple[list[str], list[str], list[str]]:
    """Return the other arguments, the values of --config, and the values of --configfile.

    argparse's `parse_known_args` cannot do this without knowing all of Snakemake's options. It
    misses the -C in -nC, and takes an unknown option that contains a space for a value:

    >>> _split_options(["--config", "n_max=5", "--directory=My Runs"])
    (['--directory=My Runs'], ['n_max=5'], [])
    """
    others: list[str] = []
    settings: list[str] = []
    paths: list[str] = []
    values_of = {"--config": settings, "--configfile": paths, "--configfiles": paths}
    current = others  # The list that gets the next argument, unless that is an option.
    for argument in arguments:
        if joined := _JOINED_C.fullmatch(argument):
            flags, setting = joined.groups()
            if flags:
                others.append(f"-{flags}")
            argument = f"--config={setting}" if setting else "--config"
        option, equals, value = argument.partition("=")
        if option in values_of and equals:
            values_of[option].append(value)
            current = others
        elif option in values_of:
            current = values_of[option]
        else:
            if argument.startswith("-"):
                current = others
            current.append(argument)
    return others, settings, paths


def _shell_safe(setting: str, value: object) -> str:
    r"""Rewrite a KEY=VALUE setting as escaped JSON if it has characters that a shell interprets.

    Snakemake passes --config to a cluster's shell without quoting it. `value` is the parsed VALUE.

    >>> print(_shell_safe("compare_bfiles=$x", "$x"))
    compare_bfiles=["\u0024x"]
    """
    if not _FOR_THE_SHELL.search(setting):
        return setting
    if isinstance(value, str) and _FOR_THE_SHELL.search(value):
        value = [value]  # Snakemake reads escapes only in a list or a mapping.
    text = json.dumps(value, ensure_ascii=False)
    # JSON escapes a backslash or a quote with a backslash, which the shell would remove.
    text = text.replace(r"\\", r"\u005c").replace(r"\"", r"\u0022")
    escaped = _FOR_THE_SHELL.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
    return f"{setting.partition('=')[0]}={escaped}"


def _safe_configfile(path: Path) -> str:
    """Return the path to pass as --configfile: the file's own, or that of a stand-in.

    A stand-in is used if the file is large, or if Snakemake would fail on it or run it as code.
    """
    if _can_snakemake_read(path):
        return str(path)
    text = json.dumps({sources.ORIGINAL: str(path.absolute())}, ensure_ascii=False)
    stand_in = Path(".snakemake", "configfiles", hashlib.sha256(text.encode()).hexdigest()[:16])
    if not stand_in.exists():
        files.write_text(stand_in, text)
    return str(stand_in)


def _can_snakemake_read(path: Path) -> bool:
    """Return whether a config file is a small UTF-8 mapping that Snakemake can safely load."""
    try:
        if path.stat().st_size >= 100_000:  # Unlike `yaml_text`, PyYAML has no limits.
            return False
        text = path.read_text(encoding="utf-8")
        root = yaml.compose(text, Loader=yaml.SafeLoader)
        if root is None or yaml_text.expands_too_far(root):
            return False
        layer = yaml.safe_load(text)
    except (OSError, ValueError, RecursionError, yaml.YAMLError):
        return False
    # The key "__use_yte__" makes Snakemake run the file as a template.
    return isinstance(layer, dict) and "__use_yte__" not in layer


if __name__ == "__main__":
    command = Path(sys.executable).with_name("snakemake")
    command.write_text(_COMMAND.format(python=shlex.quote(sys.executable)), encoding="utf-8")
