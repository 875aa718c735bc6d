"""Rewrite --config and --configfile for `giftexchange run`, so that Snakemake can handle them.

Snakemake opens each --configfile before it opens the Snakefile, and stops with a traceback unless
the file is UTF-8 YAML. So a file that Snakemake cannot safely load is replaced by a stand-in that
holds only the real file's path, and `config.sources` reads the real file later.
"""

import hashlib
import json
import re
from itertools import pairwise
from pathlib import Path

import yaml

from giftexchange import files
from giftexchange.config import options, schema, sources, yaml_text
from giftexchange.errors import UserError, error_prefix


def rewritten(arguments: list[str]) -> list[str]:
    """Return Snakemake's arguments with at most one --config and one --configfile, both safe.

    >>> rewritten(["--config", "n_max=5", "-c2", "--config=sigma=1", "-nCmax_hours=2"])
    ['-c2', '-n', '--config', 'n_max=5', 'sigma=1', 'max_hours=2']
    """
    for argument, following in pairwise([*arguments, "--"]):
        if argument in ("--configfile", "--configfiles") and following.startswith("-"):
            raise UserError(f"{argument}: no file follows it. Name one, or leave the option out.")
    typed = options.split(arguments)
    merged = typed.others
    if typed.configfiles:
        merged += ["--configfile", *(_safe_configfile(Path(path)) for path in typed.configfiles)]
    if typed.settings:
        layer = yaml_text.read_arguments(typed.settings)
        if not all(re.fullmatch(r"[a-zA-Z_][\w-]*\w", key) for key in layer):
            # Snakemake has a traceback for a dotted or one-letter key, so raise our own error
            # first.
            with error_prefix("--config"):
                schema.validated(layer)
        merged.append("--config")
        for setting, value in zip(typed.settings, layer.values(), strict=True):
            merged.append(_shell_safe(setting, value))
    return merged + typed.tail


def _shell_safe(setting: str, value: object) -> str:
    r"""Rewrite a KEY=VALUE setting as escaped JSON if it has characters that a shell interprets.

    `options.SHELL_CHARACTERS` lists them. `value` is the parsed VALUE.

    >>> print(_shell_safe("compare_bfiles=$x", "$x"))
    compare_bfiles=["\u0024x"]
    """
    if not options.SHELL_CHARACTERS.search(setting):
        return setting
    if isinstance(value, str) and options.SHELL_CHARACTERS.search(value):
        # Snakemake reads escapes only in a list or a mapping. The one setting that takes free text
        # directly, `compare_bfiles`, also takes a list.
        value = [value]
    text = json.dumps(value, ensure_ascii=False)
    # JSON escapes a backslash or a quote with a backslash, which the shell would remove.
    text = text.replace(r"\\", r"\u005c").replace(r"\"", r"\u0022")
    escaped = options.SHELL_CHARACTERS.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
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
        # Unlike `yaml_text`, PyYAML has no limits on size.
        if not path.is_file() or path.stat().st_size >= 100_000:
            return False
        text = path.read_text(encoding="utf-8")
        root = yaml.compose(text, Loader=yaml.SafeLoader)
        if root is None or yaml_text.expands_too_far(root):
            return False
        layer = yaml.safe_load(text)
    except Exception:  # PyYAML raises many kinds, such as KeyError for `!!bool maybe`.
        return False
    # The key "__use_yte__" makes Snakemake run the file as a template.
    return isinstance(layer, dict) and "__use_yte__" not in layer
